"""Sums over thousands of harmonics at arbitrary places.

With n = kq + r, zⁿ = (zᵏ)^q · zʳ. So two small tables of powers and one matrix product replace a table of every power.
"""

import math

import numpy as np

from workbench.dsp.arrays import Array

_PLACES_AT_ONCE = 4096


def analysis_sums(turns: Array, weights: Array, count: int) -> Array:
    """Σⱼ weights[j]·e^(−2πi·n·turns[j]) for n = 0…count − 1."""
    side = math.isqrt(count - 1) + 1
    sums = np.zeros((side, side), complex)
    for at in range(0, len(turns), _PLACES_AT_ONCE):
        part = np.s_[at : at + _PLACES_AT_ONCE]
        sums += (_powers(-side * turns[part], side) * weights[part]) @ _powers(-turns[part], side).T
    return sums.ravel()[:count]


def synthesis_sums(amplitudes: Array, turns: Array) -> Array:
    """Re Σₙ amplitudes[n]·e^(2πi·n·turns[j]) for each j."""
    side = math.isqrt(len(amplitudes) - 1) + 1
    table = np.zeros(side * side, complex)
    table[: len(amplitudes)] = amplitudes
    sums = np.empty(len(turns))
    for at in range(0, len(turns), _PLACES_AT_ONCE):
        part = turns[at : at + _PLACES_AT_ONCE]
        inner = table.reshape(side, side) @ _powers(part, side)
        sums[at : at + _PLACES_AT_ONCE] = (inner * _powers(side * part, side)).real.sum(axis=0)
    return sums


def _powers(turns: Array, count: int) -> Array:
    table = np.ones((count, len(turns)), complex)
    table[1:] = np.exp(2j * np.pi * (turns - np.rint(turns)))
    return np.cumprod(table, axis=0, out=table)
