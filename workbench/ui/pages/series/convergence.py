"""Why sums converge as they do: the extensions, the decay of their coefficients, and the kernels."""

from collections.abc import Sequence

import numpy as np

from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.summation import SUMMATION_TITLES, SUMMATIONS, kernel, weights
from workbench.dsp.series.target import SERIES_EXTENSIONS
from workbench.dsp.units import format_number
from workbench.model.plotting.handles import Readout
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.readouts import decay_readout
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.pages.series.harmonic_plot import HarmonicPlot
from workbench.ui.plots import Axis, Canvas, Colour

_DECADES = 7
_MOST_DOTS = 60


def _colour(index: int) -> str:
    return theme.current().series[(0, 1, 3)[index]]


class ExtensionPlot(SeriesPlot):
    """One of the three extensions with its own sum of N terms."""

    def __init__(self, link: Link, index: int, time: Axis) -> None:
        self._title = SERIES_EXTENSIONS[index].capitalize()
        super().__init__(f"{SERIES_EXTENSIONS[index]}-extension", link, time, Axis("f(t)"))
        self._index = index

    def fit(self, derived: DerivedSeries) -> None:
        base.fit_time(self.x_axis, derived.target, 1, 1)
        size = curves.round_up(1.3 * max(*map(abs, derived.target.range), 1e-12))
        self.fit_levels(-size, size)

    def note(self, derived: DerivedSeries) -> str:
        return "the same interval continued three ways, each with its own sum"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        if not (self.derived and self.derived.compared):
            return ((self._title, _colour(self._index)),)
        target, cycle = self.derived.compared[self._index]
        return ((f"{self._title}: error {format_number(target.rms_error(cycle.series), 2)}", _colour(self._index)),)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        if derived.compared:
            target, cycle = derived.compared[self._index]
            canvas.shade(target.source.start, target.source.stop, theme.faded(canvas.look.text, 0.035))
            canvas.curve(*curves.target_points(canvas.span, target), canvas.look.original)
            canvas.result.curve(*curves.sum_points(canvas.span, cycle), _colour(self._index))

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and self.derived.compared and (n := self.link.marked) is not None:
            base.mark_harmonic(canvas, self.derived.compared[self._index][0].series, n)


class DecayPlot(HarmonicPlot):
    def __init__(self, link: Link) -> None:
        harmonic = Axis("Harmonic n", 0.8, MOST_TERMS, log=True, whole=True)
        super().__init__("decay", link, harmonic, Axis("Amplitude", 1e-7, 1, log=True))
        self._size = 1.0

    def fit(self, derived: DerivedSeries) -> None:
        sizes = [float(np.abs(target.series.amplitudes[1:]).max()) for target, _ in derived.compared]
        self._size = max(sizes, default=0.0) or 1.0
        top = 10.0 ** np.ceil(np.log10(2 * self._size))
        self.y_axis.set_home(top / 10 ** (_DECADES + 1), top, limits=(top * 1e-15, top))

    def note(self, derived: DerivedSeries) -> str:
        return "a jump gives 1/n, and a kink 1/n²"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return [(extension.capitalize(), _colour(index)) for index, extension in enumerate(SERIES_EXTENSIONS)]

    def target_subject(self, derived: DerivedSeries) -> object:
        return tuple(target for target, _ in derived.compared)

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        ends, named = np.array([1.0, MOST_TERMS]), float(canvas.x.value(0.8))
        for index, (target, _) in enumerate(derived.compared):
            n = np.flatnonzero(target.series.amplitudes[1:]) + 1
            sizes = np.abs(target.series.amplitudes[n])
            canvas.result.curve(n, sizes, _colour(index), 0.5)
            canvas.result.dots(n[n <= _MOST_DOTS], sizes[n <= _MOST_DOTS], _colour(index), 3.2 - 0.5 * index)
        for power, name in (1, "1/n"), (2, "1/n²"):
            canvas.path(ends, 2 * self._size / ends**power, canvas.look.muted, 0.5, dashed=True)
            canvas.label(name, named, 2 * self._size / named**power, canvas.look.muted, (0.0, 1.1))

    def draw_over(self, canvas: Canvas) -> None:
        if n := self.link.marked:
            canvas.result.vertical(float(n), base.mark_colour())

    def harmonic_at(self, x: float) -> int:
        return max(super().harmonic_at(x), 1)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return decay_readout(self.derived, self.harmonic_at(x)) if self.derived else None


class _SummationPlot(SeriesPlot):
    """The three sums together, with the chosen one in front."""

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return [(SUMMATION_TITLES[summation], _colour(index)) for index, summation in enumerate(SUMMATIONS)]

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        chosen = SUMMATIONS.index(derived.scene.summation)
        for index in sorted(range(len(SUMMATIONS)), key=lambda index: index == chosen):
            self.draw_one(canvas, derived, index, 1.3 if index == chosen else 0.6)

    def draw_one(self, canvas: Canvas, derived: DerivedSeries, index: int, weight: float) -> None:
        raise NotImplementedError


class KernelPlot(_SummationPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("kernel", link, Axis("Time, in periods"), Axis("Kernel"))

    def fit(self, derived: DerivedSeries) -> None:
        terms = derived.scene.terms
        reach, top = min(curves.round_up(4 / (terms + 1)), 0.5), curves.round_up(1.05 * (2 * terms + 1))
        self.x_axis.set_home(-reach, reach, limits=(-0.5, 0.5))
        self.y_axis.set_home(-0.3 * top, top)

    def note(self, derived: DerivedSeries) -> str:
        return "the sum is f blurred by this"

    def draw_one(self, canvas: Canvas, derived: DerivedSeries, index: int, weight: float) -> None:
        terms = derived.scene.terms
        times = curves.harmonic_points(canvas.span, 1 / (terms + 1))
        canvas.result.curve(times, kernel(SUMMATIONS[index], terms)(times), _colour(index), weight)

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.marked) is not None:
            base.mark_harmonic(canvas, kernel(self.derived.scene.summation, self.derived.scene.terms), n)


class ResponsePlot(_SummationPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("frequency-response", link, Axis("Harmonic n", whole=True), Axis("Weight", -0.08, 1.15))

    def fit(self, derived: DerivedSeries) -> None:
        reach = curves.round_up(1.15 * (derived.scene.terms + 2))
        self.x_axis.set_home(-reach, reach)

    def draw_one(self, canvas: Canvas, derived: DerivedSeries, index: int, weight: float) -> None:
        terms, reach = derived.scene.terms, int(self.x_axis.home[1]) + 1
        n = np.arange(-reach, reach + 1)
        factors = np.r_[weights(SUMMATIONS[index], terms), np.zeros(reach)][np.abs(n)]
        canvas.result.curve(n, factors, _colour(index), 0.7 * weight)
        if len(n) <= _MOST_DOTS:
            canvas.result.dots(n, factors, _colour(index), 1.5 + 1.5 * weight)

    def draw_over(self, canvas: Canvas) -> None:
        if (n := self.link.marked) is not None:
            canvas.result.vertical(np.array([-n, n]), base.mark_colour())
