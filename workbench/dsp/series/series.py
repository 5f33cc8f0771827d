"""A real Fourier series with finitely many terms."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.phasors import synthesis_sums

MOST_TERMS = 2000


@dataclass(frozen=True, eq=False)
class Series:
    """f(t) = a₀ + Σ aₙ cos(2πnτ/period) + bₙ sin(2πnτ/period), where τ = t − origin and a₀ is the mean.

    `amplitudes[n]` is aₙ − i·bₙ, so that harmonic n is the real part of amplitudes[n]·e^(2πinτ/period).
    """

    amplitudes: Array = field(repr=False)
    period: float = 1.0
    origin: float = 0.0

    @property
    def terms(self) -> int:
        return len(self.amplitudes) - 1

    @property
    def a(self) -> Array:
        return self.amplitudes.real + 0.0

    @property
    def b(self) -> Array:
        return 0.0 - self.amplitudes.imag

    @property
    def y(self) -> Array:
        """The complex coefficients y₀ = a₀ and yₙ = (aₙ − i·bₙ)/2. y₋ₙ is the conjugate of yₙ."""
        return np.r_[self.amplitudes[:1], self.amplitudes[1:] / 2]

    @property
    def mean_square(self) -> float:
        """By Parseval's identity."""
        return float(self.a[0] ** 2 + np.sum(np.abs(self.amplitudes[1:]) ** 2) / 2)

    def __call__(self, t: Array) -> Array:
        turns = (np.asarray(t, np.float64) - self.origin) / self.period
        return synthesis_sums(self.amplitudes, turns.ravel()).reshape(turns.shape)

    def harmonic(self, n: int, t: Array) -> Array:
        amplitude = self.amplitudes[n] if n <= self.terms else 0
        return (amplitude * np.exp(2j * np.pi * n * (t - self.origin) / self.period)).real

    def cycle(self, count: int, start: float) -> Array:
        """The values at `count` even steps through one period from `start`."""
        turned = self.delayed(self.origin - start).amplitudes
        if count > 2 * self.terms:
            return np.fft.irfft(np.r_[turned[:1], turned[1:] / 2], count, norm="forward")
        aliased = np.zeros(count, complex)
        np.add.at(aliased, np.arange(len(turned)) % count, turned)
        return np.fft.ifft(aliased, norm="forward").real

    def delayed(self, time: float) -> "Series":
        turns = np.arange(self.terms + 1) * (time / self.period % 1) % 1
        return self.with_amplitudes(self.amplitudes * np.exp(-2j * np.pi * turns))

    def up_to(self, terms: int) -> "Series":
        """Cut short, or filled up with zeros."""
        kept = np.zeros(terms + 1, complex)
        kept[: self.terms + 1] = self.amplitudes[: terms + 1]
        return self.with_amplitudes(kept)

    def tidied(self, size: float) -> "Series":
        """With exact zeros in place of what rounding leaves of them in a function of this size."""
        parts = self.amplitudes.astype(complex).view(np.float64)
        parts[np.abs(parts) <= 1e-13 * size] = 0
        parts[1] = 0
        return self.with_amplitudes(parts.view(complex))

    def with_amplitudes(self, amplitudes: Array) -> "Series":
        return replace(self, amplitudes=amplitudes)


def highest_heard(pitch: float, rate: int) -> int:
    """The last harmonic below the Nyquist frequency."""
    return math.ceil(rate / 2 / pitch) - 1
