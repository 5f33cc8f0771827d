"""Fourier series of one period: its sources, their exact coefficients, and partial sums."""
