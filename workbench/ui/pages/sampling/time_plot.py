"""The signal, its samples, and the curve that is made from them."""

from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ticks import pi_ticks
from workbench.model.sampling.curves import kernel_curves
from workbench.model.sampling.derived import Sampled, value_range
from workbench.model.sampling.readouts import sample_at, sample_readout
from workbench.model.side import Side
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot


class TimePlot(Plot):
    def __init__(self, choose_sample: Callable[[int], object]) -> None:
        super().__init__("samples", Axis("Time (ms)"), Axis("Value", -1.2, 1.2))
        self._choose_sample = choose_sample
        self.shown: Sampled | None = None
        self._side: Side = "result"

    def show_sampled(self, shown: Sampled, *, still: bool = False) -> None:
        self.shown, scene = shown, shown.scene
        span = shown.span * shown.time_unit
        self.x_axis.label = "t, over one period" if scene.is_formula else "Time (ms)"
        self.x_axis.ticker = pi_ticks if scene.is_formula and ("pi" in scene.period or "π" in scene.period) else None
        self.x_axis.set_home(-0.008 * span, 1.008 * span)
        if not still:
            self.y_axis.set_home(*value_range(shown, self._side))
        self.redraw()

    def show_side(self, side: Side) -> None:
        self._side = side
        if self.shown:
            self.show_sampled(self.shown)

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        entries: list[tuple[str, Colour]] = [("Original", look.original), ("Samples", look.text)]
        entries.append(("Reconstruction", look.result))
        if self.shown and self.shown.scene.kernels:
            entries.append(("Kernels", look.series[1]))
        if self._side == "difference":
            entries.append(("Difference", look.difference))
        return entries

    def draw(self, canvas: Canvas) -> None:
        shown, look = self.shown, canvas.look
        if shown is None:
            return
        x, pitch = shown.t * shown.time_unit, shown.time_unit / shown.rate
        periodic_block = shown.scene.reconstruction == "trigonometric" and not shown.scene.is_formula
        samples = shown.samples[: shown.scene.size] if periodic_block else shown.samples
        if periodic_block:
            canvas.shade(len(samples) * pitch, canvas.x.high, theme.faded(look.original, 0.13))
        if shown.scene.kernels:
            self._draw_kernels(canvas.result, shown, samples)
        canvas.curve(x, shown.original, look.original, 2.2 if shown.exact else 1)
        if self._side == "difference":
            canvas.result.curve(x, shown.original - shown.result, look.difference)
        canvas.result.curve(x, shown.result, look.result, 1.2)
        at, apart = np.arange(len(samples)) * pitch, pitch * canvas.unit()[0]
        if apart >= look.px(8):
            canvas.bars(at, samples, look.line / 2, look.muted)
        canvas.dots(at, samples, look.text, min(max(apart / look.px(3), 1.5), 4.5))
        if periodic_block:
            canvas.label("The block repeats", canvas.x.high, canvas.y.high, look.muted, (1.0, 0.0))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return sample_readout(self.shown, x) if self.shown else None

    def pressed(self, x: float, y: float) -> bool:
        chooses = self.shown is not None and self.shown.scene.kernels and not self.x_axis.zoomed
        if chooses:
            self.dragged(x, y)
        return chooses

    def dragged(self, x: float, y: float) -> None:
        if self.shown:
            self._choose_sample(sample_at(self.shown, x))

    @staticmethod
    def _draw_kernels(canvas: Canvas, shown: Sampled, samples: Array) -> None:
        x, colour = canvas.x.value(np.linspace(0, 1, 500)), canvas.look.series[1]
        chosen, curves = kernel_curves(shown, samples, x)
        # Where a kernel has died away, it lies on the axis and need not be drawn.
        seen = np.abs(curves) * canvas.unit()[1] > 0.5
        row, at = np.nonzero(seen[:, :-1] | seen[:, 1:])
        # One-pixel lines are many times quicker than wider ones.
        faint = theme.faded(colour, 0.5)
        canvas.segments(x[at], curves[row, at], x[at + 1], curves[row, at + 1], faint, 1 / canvas.look.line)
        canvas.area_under(x, chosen, theme.faded(colour, 0.18), 0.0)
        canvas.curve(x, chosen, colour)
