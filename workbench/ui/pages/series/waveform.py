"""The partial sum over the target, the error between them, and the magnifier on the jump."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent

from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.units import format_fixed, format_number
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.pen import Pen
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.readouts import error_readout, sum_readout
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Axis, Canvas, Colour
from workbench.ui.plots.pen import draw_pen_guides

_MOST_DOTS = 128


class SumPlot(SeriesPlot):
    """The sum in front of the target."""

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ("Target", theme.current().original), ("Sum", theme.current().result)

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        canvas.curve(*curves.target_points(canvas.span, derived.target), canvas.look.original)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        canvas.result.curve(*curves.sum_points(canvas.span, derived.sum), canvas.look.result)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return sum_readout(self.derived, x) if self.derived else None


class WaveformPlot(SumPlot):
    def __init__(self, link: Link, time: Axis) -> None:
        super().__init__("waveform", link, time, Axis("f(t)", -1.5, 1.5))
        self.pen = Pen(
            self, lambda: link.scene().source, lambda drawn: link.change(replace(link.scene(), source=drawn))
        )

    def fit(self, derived: DerivedSeries) -> None:
        self.fit_levels(*curves.level_range(derived))

    def note(self, derived: DerivedSeries) -> str:
        extension = derived.scene.extension
        return derived.scene.source.title + ("" if extension == "periodic" else f", {extension} extension")

    def legend(self) -> Sequence[tuple[str, Colour]]:
        missing = [("Missing", theme.current().difference)] if self.link.side == "difference" else []
        answer = [("My answer", theme.current().series[1])] if self.derived and self.derived.answered else []
        return [*super().legend(), *missing, *answer]

    def target_subject(self, derived: DerivedSeries) -> object:
        return derived.target, derived.scene.view.joined

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        target, look = derived.target, canvas.look
        canvas.shade(target.source.start, target.source.stop, theme.faded(look.text, 0.035))
        if isinstance(source := target.source, FoldedSource) and target.extension == "periodic":
            dots = curves.repeated(canvas.span, source.start, source.period, *source.folded)
            canvas.dots(*dots, theme.faded(look.original, 0.55), 2.2)
        dotted = target.samples is not None and len(target.samples) <= _MOST_DOTS
        if derived.scene.view.joined or not dotted:
            super().draw_target(canvas, derived)
        if dotted:
            canvas.dots(*curves.target_points(canvas.span, target), look.original, 4)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        times, values = curves.sum_points(canvas.span, derived.sum)
        look, side = canvas.look, self.link.side
        canvas.result.curve(times, values, look.result if side == "result" else theme.faded(look.result, 0.35))
        if side == "difference":
            canvas.result.curve(times, derived.target(times) - values, look.difference)
        if derived.answered:
            canvas.result.curve(*curves.sum_points(canvas.span, derived.answered), look.series[1], 0.8)

    def draw_over(self, canvas: Canvas) -> None:
        n = self.link.marked
        if self.derived and n is not None:
            base.mark_harmonic(canvas, curves.series_holding(self.derived, n), n)
            canvas.result.label(f"Harmonic {n}", canvas.x.low, canvas.y.high, base.mark_colour(), (0.0, 0.0))
        draw_pen_guides(canvas, self.pen)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return None if self.pen.mode == "lines" else super().readout(x, y, lane)

    def hovered(self, point: tuple[float, float] | None) -> None:
        self.pen.hovered(point)
        if point and self.pen.mode != "move":
            self.setCursor(Qt.CursorShape.CrossCursor)

    def pressed(self, x: float, y: float) -> bool:
        self.held = self.pen.pressed(x, y)
        return self.held

    def dragged(self, x: float, y: float) -> None:
        self.pen.dragged(x, y)

    def released(self, x: float, y: float, moved: bool) -> None:
        try:
            self.pen.released(x, y, moved)
        finally:
            self.let_go()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.pen.mode == "lines":  # quick corners must not throw the view back
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)


class ErrorPlot(SeriesPlot):
    def __init__(self, link: Link, time: Axis) -> None:
        super().__init__("error", link, time, Axis("Target − sum", -1, 1))

    def fit(self, derived: DerivedSeries) -> None:
        cycle, (low, high) = derived.sum, derived.target.range
        times = cycle.start + np.arange(len(cycle.values)) * cycle.series.period / len(cycle.values)
        misses = np.clip(derived.target(times), low, high) - cycle.values
        size = curves.round_up(max(1.1 * float(np.abs(misses).max()), 1e-3 * (high - low), 1e-12))
        self.fit_levels(-size, size)

    def note(self, derived: DerivedSeries) -> str:
        return f"RMS {format_number(derived.rms_error)}"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return (("Missing", theme.current().difference),)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        times, values = curves.sum_points(canvas.span, derived.sum)
        misses = derived.target(times) - values
        canvas.result.area_under(times, misses, theme.faded(canvas.look.difference, 0.14), 0.0)
        canvas.result.curve(times, misses, canvas.look.difference)

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.marked) is not None:
            base.mark_harmonic(canvas, curves.series_holding(self.derived, n), n, 0.0)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return error_readout(self.derived, x) if self.derived else None


class JumpPlot(SumPlot):
    """Its view narrows as N grows, which shows that the ripples get thinner and no lower."""

    def __init__(self, link: Link) -> None:
        super().__init__("jump", link, Axis("Time t"), Axis("f(t)"))

    def fit(self, derived: DerivedSeries) -> None:
        if jump := derived.target.jump:
            period = derived.result.period
            reach = min(curves.round_up(3 / (derived.scene.terms + 1)) * period, 0.6 * jump.room)
            self.x_axis.set_home(jump.time - reach, jump.time + reach)
            low, high = sorted((jump.before, jump.after))
            self.y_axis.set_home(low - 0.2 * (high - low), high + 0.3 * (high - low))

    def note(self, derived: DerivedSeries) -> str:
        jump = derived.target.jump
        return f"of {format_number(abs(jump.after - jump.before))} at t = {format_number(jump.time)}" if jump else ""

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        if derived.target.jump:
            super().draw_target(canvas, derived)
        else:
            canvas.message("This target has no jump, so there is no Gibbs overshoot.")

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and self.derived.target.jump and (n := self.link.marked) is not None:
            base.mark_harmonic(canvas, curves.series_holding(self.derived, n), n)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        if not derived.target.jump:
            return
        super().draw_result(canvas, derived)
        top, colour = derived.overshoot, canvas.look.difference
        if top and top.percent:
            level = float(derived.target(np.array([top.time]))[0])
            canvas.result.horizontal(top.value, colour, dashed=True)
            canvas.result.segments(top.time, level, top.time, top.value, colour, 1.5)
            text = f"Overshoot {format_fixed(top.percent, 3)}%"
            canvas.result.label(text, top.time, top.value, colour, (0.5, 1.2 if top.value > level else -0.2))
        elif top:
            canvas.result.label("No overshoot", derived.target.jump.time, canvas.y.high, colour, (0.5, 0.0))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return super().readout(x, y, lane) if self.derived and self.derived.target.jump else None
