"""Single harmonics, and the integral that finds one."""

from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.units import format_number
from workbench.model.plotting.handles import Readout
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import integrand
from workbench.model.series.link import Link
from workbench.model.series.writing import integral_equation
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Axis, Canvas, Colour

_MOST_DRAWN = 12
_MOST_NAMED = 5


class HarmonicsPlot(SeriesPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("harmonics", link, Axis("Time t"), Axis("Each term"))
        self._drawn: list[int] = []

    def fit(self, derived: DerivedSeries) -> None:
        sizes = np.abs(derived.result.amplitudes)
        self._drawn = sorted(int(n) for n in np.argsort(-sizes, kind="stable")[:_MOST_DRAWN] if sizes[n])
        base.fit_time(self.x_axis, derived.target, 0, derived.scene.extension != "periodic")
        size = curves.round_up(1.1 * (float(sizes.max()) or 1.0))
        self.fit_levels(-size, size)

    def note(self, derived: DerivedSeries) -> str:
        count = np.count_nonzero(derived.result.amplitudes)
        return f"the {_MOST_DRAWN} largest of {count}" if count > _MOST_DRAWN else "the terms of the sum"

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        colours = [colour for colour in canvas.look.series if colour != base.mark_colour()]
        for index, n in reversed(list(enumerate(self._drawn))):
            canvas.result.curve(*self._points(canvas, n), colours[index % len(colours)], 0.7)
        for index, n in enumerate(self._drawn[:_MOST_NAMED]):
            times, values = self._points(canvas, n)
            # At a crest, each in its own stretch of the plot.
            wanted = canvas.x.value((index + 1) / (_MOST_NAMED + 1))
            crests = np.flatnonzero(np.abs(values) >= 0.99 * np.abs(values).max())
            at = crests[np.argmin(np.abs(times[crests] - wanted))]
            canvas.result.label(
                str(n), times[at], values[at], colours[index % len(colours)], (0.5, float(values[at] > 0))
            )

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.marked) is not None and n <= self.derived.scene.terms:
            canvas.shade(canvas.x.low, canvas.x.high, theme.faded(canvas.look.panel, 0.6))
            canvas.result.curve(*self._points(canvas, n), base.mark_colour(), 1.4)

    def hovered(self, point: tuple[float, float] | None) -> None:
        self.link.light(None if point is None else self._nearest(*point))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        n = self._nearest(x, y)
        if n is None or not self.derived:
            return None
        text = f"Harmonic {n}   amplitude {format_number(abs(self.derived.result.amplitudes[n]))}"
        return Readout(text, x, float(self.derived.result.harmonic(n, np.array(x))))

    def pressed(self, x: float, y: float) -> bool:
        return not self.x_axis.zoomed

    def released(self, x: float, y: float, moved: bool) -> None:
        if not moved:
            self.link.select(self._nearest(x, y))

    def _nearest(self, x: float, y: float) -> int | None:
        if not (self.derived and self._drawn):
            return None
        result = self.derived.result
        return min(self._drawn, key=lambda n: abs(float(result.harmonic(n, np.array(x))) - y))

    def _points(self, canvas: Canvas, n: int) -> tuple[Array, Array]:
        assert self.derived
        times = curves.harmonic_points(canvas.span, self.derived.result.period / max(n, 1))
        return times, self.derived.result.harmonic(n, times)


class IntegralPlot(SeriesPlot):
    """f times a basis function over the interval: the shaded area, above less below, gives the coefficient."""

    def __init__(self, link: Link) -> None:
        super().__init__("integral", link, Axis("Time t"), Axis("Product"))
        self._n, self._part = 1, 1

    def fit(self, derived: DerivedSeries) -> None:
        self._n, self._part = integrand(derived)
        base.fit_time(self.x_axis, derived.target, 0, 0)
        size = curves.round_up(1.15 * max(*map(abs, derived.target.range), 1e-12))
        self.fit_levels(-size, size)

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look, wave = theme.current(), ("sin" if self._part else "cos") if self._n else "1"
        return ("f", look.original), (wave, base.mark_colour()), (f"f · {wave}", look.result)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        target, look = derived.target, canvas.look
        series = target.series
        times = np.linspace(canvas.x.low, canvas.x.high, min(max(2 * canvas.columns, 16 * self._n), 20_000))
        times = np.clip(times, target.source.start, target.source.stop - 1e-9 * target.source.period)
        basis = (np.sin if self._part else np.cos)(2 * np.pi * self._n * (times - series.origin) / series.period)
        values = target(times)
        canvas.result.area_under(times, np.maximum(values * basis, 0), theme.faded(look.result, 0.3), 0.0)
        canvas.result.area_under(times, np.minimum(values * basis, 0), theme.faded(look.difference, 0.3), 0.0)
        canvas.curve(times, values, look.original)
        canvas.result.curve(times, basis, base.mark_colour(), 0.6)
        canvas.result.curve(times, values * basis, look.result)
        canvas.result.label(integral_equation(derived), canvas.x.value(0.5), canvas.y.low, look.result)

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.lit) is not None and n != self._n:
            base.mark_harmonic(canvas, self.derived.target.series, n)
