"""The harmonics at the frequencies at which they sound."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from workbench.dsp.arrays import Array, decibels
from workbench.dsp.series.measured import units_of
from workbench.dsp.series.series import MOST_TERMS
from workbench.model.plotting.handles import Handle, Readout, band_handles, index_band_handles
from workbench.model.series import curves, readouts
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.scene import HIGHEST_PITCH
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.harmonic_plot import HarmonicPlot, mark_silent
from workbench.ui.plots import Axis, Canvas, Colour, shade_dropped_bands


class HarmonicSpectrumPlot(HarmonicPlot):
    def __init__(self, link: Link) -> None:
        super().__init__("spectrum", link, Axis("Frequency (Hz)", 100, 50_000, log=True), Axis("Amplitude (dB)"))

    def harmonic_at(self, x: float) -> int:
        return min(max(round(x / self.link.scene().pitch), 1), MOST_TERMS)

    def fit(self, derived: DerivedSeries) -> None:
        pitch = derived.scene.pitch
        low = 15.0 if pitch < 55 else 40.0 if pitch < 130 else 100.0
        self.x_axis.set_home(low, 50_000, limits=(10.0, MOST_TERMS * HIGHEST_PITCH))
        self.x_axis.label, self.x_axis.ticker = readouts.frequency_axis(derived.scene)
        top = curves.top_decibels(derived)
        self.fit_levels(top - curves.RANGE_DB, top)

    def note(self, derived: DerivedSeries) -> str:
        return readouts.pitch_note(derived.scene, self.link.rate)

    def legend(self) -> Sequence[tuple[str, Colour]]:
        look = theme.current()
        front = ("Missing", look.difference) if self.link.side == "difference" else ("Sum", look.result)
        return ("Target", look.original), front

    def handles(self) -> Sequence[Handle]:
        scene = self.link.scene()
        by_index = index_band_handles(
            scene.stages, self.adjust_stage, np.arange(scene.terms + 1) * scene.pitch, scene.terms
        )
        handles = band_handles(scene.stages, self.adjust_stage)
        if units_of(scene.source):
            handles = [replace(handle, label=f"heard at {handle.label}") for handle in handles]
        return handles + by_index

    def target_subject(self, derived: DerivedSeries) -> object:
        return (derived.target, derived.scene.pitch, self.link.rate)

    def draw_target(self, canvas: Canvas, derived: DerivedSeries) -> None:
        _draw_lines(canvas, derived.target.series.amplitudes, derived.scene.pitch, canvas.look.original)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        front = curves.front_series(derived, self.link.side)
        _draw_lines(canvas.result, front.amplitudes, derived.scene.pitch, self.legend()[1][1])
        shade_dropped_bands(canvas, derived.scene.stages)
        mark_silent(canvas, self.link.rate / 2)

    def draw_over(self, canvas: Canvas) -> None:
        if self.derived and (n := self.link.marked):
            hz = np.array([n * self.derived.scene.pitch])
            level = np.array([readouts.harmonic_level(self.derived, self.link.side, n)])
            canvas.result.stems(hz, np.maximum(level, canvas.y.low), base.mark_colour(), None, 1.5)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return readouts.harmonic_readout(self.derived, self.link, self.harmonic_at(x)) if self.derived else None

    def pressed(self, x: float, y: float) -> bool:
        return not self.x_axis.zoomed

    def released(self, x: float, y: float, moved: bool) -> None:
        if not moved:
            self.toggle(self.harmonic_at(x))


def _draw_lines(canvas: Canvas, amplitudes: Array, pitch: float, colour: Colour) -> None:
    n = np.flatnonzero(amplitudes[: int(canvas.x.high / pitch) + 1])
    n = n[n > 0]
    hz, levels = n * pitch, decibels(np.abs(amplitudes[n]) ** 2)
    apart = canvas.px(hz + pitch) - canvas.px(hz) > canvas.look.px(3)
    canvas.stems(hz[apart], levels[apart], colour, None)
    canvas.bars(hz[~apart], levels[~apart], canvas.look.line / 2, colour, None)
