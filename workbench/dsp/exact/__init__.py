"""Fourier coefficients in closed form. Only `exercise` can be imported without loading SymPy.

The way of an exercise: `pieces`, `integrals`, `tidy`, `families` and `writing`, in the order that `solver` calls them.
"""
