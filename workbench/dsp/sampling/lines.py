"""Signals that are sums of pure tones, and what sampling does to their spectrum."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array

_NEGLIGIBLE = 1e-12


@dataclass(frozen=True, eq=False)
class Lines:
    """f(t) = Σ zₙ·e^(2πiνₙt), a real signal. A cosine of amplitude A is two lines of height A/2, at ±ν."""

    frequency: Array
    z: Array

    def __call__(self, t: Array) -> Array:
        """For a few lines: the work is lines times points."""
        return (np.exp(2j * np.pi * np.outer(t, self.frequency)) * self.z).real.sum(axis=1)

    def __sub__(self, other: "Lines") -> "Lines":
        scale = np.abs(self.z).max(initial=0.0)
        return merged(np.r_[self.frequency, other.frequency], np.r_[self.z, -other.z], scale)


def merged(frequency: Array, z: Array, scale: float = 0.0) -> Lines:
    """Lines at one frequency add up. Those left with only rounding error, next to `scale` or the largest, go."""
    frequencies, place = np.unique(np.round(frequency, 7) + 0.0, return_inverse=True)
    exact, sums = np.empty(len(frequencies)), np.zeros(len(frequencies), complex)
    exact[place] = frequency
    np.add.at(sums, place, z)
    kept = np.abs(sums) > _NEGLIGIBLE * np.abs(z).max(initial=scale)
    return Lines(exact[kept], sums[kept])


def sines(frequency: Array, amplitude: Array, degrees: Array) -> Lines:
    """Σ A·sin(2πνt + φ)."""
    z = amplitude * np.exp(1j * np.radians(degrees)) / 2j
    return merged(np.r_[frequency, -frequency], np.r_[z, z.conj()])


def alias_of(frequency: Array | float, rate: float) -> Array:
    """The frequency within ±rate/2 that has the same samples. It is negative where the tone is mirrored."""
    return frequency - rate * np.round(np.divide(frequency, rate))


def folded(lines: Lines, rate: float) -> Lines:
    """The signal below the Nyquist frequency that has the same samples: the whole sum of Eq. 2.11.

    A line on the Nyquist frequency is shared between ±rate/2, so only its cosine part is left.
    """
    alias = alias_of(lines.frequency, rate)
    critical = np.isclose(np.abs(alias), rate / 2, rtol=1e-13, atol=0)
    z = np.where(critical, lines.z / 2, lines.z)
    return merged(np.r_[alias, -alias[critical]], np.r_[z, z[critical]])


def images(baseband: Lines, rate: float, reach: float) -> Lines:
    """The spectrum of the samples, out to ±`reach`: a copy of `baseband` around every multiple of the rate."""
    copies = int(reach / rate + 0.5)
    frequency = np.add.outer(rate * np.arange(-copies, copies + 1), baseband.frequency).ravel()
    inside = np.abs(frequency) <= reach
    return merged(frequency[inside], np.tile(baseband.z, 2 * copies + 1)[inside])


def held(baseband: Lines, rate: float, reach: float) -> Lines:
    """Holding each sample leaves every image, weakened by sinc(ν/rate) and half a sample late."""
    copies = images(baseband, rate, reach)
    share = copies.frequency / rate
    return merged(copies.frequency, copies.z * np.sinc(share) * np.exp(-1j * np.pi * share))


def block_spectrum(lines: Lines, rate: float, size: int, frequency: Array) -> Array:
    """|y|/N for a block of N samples, also between the DFT's frequencies: Eq. 2.12, summed over the lines."""
    apart = alias_of(np.subtract.outer(lines.frequency, frequency), rate) / rate
    kernel = np.sinc(size * apart) / np.sinc(apart) * np.exp(1j * np.pi * (size - 1) * apart)
    return np.abs((lines.z[:, None] * kernel).sum(axis=0))
