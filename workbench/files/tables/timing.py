"""Bringing a table's times onto an even grid."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.table import FILLED, RESAMPLED, Table

FEWEST_ROWS_WITH_GAPS = 12
_MOST_REFINED = 1 << 16


def evenly_spaced(times: Array, values: Array, rows: Array) -> Table:
    """Rising, even times with their values. `rows` are the numbers that messages give."""
    warnings = []
    if len(falls := np.flatnonzero(np.diff(times) < 0)):
        warnings.append(f"The times are out of order from row {rows[falls[0] + 1]}, so the rows were sorted.")
        order = np.argsort(times, kind="stable")
        times, values, rows = times[order], values[order], rows[order]
    if len(repeats := np.flatnonzero(np.diff(times) == 0)):
        times, values, remark = _without_repeats(times, values, rows, repeats)
        warnings.append(remark)
    even = np.linspace(times[0], times[-1], len(times))
    if not np.diff(even).min() > 1e-100:
        raise WorkbenchError("its times are too close together to tell apart.")
    if _is_even(times):
        return Table(values, even, tuple(warnings))
    if count := _count_with_missing_rows(times):
        even = np.linspace(times[0], times[-1], count)
        after = times[np.diff(times).argmax()]
        warnings.append(
            f"{count - len(times):,} of {count:,} rows are missing{FILLED}. The longest gap begins at {after:g}."
        )
        return Table(np.interp(even, times, values), even, tuple(warnings), recorded=(times, values))
    even = _fine_enough(even, times, values)
    warnings.append(f"{RESAMPLED} to {len(even):,} even times.")
    return Table(np.interp(even, times, values), even, tuple(warnings), (times, values), recorded=(times, values))


def _without_repeats(times: Array, values: Array, rows: Array, repeats: Array) -> tuple[Array, Array, str]:
    clashes = repeats[values[repeats] != values[repeats + 1]]
    at = (clashes if len(clashes) else repeats)[0]
    pair = f"ows {rows[at]} and {rows[at + 1]}"
    stamps, firsts, counts = np.unique(times, return_index=True, return_counts=True)
    if len(stamps) < (FEWEST_ROWS_WITH_GAPS / 2 if len(clashes) else 2) or (
        len(clashes) and len(times) < FEWEST_ROWS_WITH_GAPS
    ):
        raise WorkbenchError(f"r{pair} are at the same time, {times[at]:g}. Each time can have only one value.")
    if not len(clashes):
        return stamps, values[firsts], f"R{pair} are the same, and count once."
    index, tick = np.arange(len(times)), float(np.median(np.diff(stamps)))
    step, start = np.polyfit(index, times - times[0], 1)
    coarse = f"R{pair} have the same time, because the clock is coarser than the step."
    if np.abs(times - times[0] - start - step * index).max() <= 0.75 * tick:
        return times[0] + step * index, values, f"{coarse} The rows are taken as evenly spaced."
    if len(repeats) < len(times) / 10:
        return (
            stamps,
            np.add.reduceat(values, firsts) / counts,
            f"R{pair} have the same time. Such rows count as their mean.",
        )
    room = np.minimum(np.diff(stamps, append=np.inf), tick)
    shares = (index - np.repeat(firsts, counts)) / np.repeat(counts, counts)
    return times + shares * np.repeat(room, counts), values, f"{coarse} Such rows are spread up to the next time."


def _count_with_missing_rows(times: Array) -> int | None:
    """The rows of the even grid on which the times lie, if they fill most of it."""
    steps = np.diff(times)
    multiples = np.rint(steps / np.median(steps))
    count = int(multiples.sum()) + 1
    if (
        len(times) < FEWEST_ROWS_WITH_GAPS
        or multiples.min() < 1
        or not len(times) < count <= min(2 * len(times), 10**6)
    ):
        return None
    step = (times[-1] - times[0]) / (count - 1)
    return count if np.abs(times[1:] - times[0] - step * np.cumsum(multiples)).max() < 0.01 * step else None


def _fine_enough(even: Array, times: Array, values: Array) -> Array:
    """More times than rows, if these would step over a narrow feature. Noise is missed everywhere, and is none."""

    def misses(grid: Array) -> Array:
        return np.abs(np.interp(times, grid, np.interp(grid, times, values)) - values)

    allowed = 0.05 * np.ptp(values) + 10 * np.average(misses(even), weights=np.gradient(times))
    allowed = min(allowed, 0.6 * np.ptp(values))
    while len(even) <= _MOST_REFINED // 2 and misses(even).max() > allowed:
        even = np.linspace(even[0], even[-1], 2 * len(even) - 1)
    return even


def _is_even(times: Array) -> bool:
    """As even as the digits they were printed with allow."""
    steps = np.diff(times)
    if np.ptp(steps) < 1e-8 * steps[0]:
        return True
    index = np.arange(len(times)) - (len(times) - 1) / 2
    step = float(np.sum(index * (times - times.mean())) / np.sum(index**2))
    off = np.abs(times - times.mean() - step * index)
    for unit in 10.0 ** -np.arange(9):
        if np.abs(times).max() < 1e12 * unit and np.abs(times / unit - np.rint(times / unit)).max() < 1e-4:
            if unit < step / 4 and off.max() <= 0.75 * unit:
                return True
            break
    # Six significant figures are what many programs print.
    return bool(off.max() <= min(max(1e-5 * np.abs(times).max(), 1e-4 * step), 0.1 * step))
