"""From series to transform: pulses that move apart, and a wave packet's widths in time and frequency."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from workbench.dsp.series.transform import Spread, frequency_spread, time_spread, transform
from workbench.dsp.series.typed import TypedSource
from workbench.dsp.units import format_number
from workbench.model.plotting.handles import Handle
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.views import PERIOD_LETTER, WIDTH_LETTER
from workbench.ui.controls import drag_of
from workbench.ui.look import theme
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Axis, Canvas, Colour


class _StillPlot(SeriesPlot):
    """Its axes hold still during a drag, so that what changes is seen to change."""

    def fit(self, derived: DerivedSeries) -> None:
        if not drag_of(self).active:
            self.frame_axes(derived)

    def frame_axes(self, derived: DerivedSeries) -> None:
        raise NotImplementedError

    def letter_handle(self, letter: str, name: str, least: float) -> Sequence[Handle]:
        def move(to: float) -> None:
            scene = self.link.scene()
            if isinstance(scene.source, TypedSource):
                self.link.change(replace(scene, source=scene.source.with_letter(letter, max(round(to, 2), least))))

        source = self.link.scene().source
        value = source.values.get(letter) if isinstance(source, TypedSource) else None
        return [] if value is None else [Handle("x", value, f"{name} = {format_number(value)}", move)]


class _TimePlot(_StillPlot):
    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        canvas.curve(*curves.target_points(canvas.span, derived.target), canvas.look.result)


class PulsesPlot(_TimePlot):
    def __init__(self, link: Link) -> None:
        super().__init__("pulses", link, Axis("Time t"), Axis("f(t)"))

    def frame_axes(self, derived: DerivedSeries) -> None:
        series = derived.target.series
        centre, width = time_spread(series, derived.scene.source.start)
        reach = curves.round_up(max(1.1 * series.period, min(60 * width, 10 * series.period)))
        self.x_axis.set_home(centre - reach, centre + reach)
        self.fit_levels(*curves.level_range(derived))

    def note(self, derived: DerivedSeries) -> str:
        return f"period {format_number(derived.target.series.period)}"

    def handles(self) -> Sequence[Handle]:
        return self.letter_handle(PERIOD_LETTER, PERIOD_LETTER, 1.0)


class _LinesPlot(_StillPlot):
    """Each harmonic at its own frequency and times the period, under the transform of one period alone."""

    per_hertz = 1.0

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ("Lines", theme.current().result), ("Transform", theme.current().difference)

    def frame_levels(self, derived: DerivedSeries) -> None:
        series = derived.target.series
        self.fit_levels(0, curves.round_up(1.15 * max(series.period * float(np.abs(series.y).max()), 1e-12)))

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        series, look = derived.target.series, canvas.look
        along = np.linspace(canvas.x.low, canvas.x.high, 321)
        envelope = transform(series, derived.scene.source.start, along / self.per_hertz)
        canvas.result.curve(along, envelope, look.difference, 0.8)
        spacing = self.per_hertz / series.period
        n = np.arange(-series.terms, series.terms + 1)
        n = n[(n * spacing >= canvas.x.low) & (n * spacing <= canvas.x.high)]
        sizes = series.period * np.abs(series.y[np.abs(n)])
        if spacing * canvas.unit()[0] > 4 * look.line:
            canvas.result.stems(n * spacing, sizes, look.result)
        else:
            canvas.result.bars(n * spacing, sizes, look.line * 0.6, look.result)


class TransformPlot(_LinesPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("transform", link, Axis("Frequency (cycles per unit of t)"), Axis("Period × |yₙ|"))

    def frame_axes(self, derived: DerivedSeries) -> None:
        series = derived.target.series
        width = time_spread(series, derived.scene.source.start).width or series.period
        reach = curves.round_up(0.8 / width + float(np.abs(series.y).argmax()) / series.period)
        self.x_axis.set_home(-reach, reach)
        self.frame_levels(derived)

    def note(self, derived: DerivedSeries) -> str:
        return f"lines {format_number(1 / derived.target.series.period)} apart"


def _mark_spread(canvas: Canvas, spread: Spread, text: str) -> None:
    colour = canvas.look.series[2]
    canvas.shade(spread.centre - spread.width, spread.centre + spread.width, theme.faded(colour, 0.18))
    canvas.label(text, canvas.x.low, canvas.y.high, colour, (0.0, 0.0))


class PacketPlot(_TimePlot):
    def __init__(self, link: Link) -> None:
        super().__init__("packet", link, Axis("Time t"), Axis("f(t)"))

    def frame_axes(self, derived: DerivedSeries) -> None:
        self.x_axis.set_home(derived.scene.source.start, derived.scene.source.stop)
        self.fit_levels(*curves.level_range(derived))

    def handles(self) -> Sequence[Handle]:
        return self.letter_handle(WIDTH_LETTER, WIDTH_LETTER, 0.2)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        super().draw_result(canvas, derived)
        spread = time_spread(derived.target.series, derived.scene.source.start)
        _mark_spread(canvas, spread, f"Δt = {format_number(spread.width, 3)}")


class PacketSpectrumPlot(_LinesPlot):
    per_hertz = 2 * math.pi

    def __init__(self, link: Link) -> None:
        super().__init__("packet-spectrum", link, Axis("Angular frequency ω"), Axis("Period × |yₙ|"))

    def frame_axes(self, derived: DerivedSeries) -> None:
        centre, width = frequency_spread(derived.target.series)
        reach = max(centre, 3 * width if not derived.target.jump else 60 / derived.target.series.period, 1e-12)
        self.x_axis.set_home(centre - reach, centre + reach)
        self.frame_levels(derived)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        super().draw_result(canvas, derived)
        series = derived.target.series
        spread = frequency_spread(series)
        product = spread.width * time_spread(series, derived.scene.source.start).width
        if derived.target.jump:
            _mark_spread(canvas.result, Spread(spread.centre, 0), "A jump makes Δω infinite")
        else:
            text = f"Δω = {format_number(spread.width, 3)}\nΔt·Δω = {format_number(product, 3)}"
            _mark_spread(canvas.result, spread, text)
