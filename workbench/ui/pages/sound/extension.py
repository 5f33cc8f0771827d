"""One block with its extension on both sides, which shows why the seam matters."""

from collections.abc import Sequence

import numpy as np

from workbench.model.plotting.handles import Readout
from workbench.model.sound.block_view import BlockView
from workbench.model.sound.readouts import extension_readout
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot, SampleTrace


class ExtensionPlot(Plot):
    def __init__(self) -> None:
        super().__init__("block-and-extension", Axis("Frame in the block", whole=True), Axis("Amplitude", -1, 1))
        self.block: BlockView | None = None
        self._extension = ""

    def show_block(self, block: BlockView, extension: str) -> None:
        self.block, self._extension = block, extension
        length = block.stop - block.start
        lows, highs = block.grey.columns(np.array([0, 3 * length]))
        top = 1.3 * (max(float(highs.max()), -float(lows.min())) or 1.0)
        self.x_axis.set_home(-length, 2 * length, least_span=min(8, length))
        self.y_axis.set_home(-top, top, limits=(-4 * top, 4 * top))
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ("Original", theme.current().original), ("Result", theme.current().result)

    def draw(self, canvas: Canvas) -> None:
        block, look = self.block, canvas.look
        if block is None:
            return
        length = block.stop - block.start
        seams = np.array([-0.5, length - 0.5])
        canvas.vertical(seams, look.border, dashed=True)  # under the curves, whose jumps lie on them
        SampleTrace(canvas, block.grey, 3 * length, 1, -length).draw(canvas, 0, look.original)
        SampleTrace(canvas, block.colour, 3 * length, 1, -length).draw(canvas.result, 0, look.result)
        for start, stop in (-length, seams[0] - 0.01 * length), (seams[1] + 0.01 * length, 2 * length):
            canvas.shade(start, stop, theme.faded(look.field, 0.5))
        for middle, name in (-0.5, self._extension), (0.5, "the block"), (1.5, self._extension):
            if canvas.x.low < middle * length < canvas.x.high:
                canvas.label(name, middle * length, canvas.y.high, look.muted, (0.5, 0))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return extension_readout(self.block, x) if self.block else None
