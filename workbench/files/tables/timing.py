"""Bringing a table's times onto an even grid."""

from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError


def evenly_spaced(times: Array, values: Array, rows: Sequence[int]) -> tuple[Array, Array, list[str]]:
    """Rising, even times with their values, and warnings. `rows` are the numbers that messages give."""
    warnings, order = [], np.argsort(times, kind="stable")
    if len(falls := np.flatnonzero(np.diff(times) < 0)):
        warnings.append(f"The times are out of order from row {rows[falls[0] + 1]}, so the rows were sorted.")
    times, values = times[order], values[order]
    repeats = np.flatnonzero(np.diff(times) == 0)
    if len(repeats):
        clashes = repeats[values[repeats] != values[repeats + 1]]
        at = (clashes if len(clashes) else repeats)[0]
        pair = f"ows {rows[order[at]]} and {rows[order[at + 1]]}"
        if len(clashes) or len(repeats) == len(times) - 1:
            raise WorkbenchError(f"r{pair} are at the same time, {times[at]:g}. Each time can have only one value.")
        warnings.append(f"R{pair} are the same, and count once.")
        times, values = np.delete(times, repeats), np.delete(values, repeats)
    even = np.linspace(times[0], times[-1], len(times))
    if not np.diff(even).min() > 1e-100:
        raise WorkbenchError("its times are too close together to tell apart.")
    if _is_even(times):
        return even, values, warnings
    warnings.append(f"The times are unevenly spaced, so the values were resampled to {len(times)} even times.")
    return even, np.interp(even, times, values), warnings


def _is_even(times: Array) -> bool:
    """As even as the digits they were printed with allow."""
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
