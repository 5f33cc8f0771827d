"""The harmonics at the frequencies at which they sound."""

import math
from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array, decibels
from workbench.dsp.series.series import MOST_TERMS, Series, highest_heard
from workbench.dsp.units import format_fixed, format_hz, note_name
from workbench.model.plotting.handles import Handle, Readout, band_handles, index_band_handles
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link, harmonic_state
from workbench.model.series.scene import HIGHEST_PITCH
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.harmonic_plot import HarmonicPlot, mark_silent
from workbench.ui.plots import Axis, Canvas, Colour, shade_dropped_bands

_RANGE_DB = 80


class HarmonicSpectrumPlot(HarmonicPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("spectrum", link, Axis("Frequency (Hz)", 100, 50_000, log=True), Axis("Amplitude (dB)"))

    def harmonic_at(self, x: float) -> int:
        return min(max(round(x / self.link.scene().pitch), 1), MOST_TERMS)

    def fit(self, derived: DerivedSeries) -> None:
        pitch = derived.scene.pitch
        low = 15.0 if pitch < 55 else 40.0 if pitch < 130 else 100.0
        self.x_axis.set_home(low, 50_000, limits=(10.0, MOST_TERMS * HIGHEST_PITCH))
        largest = max(
            float(np.abs(each.amplitudes[1:]).max(initial=0)) for each in (derived.target.series, derived.result)
        )
        top = 10.0 * math.ceil(2 * math.log10(largest or 1.0) + 0.3)
        top = 10.0 if -20 <= top < 10 else top
        self.fit_levels(top - _RANGE_DB, top)

    def note(self, derived: DerivedSeries) -> str:
        pitch, heard = derived.scene.pitch, highest_heard(derived.scene.pitch, self.link.rate)
        silent = f"; n > {heard} is silent" if derived.scene.terms > heard else ""
        return f"n = 1 at {format_hz(pitch)}{silent}"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look = theme.current()
        front = ("Missing", look.difference) if self.link.side == "difference" else ("Sum", look.result)
        return ("Target", look.original), front

    def handles(self) -> Sequence[Handle]:
        scene = self.link.scene()
        by_index = index_band_handles(
            scene.stages, self.adjust_stage, np.arange(scene.terms + 1) * scene.pitch, scene.terms
        )
        return band_handles(scene.stages, self.adjust_stage) + by_index

    def target_subject(self, derived: DerivedSeries) -> object:
        return (derived.target, derived.scene.pitch, self.link.rate)

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        _draw_lines(canvas, derived.target.series.amplitudes, derived.scene.pitch, canvas.look.original)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        _draw_lines(canvas.result, self._front(derived).amplitudes, derived.scene.pitch, self.legend()[1][1])
        shade_dropped_bands(canvas, derived.scene.stages)
        mark_silent(canvas, self.link.rate / 2)

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.marked):
            hz, level = np.array([n * self.derived.scene.pitch]), np.array([self._level(self.derived, n)])
            canvas.result.stems(hz, np.maximum(level, canvas.y.low), base.mark_colour(), None, 1.5)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        if not self.derived:
            return None
        n = self.harmonic_at(x)
        hz, level = n * self.derived.scene.pitch, self._level(self.derived, n)
        size = f"{format_fixed(level)} dB" if level > -299 else "zero"
        texts = f"n = {n}", format_hz(hz), note_name(hz), size, harmonic_state(self.derived, n, self.link.rate)
        return Readout("   ".join(filter(None, texts)), hz, level)

    def pressed(self, x: float, y: float) -> bool:
        return not self.x_axis.zoomed

    def released(self, x: float, y: float, moved: bool) -> None:
        if not moved:
            self.toggle(self.harmonic_at(x))

    def _front(self, derived: DerivedSeries) -> Series:
        return derived.target.missing(derived.result) if self.link.side == "difference" else derived.result

    def _level(self, derived: DerivedSeries, n: int) -> float:
        front = self._front(derived)
        return float(decibels(abs((front if n <= front.terms else derived.target.series).amplitudes[n]) ** 2))


def _draw_lines(canvas: Canvas, amplitudes: Array, pitch: float, colour: Colour) -> None:
    n = np.flatnonzero(amplitudes[: int(canvas.x.high / pitch) + 1])
    n = n[n > 0]
    hz, levels = n * pitch, decibels(np.abs(amplitudes[n]) ** 2)
    apart = canvas.px(hz + pitch) - canvas.px(hz) > canvas.look.px(3)
    canvas.stems(hz[apart], levels[apart], colour, None)
    canvas.bars(hz[~apart], levels[~apart], canvas.look.line / 2, colour, None)
