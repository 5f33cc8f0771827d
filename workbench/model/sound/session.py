"""The Sound page's cursor, and what follows from it: the block in view, the live spectrum, and the tiles ahead."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from workbench.dsp.blocks import Analysis
from workbench.dsp.envelope import Envelope
from workbench.dsp.generators import SoundGenerator
from workbench.dsp.records.record import Record
from workbench.dsp.records.tones import strongest_tones
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import Spectrum, spectrum_of_segment
from workbench.dsp.stage import Stage
from workbench.dsp.stages.bands import Band
from workbench.dsp.track import Track
from workbench.errors import UnavailableError, WorkbenchError
from workbench.files.atomic import stamp_of
from workbench.files.file_track import open_track
from workbench.files.raw_format import RawFormat
from workbench.jobs import Job
from workbench.model.event import Event
from workbench.model.memo import Memo
from workbench.model.page_model import PageModel
from workbench.model.plotting.ruler import as_sound, heard_rate, ruler_of
from workbench.model.records import whole_spectrum
from workbench.model.side import Side
from workbench.model.sound.block_view import BlockView
from workbench.model.sound.derived import Derived, Rendered
from workbench.model.sound.deriver import Deriver, Focus
from workbench.model.sound.file_watch import FileWatch, Trouble
from workbench.model.sound.measures import measure_detail
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SoundScene, analysis_for, starting_stages

NOTHING_YET = Sound(np.zeros(1), 44100, "")
_SET_BY_A_RECORD = ("record", "heard_rate", "spectrum", "linear_amplitude", "by_period", "show_peaks")
_UNDO_BYTES = 400_000_000
_UNDO_OPEN_FILES = 6
# Enough to play until the worker has prepared more.
_FIRST_FRAMES = 8192


class SoundSession:
    """Lives on the GUI thread. `rendered` fires as soon as an edit can be heard, `measured` when it can be drawn."""

    def __init__(self, model: PageModel[SoundScene, Rendered]) -> None:
        self.history = model.history
        self.rendered: Event[[SoundScene]] = Event()
        self.measured: Event[[]] = Event()
        self.block_changed: Event[[]] = Event()
        self.cursor_placed: Event[[]] = Event()
        self.refined: Event[[]] = Event()
        self.troubled: Event[[Trouble]] = Event()
        self.files = FileWatch()
        self.rendering: Rendering | None = None
        self.derived: Derived | None = None
        self.block: BlockView | None = None
        self.focus = model.kept(Focus)
        self.source_peak = 1.0
        self._heard_source: object = None
        self._heard_early: SoundScene | None = None
        self._live_original: Memo[Spectrum] = Memo()
        self._refining: object = None
        self._suggested: set[Stage] = set()
        self._model = model
        self._deriver = model.kept(Deriver)
        self.history.changed.connect(self._limit_undo)

    @property
    def cursor(self) -> int:
        return self.focus.cursor

    @property
    def original(self) -> Track:
        """The original as it is drawn and played, which a stage such as speed may have reshaped."""
        return self.rendering.original if self.rendering else NOTHING_YET

    def load(self, path: Path, *, keep_pipeline: bool = False, raw: RawFormat | None = None) -> Job[SoundScene]:
        """A job for the worker that gives the scene for a file."""
        stamp = stamp_of(path)
        sound = yield from open_track(path, raw)
        self.files.note(sound, path.absolute(), stamp)
        return replace(self.scene_for(sound, keep_pipeline=keep_pipeline), path=path.absolute())

    def scene_for(self, sound: Track | SoundGenerator, *, keep_pipeline: bool = False) -> SoundScene:
        """The current scene with another sound, and no stage active unless they are kept. Call it on the worker."""
        scene = replace(self.history.scene, sound=sound, selection=None, channel=0, path=None)
        if scene.record:
            usual = SoundScene(sound)
            scene = replace(scene, **{name: getattr(usual, name) for name in _SET_BY_A_RECORD})
        analysis = analysis_for(sound, scene.analysis if keep_pipeline else Analysis())
        stages = fresh = starting_stages(self._deriver.extent(scene.samples(), analysis))
        if keep_pipeline:
            # A value that was only suggested for the last sound may silence this one.
            by_kind = {type(stage): stage for stage in fresh}
            stages = tuple(by_kind[type(stage)] if stage in self._suggested else stage for stage in scene.stages)
        self._suggested.update(fresh)
        return replace(scene, analysis=analysis, stages=stages)

    def scene_for_record(self, record: Record, path: Path | None) -> Job[SoundScene]:
        sound, tones = as_sound(record), (yield from strongest_tones(record.t, record.y, 1))
        scene, tidy_hz = self.scene_for(sound), ruler_of(record).tidy_hz
        stages = tuple(
            replace(stage, low=tidy_hz(stage.low), high=tidy_hz(stage.high)) if isinstance(stage, Band) else stage
            for stage in scene.stages
        )
        self._suggested.update(stages)
        return replace(
            scene,
            stages=stages,
            reference=None,
            record=record,
            path=path and path.absolute(),
            heard_rate=heard_rate(record, tones[0].frequency if tones else None),
            spectrum=whole_spectrum(sound.frames),
            linear_amplitude=True,
            by_period=(record.units.seconds or 0) > 1,
            show_peaks=True,
        )

    def show_side(self, side: Side) -> None:
        front: Side = "difference" if side == "difference" else "result"
        if front != self.focus.front:
            self.focus.front = front
            self._model.refresh()

    def move_cursor(self, frame: int) -> None:
        self.focus.cursor = frame
        if (rendering := self.rendering) is None:
            return
        failed = partial(self.fail, rendering.source)
        if self.focus.playing and not isinstance(rendering.result, Sound):
            self._model.run("ahead", partial(self.focus.prepare_to_hear, rendering), failed=failed)
        # Blocks that were just chosen may be on their way, with the one at the old cursor.
        if rendering.transform.analysis.block is not None or self.history.scene.analysis.block is not None:
            self._model.run("block", lambda: self._deriver.block(self.cursor), self._show_block, failed)

    def hear_at_once(self, frame: int) -> None:
        """Call after an edit, with the frame that is being heard. If there is no shortcut, the worker's turn comes."""
        self.focus.hears_at_once = True
        scene = self.history.scene
        rendering = self._deriver.shortcut.rendering_for(scene)
        if rendering and rendering is not self.rendering and rendering.original is self.original:
            with suppress(WorkbenchError):
                rendering.result.read(frame, frame + _FIRST_FRAMES)
                self._hear(Rendered(scene, rendering, self.source_peak))
                self._heard_early = scene

    def check_file(self, otherwise: Exception | None = None) -> None:
        """`troubled` fires if something has happened to the open file. If not, `otherwise` is raised."""

        def tell(trouble: Trouble | None) -> None:
            if sound is not self.history.scene.sound:
                return
            if trouble:
                self.troubled.emit(trouble)
            elif otherwise:
                raise otherwise

        sound = self.history.scene.sound
        self._model.run("file", partial(self.files.trouble, sound), tell)

    def fail(self, sound: object, error: Exception) -> None:
        """For the error of a job that read `sound`. It no longer matters if another has been opened since."""
        if not isinstance(error, UnavailableError):
            raise error
        if sound is self.history.scene.sound:
            self.check_file(error)

    def refine(self, start: int, stop: int, columns: int) -> None:
        """Call with the frames in view. If the waveform is too coarse for them, `refined` fires when it is not."""
        derived, view = self.derived, (start, stop, (stop - start) / columns)
        if derived is None or derived.surveyed is not None:
            return
        for envelope in derived.original_envelope, derived.front_envelope:
            if isinstance(envelope, Envelope) and envelope.lacks_detail(*view):
                if self._refining != (envelope, view):
                    self._refining = envelope, view
                    done = partial(self._show_detail, envelope)
                    failed = partial(self.fail, derived.rendering.source)
                    self._model.run("detail", partial(measure_detail, envelope, *view), done, failed)
                return

    def place_cursor(self, frame: int) -> None:
        """`move_cursor`, for a jump that the plots must show."""
        self.move_cursor(frame)
        self.cursor_placed.emit()

    def live_spectra(self, frame: int) -> tuple[Spectrum, Spectrum] | None:
        """The original's and the front side's spectrum of one segment around `frame`."""
        if (rendering := self.rendering) is None:
            return None
        sound, settings = rendering.original, self.history.scene.spectrum
        length = min(settings.size, sound.frames)
        start = min(max(frame - length // 2, 0), sound.frames - length)

        def spectrum(side: Side) -> Spectrum:
            return spectrum_of_segment(rendering.read(side, start, start + length), sound.rate, settings)

        try:
            original = self._live_original.get((sound, start, settings), partial(spectrum, "original"))
            return original, spectrum(self.focus.front)
        except UnavailableError:
            return None

    def take(self, value: Rendered) -> None:
        """Call with the value of each outcome."""
        overtaken = self._heard_early is self.history.scene and value.scene is not self._heard_early
        changed = value.rendering is not self.rendering or max(value.source_peak, 1) != max(self.source_peak, 1)
        if changed and not overtaken:
            self._hear(value)
        if isinstance(value, Derived):
            self.derived, self.block = value, value.block
            self.measured.emit()

    def _limit_undo(self) -> None:
        self.history.forget_while(_hold_too_much)

    def _hear(self, value: Rendered) -> None:
        frames, cursor = value.rendering.original.frames, self.cursor
        if self.rendering and self._heard_source == value.scene.sound:
            cursor = round(cursor * frames / self.rendering.original.frames)
        self.focus.cursor = min(cursor, frames)
        self.rendering, self.source_peak = value.rendering, value.source_peak
        self._heard_source, self._heard_early = value.scene.sound, None
        self.rendered.emit(value.scene)

    def _show_detail(self, envelope: Envelope, detail: tuple[int, Envelope]) -> None:
        envelope.detail, self._refining = detail, None
        self.refined.emit()

    def _show_block(self, block: BlockView | None) -> None:
        self.block = block
        self.block_changed.emit()


def _hold_too_much(scenes: Sequence[SoundScene]) -> bool:
    """Whether the sounds kept only for undo are large. Two are always allowed, so that Open can be undone."""
    sounds = {scene.sound for scene in scenes if isinstance(scene.sound, Track)}
    held = [sound.nbytes for sound in sounds if isinstance(sound, Sound)]
    return len(sounds) > 2 and (sum(held) > _UNDO_BYTES or len(sounds) - len(held) > _UNDO_OPEN_FILES)
