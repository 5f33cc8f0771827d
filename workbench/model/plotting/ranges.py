"""Round ends for axes, so that they change seldom."""

import math
from collections.abc import Sequence
from typing import NamedTuple


def rounded_up(size: float, digits: Sequence[float] = (1, 2, 5, 10)) -> float:
    """The next round number, so that an axis changes seldom."""
    power = 10.0 ** math.floor(math.log10(size))
    return next(power * digit for digit in digits if power * digit >= size)


def log_range(least: float, most: float) -> tuple[float, float]:
    """Round ends for a log axis, which reaches no further down than rounding error."""
    top = rounded_up(max(most, 1e-200) if most else 1)
    return 1 / rounded_up(1 / min(max(least, top * 1e-17), top / 10)), top


def padded(low: float, high: float) -> tuple[float, float]:
    """With room for overshoot, on a grid coarse enough that a little more noise does not move it."""
    step = rounded_up(max(high - low, 1e-9 * abs(high), 1e-200) / 12 if high > low else (abs(high) or 1.0) / 2)
    return (math.floor(low / step - 0.3)) * step, (math.ceil(high / step + 0.3)) * step


class Span(NamedTuple):
    """From `low` to `high` across so many pixel columns."""

    low: float
    high: float
    columns: int
