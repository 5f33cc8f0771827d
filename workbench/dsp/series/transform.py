"""The Fourier transform of a few periods of a series, and how widely a period spreads in time and frequency."""

import math
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.series import Series


def centre_of_mass(series: Series, turns: Array, periods: int) -> Array:
    """The mean of f·e^(−2πi·turns·τ/T) over that many `periods` from the series' origin. At `turns` = n it is yₙ."""
    nearest = np.rint(turns)
    off = turns - nearest
    y, n = series.y, np.arange(series.terms + 1)
    # Harmonics n and −n are taken together. The pair that is nearest may divide 0 by 0, so it is added apart.
    pair = np.minimum(np.abs(nearest), series.terms + 1).astype(int)
    apart = np.r_[n**2, np.inf] - turns[:, None] ** 2
    apart[np.arange(len(turns)), pair] = np.inf
    parts = np.c_[np.where(n, 2, 1) * y.real, 2 * n * y.imag]
    real, imaginary = (np.reciprocal(apart, out=apart)[:, :-1] @ parts).T
    own = np.r_[y, 0][pair]
    own = np.where(nearest < 0, own.conj(), own)
    others = turns * real + 1j * imaginary - own.conj() / np.where(pair, nearest + turns, np.inf)
    others *= -np.sin(np.pi * periods * off) / (np.pi * periods)
    return np.exp(-1j * np.pi * periods * off) * (own * np.sinc(periods * off) + others)


def transform(series: Series, start: float, frequencies: Array) -> Array:
    """|F| of the one period from `start`, with zero outside it. At n/T it is T·|yₙ|."""
    from_start = series.delayed(series.origin - start)
    return series.period * np.abs(centre_of_mass(from_start, frequencies * series.period, 1))


class Spread(NamedTuple):
    """The mean and the standard deviation of where the energy lies."""

    centre: float
    width: float


def time_spread(series: Series, start: float) -> Spread:
    count = 4 << series.terms.bit_length()
    times = start + (np.arange(count) + 0.5) * series.period / count
    return _spread(times, series.cycle(count, float(times[0])) ** 2)


def frequency_spread(series: Series) -> Spread:
    """In ω = 2πn/T. A packet that swings has two humps, of which the one at positive ω is measured."""
    omega, energy = 2 * np.pi * np.arange(series.terms + 1) / series.period, np.abs(series.y) ** 2
    if energy.argmax() == 0:
        return _spread(np.r_[omega, -omega[1:]], np.r_[energy, energy[1:]])
    return _spread(omega, energy)


def _spread(places: Array, energy: Array) -> Spread:
    if not energy.any():
        return Spread(float(places.mean()), 0.0)
    centre = float(np.average(places, weights=energy))
    return Spread(centre, math.sqrt(np.average((places - centre) ** 2, weights=energy)))
