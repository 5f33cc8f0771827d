"""Where a formula may jump, kink or peak sharply. Found from its own conditions, so a narrow pulse is not missed."""

import math
from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.program import Formula
from workbench.dsp.formula.tokens import FormulaError

MOST_BREAKS = 5000
_GRID = 8192
_CHEAP_TIMES = 512
_MOST_OPERATIONS = 4_000_000  # steps × breaks, which bounds the time of a search

Margins = Callable[[Array], Array]


def find_breaks(formula: Formula, start: float, stop: float, period: float) -> Array:
    """Rising times strictly between `start` and `stop`, to the last bit."""

    def margins(t: Array) -> Array:
        found: list[Array] = []
        formula.raw(t, period, found)
        return np.nan_to_num(np.array(found).reshape(-1, len(t)), posinf=1e300, neginf=-1e300)

    def few(rows: Array, cells: Array) -> tuple[Array, Array]:
        if len(rows) > min(MOST_BREAKS, _MOST_OPERATIONS / len(formula.steps) / 4):
            raise FormulaError("The formula has too many jumps and kinks to integrate.", 0, len(formula.text))
        return rows, cells

    grid = np.linspace(start, stop, _GRID + 1)
    table = margins(grid)
    rows, cells = few(*np.nonzero(_dips(table)))
    breaks = _lowest(margins, rows, grid[cells], grid[cells + 2])
    # Twice, as one condition may switch only within the narrow reach of another.
    for _ in range(2):
        grid = np.unique(np.clip(np.r_[grid, breaks, breaks - 1e-12 * period, breaks + 1e-12 * period], start, stop))
        above = margins(grid) > 0
        rows, cells = few(*np.nonzero(above[:, 1:] != above[:, :-1]))
        breaks = np.r_[breaks, _crossings(margins, rows, grid[cells], grid[cells + 1], above[rows, cells])]
    return distinct(breaks, start, stop)


def distinct(breaks: Array, start: float, stop: float) -> Array:
    """Sorted, without the ends and without neighbours that only rounding keeps apart."""
    least = max(1e-12 * (stop - start), 64 * float(np.spacing(max(abs(start), abs(stop)))))
    inside = np.sort(breaks[(breaks > start + least) & (breaks < stop - least)])
    return inside[np.diff(inside, prepend=start) > least]


def _dips(table: Array) -> Array:
    """Where a margin comes so near zero that it may touch it between grid points."""
    size = np.abs(table)
    left = size[:, :-2]
    here = size[:, 1:-1]
    right = size[:, 2:]
    one_side = (table[:, :-2] > 0) == (table[:, 2:] > 0)
    return (here < left) & (here <= right) & (2 * here < np.maximum(left, right)) & one_side


def _probes(margins: Margins, rows: Array, low: Array, high: Array, parts: int) -> tuple[Array, Array]:
    """Each span cut into `parts`: the times of the cuts and the ends, and that row's margin at the cuts."""
    times = low[:, None] + (high - low)[:, None] * (np.arange(parts + 1) / parts)
    times[:, -1] = high
    table = margins(times[:, 1:-1].ravel()).reshape(-1, len(rows), parts - 1)
    return times, table[rows, np.arange(len(rows))]


def _parts(spans: int, least: int) -> int:
    """A power of two. Evaluating a formula costs hardly more at a few hundred times than at one."""
    return max(least, 1 << (_CHEAP_TIMES // spans).bit_length() >> 1)


def _lowest(margins: Margins, rows: Array, low: Array, high: Array) -> Array:
    if not len(rows):
        return low
    each, parts = np.arange(len(rows)), _parts(len(rows), 4)
    for _ in range(math.ceil(52 / math.log2(parts / 2))):
        times, values = _probes(margins, rows, low, high, parts)
        before = np.abs(values).argmin(axis=1)
        low, high = times[each, before], times[each, before + 2]
    return (low + high) / 2


def _crossings(margins: Margins, rows: Array, low: Array, high: Array, starts_above: Array) -> Array:
    if not len(rows):
        return low
    each, parts = np.arange(len(rows)), _parts(len(rows), 2)
    for _ in range(math.ceil(48 / math.log2(parts))):
        times, values = _probes(margins, rows, low, high, parts)
        before = np.logical_and.accumulate((values > 0) == starts_above[:, None], axis=1).sum(axis=1)
        low, high = times[each, before], times[each, before + 1]
    # The end that is not above zero is the zero itself, if a float lies on it.
    return np.where(starts_above, high, low)
