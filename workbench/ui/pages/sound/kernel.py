"""The Kernel panel: what a filter makes of a single click."""

from collections.abc import Sequence

from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ruler import SOUND_RULER
from workbench.model.sound.filter_view import FilterView
from workbench.model.sound.readouts import kernel_readout
from workbench.ui.pages.sound.filter_spectrum import filter_colour
from workbench.ui.plots import Axis, Canvas, Colour, Plot, SampleTrace

_STEM_SPACING_PX = 4


class KernelPlot(Plot):
    def __init__(self) -> None:
        super().__init__("kernel", Axis("Delay (ms)"), Axis("Weight"))
        self.view: FilterView | None = None
        self.ruler = SOUND_RULER
        self._order = 0

    def show_filter(self, view: FilterView, order: int) -> None:
        before = self.view
        self.view = view
        self._order = order
        if before is view:
            return
        per_frame = 1000 / view.rate
        margin = max((view.lags[1] - view.lags[0]) / 12, 2)
        low, high = min(view.extremes[0], 0), max(view.extremes[1], 0)
        room = (high - low) / 12 or 1.0
        self.x_axis.set_home((view.lags[0] - margin) * per_frame, (view.lags[1] + margin) * per_frame)
        self.y_axis.set_home(low - room, high + room)
        if before is None or type(before.stage) is not type(view.stage):
            self.reset_view()
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return [(self.view.stage.title, filter_colour(self._order))] if self.view else []

    def draw(self, canvas: Canvas) -> None:
        view, colour = self.view, filter_colour(self._order)
        if view is None:
            return
        kernel, frames_per_ms = view.kernel, view.rate / 1000
        first, last = (round(ms * frames_per_ms) + kernel.origin for ms in (canvas.x.low, canvas.x.high))
        used = view.used[view.used.searchsorted(first) : view.used.searchsorted(last, side="right")]
        if len(used) * canvas.look.px(_STEM_SPACING_PX) < canvas.area.width():
            canvas.result.stems((used - kernel.origin) / frames_per_ms, kernel.taps[used], colour, weight=0.8)
        else:
            trace = SampleTrace(canvas, view.taps, len(kernel.taps), frames_per_ms, -kernel.origin / frames_per_ms)
            trace.draw(canvas.result, 0, colour)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return kernel_readout(self.view, x, self.ruler)
