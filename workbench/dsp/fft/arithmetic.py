"""Arithmetic that counts its real operations as it performs them (Ryan, section 2.3.1)."""

import math
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array


@lru_cache(maxsize=32)
def roots_of_unity(size: int, *, inverse: bool = False) -> Array:
    """wᵖ for p = 0…N−1, with w = e^(−2πi/N), or its conjugate. A table made once, so not counted (Exercise 2.26)."""
    powers = np.arange(size)
    roots = np.exp((2j if inverse else -2j) * np.pi * powers / size)
    on_an_axis = 4 * powers % size == 0
    roots[on_an_axis] = roots[on_an_axis].round()
    roots.flags.writeable = False
    return roots


class Arithmetic:
    """Changes of sign, conjugates and swaps of real and imaginary parts are free.

    With `skip_trivial`, so are the factors ±1 and ±i, and (±1 ± i)/√2 takes two multiplications instead of four.
    """

    def __init__(self, *, inverse: bool = False, skip_trivial: bool = False) -> None:
        self.inverse, self.skip_trivial = inverse, skip_trivial
        self.multiplications = self.additions = 0

    def add(self, a: Array, b: Array) -> Array:
        return self._added(a + b)

    def subtract(self, a: Array, b: Array) -> Array:
        return self._added(a - b)

    def butterfly(self, a: Array, b: Array) -> tuple[Array, Array]:
        return self.add(a, b), self.subtract(a, b)

    def total(self, terms: Array) -> Array:
        """The sum of complex terms along the last axis."""
        sums = terms.sum(axis=-1)
        self.additions += 2 * (terms.size - sums.size)
        return sums

    def quarter_turn(self, values: Array) -> Array:
        """Times w^(N/4), which is −i, or i for the inverse."""
        turned = np.empty(values.shape, complex)
        turned.real, turned.imag = (-values.imag, values.real) if self.inverse else (values.imag, -values.real)
        return turned

    def twiddle(self, values: Array, powers: Array, size: int) -> Array:
        """Each value times w to its power, where w = e^(−2πi/size)."""
        powers = powers % size
        factors = roots_of_unity(size, inverse=self.inverse)[powers]
        if not self.skip_trivial:
            return self._product(values, factors)
        eighths, rest = np.divmod(np.broadcast_to(8 * powers, values.shape), size)
        general, turned = rest != 0, values.astype(complex)
        turned[general] = self._product(values[general], np.broadcast_to(factors, values.shape)[general])
        diagonal = ~general & (eighths % 2 == 1)
        turned[diagonal] = self._eighth_turn(turned[diagonal])
        for reached in 2, 4, 6:
            further = ~general & (eighths >= reached)
            turned[further] = self.quarter_turn(turned[further])
        return turned

    def _product(self, a: Array, b: Array) -> Array:
        """(p + iq)(r + is) = (pr − qs) + i(ps + qr)."""
        product = a * b
        self.multiplications += 4 * product.size
        self.additions += 2 * product.size
        return product

    def _eighth_turn(self, values: Array) -> Array:
        """Times (1 − i)/√2, or its conjugate."""
        self.multiplications += 2 * values.size
        return self.add(values, self.quarter_turn(values)) * math.sqrt(0.5)

    def _added(self, sums: Array) -> Array:
        self.additions += sums.size * (2 if sums.dtype.kind == "c" else 1)
        return sums
