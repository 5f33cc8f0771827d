"""The Waveform panel: every channel, from the whole file to single samples."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QRectF

from workbench.dsp.arrays import Array
from workbench.dsp.envelope import Envelope
from workbench.dsp.generators import SoundGenerator
from workbench.model.plotting.handles import Readout
from workbench.model.side import Side
from workbench.model.sound.derived import Derived
from workbench.model.sound.readouts import gap_seconds, record_range, waveform_readout
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot, Reducible, SampleTrace, without_scale

_SEAM_SPACING_PX = 12
_OVERHANG = 1.25


class WaveformPlot(Plot):
    """A click calls `seek` with a frame, and a drag calls `select` with a range of frames.

    `drawn` is told the frames in view, and how many columns they have.
    """

    def __init__(
        self,
        time: Axis,
        seek: Callable[[int], object],
        select: Callable[[tuple[int, int]], object],
        drawn: Callable[[int, int, int], object],
    ) -> None:
        super().__init__("waveform", time, Axis("Amplitude (full scale 1)", -1, 1))
        self._seek, self._select, self._drawn = seek, select, drawn
        self._derived: Derived | None = None
        self._anchor = 0
        self._top = 1.0
        self._trace: SampleTrace | None = None
        self.selection: tuple[int, int] | None = None
        self.block: tuple[int, int] | None = None
        self.cursor_frame = 0
        self.beside_a_scale = False

    def show_derived(self, derived: Derived) -> None:
        before, self._derived = self._derived, derived
        sound = derived.rendering.original
        scene = derived.scene
        time = self.x_axis
        was = before.rendering.original if before else None
        # The end of a sketch brings the true length and peak.
        fresh = was is not sound or bool(before and before.surveyed is not None and derived.surveyed is None)
        if fresh:
            self.lanes, view = sound.channels, (time.low, time.high) if time.zoomed else None
            time.set_home(0, sound.seconds, least_span=min(8, sound.frames) / sound.rate)
            if view and was and before and before.scene.sound == scene.sound:
                # At another speed, the same part of the sound stays in view.
                time.show(*(seconds * sound.seconds / was.seconds for seconds in view))
            # A recipe's axis is full scale, so that it holds still while the amplitude is dragged.
            self._top = 1.0 if isinstance(scene.sound, SoundGenerator) else derived.original_envelope.peak or 1.0
        front = derived.front_envelope if derived.exact and isinstance(derived.front_envelope, Envelope) else None
        self.y_axis.label = scene.ruler.labels["value"]
        if scene.record:
            low, high = record_range(derived)
            self.y_axis.set_home(low, high, limits=(2 * low - high, 2 * high - low))
        elif fresh or front:
            # A result that outgrows the original gets room, a doubling at a time.
            largest = max(derived.original_envelope.peak, front.peak if front else 0)
            top = 1.1 * self._top * 2 ** math.ceil(math.log2(max(largest / (_OVERHANG * self._top), 1)))
            self.y_axis.set_home(-top, top, limits=(-max(4 * top, 1.1), max(4 * top, 1.1)))
        if before is None or before.scene.origin is not scene.origin:
            self.reset_view()
            if isinstance(scene.sound, SoundGenerator) and scene.spectrogram.place == "hidden":
                time.show(0, sound.seconds * min(scene.sound.glance / scene.sound.seconds, 1))
        self.redraw()

    def area(self) -> QRectF:
        """Over a spectrogram, it leaves the same room at the right, so that their times line up."""
        return without_scale(super().area()) if self.beside_a_scale else super().area()

    def follow(self, frame: int) -> None:
        """Move the play-head, and turn the page when it runs out of a zoomed view."""
        axis, was = self.x_axis, self.cursor_frame / self._rate
        self.cursor_frame = frame
        now, width = frame / self._rate, axis.high - axis.low
        if axis.low <= was <= axis.high and not axis.low <= now <= axis.high and width > 0.25:
            axis.show(now, now + width)
        self.update()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        derived = self._derived
        sides: tuple[Side, Side] = "original", derived.front if derived else "result"
        return [
            (derived.name_of(side) if derived else side.capitalize(), getattr(theme.current(), side)) for side in sides
        ]

    def backdrop_subject(self) -> object:
        """The original, unless the result covers it exactly."""
        derived = self._derived
        covered = derived and derived.original_envelope is derived.front_envelope and not self.concealed
        return derived and not covered and (derived.original_envelope, derived.original_envelope.detail)

    def draw_backdrop(self, canvas: Canvas) -> None:
        if self._derived and self.backdrop_subject():
            self._draw_envelope(canvas, self._derived.original_envelope, canvas.look.original)

    def draw(self, canvas: Canvas) -> None:
        derived, look = self._derived, canvas.look
        if derived is None:
            return
        if derived.front_envelope:
            colour = theme.faded(getattr(look, derived.front), 0.7 if derived.is_rough else 1)
            self._draw_envelope(canvas.result, derived.front_envelope, colour)
        self._draw_seams(canvas, derived)
        self._drawn(self._frame(canvas.x.low), self._frame(canvas.x.high) + 1, canvas.columns)
        if self.lanes > 1 and canvas.area.height() > look.px(30):
            name = ("Left", "Right")[canvas.lane] if self.lanes == 2 else str(canvas.lane + 1)
            canvas.label(name, canvas.x.high, canvas.y.high, look.muted, (1, 0))

    def draw_over(self, canvas: Canvas) -> None:
        look, rate = canvas.look, self._rate
        if self._derived and canvas.lane == 0:
            for start, stop in gap_seconds(self._derived):
                canvas.shade(start, stop, theme.faded(look.warning, 0.18))
        if self.block:
            canvas.shade(self.block[0] / rate, self.block[1] / rate, theme.faded(look.text, 0.08))
        if self.selection:
            edges = np.array(self.selection) / rate
            canvas.shade(edges[0], edges[1], theme.faded(look.accent, 0.1))
            for low, high in (canvas.x.low, edges[0]), (edges[1], canvas.x.high):  # a loud sound would hide a tint
                canvas.shade(low, high, theme.faded(look.panel, 0.4))
            canvas.vertical(edges, look.accent)
        if self._derived:
            canvas.vertical(self.cursor_frame / rate, look.text, 1.0)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        span = self.x_axis.high - self.x_axis.low
        return waveform_readout(self._derived, x, lane, span, self.area().width()) if self._derived else None

    def pressed(self, x: float, y: float) -> bool:
        self._anchor = self._frame(x)
        near = self.x_range_near(x, 6)
        for edge, other in (self.selection, self.selection[::-1]) if self.selection else ():
            if near[0] <= edge / self._rate <= near[1]:
                self._anchor = other
        return self._derived is not None

    def dragged(self, x: float, y: float) -> None:
        start, stop = sorted((self._anchor, self._frame(x)))
        if start < stop:
            self._select((start, stop))

    def released(self, x: float, y: float, moved: bool) -> None:
        if not moved:
            self._seek(self._frame(x))

    @property
    def _rate(self) -> int:
        return self._derived.rendering.original.rate if self._derived else 1

    def _frame(self, seconds: float) -> int:
        return round(seconds * self._rate)

    def _draw_envelope(self, canvas: Canvas, envelope: Reducible, colour: Colour) -> None:
        assert self._derived
        if canvas.lane == 0 or self._trace is None:
            self._trace = SampleTrace(canvas, envelope, self._derived.rendering.original.frames, self._rate)
        self._trace.draw(canvas, canvas.lane, colour)

    def _draw_seams(self, canvas: Canvas, derived: Derived) -> None:
        analysis, sound = derived.rendering.transform.analysis, derived.rendering.analysed
        hop = analysis.hop(sound.frames)
        first, last = (value * sound.rate / hop for value in (canvas.x.low, canvas.x.high))
        if analysis.block and (last - first) * canvas.look.px(_SEAM_SPACING_PX) < canvas.area.width():
            seams: Array = (np.arange(max(math.floor(first), 1), last + 1) * hop - 0.5) / sound.rate
            canvas.vertical(seams, theme.faded(canvas.look.muted, 0.55), dashed=True)
            if len(seams) and canvas.lane == self.lanes - 1:
                canvas.label("Block boundaries", canvas.x.high, canvas.y.low, canvas.look.muted, (1, 1))
