"""What the Series page's plots share."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.constants import simple_fraction
from workbench.dsp.series.series import Series
from workbench.dsp.series.target import Target
from workbench.model.event import Event
from workbench.model.series.deriver import Cycle, DerivedSeries
from workbench.model.series.scene import SERIES_PANELS, SeriesPanel, SeriesScene
from workbench.model.side import Side
from workbench.ui.controls.dragging import drag_of
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas
from workbench.ui.plots.plot import Plot
from workbench.ui.plots.ticks import pi_ticks

_ROUND_SIZES = (1, 1.5, 2, 3, 5, 7.5, 10)


class Link:
    """Between the page and its plots. `lit` is the harmonic under the pointer, in whichever panel."""

    def __init__(self, scene: Callable[[], SeriesScene], change: Callable[[SeriesScene], object]) -> None:
        self.scene, self.change = scene, change
        self.side: Side = "result"
        self.rate = 44100
        self.lit: int | None = None
        self.lit_changed: Event[[]] = Event()

    @property
    def marked(self) -> int | None:
        """The harmonic to highlight."""
        return self.scene().view.selected if self.lit is None else self.lit

    def light(self, n: int | None) -> None:
        if n != self.lit:
            self.lit = n
            self.lit_changed.emit()

    def view(self, **changes: Any) -> None:
        self.change(replace(self.scene(), view=replace(self.scene().view, **changes)))

    def select(self, n: int | None) -> None:
        """The selected harmonic's integral takes the spectrum's place."""
        shown = set(self.scene().view.panels)
        if n is not None and "integral" not in shown:
            shown = shown - {"spectrum"} | {"integral"}
        elif n is None and "integral" in shown:
            shown = shown - {"integral"} | (
                {"spectrum"} if shown <= {"waveform", "integral", "coefficients"} else set()
            )
        panels = tuple(panel for panel in SERIES_PANELS if panel in shown)
        self.view(selected=n, panels=panels, basis=None)


class SeriesPlot(Plot):
    """Subclasses set their axes in `fit`, and override `note`, `draw_target` and `draw_result` as they need."""

    def __init__(self, name: str, link: Link, x: Axis, y: Axis) -> None:
        super().__init__(name, x, y)
        self.link = link
        self.derived: DerivedSeries | None = None
        self.held = False
        link.lit_changed.connect(self.update)

    def show_derived(self, derived: DerivedSeries) -> None:
        self.derived = derived
        if not self.held:
            self.fit(derived)
        self.redraw()

    def clear(self) -> None:
        if self.derived:
            self.derived = None
            self.redraw()

    def fit(self, derived: DerivedSeries) -> None:
        pass

    def fit_levels(self, low: float, high: float) -> None:
        """While a slider is dragged, the axis only ever makes room."""
        axis = self.y_axis
        if drag_of(self).active:
            low, high = min(low, axis.home[0]), max(high, axis.home[1])
        margin = 10 * (high - low)
        axis.set_home(low, high, limits=(low - margin, high + margin))

    def note(self, derived: DerivedSeries) -> str:
        return ""

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        """What depends on the target alone, or on `target_subject`."""

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        pass

    def target_subject(self, derived: DerivedSeries) -> object:
        return derived.target

    def backdrop_subject(self) -> object:
        return self.target_subject(self.derived) if self.derived else None

    def draw_backdrop(self, canvas: Canvas) -> None:
        if self.derived:
            self.draw_target(canvas, self.derived)

    def draw(self, canvas: Canvas) -> None:
        if self.derived:
            self.draw_result(canvas, self.derived)

    def let_go(self) -> None:
        """The end of a drag on this plot, during which `held` kept its axes still."""
        self.held = False
        drag_of(self).end()
        if self.derived:
            self.show_derived(self.derived)


def panel_title(panel: SeriesPanel) -> str:
    return panel.replace("-", " ").capitalize()


def mark_colour() -> str:
    return theme.current().series[2]


def round_up(size: float) -> float:
    power = 10.0 ** math.floor(math.log10(size))
    return next(power * digit for digit in _ROUND_SIZES if power * digit >= size * (1 - 1e-9))


def level_range(derived: DerivedSeries) -> tuple[float, float]:
    """Room for the target with its ripples, and for whatever stages make of it."""
    low, high = derived.target.range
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


def mark_harmonic(canvas: Canvas, series: Series, n: int, level: float | None = None) -> None:
    """Harmonic n about `level`: by default zero, or the mean where zero is out of sight."""
    if level is None:
        level = series.a[0] if n and not canvas.y.low < 0 < canvas.y.high else 0.0
    times = harmonic_points(canvas.x, series.period / max(n, 1), canvas.columns)
    canvas.result.curve(times, level + series.harmonic(n, times), mark_colour())


def series_holding(derived: DerivedSeries, n: int) -> Series:
    """The sum if it reaches harmonic n, and otherwise the target."""
    return derived.result if n <= derived.scene.terms else derived.target.series


def fit_time(axis: Axis, target: Target, before: float, after: float) -> None:
    """From `before` lengths of the interval ahead of it to `after` behind it."""
    source = target.source
    low, high = source.start - before * source.period, source.stop + after * source.period
    axis.ticker = pi_ticks if simple_fraction(source.period / math.pi) else None
    moved = (low, high) != axis.home
    axis.set_home(
        low, high, limits=(low - 3 * source.period, high + 3 * source.period), least_span=1e-7 * source.period
    )
    if moved:
        axis.reset()


def target_points(canvas: Canvas, target: Target) -> tuple[Array, Array]:
    return _repeated(canvas.x, target.source.start, target.series.period, target.places, target.levels)


def sum_points(canvas: Canvas, cycle: Cycle) -> tuple[Array, Array]:
    """From its stored values, or worked out afresh when zoomed in between them."""
    period, count, axis = cycle.series.period, len(cycle.values), canvas.x
    if (axis.high - axis.low) / period * count < canvas.columns / 2:
        times = np.linspace(axis.low, axis.high, canvas.columns // 2 + 2)
        return times, cycle.series(times)
    steps = np.arange(*_steps_in_view(axis, cycle.start, period / count))
    return cycle.start + steps * (period / count), cycle.values[steps & (count - 1)]


def harmonic_points(axis: Axis, cycle_length: float, columns: int) -> Array:
    """Enough times across the view for a sinusoid, up to what the screen can tell apart."""
    cycles = (axis.high - axis.low) / cycle_length
    return np.linspace(axis.low, axis.high, int(min(max(32 * cycles, 256), 8 * columns + 1)))


def _steps_in_view(axis: Axis, start: float, step: float) -> tuple[int, int]:
    return math.floor((axis.low - start) / step), math.ceil((axis.high - start) / step) + 1


def _repeated(axis: Axis, start: float, period: float, places: Array, levels: Array) -> tuple[Array, Array]:
    first, stop = _steps_in_view(axis, start - 1e-9 * period, period)
    copies = np.arange(first - (axis.low <= start + first * period), stop - 1)
    return start + (copies[:, None] + places).ravel() * period, np.tile(levels, len(copies))
