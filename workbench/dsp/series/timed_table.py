"""From a table's columns to one period."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.sources import TableSource
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError

_USUAL_PERIODS = (1.0, math.tau, math.pi, 360.0)
# Times are typed with a few decimals, so they may be off by this share of a step.
_ROUNDING = 0.05


def table_period(
    values: Array, times: Array | None, period: float | None = None, name: str = "Table"
) -> tuple[TableSource, list[str]]:
    """The source, and warnings. Without `times`, M values lie at kT/M from k = 0. With them, they fix the phase.

    A last row one period after the first is the same point. If no `period` is given, it is taken to be so when the
    times span 1, π, 2π or 360, or else when the last value repeats the first.
    """
    numbers = tuple(np.asarray(values, np.float64).tolist())
    if times is None or len(numbers) < 2:
        return TableSource(numbers, name=name, stop=1.0 if period is None else period), []
    first, span = float(times[0]), float(times[-1] - times[0])
    step, warnings = span / (len(numbers) - 1), []
    fits = [
        (candidate, closed)
        for candidate in (_USUAL_PERIODS if period is None else (period,))
        for closed in (False, True)
        if abs(span + step * (not closed) - candidate) <= min(_ROUNDING * step, 0.002 * candidate)
    ]
    if not fits and period is not None:
        covered = f"{format_number(span + step, 6)}, or {format_number(span, 6)} if the last row repeats the first"
        raise WorkbenchError(f"The table's times make a period of {covered}, not {format_number(period, 6)}.")
    repeats = len(numbers) > 2 and abs(numbers[-1] - numbers[0]) <= 1e-9 * float(np.ptp(values))
    length, closed = fits[0] if fits else (span + step * (not repeats), repeats)
    if closed and period is None:
        warnings.append(f"The last row is taken as the first one again, a period of {format_number(length, 6)} later.")
    if closed and not repeats:
        warnings.append("The first and last rows are one point of the period but differ, so their mean is used there.")
    exact_step = length / (len(numbers) - closed)
    on_grid = round(first / exact_step) * exact_step
    rounded_times = abs(step - exact_step) > 1e-12 * step
    start = on_grid if abs(first - on_grid) <= (_ROUNDING if rounded_times else 1e-9) * step else first
    return TableSource(numbers, closed, name, start=start, stop=start + length), warnings
