"""What the Series page's plots share."""

import math

from workbench.dsp.formula.constants import simple_fraction
from workbench.dsp.series.series import Series
from workbench.dsp.series.target import Target
from workbench.model.plotting.ticks import pi_ticks
from workbench.model.series.curves import harmonic_points
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.scene import SeriesPanel
from workbench.ui.controls import drag_of
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Plot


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


def mark_harmonic(canvas: Canvas, series: Series, n: int, level: float | None = None) -> None:
    """Harmonic n about `level`: by default zero, or the mean where zero is out of sight."""
    if level is None:
        level = series.a[0] if n and not canvas.y.low < 0 < canvas.y.high else 0.0
    times = harmonic_points(canvas.span, series.period / max(n, 1))
    canvas.result.curve(times, level + series.harmonic(n, times), mark_colour())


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
