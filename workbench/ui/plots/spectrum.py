"""Calibrated spectra, before and after, with a cursor that snaps to peaks."""

from collections.abc import Callable, Sequence

from workbench.dsp.arrays import Array
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.stage import Stage
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.side import Side
from workbench.model.sound.readouts import FLOOR_DB, peak_readout
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.handles import shade_dropped_bands
from workbench.ui.plots.plot import Plot

_SNAP_PX = 10


class SpectrumPlot(Plot):
    """`stages` shade the bands they drop, and `handles` gives the lines to drag."""

    def __init__(self, frequency: Axis, handles: Callable[[], Sequence[Handle]]) -> None:
        super().__init__("spectrum", frequency, Axis("Level (dB full scale)", FLOOR_DB, 10))
        self.stages: tuple[Stage, ...] = ()
        self.original: Spectrum | None = None
        self.front: Spectrum | None = None
        self._side: Side = "result"
        self._handles = handles

    def show_spectra(self, original: Spectrum | None, front: Spectrum | None, side: Side, peak_db: float = 0.0) -> None:
        """`peak_db` makes room for a sound that goes beyond full scale."""
        self.original, self.front, self._side = original, front, side
        self.y_axis.set_home(FLOOR_DB, max(peak_db, 0) + 10, least_span=1)
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look = theme.current()
        return ("Original", look.original), (self._side.capitalize(), getattr(look, self._side))

    def handles(self) -> Sequence[Handle]:
        return self._handles()

    def backdrop_subject(self) -> object:
        return self.original

    def draw_backdrop(self, canvas: Canvas) -> None:
        if self.original:
            canvas.curve(*self._points(self.original), canvas.look.original, 0.8)

    def draw(self, canvas: Canvas) -> None:
        if self.front:
            colour = getattr(canvas.look, self._side)
            canvas.result.area_under(*self._points(self.front), theme.faded(colour, 0.14))
            canvas.result.curve(*self._points(self.front), colour, 0.8)

    def draw_over(self, canvas: Canvas) -> None:
        shade_dropped_bands(canvas, self.stages)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return peak_readout({self._side: self.front, "original": self.original}, x, y, self.x_range_near(x, _SNAP_PX))

    def _points(self, spectrum: Spectrum) -> tuple[Array, Array]:
        first = int(self.x_axis.log)  # 0 Hz has no place on a log axis
        return spectrum.frequency_hz[first:], spectrum.level_db[first:]
