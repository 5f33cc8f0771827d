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
_UNEVEN = 0.1


def table_period(
    values: Array, times: Array | None, period: float | None = None, name: str = "Table", *, may_repeat: bool = True
) -> tuple[TableSource, list[str]]:
    """The source, and warnings. Without `times`, M values lie at kT/M from k = 0. With them, they fix the phase.

    A last row one period after the first is the same point. If no `period` is given, it is taken to be so when the
    times span 1, π, 2π or 360, or else when the last value repeats the first. Rows that are days never do.
    """
    numbers = tuple(np.asarray(values, np.float64).tolist())
    if times is None or len(numbers) < 2:
        return TableSource(numbers, name=name, stop=1.0 if period is None else period), []
    if np.ptp(np.diff(times)) > _UNEVEN * np.diff(times).mean():
        return uneven_period(values, times, period, name)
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
    closes = repeats and may_repeat
    length, closed = fits[0] if fits and (may_repeat or period) else (span + step * (not closes), closes)
    if closed and period is None:
        warnings.append(f"The last row is taken as the first one again, a period of {format_number(length, 6)} later.")
    if closed and not repeats:
        warnings.append("The first and last rows are one point of the period but differ, so their mean is used there.")
    exact_step = length / (len(numbers) - closed)
    on_grid = round(first / exact_step) * exact_step
    rounded_times = abs(step - exact_step) > 1e-12 * step
    start = on_grid if abs(first - on_grid) <= (_ROUNDING if rounded_times else 1e-9) * step else first
    return TableSource(numbers, closed, name, start=start, stop=start + length), warnings


def uneven_period(values: Array, times: Array, period: float | None, name: str) -> tuple[TableSource, list[str]]:
    """Straight lines through the rows as they are. Their span is the period, unless one a little longer is given."""
    first = float(times[0])
    span = float(times[-1] - times[0])
    steps = np.diff(times)
    length = span if period is None or abs(period - span) <= 1e-5 * span else period
    if not span <= length <= span + 2 * steps.max():
        raise WorkbenchError(f"The table's times span {format_number(span, 6)}, not {format_number(length, 6)}.")
    places = (times - first) / length
    if length > span:
        places, values = np.r_[places, 1.0], np.r_[values, values[0]]
    source = TableSource(
        tuple(values.tolist()), True, name, places=tuple(places.tolist()), start=first, stop=first + length
    )
    reading = f"straight lines between the rows are integrated over a period of {format_number(length, 6)}"
    return source, [f"The times are unevenly spaced, so {reading}."]
