"""The Sound page's model: a history of scenes, and what the worker has derived from the current one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from workbench.dsp.blocks import Analysis
from workbench.dsp.generators import SoundGenerator
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import Spectrum, spectrum_of_segment
from workbench.dsp.stage import Stage
from workbench.files.sound_reader import read_sound
from workbench.jobs import Job, finish
from workbench.model.event import Event
from workbench.model.history import History
from workbench.model.side import Side
from workbench.model.sound.block_view import BlockView
from workbench.model.sound.deriver import Derived, Deriver
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SoundScene, analysis_for, is_long, starting_stages
from workbench.model.worker import Worker

NOTHING_YET = Sound(np.zeros(1), 44100, "")
_UNDO_BYTES = 400_000_000
# Covers the card's buffer and the time between two moves of the play-head.
_AHEAD_SECONDS = 0.3


class SoundSession:
    """Lives on the GUI thread. `rendered` fires as soon as an edit can be heard, `measured` when it can be drawn."""

    def __init__(self, worker: Worker, history: History[SoundScene]) -> None:
        self.history = history
        self.rendered: Event[[SoundScene]] = Event()
        self.measured: Event[[]] = Event()
        self.block_changed: Event[[]] = Event()
        self.cursor_placed: Event[[]] = Event()
        self.rendering: Rendering | None = None
        self.derived: Derived | None = None
        self.block: BlockView | None = None
        self.cursor = 0
        self.playing = False
        self.source_peak = 1.0
        self._heard_source: object = None
        self._front: Side = "result"
        self._suggested: set[Stage] = set()
        self._worker = worker
        self._deriver = Deriver()
        history.changed.connect(self._refresh)

    @property
    def progress(self) -> float | None:
        """None when all that is derived is exact and up to date."""
        return self._worker.progress((self, "derive"))

    @property
    def original(self) -> Sound:
        """The original as it is drawn and played, which a stage such as speed may have reshaped."""
        return self.rendering.original if self.rendering else NOTHING_YET

    def load(self, path: Path, *, keep_pipeline: bool = False) -> Job[SoundScene]:
        """A job for the worker that gives the scene for a file."""
        sound = yield from read_sound(path)
        return replace(self.scene_for(sound, keep_pipeline=keep_pipeline), path=path.absolute())

    def scene_for(self, sound: Sound | SoundGenerator, *, keep_pipeline: bool = False) -> SoundScene:
        """The current scene with another sound, and no stage active unless they are kept. Call it on the worker."""
        scene = replace(self.history.scene, sound=sound, selection=None, channel=0, path=None)
        analysis = analysis_for(sound, scene.analysis if keep_pipeline else Analysis())
        stages = fresh = starting_stages(self._deriver.extent(scene.samples(), analysis))
        if keep_pipeline:
            # A value that was only suggested for the last sound may silence this one.
            by_kind = {type(stage): stage for stage in fresh}
            stages = tuple(by_kind[type(stage)] if stage in self._suggested else stage for stage in scene.stages)
        self._suggested.update(fresh)
        return replace(scene, analysis=analysis, stages=stages)

    def show_side(self, side: Side) -> None:
        front: Side = "difference" if side == "difference" else "result"
        if front != self._front:
            self._front = front
            self._refresh()

    def move_cursor(self, frame: int) -> None:
        self.cursor = frame
        if self.playing and self.rendering and self.rendering.result is None:
            self._worker.submit((self, "ahead"), partial(self._prepare_to_hear, self.rendering))
        if self.history.scene.analysis.block is not None:
            self._worker.submit((self, "block"), lambda: self._deriver.block(self.cursor), self._show_block)

    def place_cursor(self, frame: int) -> None:
        """`move_cursor`, for a jump that the plots must show."""
        self.move_cursor(frame)
        self.cursor_placed.emit()

    def live_spectra(self, frame: int) -> tuple[Spectrum, Spectrum] | None:
        """The original's and the front side's spectrum of one segment around `frame`."""
        if self.rendering is None:
            return None
        sound, settings = self.rendering.original, self.history.scene.spectrum
        length = min(settings.size, sound.frames)
        start = min(max(frame - length // 2, 0), sound.frames - length)
        original, front = (self.rendering.read(side, start, start + length) for side in ("original", self._front))
        return spectrum_of_segment(original, sound.rate, settings), spectrum_of_segment(front, sound.rate, settings)

    def _refresh(self) -> None:
        self.history.forget_while(_hold_too_much)
        self._worker.submit((self, "derive"), partial(self._derive, self.history.scene, self._front))

    def _derive(self, scene: SoundScene, front: Side) -> Job[None]:
        job = self._derive_and_post(scene, front)
        if is_long(scene.sound):
            yield from job
        else:
            # Short work is finished even when outdated, or a steady drag would never show anything.
            finish(job)

    def _derive_and_post(self, scene: SoundScene, front: Side) -> Job[None]:
        def post(derived: Derived) -> None:
            self._worker.post(partial(self._show, derived, self._deriver.block(self.cursor)))

        rendering = yield from self._deriver.render(scene)
        if self.playing and rendering.result is None:
            self._prepare_to_hear(rendering)
        # Finding the peak is work for this thread.
        self._worker.post(partial(self._hear, scene, rendering, scene.samples().peak))
        post((yield from self._deriver.measure(scene, rendering, front, post)))

    def _prepare_to_hear(self, rendering: Rendering) -> None:
        """Compute the next tiles here, so that the audio thread only has to copy them."""
        rendering.read("result", self.cursor, self.cursor + round(_AHEAD_SECONDS * rendering.original.rate))

    def _hear(self, scene: SoundScene, rendering: Rendering, peak: float) -> None:
        if rendering is not self.rendering:
            frames = rendering.original.frames
            if self.rendering and self._heard_source == scene.sound:
                self.cursor = round(self.cursor * frames / self.rendering.original.frames)
            self.cursor = min(self.cursor, frames)
            self.rendering, self.source_peak, self._heard_source = rendering, peak, scene.sound
            self.rendered.emit(scene)

    def _show(self, derived: Derived, block: BlockView | None) -> None:
        self.derived, self.block = derived, block
        self.measured.emit()

    def _show_block(self, block: BlockView | None) -> None:
        self.block = block
        self.block_changed.emit()


def _hold_too_much(scenes: Sequence[SoundScene]) -> bool:
    """Whether the sounds kept only for undo are large. Two are always allowed, so that Open can be undone."""
    sounds = {scene.sound for scene in scenes if isinstance(scene.sound, Sound)}
    return len(sounds) > 2 and sum(sound.samples.nbytes for sound in sounds) > _UNDO_BYTES
