"""Sums over thousands of harmonics at arbitrary places.

With n = kq + r, zⁿ = (zᵏ)^q · zʳ. So the product of two small tables of powers replaces a table of every power.
"""

import math

import numpy as np

from workbench.dsp.arrays import Array

_PLACES_AT_ONCE = 2048
# Products this small stay on one thread. BLAS's other threads would go on spinning, and starve drawing and sound.
_BATCH = 16


def analysis_sums(turns: Array, weights: Array, count: int) -> Array:
    """Σⱼ weights[j]·e^(−2πi·n·turns[j]) for n = 0…count − 1."""
    side = math.isqrt(count - 1) + 1
    sums = np.zeros((side, side), complex)
    for at in range(0, len(turns), _PLACES_AT_ONCE):
        part, shares = (_batched(each[at : at + _PLACES_AT_ONCE]) for each in (-turns, weights))
        sums += ((_powers(side * part, side) * shares[:, None]) @ _powers(part, side).mT).sum(axis=0)
    return sums.ravel()[:count]


def synthesis_sums(amplitudes: Array, turns: Array) -> Array:
    """Re Σₙ amplitudes[n]·e^(2πi·n·turns[j]) for each j."""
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
