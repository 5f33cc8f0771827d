"""The sum wound round a circle, and where its centre of mass lies at each winding frequency."""

from collections.abc import Sequence

import numpy as np

from workbench.dsp.series.transform import centre_of_mass
from workbench.dsp.units import format_fixed, format_number
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.ui.look import theme
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Axis, Canvas, Colour

PERIODS = 4
_MOST_POINTS = 2400
_SNAP = 0.03  # of a turn, so that a hand finds the harmonics


def _centre(derived: DerivedSeries, turns: float) -> complex:
    centre = complex(centre_of_mass(derived.result, np.array([turns]), PERIODS)[0])
    return centre if abs(centre) > 1e-12 * max(map(abs, derived.sum.range)) else 0j


class WindingPlot(SeriesPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("winding", link, Axis("Real part"), Axis("Imaginary part"))

    def fit(self, derived: DerivedSeries) -> None:
        """The same scale on both axes keeps the circle round."""
        reach, area = 1.1 * curves.round_up(max(*map(abs, derived.sum.range), 1e-12)), self.area()
        across, up = (reach * side / min(area.width(), area.height()) for side in (area.width(), area.height()))
        self.x_axis.set_home(-across, across)
        self.y_axis.set_home(-up, up)

    def lay_out(self) -> None:
        if self.derived:
            self.fit(self.derived)
        super().lay_out()

    def note(self, derived: DerivedSeries) -> str:
        return f"{PERIODS} periods of the sum"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return (("Centre of mass", theme.current().difference),)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        series, turns, look = derived.result, derived.scene.view.winding, canvas.look
        count = min(round(50 * turns + 24 * series.terms + 48), _MOST_POINTS // PERIODS)
        values = np.resize(series.cycle(count, series.origin), PERIODS * count + 1)
        wound = values * np.exp(-2j * np.pi * turns * np.arange(len(values)) / count)
        x, y, centre = wound.real, wound.imag, _centre(derived, turns)
        canvas.vertical(0.0, look.border)
        canvas.tangle(x, y, look.result, 0.7)
        canvas.result.segments(0.0, 0.0, centre.real, centre.imag, look.difference, 1.2)
        canvas.result.dots(np.array([centre.real]), np.array([centre.imag]), look.difference, 6)


class CentrePlot(SeriesPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("centre-of-mass", link, Axis("Turns per period", 0, 6), Axis("Distance from 0"))
        self.x_axis.set_home(0, 6, limits=(0, 100))

    def fit(self, derived: DerivedSeries) -> None:
        self.fit_levels(0, curves.round_up(1.25 * max(float(np.abs(derived.result.y).max()), 1e-12)))

    def note(self, derived: DerivedSeries) -> str:
        return "at n turns it is half of harmonic n"

    def handles(self) -> Sequence[Handle]:
        turns = self.link.scene().view.winding
        return [Handle("x", turns, f"{format_fixed(turns, 2)} turns", self._wind)]

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        turns, look = derived.scene.view.winding, canvas.look
        along = np.linspace(min(canvas.x.low, turns), min(canvas.x.high, turns), 481)
        sizes, size = np.abs(centre_of_mass(derived.result, along, PERIODS)), abs(_centre(derived, turns))
        canvas.result.curve(along, sizes, look.difference, 1.2)
        canvas.result.dots(np.array([turns]), np.array([size]), look.difference, 6)
        canvas.result.label(format_number(size, 3), turns, size, look.difference, (-0.2, 1.1))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        if not self.derived:
            return None
        size = abs(_centre(self.derived, round(x, 2)))
        return Readout(f"{format_fixed(x, 2)} turns: {format_number(size, 3)}", x, size)

    def _wind(self, turns: float) -> None:
        self.link.view(winding=float(round(turns) if abs(turns - round(turns)) < _SNAP else round(turns, 2)))
