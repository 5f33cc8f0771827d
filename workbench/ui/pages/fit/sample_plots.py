"""The plots along x: the data with its fits, and their errors."""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from workbench.dsp.series.sources import DrawnSource, PeriodSource
from workbench.model.fit.derived import Fitted, Trace, end_steps
from workbench.model.fit.readouts import data_readout, error_readout, index_at, place_of
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.pen import Pen
from workbench.model.plotting.ranges import padded, rounded_up
from workbench.ui.look import theme
from workbench.ui.pages.fit.look import Legend, colour_of, fitting_legend
from workbench.ui.plots import Axis, Canvas, Colour, Plot, SampleTrace
from workbench.ui.plots.pen import draw_pen_guides

_MOST_DOTS_PER_PIXEL = 4
_ERROR_STEPS = (1.3, 2.6, 6.5, 13)  # each a little beyond a tick


class SamplePlot(Plot):
    """Of one value for each sample."""

    def __init__(self, name: str, x: Axis, y: Axis) -> None:
        super().__init__(name, x, y)
        self.fitted: Fitted | None = None
        self.problem = ""

    def show_fitted(self, fitted: Fitted | None, problem: str = "") -> None:
        self.fitted, self.problem = fitted, problem
        self.redraw()

    def _trace(self, canvas: Canvas, trace: Trace, colour: Colour, weight: float = 1.0) -> None:
        assert self.fitted
        (start, stop), size = self.fitted.scene.span, len(trace.values)
        if trace.envelope:
            SampleTrace(canvas, trace.envelope, size, (size - 1) / (stop - start), start).draw(canvas, 0, colour)
            return
        first, last = (
            max(index_at(self.fitted, canvas.x.low) - 1, 0),
            min(index_at(self.fitted, canvas.x.high) + 1, size - 1),
        )
        x = np.linspace(place_of(self.fitted, first), place_of(self.fitted, last), last + 1 - first)
        canvas.curve(x, trace.values[first : last + 1], colour, weight)

    def _methods_legend(self) -> Legend:
        shown = self.fitted.shown if self.fitted else {}
        return [(each.fit.settings.title, colour_of(method)) for method, each in reversed(list(shown.items()))]


class DataPlot(SamplePlot):
    """With the parts shown, they and the fit in front take the place of the compared fits."""

    def __init__(self, x: Axis, source: Callable[[], PeriodSource], drawn: Callable[[PeriodSource], object]) -> None:
        super().__init__("data-and-fit", x, Axis("Value", -1, 1))
        self.pen, self.drawable = Pen(self, source, drawn), False
        self._playhead: float | None = None

    def frame(self, fitted: Fitted) -> None:
        room = 1.0 if isinstance(fitted.scene.source, DrawnSource) and not fitted.scene.recording else -math.inf
        low, high = padded(min(fitted.data.low, -room), max(fitted.data.high, room))
        for part in fitted.parts or ():
            low = min(low, -rounded_up(-part.low)) if part.low < min(low, 0) else min(low, part.low)
            high = max(high, rounded_up(part.high)) if part.high > max(high, 0) else max(high, part.high)
        self.y_axis.set_home(low, high, limits=(low - 100 * (high - low), high + 100 * (high - low)))

    def show_playhead(self, seconds: float | None) -> None:
        self._playhead = seconds
        self.update()

    def legend(self) -> Legend:
        if not self.fitted:
            return ()
        look, methods = theme.current(), self._methods_legend()
        given = [("Data", look.original), *([("Clean", look.text)] if self.fitted.scene.noise.enabled else [])]
        if self.fitted.parts:
            methods = [methods[0], *zip(("Polynomial", "Series"), self._part_colours(), strict=True)]
        return fitting_legend([*given, *methods], self)

    def backdrop_subject(self) -> object:
        return self.fitted and self.fitted.data

    def draw_backdrop(self, canvas: Canvas) -> None:
        if not self.fitted:
            return
        data, look = self.fitted.data, canvas.look
        in_view = index_at(self.fitted, self.x_axis.high) - index_at(self.fitted, self.x_axis.low)
        if data.envelope or self.fitted.scene.recording or in_view > _MOST_DOTS_PER_PIXEL * canvas.area.width():
            self._trace(canvas, data, look.original, 0.75)
        else:
            x = np.linspace(*self.fitted.scene.span, len(data.values))
            canvas.dots(x, data.values, look.original, 3.5 if look.px(8) * in_view < canvas.area.width() else 1.75)
        if self.fitted.scene.noise.enabled:
            self._trace(canvas, self.fitted.clean, look.text, 0.6)

    def draw(self, canvas: Canvas) -> None:
        if not self.fitted:
            return canvas.message(self.problem)
        front = self.fitted.scene.settings.method
        if self.fitted.parts:
            for part, colour in reversed(list(zip(self.fitted.parts, self._part_colours(), strict=True))):
                self._trace(canvas.result, part, colour, 0.75)
        for method, shown in self.fitted.shown.items():
            if method == front or not self.fitted.parts:
                self._trace(canvas.result, shown.fitted, colour_of(method), 1.0 if method == front else 0.75)

    def pressed(self, x: float, y: float) -> bool:
        return self.drawable and self.pen.pressed(x, y)

    def dragged(self, x: float, y: float) -> None:
        self.pen.dragged(x, y)

    def released(self, x: float, y: float, moved: bool) -> None:
        self.pen.released(x, y, moved)

    def hovered(self, point: tuple[float, float] | None) -> None:
        self.pen.hovered(point if self.drawable else None)

    def draw_over(self, canvas: Canvas) -> None:
        draw_pen_guides(canvas, self.pen)
        if self._playhead is not None:
            canvas.vertical(self._playhead, canvas.look.text, 0.75)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return data_readout(self.fitted, x) if self.fitted else None

    def _part_colours(self) -> list[str]:
        assert self.fitted
        look = theme.current()
        spare = [colour for colour in look.series[1:] if colour != colour_of(self.fitted.scene.settings.method)]
        return [look.difference, spare[0]]


class ErrorPlot(SamplePlot):
    """The whole error curve, or a close view of one `end` with a scale of its own."""

    def __init__(self, name: str, x: Axis, end: Literal["left", "right"] | None = None) -> None:
        super().__init__(name, x, Axis("Error", -1, 1))
        self._end = end

    def frame(self, fitted: Fitted) -> None:
        sizes = [shown.error.peak for shown in fitted.shown.values()]
        if self._end:
            steps, near = fitted.scene.size - 1, end_steps(fitted.scene.size)
            first, last = (0, near) if self._end == "left" else (steps - near, steps)
            margin = (place_of(fitted, last) - place_of(fitted, first)) / 30
            start, stop = fitted.scene.span
            self.x_axis.set_home(
                place_of(fitted, first) - margin,
                place_of(fitted, last) + margin,
                limits=(start - margin, stop + margin),
            )
            sizes = [shown.end_errors[self._end == "right"] for shown in fitted.shown.values()]
        scale = fitted.data.peak
        top = rounded_up(1.03 * max(*sizes, 1e-15 * scale, 1e-200) if scale else 1, _ERROR_STEPS)
        self.y_axis.set_home(-top, top, limits=(-1e6 * top, 1e6 * top))

    def legend(self) -> Legend:
        return fitting_legend(self._methods_legend(), self)

    def draw(self, canvas: Canvas) -> None:
        for method, shown in self.fitted.shown.items() if self.fitted else ():
            in_front = self.fitted and shown.fit is self.fitted.front
            self._trace(canvas.result, shown.error, colour_of(method), 1.0 if in_front else 0.75)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return error_readout(self.fitted, x, y) if self.fitted else None
