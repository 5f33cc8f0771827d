"""Getting a sound onto the Sound page: from a file, from a recipe, or made elsewhere in the program."""

from collections.abc import Callable
from dataclasses import fields
from functools import partial
from pathlib import Path

from workbench.dsp.generators import SoundGenerator, generate
from workbench.dsp.sound import Sound
from workbench.files.folder import neighbour
from workbench.model.sound.deriver import Rendered
from workbench.model.sound.scene import SoundScene, analysis_for
from workbench.model.sound.session import NOTHING_YET, SoundSession
from workbench.paths import SOUNDS
from workbench.ui.pages.contract.page import Page
from workbench.ui.system import faults

FIRST_SOUND = SOUNDS / "tabla.flac"
_OPEN = "open"


class Opener:
    """All requests share one key, so the last one wins. `folder_place` is where next and previous start from."""

    def __init__(self, page: Page[SoundScene, Rendered], session: SoundSession) -> None:
        self.folder_place: Path | None = None
        self._page, self._session, self._services = page, session, page.services

    def cancel(self) -> None:
        self._page.model.cancel(_OPEN)

    def arrive(self, scene: SoundScene) -> None:
        """The first sound is where undo ends."""
        history = self._page.history
        (history.restart if history.scene.sound is NOTHING_YET else history.edit)(scene)

    def open_first_sound_soon(self) -> None:
        """Not yet, since a file or a lesson may be about to be opened."""
        self._page.model.run("first", lambda: None, lambda _: self.open_first_sound())

    def open_first_sound(self) -> None:
        if self._page.scene.sound is NOTHING_YET and self._page.model.progress(_OPEN) is None:
            self._page.model.run(_OPEN, partial(self._session.load, FIRST_SOUND), self.arrive)

    def open_file(self, path: Path, *, keep_pipeline: bool = False) -> None:
        def loaded(scene: SoundScene) -> None:
            self._services.remember_file(path)
            self._services.messages.move_on()
            (self.arrive if keep_pipeline else self._start_afresh)(scene)
            if warnings := scene.samples().warnings:
                self._services.warn(" ".join(warnings))

        def failed(error: Exception) -> None:
            faults.report(error)
            self.open_first_sound()

        if keep_pipeline:
            self.folder_place = path
        job = partial(self._session.load, path, keep_pipeline=keep_pipeline)
        self._page.run_task(_OPEN, f"Opening {path.name}", job, loaded, failed)

    def step_file(self, step: int) -> None:
        # From the file last tried, so that quick presses add up and a damaged file can be passed.
        if self.folder_place:
            with faults.reporting():
                self.open_file(neighbour(self.folder_place, step), keep_pipeline=True)

    def open_sound(self, sound: Sound | SoundGenerator, *, keep_pipeline: bool = False) -> None:
        work = partial(self._session.scene_for, sound, keep_pipeline=keep_pipeline)
        self._page.model.run(_OPEN, work, self.arrive if keep_pipeline else self._start_afresh)

    def generate(self, kind: type[SoundGenerator]) -> None:
        """From one recipe to another, the pipeline, the length and the frequency stay."""
        before = self._page.scene.sound
        if not isinstance(before, SoundGenerator):
            return self.open_sound(kind())
        generator = kind(seconds=before.seconds)
        if all(any(entry.name == "hz" for entry in fields(each)) for each in (before, generator)):
            generator = generator.adjusted("hz", min(max(vars(before)["hz"], 20.0), 20_000.0))
        self.open_sound(generator, keep_pipeline=True)

    def adjust(self, generator: SoundGenerator) -> None:
        scene = self._page.scene
        selection = scene.selection if scene.selection and scene.selection[1] <= generator.frames else None
        self._page.edit(sound=generator, selection=selection, analysis=analysis_for(generator, scene.analysis))

    def adjust_if_it_works(self, generator: SoundGenerator, failed: Callable[[Exception], object]) -> None:
        """A formula may parse and still have no value somewhere. Then the last good one stays."""

        def works(sound: Sound) -> None:
            if type(self._page.scene.sound) is type(generator):
                self.adjust(generator)

        self._page.model.run(_OPEN, partial(generate, generator), works, failed)

    def _start_afresh(self, scene: SoundScene) -> None:
        self._page.reset_views()
        self.arrive(scene)
