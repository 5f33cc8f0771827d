"""The Coefficients panel: the very numbers that the stages act on, for one block of one channel."""

import math
from collections.abc import Sequence

import numpy as np

from workbench.dsp.envelope import Envelope
from workbench.dsp.params import Extent
from workbench.dsp.stage import Stage
from workbench.dsp.stages.compression import Quantize
from workbench.model.plotting.handles import Adjust, Handle, Readout, magnitude_handles
from workbench.model.plotting.ruler import SOUND_RULER
from workbench.model.plotting.ticks import pi_ticks
from workbench.model.sound.block_view import BlockView, MaskView
from workbench.model.sound.readouts import coefficient_readout
from workbench.ui.look import theme
from workbench.ui.pages.sound.filter_spectrum import label_in_corner
from workbench.ui.plots import Axis, Canvas, Colour, Plot

_STEM_SPACING_PX = 5
_STEP_SPACING_PX = 6
_DECADES = 6


class CoefficientPlot(Plot):
    def __init__(self, frequency: Axis, adjust: Adjust) -> None:
        super().__init__("coefficients", frequency, Axis("Magnitude", 1e-3, 1e3, log=True))
        self.stages: tuple[Stage, ...] = ()
        self.block: BlockView | None = None
        self.ruler = SOUND_RULER
        self._adjust = adjust

    def show_block(self, block: BlockView, extent: Extent) -> None:
        before, self.block = self.block, block
        axis, top = self.y_axis, extent.largest
        axis.ticker = pi_ticks if block.view == "phase" else None
        if block.view == "magnitude":
            axis.label = "Magnitude |c|"
            axis.set_home(top * 10.0**-_DECADES, top * 3, log=True, limits=(top * 1e-9, top * 100))
        elif block.view == "phase":
            axis.label = "Phase (rad)"
            axis.set_home(-1.08 * math.pi, 1.08 * math.pi, log=False)
        else:
            axis.label = "Real and imaginary part" if block.before.mirrored else "Value"
            axis.set_home(-1.1 * top, 1.1 * top, log=False, limits=(-4 * top, 4 * top))
        if before is None or before.view != block.view:
            axis.reset()
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look = theme.current()
        if self.concealed:
            return (("Original", look.original),)
        if self.block and self.block.view == "parts" and self.block.before.mirrored:
            return ("Dropped", look.original), ("Real", look.result), ("Imaginary", look.series[1])
        return ("Dropped", look.original), ("Kept", look.result)

    def handles(self) -> Sequence[Handle]:
        return magnitude_handles(self.stages, self._adjust) if self.block and self.block.view != "phase" else ()

    def draw(self, canvas: Canvas) -> None:
        block, look = self.block, canvas.look
        if block is None:
            return
        if not len(block.before.hz):
            return canvas.message("A block this short is all line: it has no sine coefficients.")
        if (
            block.view == "magnitude"
            and max(block.grey.peak, block.colour.peak) < self.y_axis.home[0] <= self.y_axis.low
        ):
            return canvas.message("Silence. Click the waveform where there is sound.")
        self._draw_quantizer_steps(canvas, block)
        self._draw_values(canvas, block, block.untouched if self.concealed else block.grey, (look.original,) * 2)
        self._draw_values(canvas.result, block, block.colour, (look.result, look.series[1]))
        if block.mask and block.view == "magnitude":
            _draw_mask(canvas, block.mask)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return coefficient_readout(self.block, x, self.x_range_near(x, 2), self.ruler)

    def _draw_values(self, canvas: Canvas, block: BlockView, values: Envelope, colours: tuple[Colour, Colour]) -> None:
        """Stems where the bins stand apart; beyond that, the range of the values in each pixel column."""
        hz, look = block.before.hz, canvas.look
        edges_hz = canvas.column_edges()
        edges = hz.searchsorted(edges_hz)
        edges[-1] = hz.searchsorted(edges_hz[-1], side="right")
        bin_width = hz[1] - hz[0] if len(hz) > 1 else math.inf
        room = look.px(_STEM_SPACING_PX) * canvas.columns / canvas.area.width()
        sparse = int(np.count_nonzero(np.diff(edges_hz) * room <= bin_width))
        first, last = int(edges[0]), int(edges[sparse])
        lows, highs = values.columns(np.maximum(edges, last))
        base = None if block.view == "magnitude" else 0.0
        apart = values.read(first, last)
        few = (edges[-1] - first) * look.px(20) < canvas.area.width()
        for row in reversed(range(len(lows))):
            low, high, colour = lows[row], highs[row], colours[row]
            if block.view != "phase":
                floor = np.full_like(low, canvas.y.low) if base is None else np.minimum(low, 0)
                canvas.band(floor, high if base is None else np.maximum(high, 0), theme.faded(colour, 0.22))
            canvas.band(low, high, theme.faded(colour, 0.75 if len(lows) > 1 else 1), 1.0 if len(hz) < 20_000 else 0.45)
            canvas.bars(hz[first:last], apart[row], look.line * (1 if few else 0.5), theme.faded(colour, 0.5), base)
            canvas.dots(hz[first:last], apart[row], colour, 5 if few else 2.2)

    def _draw_quantizer_steps(self, canvas: Canvas, block: BlockView) -> None:
        # Real and imaginary parts are rounded separately, so the magnitudes of complex values lie on no such grid.
        if block.view == "phase" or (block.view == "magnitude" and block.before.mirrored):
            return
        for stage in self.stages:
            if isinstance(stage, Quantize) and stage.enabled:
                first = math.floor(canvas.y.low / stage.step)
                levels = (first + np.arange(500.0)) * stage.step
                apart = -np.diff(canvas.py(levels)) >= canvas.look.px(_STEP_SPACING_PX)
                canvas.horizontal(levels[:-1][apart], theme.faded(canvas.look.muted, 0.3))


def _draw_mask(canvas: Canvas, mask: MaskView) -> None:
    look, edges = canvas.look, np.clip(mask.edges_hz, canvas.x.low / 2, None)
    canvas.vertical(edges[1:-1], theme.faded(look.muted, 0.25), 1 / look.line)
    canvas.result.segments(edges[:-1], mask.steps, edges[1:], mask.steps, look.series[1], 0.8)
    canvas.result.path(edges.repeat(2)[1:-1], mask.threshold.repeat(2), look.series[2], 1.2)
    label_in_corner(canvas.result, (("Masking threshold", look.series[2]), ("Step of each band", look.series[1])))
