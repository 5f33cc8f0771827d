"""Getting a sound onto the Sound page: from a file, from a recipe, or made elsewhere in the program."""

from collections.abc import Callable, Hashable
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Protocol

from workbench.dsp.generators import SoundGenerator, generate
from workbench.dsp.records.record import Record
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError
from workbench.files.folder import neighbour
from workbench.files.raw_format import RawFormat
from workbench.model.page_model import PageModel
from workbench.model.sound.derived import Rendered
from workbench.model.sound.scene import SoundScene, analysis_for
from workbench.model.sound.session import NOTHING_YET, SoundSession
from workbench.paths import SOUNDS

FIRST_SOUND = SOUNDS / "tabla.flac"
_OPEN = "open"


class OpenerView(Protocol):
    def watch_job(self, name: Hashable, text: str) -> None: ...
    def show_opened(self, path: Path, warnings: str) -> None: ...
    def show_problem(self, problem: Exception) -> None: ...
    def show_unopened(self, path: Path, problem: Exception) -> None: ...
    def reset_views(self) -> None: ...


class Opener:
    """All requests share one key, so the last one wins. `folder_place` is where next and previous start from."""

    def __init__(self, model: PageModel[SoundScene, Rendered], session: SoundSession, view: OpenerView) -> None:
        self.folder_place: Path | None = None
        self._model, self._session, self._view = model, session, view

    def cancel(self) -> None:
        self._model.cancel(_OPEN)

    def arrive(self, scene: SoundScene) -> None:
        """The first sound is where undo ends."""
        history = self._model.history
        (history.restart if history.scene.sound is NOTHING_YET else history.edit)(scene)

    def open_first_sound_soon(self) -> None:
        """Not yet, since a file or a lesson may be about to be opened."""
        self._model.run("first", lambda: None, lambda _: self.open_first_sound())

    def open_first_sound(self) -> None:
        if self._model.scene.sound is NOTHING_YET and self._model.progress(_OPEN) is None:
            self._model.run(_OPEN, partial(self._session.load, FIRST_SOUND), self.arrive)

    def open_file(self, path: Path, *, keep_pipeline: bool = False, raw: RawFormat | None = None) -> None:
        def loaded(scene: SoundScene) -> None:
            warnings = self._session.files.new_warnings(scene.sound)
            (self.arrive if keep_pipeline else self._start_afresh)(scene)
            self._view.show_opened(path, warnings)

        def failed(error: Exception) -> None:
            self._view.show_unopened(path, error)
            self.open_first_sound()

        if keep_pipeline:
            self.folder_place = path
        job = partial(self._session.load, path, keep_pipeline=keep_pipeline, raw=raw)
        self._model.run(_OPEN, job, loaded, failed)
        self._view.watch_job(_OPEN, f"Opening {path.name}")

    def step_file(self, step: int) -> None:
        # From the file last tried, so that quick presses add up and a damaged file can be passed.
        if self.folder_place:
            try:
                self.open_file(neighbour(self.folder_place, step), keep_pipeline=True)
            except WorkbenchError as error:
                self._view.show_problem(error)

    def open_sound(self, sound: Sound | SoundGenerator, *, keep_pipeline: bool = False) -> None:
        work = partial(self._session.scene_for, sound, keep_pipeline=keep_pipeline)
        self._model.run(_OPEN, work, self.arrive if keep_pipeline else self._start_afresh)

    def open_record(self, record: Record, path: Path | None, opened: Callable[[], object]) -> None:
        def loaded(scene: SoundScene) -> None:
            self._start_afresh(scene)
            opened()

        def failed(error: Exception) -> None:
            self._view.show_problem(error)
            self.open_first_sound()

        self._model.run(_OPEN, partial(self._session.scene_for_record, record, path), loaded, failed)

    def generate(self, kind: type[SoundGenerator]) -> None:
        """From one recipe to another, the pipeline, the length and the frequency stay."""
        before = self._model.scene.sound
        if not isinstance(before, SoundGenerator):
            return self.open_sound(kind())
        generator = kind(seconds=before.seconds)
        if all(any(entry.name == "hz" for entry in fields(each)) for each in (before, generator)):
            generator = generator.adjusted("hz", min(max(vars(before)["hz"], 20.0), 20_000.0))
        self.open_sound(generator, keep_pipeline=True)

    def adjust(self, generator: SoundGenerator) -> None:
        scene = self._model.scene
        selection = scene.selection if scene.selection and scene.selection[1] <= generator.frames else None
        self._model.edit(
            replace(scene, sound=generator, selection=selection, analysis=analysis_for(generator, scene.analysis))
        )

    def adjust_if_it_works(self, generator: SoundGenerator, failed: Callable[[Exception], object]) -> None:
        """A formula may parse and still have no value somewhere. Then the last good one stays."""

        def works(sound: Sound) -> None:
            if type(self._model.scene.sound) is type(generator):
                self.adjust(generator)

        self._model.run(_OPEN, partial(generate, generator), works, failed)

    def _start_afresh(self, scene: SoundScene) -> None:
        self._view.reset_views()
        self.arrive(scene)
