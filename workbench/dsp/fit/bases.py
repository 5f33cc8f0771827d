"""The three bases on M = N + 1 samples at x = k/N, both ends included.

Each is a complete change of coordinates, made by one FFT. The coordinates, a *spectrum*, are ordered so that a series
of q terms is the first `head(q)` of them and the *tail* is what the series leaves out. They are orthonormal under the
trapezoid rule, which counts the end samples half. So for any samples y with spectrum c,

    Σy²/N = |c|² + |end_rows · c|².
"""

import math
from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from numpy.polynomial import Legendre, Polynomial
from numpy.polynomial.polynomial import polyval

from workbench.dsp.arrays import Array
from workbench.dsp.dft import inverse_real_dft, real_dft
from workbench.dsp.fit.settings import BasisName

_ROOT_2 = math.sqrt(2)


class Basis(ABC):
    """`constants` is 1 where the spectrum starts with the mean. Each term has `width` coordinates."""

    constants: ClassVar[int] = 1
    width: ClassVar[int] = 1

    def __init__(self, points: int) -> None:
        self.points, self.steps = points, points - 1

    def head(self, terms: Any) -> Any:
        return self.constants + self.width * terms

    def analyse(self, samples: Array) -> Array:
        """The spectrum of one row of samples."""
        period = np.zeros(2 * self.steps // self.width)
        period[: self.steps] = samples[:-1]
        period[0] /= 2
        period[self.steps % len(period)] += samples[-1] / 2
        return self._arranged(np.conjugate(real_dft(period)) / self.steps, samples[0], samples[-1])

    def analyse_polynomial(self, polynomial: Legendre) -> Array:
        """The same for a polynomial's samples, in closed form: an FFT's rounding error would swamp the far tail.

        By parts, ∫P·e^(iωx) = Σₘ (−1)ᵐ·[P⁽ᵐ⁾·e^(iωx)]₀¹ / (iω)ᵐ⁺¹. Sampling adds the aliases ω + 2πNl, and the sum of
        (θ + 2πl)⁻ⁿ over all l is a polynomial in cot(θ/2), where θ = ω/N.
        """
        aliases = Polynomial([0, 0.5])
        at_start = Polynomial([0j])
        at_end = Polynomial([0j])
        for m in range(polynomial.degree() + 1):
            first, last = polynomial.deriv(m)(np.array([0.0, 1.0])) * (-1) ** m / (1j * self.steps) ** (m + 1)
            at_start, at_end = at_start + first * aliases, at_end + last * aliases
            aliases = aliases.deriv() * Polynomial([1, 0, 1]) / (2 * (m + 1))
        sums = np.empty(self.steps // self.width + 1, complex)
        sums[0] = np.trapezoid(polynomial(np.linspace(0, 1, self.points))) / self.steps
        for start in 1, 2:  # e^(iω) is −1 for an odd number of half turns
            cotangents = 1 / np.tan(np.arange(start, len(sums), 2) * (self.width * math.pi / (2 * self.steps)))
            sums[start::2] = polyval(cotangents, ((-1) ** (start * self.width) * at_end - at_start).coef)
        return self._arranged(sums, *polynomial(np.array([0.0, 1.0])))

    @abstractmethod
    def _arranged(self, sums: Array, first: float, last: float) -> Array:
        """The spectrum, from the end samples and the trapezoid rule's ∫y·e^(iωx) at each frequency from 0 up."""

    @abstractmethod
    def synthesise(self, spectra: Array) -> Array:
        """The inverse of `analyse`, along the last axis."""

    @abstractmethod
    def end_rows(self) -> Array:
        """The halves of the two end samples that the trapezoid rule leaves out, of shape (2, M)."""


class Sines(Basis):
    """√2·sin(jπx) for j = 1…N − 1. They vanish at the ends, so the end samples are the last two coordinates."""

    constants = 0

    def _arranged(self, sums: Array, first: float, last: float) -> Array:
        return np.append(_ROOT_2 * sums.imag[1:-1], np.array([first, last]) / math.sqrt(self.steps))

    def synthesise(self, spectra: Array) -> Array:
        odd = np.zeros(spectra.shape, complex)
        odd.imag[..., 1:-1] = spectra[..., :-2] * (-_ROOT_2 * self.steps)
        samples = inverse_real_dft(odd, 2 * self.steps)[..., : self.points].copy()
        samples[..., [0, -1]] = spectra[..., -2:] * math.sqrt(self.steps)
        return samples

    def end_rows(self) -> Array:
        return np.zeros((2, self.points))


class Cosines(Basis):
    """1, then √2·cos(jπx) for j = 1…N − 1, then cos(Nπx)."""

    def _arranged(self, sums: Array, first: float, last: float) -> Array:
        return sums.real * self._heights()

    def synthesise(self, spectra: Array) -> Array:
        even = (spectra * (2 * self.steps / self._heights())).astype(complex)
        return inverse_real_dft(even, 2 * self.steps)[..., : self.points].copy()

    def end_rows(self) -> Array:
        rows = np.tile(self._heights() / math.sqrt(2 * self.steps), (2, 1))
        rows[1, 1::2] *= -1
        return rows

    def _heights(self) -> Array:
        heights = np.full(self.points, _ROOT_2)
        heights[[0, -1]] = 1
        return heights


class FullFourier(Basis):
    """1, then √2·cos(2πjx) and √2·sin(2πjx) in turn. They are periodic, so the jump between the ends comes last."""

    width = 2

    def _arranged(self, sums: Array, first: float, last: float) -> Array:
        series = np.delete(sums.view(np.float64), 1)[: self.steps] * self._heights()
        return np.append(series, (last - first) / (2 * math.sqrt(self.steps)))

    def synthesise(self, spectra: Array) -> Array:
        series = spectra[..., :-1] * (self.steps / self._heights())
        pairs = np.zeros((*spectra.shape[:-1], 2 * (self.steps // 2 + 1)))
        pairs[..., 0], pairs[..., 2 : self.steps + 1] = series[..., 0], series[..., 1:]
        period = inverse_real_dft(np.conjugate(pairs.view(complex)), self.steps)
        half_jump = spectra[..., -1:] * math.sqrt(self.steps)
        return np.concatenate([period[..., :1] - half_jump, period[..., 1:], period[..., :1] + half_jump], axis=-1)

    def end_rows(self) -> Array:
        rows = np.zeros((2, self.points))
        rows[:, :-1] = self._heights()
        rows[:, 2:-1:2] = 0
        rows[:, -1] = -math.sqrt(self.steps), math.sqrt(self.steps)
        return rows / math.sqrt(2 * self.steps)

    def _heights(self) -> Array:
        heights = np.full(self.steps, _ROOT_2)
        heights[[0, 0 if self.steps % 2 else -1]] = 1
        return heights


_KINDS: dict[BasisName, type[Basis]] = {"sine": Sines, "cosine": Cosines, "fourier": FullFourier}


def basis_on(name: BasisName, points: int) -> Basis:
    return _KINDS[name](points)
