"""Fourier integrals that are exact at jumps and kinks, where an FFT of samples is off in the third decimal."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.phasors import analysis_sums
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError

LARGEST_VALUE = 1e100
# A panel holds at most 8 cycles of the highest harmonic, which 32 Gauss points integrate to rounding.
_PANELS, _POINTS = 256, 32
_MOST_PANELS = 12_000
_TOLERANCE = 1e-13
_ROUNDING = 1e-14  # all that is left of sin² + cos² − 1, which no polynomial fits
_NEAR_END = 1 - 2e-5
_JUMP_WIDTH = 1e-8


@dataclass(frozen=True, eq=False)
class Rule:
    """∫₀¹ f(s)·g(s) ds = Σ weights·values·g(places), for any g up to the highest harmonic. The places rise."""

    places: Array
    weights: Array
    values: Array

    @property
    def mean_square(self) -> float:
        return float(self.weights @ self.values**2)

    def integrals(self, turns: float, count: int) -> Array:
        """∫₀¹ f(s)·e^(−2πi·n·turns·s) ds for n = 0…count − 1."""
        return analysis_sums(turns * self.places, self.weights * self.values, count)


def gauss_rule(function: Callable[[Array], Array], start: float, stop: float, breaks: Array) -> Rule:
    """Gauss–Legendre panels that end at the `breaks`, halved until a polynomial fits the function on each."""
    nodes, weights, misfits = _legendre()
    period = stop - start
    edges = np.union1d(np.linspace(start, stop, _PANELS + 1), breaks)
    lows, highs = edges[:-1], edges[1:]
    finest = max(1e-15 * period, 4096 * float(np.spacing(max(abs(start), abs(stop)))))
    done: list[tuple[Array, Array, Array]] = []
    size, spent = 0.0, 0
    while len(lows):
        times = (lows + highs)[:, None] / 2 + (highs - lows)[:, None] / 2 * np.r_[nodes, -_NEAR_END, _NEAR_END]
        widths = (highs - lows) / period
        values = _checked(function(times.ravel()).reshape(times.shape), times, highs - lows <= finest)
        inner, squares = values[:, :_POINTS], values[:, :_POINTS] ** 2 @ weights * widths
        size = size or float(np.abs(inner) @ weights @ widths)
        errors = np.abs(values @ misfits).max(axis=1) * widths
        rough = errors > _TOLERANCE * size
        spent += len(lows)
        last = rough & ((highs - lows <= finest) | (spent + 2 * np.count_nonzero(rough) > _MOST_PANELS))
        spike = (squares[last & (highs - lows <= finest)] > 1e-7 * size**2).any()
        if spike or errors[last].sum() > 1e-8 * size + _ROUNDING:
            worst = int(np.argmax(errors * last))
            fault = "grows without bound" if np.abs(inner[worst]).max() > 1e3 * size else "changes too fast"
            near = format_number(round(float(lows[worst]) / period, 4) * period + 0.0)
            raise WorkbenchError(f"The formula {fault} near t = {near}, so its series cannot be worked out.")
        rough &= ~last
        done.append((times[~rough, :_POINTS], widths[~rough, None] * weights, inner[~rough]))
        middles = (lows[rough] + highs[rough]) / 2
        lows, highs = np.r_[lows[rough], middles], np.r_[middles, highs[rough]]
    times, shares, values = (np.concatenate(part).ravel() for part in zip(*done, strict=True))
    order = np.argsort(times)
    return Rule((times[order] - start) / period, shares[order], values[order])


def polyline_integrals(places: Array, levels: Array, turns: float, count: int) -> Array:
    """As `Rule.integrals`, for straight lines through points. By parts, only jumps and changes of slope remain."""
    widths, rises = np.diff(places), np.diff(levels)
    upright = widths < _JUMP_WIDTH
    slopes = np.where(upright, 0.0, rises / np.maximum(widths, _JUMP_WIDTH))
    jump_places = np.r_[0.0, (places[:-1] + widths / 2)[upright], 1.0]
    jumps = analysis_sums(turns * jump_places, np.r_[levels[0], rises[upright], -levels[-1]], count)
    kinks = analysis_sums(turns * places, np.diff(slopes, prepend=0.0, append=0.0), count)
    rate = 2j * np.pi * turns * np.arange(1, count)
    return np.r_[np.trapezoid(levels, places), jumps[1:] / rate + kinks[1:] / rate**2]


def polyline_mean_square(places: Array, levels: Array) -> float:
    left, right = levels[:-1], levels[1:]
    return float(np.diff(places) @ (left**2 + left * right + right**2) / 3)


@cache
def _legendre() -> tuple[Array, Array, Array]:
    """Nodes on [−1, 1], weights that sum to 1, and a matrix that measures how badly a polynomial fits.

    It gives the last Legendre coefficients, and the miss just inside each end, beyond the outermost nodes.
    """
    legendre = np.polynomial.legendre
    nodes, weights = legendre.leggauss(_POINTS)
    to_coefficients = np.linalg.inv(legendre.legvander(nodes, _POINTS - 1))
    to_ends = legendre.legvander(np.array([-_NEAR_END, _NEAR_END]), _POINTS - 1) @ to_coefficients
    misfits = np.block([[to_coefficients[-12:], np.zeros((12, 2))], [to_ends * weights[0], -np.eye(2) * weights[0]]])
    return nodes, weights / 2, misfits.T


def _checked(values: Array, times: Array, tiny: Array) -> Array:
    """A lone point without a value adds nothing to an integral."""
    bad = ~(np.abs(values) <= LARGEST_VALUE)
    stretches = bad & ((bad.sum(axis=1) > 1) & ~tiny)[:, None]
    if stretches.any():
        fault = "has no real value" if np.isnan(values[stretches][0]) else "is infinite or too large"
        middle = np.sort(times[stretches])[np.count_nonzero(stretches) // 2]
        raise WorkbenchError(f"The formula {fault} at t = {format_number(middle, 3)}.")
    return np.where(bad, 0.0, values)
