"""The points of a series' curves in a view, and the room that they need."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.series import Series
from workbench.dsp.series.target import Target
from workbench.model.plotting.ranges import Span, rounded_up
from workbench.model.series.deriver import Cycle, DerivedSeries
from workbench.model.side import Side

RANGE_DB = 80


def round_up(size: float) -> float:
    return rounded_up(size * (1 - 1e-9), (1, 1.5, 2, 3, 5, 7.5, 10))


def level_range(derived: DerivedSeries) -> tuple[float, float]:
    """Room for the target with its ripples, and for whatever stages make of it."""
    low, high = derived.target.range
    if isinstance(source := derived.scene.source, FoldedSource):
        low, high = min(low, float(source.folded[1].min())), max(high, float(source.folded[1].max()))
    if derived.answered:
        reach = 3 * (high - low)  # enough for a wrong factor, while the target can still be seen
        low = max(min(low, derived.answered.range[0]), low - reach)
        high = min(max(high, derived.answered.range[1]), high + reach)
    if derived.scene.source.full_scale:
        size = max(-low, high, 1.5)
        if not derived.scene.plain:
            size = max(size, *map(abs, derived.sum.range))
        size = round_up(size * (1 if size == 1.5 else 1.02))
        return -size, size
    if not derived.scene.plain:
        low, high = min(low, derived.sum.range[0]), max(high, derived.sum.range[1])
    span = high - low if high - low > 1e-9 * max(-low, high) else max(-low, high, 1.0)
    return low - 0.2 * span, high + 0.2 * span


def series_holding(derived: DerivedSeries, n: int) -> Series:
    """The sum if it reaches harmonic n, and otherwise the target."""
    return derived.result if n <= derived.scene.terms else derived.target.series


def target_points(span: Span, target: Target) -> tuple[Array, Array]:
    return repeated(span, target.source.start, target.series.period, target.places, target.levels)


def sum_points(span: Span, cycle: Cycle) -> tuple[Array, Array]:
    """From its stored values, or worked out afresh when zoomed in between them."""
    period, count = cycle.series.period, len(cycle.values)
    if (span.high - span.low) / period * count < span.columns / 2:
        times = np.linspace(span.low, span.high, span.columns // 2 + 2)
        return times, cycle.series(times)
    steps = np.arange(*_steps_in_view(span, cycle.start, period / count))
    return cycle.start + steps * (period / count), cycle.values[steps & (count - 1)]


def harmonic_points(span: Span, cycle_length: float) -> Array:
    """Enough times across the view for a sinusoid, up to what the screen can tell apart."""
    cycles = (span.high - span.low) / cycle_length
    return np.linspace(span.low, span.high, int(min(max(32 * cycles, 256), 8 * span.columns + 1)))


def _steps_in_view(span: Span, start: float, step: float) -> tuple[int, int]:
    return math.floor((span.low - start) / step), math.ceil((span.high - start) / step) + 1


def repeated(span: Span, start: float, period: float, places: Array, levels: Array) -> tuple[Array, Array]:
    first, stop = _steps_in_view(span, start - 1e-9 * period, period)
    copies = np.arange(first - (span.low <= start + first * period), stop - 1)
    return start + (copies[:, None] + places).ravel() * period, np.tile(levels, len(copies))


def front_series(derived: DerivedSeries, side: Side) -> Series:
    return derived.target.missing(derived.result) if side == "difference" else derived.result


def top_decibels(derived: DerivedSeries) -> float:
    """A round level just above the largest harmonic."""
    largest = max(float(np.abs(each.amplitudes[1:]).max(initial=0)) for each in (derived.target.series, derived.result))
    top = 10.0 * math.ceil(2 * math.log10(largest or 1.0) + 0.3)
    return 10.0 if -20 <= top < 10 else top
