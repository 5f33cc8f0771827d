"""The coefficients as bars that can be dragged."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from workbench.dsp.series.series import MOST_TERMS, Series, highest_heard
from workbench.model.plotting.handles import Handle, Readout, magnitude_handles
from workbench.model.plotting.ticks import angle_ticks
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import PART_NAMES, parts, with_coefficient
from workbench.model.series.link import Link
from workbench.model.series.readouts import term_readout
from workbench.model.series.scene import CoefficientForm
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.harmonic_plot import HarmonicPlot, mark_silent
from workbench.ui.plots import Axis, Canvas, Colour

_FIRST_VIEW = 16


class BarPlot(HarmonicPlot):
    """Both parts of each coefficient side by side. In polar form there are two of these plots, one for `phases`."""

    def __init__(self, link: Link, harmonic: Axis, *, phases: bool = False) -> None:
        levels = Axis("φₙ (°)", -200, 200, ticker=angle_ticks) if phases else Axis("")
        super().__init__("phases" if phases else "coefficients", link, harmonic, levels)
        self._phases = phases
        self._grip: tuple[int, int, int, Series] | None = None

    @property
    def _form(self) -> CoefficientForm:
        return self.derived.scene.view.form if self.derived else "real"

    @property
    def _parts(self) -> tuple[int, ...]:
        return (int(self._phases),) if self._form == "polar" else (0, 1)

    def fit(self, derived: DerivedSeries) -> None:
        if self._phases:
            return
        both_ways = self._form == "complex"
        low, high = (-_FIRST_VIEW / 2 - 0.6, _FIRST_VIEW / 2 + 0.6) if both_ways else (-0.6, _FIRST_VIEW + 0.6)
        moved = (low, high) != self.x_axis.home
        self.x_axis.set_home(
            low, high, limits=(-MOST_TERMS - 0.6 if both_ways else low, MOST_TERMS + 0.6), least_span=3
        )
        if moved:
            self.x_axis.reset()
        series = derived.target.series, derived.result
        largest = max(float(np.abs(parts(each, self._form)[part]).max()) for each in series for part in self._parts)
        level = 0.75 if both_ways else 1.5
        size = curves.round_up(max(1.05 * largest, level if derived.scene.source.full_scale or not largest else 0))
        self.y_axis.label = ", ".join(PART_NAMES[self._form][part] for part in self._parts)
        self.fit_levels(-0.05 * size if self._form == "polar" else -size, size)

    def note(self, derived: DerivedSeries) -> str:
        return derived.symmetry

    def legend(self) -> Sequence[tuple[str, Colour]]:
        names = [(PART_NAMES[self._form][part], _part_colour(part)) for part in self._parts]
        return [] if self._phases else [("Target", theme.current().original), *names]

    def handles(self) -> Sequence[Handle]:
        amplitudes = not self._phases and self._form != "complex"
        return magnitude_handles(self.link.scene().stages, self.adjust_stage) if amplitudes else ()

    def target_subject(self, derived: DerivedSeries) -> object:
        return (derived.target, self._form)

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        self._draw_bars(canvas, derived.target.series, theme.faded(canvas.look.original, 0.6))

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        scene = derived.scene
        self._draw_bars(canvas.result, derived.result, None)
        if not self._phases:
            for n in scene.muted + scene.soloed:
                if canvas.x.low < n < canvas.x.high:
                    letter = "M" if n in scene.muted else "S"
                    canvas.label(letter, n, canvas.y.low, canvas.look.text)
            mark_silent(canvas, highest_heard(scene.pitch, self.link.rate) + 0.5)

    def draw_over(self, canvas: Canvas) -> None:
        if (n := self.link.marked) is not None:
            for at in {n, -n} if self._form == "complex" else {n}:
                canvas.result.shade(at - 0.5, at + 0.5, theme.faded(base.mark_colour(), 0.16))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        n = self.harmonic_at(x)
        return term_readout(self.derived, self.link, -n if x < 0 else n, self._form) if self.derived else None

    def pressed(self, x: float, y: float) -> bool:
        if not self.derived or self.x_axis.high - self.x_axis.low > self.area().width() / 4:
            return False  # too dense to aim at, so the drag pans
        n = self.harmonic_at(x)
        part = self._parts[-1] if x > round(x) and (n or self._phases) else self._parts[0]
        sign = -1 if x < -0.5 and part else 1
        self._grip, self.held = (n, part, sign, self.derived.target.series), True
        return True

    def dragged(self, x: float, y: float) -> None:
        if self._grip:
            n, part, sign, series = self._grip
            step = 5.0 if self._phases else 10.0 ** math.floor(math.log10((self.y_axis.high - self.y_axis.low) / 120))
            value = round(round(y / step) * step, 14)
            if self._form == "polar":
                value = min(max(value, -175.0), 180.0) if self._phases else max(value, 0.0)
            self.link.change(with_coefficient(self.link.scene(), series, n, part, sign * value))

    def released(self, x: float, y: float, moved: bool) -> None:
        if self._grip and not moved:
            self.toggle(self._grip[0])
        self._grip = None
        self.let_go()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.link.scene().view.selected is not None:
            self.link.select(None)
        else:
            super().keyPressEvent(event)

    def _draw_bars(self, canvas: Canvas, series: Series, colour: Colour | None) -> None:
        n = np.arange(max(math.floor(canvas.x.low), -series.terms), min(math.ceil(canvas.x.high), series.terms) + 1)
        n = n if self._form == "complex" else n[n >= 0]
        pitch, paired = canvas.unit()[0], len(self._parts) == 2
        for part in self._parts:
            values = parts(series, self._form)[part][np.abs(n)] * (np.where(n < 0, -1, 1) if part else 1)
            at = (n + (0.4 * part - 0.2) * paired)[values != 0]
            canvas.bars(at, values[values != 0], pitch * (0.38 if paired else 0.6), colour or _part_colour(part))


def _part_colour(part: int) -> str:
    return theme.current().series[1] if part == 0 else theme.current().result
