"""Sums over thousands of harmonics at arbitrary places."""

import math

import numpy as np

from workbench.dsp.arrays import Array

_PLACES_AT_ONCE = 2048
# Products this small stay on one thread. BLAS's other threads would go on spinning, and starve drawing and sound.
_BATCH = 16
_FEW_PLACES = 8
_TAYLOR_TERMS = 17  # an offset turns by at most π/4, and (π/4)¹⁷/17! is 5e-17


def analysis_sums(turns: Array, weights: Array, count: int) -> Array:
    """Σⱼ weights[j]·e^(−2πi·n·turns[j]) for n = 0…count − 1, with real weights.

    Each place is a point of an even grid plus a small offset. The grid's share is an FFT, and the offset's share is a
    Taylor series, carried on until its terms are below rounding.
    """
    if len(turns) <= _FEW_PLACES:
        angles = np.arange(count)[:, None] * (turns - np.rint(turns))
        return np.exp(-2j * np.pi * (angles - np.rint(angles))) @ weights
    size = 4 << (count - 1).bit_length()
    scaled = (turns - np.rint(turns)) * size
    nearest = np.rint(scaled)
    cells, offsets = nearest.astype(np.intp) % size, scaled - nearest
    moments = np.empty((_TAYLOR_TERMS, size))
    for power in range(_TAYLOR_TERMS):
        moments[power] = np.bincount(cells, weights, size)
        weights = weights * offsets / (power + 1)
    sums, rate = np.zeros(count, complex), -2j * np.pi * np.arange(count) / size
    for spectrum in np.fft.rfft(moments)[::-1, :count]:
        sums = sums * rate + spectrum
    return sums


def synthesis_sums(amplitudes: Array, turns: Array) -> Array:
    """Re Σₙ amplitudes[n]·e^(2πi·n·turns[j]) for each j.

    With n = kq + r, zⁿ = (zᵏ)^q · zʳ. So the product of two small tables of powers replaces a table of every power.
    """
    side = math.isqrt(len(amplitudes) - 1) + 1
    table = np.zeros(side * side, complex)
    table[: len(amplitudes)] = amplitudes
    sums = [np.zeros(0)]
    for at in range(0, len(turns), _PLACES_AT_ONCE):
        part = _batched(turns[at : at + _PLACES_AT_ONCE])
        inner = table.reshape(side, side) @ _powers(part, side)
        sums.append((inner * _powers(side * part, side)).real.sum(axis=1).ravel())
    return np.concatenate(sums)[: len(turns)]


def _batched(values: Array) -> Array:
    return np.concatenate([values, np.zeros(-len(values) % _BATCH)]).reshape(-1, _BATCH)


def _powers(turns: Array, count: int) -> Array:
    """Of shape (batches, count, batch)."""
    table = np.ones((len(turns), count, _BATCH), complex)
    table[:, 1:] = np.exp(2j * np.pi * (turns - np.rint(turns)))[:, None]
    return np.cumprod(table, axis=1, out=table)
