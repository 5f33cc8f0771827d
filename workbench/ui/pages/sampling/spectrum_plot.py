"""The two-sided spectrum: the signal's lines, their images around each multiple of the rate, and what is rebuilt."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF

from workbench.dsp.sampling.lines import Lines, alias_of
from workbench.dsp.units import format_hz, format_number
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.sampling.curves import highest_strong_line, images_up_to
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.readouts import lines_readout
from workbench.model.sampling.scene import snapped
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot


class ImagesPlot(Plot):
    """`tune(index, hertz)` moves a tone. `set_rate` takes hertz, or for a formula N."""

    def __init__(self, tune: Callable[[int, float], object], set_rate: Callable[[float], object]) -> None:
        super().__init__("spectrum", Axis("Frequency (Hz)"), Axis("Magnitude |z|"))
        self._tune, self._set_rate = tune, set_rate
        self.shown: Sampled | None = None
        self._images = Lines(np.zeros(0), np.zeros(0))

    def show_sampled(self, shown: Sampled, *, still: bool = False) -> None:
        self.shown, scene = shown, shown.scene
        self.x_axis.label, self.x_axis.whole = ("Harmonic n", True) if scene.is_formula else ("Frequency (Hz)", False)
        needed = highest_strong_line(shown)
        if not still or needed > 1.05 * self.x_axis.home[1]:
            reach = max(1.7 * shown.rate, 1.3 * needed)
            self.x_axis.set_home(-reach, reach, limits=(-2 * reach, 2 * reach), least_span=2)
        self._images = images_up_to(shown, self.x_axis.limits[1])
        tallest = np.abs(np.r_[shown.signal.z, self._images.z]).max(initial=0.0)
        if not still or tallest > self.y_axis.home[1]:
            # The top is left for the tags.
            self.y_axis.set_home(0, (1.45 * tallest or 1.0) if scene.is_formula else max(1.1 * tallest, 1.1))
        self.redraw()

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        return [("Original", look.original), ("Images", look.series[2]), ("Reconstruction", look.result)]

    def handles(self) -> list[Handle]:
        if self.shown is None:
            return []
        nyquist = self.shown.rate / 2
        if self.shown.scene.is_formula:
            return [Handle("x", nyquist, f"Nyquist {format_number(nyquist)}", lambda n: self._set_rate(round(2 * n)))]
        rate = Handle("x", nyquist, f"Nyquist {format_hz(nyquist)}", lambda hertz: self._set_rate(2 * snapped(hertz)))
        tone = self.shown.scene.tone.frequency
        move = partial(self._move_tone, self.shown.scene.tone_index)
        return [rate, Handle("x", tone, f"Tone {format_hz(tone)}", move, active=False)]

    def draw(self, canvas: Canvas) -> None:
        shown, look = self.shown, canvas.look
        if shown is None:
            return
        canvas.result.shade(-shown.rate / 2, shown.rate / 2, theme.faded(look.result, 0.08))
        copies = np.arange(math.ceil(canvas.x.low / shown.rate), math.floor(canvas.x.high / shown.rate) + 1)
        room = shown.rate * canvas.unit()[0]
        for copy in copies[copies != 0].tolist() if room > look.px(44) else ():
            canvas.vertical(copy * shown.rate, look.border)
            name = {1: "", -1: "−"}.get(copy, format_number(copy)) + ("N" if shown.scene.is_formula else "fs")
            canvas.label(name, copy * shown.rate, canvas.y.value(0.74 if shown.scene.is_formula else 0.5), look.muted)
        weight = 1.0 if len(shown.reconstruction.z) <= 40 else 0.6
        signal = shown.signal
        canvas.bars(signal.frequency, np.abs(signal.z), 4 * weight * look.line, look.original)
        for lines, colour, wider in (self._images, look.series[2], 1.0), (shown.reconstruction, look.result, 1.25):
            canvas.result.stems(lines.frequency, np.abs(lines.z), colour, weight=weight * wider)
        self._name_alias(canvas, shown)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return lines_readout(self.shown, self._images, x) if self.shown else None

    def _move_tone(self, index: int, hertz: float) -> None:
        self._tune(index, snapped(max(hertz, 0)))

    @staticmethod
    def _name_alias(canvas: Canvas, shown: Sampled) -> None:
        tone = shown.scene.tone
        if not shown.scene.is_formula and tone.frequency > shown.rate / 2:
            alias = abs(float(alias_of(tone.frequency, shown.rate)))
            at = QPointF(canvas.px(alias) + canvas.look.px(8), canvas.py(0.5) - canvas.look.px(6))
            canvas.result.segments(alias, 0, alias, 0.53, canvas.look.result, 0.5)
            back = theme.faded(canvas.look.panel, 0.85)
            canvas.result.tag(f"Alias {format_hz(alias)}", at, canvas.look.result, back, (1.0, 1.0))
