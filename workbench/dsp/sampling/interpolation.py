"""From samples back to a curve: the trigonometric interpolant, and the kernel that each method gives a sample."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.sampling.lines import Lines, folded

RECONSTRUCTIONS = ("sinc", "trigonometric", "hold")


def interpolant(samples: Array, rate: float) -> Lines:
    """zₙ = yₙ/N at n·rate/N for |n| ≤ N/2 (Proposition 2.9). For even N, ±N/2 share one coefficient."""
    size = len(samples)
    return folded(Lines(np.arange(size) * (rate / size), np.fft.fft(samples) / size), rate)


def interpolate(samples: Array, points_per_sample: int) -> Array:
    """One period of the interpolant on a finer grid, by putting zeros into the middle of the DFT."""
    y = np.fft.rfft(samples)
    if len(samples) % 2 == 0 and points_per_sample > 1:
        y[-1] /= 2
    return np.fft.irfft(y, len(samples) * points_per_sample) * points_per_sample


def kernel(method: str, u: Array, size: int) -> Array:
    """What a sample of 1 adds to the curve `u` sampling periods later. `size` is the N of a periodic block."""
    if method == "sinc":
        return np.sinc(u)  # Eq. 2.11
    if method == "hold":
        return ((u >= 0) & (u < 1)).astype(float)
    u = u - size * np.round(u / size)
    periodic = np.sinc(u) / np.sinc(u / size)  # Eq. 2.10
    return periodic if size % 2 else periodic * np.cos(np.pi * u / size)
