"""Calibrated spectra, before and after, with a cursor that snaps to peaks."""

from collections.abc import Callable, Sequence

from workbench.dsp.arrays import Array
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.stage import Stage
from workbench.dsp.units import format_fixed, note_name
from workbench.model.side import Side
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.handles import Handle, Readout
from workbench.ui.plots.plot import Plot
from workbench.ui.plots.stage_handles import shade_dropped_bands

FLOOR_DB = -150.0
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
        near = self.x_range_near(x, _SNAP_PX)
        found = [
            (name, spectrum.peak_near(*near, x))
            for name, spectrum in ((self._side, self.front), ("original", self.original))
            if spectrum is not None
        ]
        if not found:
            return None
        # Where the curves part, the one nearer the pointer is meant.
        apart = abs(found[0][1].db - found[-1][1].db) > 0.05
        name, peak = min(found, key=lambda entry: abs(entry[1].db - y)) if apart else found[0]
        level = f"{format_fixed(peak.db)} dB" if peak.db > FLOOR_DB else f"below {format_fixed(FLOOR_DB, 0)} dB"
        parts = f"{peak.hz:.1f} Hz", note_name(peak.hz), level, name if apart else ""
        return Readout("   ".join(filter(None, parts)), peak.hz, peak.db)

    def _points(self, spectrum: Spectrum) -> tuple[Array, Array]:
        first = int(self.x_axis.log)  # 0 Hz has no place on a log axis
        return spectrum.frequency_hz[first:], spectrum.level_db[first:]
