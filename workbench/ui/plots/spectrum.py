"""Calibrated spectra, before and after, with a cursor that snaps to peaks."""

from collections.abc import Callable, Sequence

from workbench.dsp.arrays import Array
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.stage import Stage
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.plotting.ruler import SOUND_RULER
from workbench.model.side import Side
from workbench.model.sound.readouts import FLOOR_DB, peak_readout, without_offset
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.handles import shade_dropped_bands
from workbench.ui.plots.plot import Plot

_SNAP_PX = 10
_RANGE_DB = 120


class SpectrumPlot(Plot):
    """`stages` shade the bands they drop, and `handles` gives the lines to drag."""

    def __init__(self, frequency: Axis, handles: Callable[[], Sequence[Handle]]) -> None:
        super().__init__("spectrum", frequency, Axis("Level (dB full scale)", FLOOR_DB, 10))
        self.stages: tuple[Stage, ...] = ()
        self.original: Spectrum | None = None
        self.front: Spectrum | None = None
        self.difference: Spectrum | None = None
        self.name_of: Callable[[Side], str] = str.capitalize
        self.ruler, self.linear = SOUND_RULER, False
        self._side: Side = "result"
        self._handles = handles

    def show_spectra(self, original: Spectrum | None, front: Spectrum | None, side: Side, peak_db: float = 0.0) -> None:
        """`peak_db` makes room for a sound that goes beyond full scale."""
        if self.linear or self.ruler != SOUND_RULER:
            original, front = without_offset(original), without_offset(front)
        self.original, self.front, self._side = original, front, side
        label = self.ruler.labels["amplitude" if self.linear else "level"]
        if self.linear:
            self.y_axis.set_home(0, 1.12 * 10 ** (peak_db / 20))
        else:
            top = (max(peak_db, 0) if self.ruler == SOUND_RULER else peak_db) + 10
            self.y_axis.set_home(FLOOR_DB if self.ruler == SOUND_RULER else top - _RANGE_DB, top, least_span=1)
        if label != self.y_axis.label:
            self.y_axis.label = label
            self.y_axis.reset()
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look = theme.current()
        sides: list[Side] = ["original", self._side, "difference"]
        return [(self.name_of(side), getattr(look, side)) for side in sides[: 3 if self.difference else 2]]

    def handles(self) -> Sequence[Handle]:
        return self._handles()

    def backdrop_subject(self) -> object:
        return self.original, self.linear

    def draw_backdrop(self, canvas: Canvas) -> None:
        if self.original:
            canvas.curve(*self._points(self.original), canvas.look.original, 0.8)

    def draw(self, canvas: Canvas) -> None:
        if self.front:
            colour = getattr(canvas.look, self._side)
            canvas.result.area_under(*self._points(self.front), theme.faded(colour, 0.14))
            canvas.result.curve(*self._points(self.front), colour, 0.8)
        if self.difference:
            canvas.result.curve(*self._points(self.difference), canvas.look.difference, 0.8)

    def draw_over(self, canvas: Canvas) -> None:
        shade_dropped_bands(canvas, self.stages)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        spectra: dict[str, Spectrum | None] = {self._side: self.front, "original": self.original}
        return peak_readout(spectra, x, y, self.x_range_near(x, _SNAP_PX), self.ruler, linear=self.linear)

    def height_of(self, db: Array) -> Array:
        return 10 ** (db / 20) if self.linear else db

    def _points(self, spectrum: Spectrum) -> tuple[Array, Array]:
        first = int(self.x_axis.log)  # 0 Hz has no place on a log axis
        return spectrum.frequency_hz[first:], self.height_of(spectrum.level_db[first:])
