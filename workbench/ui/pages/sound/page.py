"""The Sound page: open, generate or record a sound, see it, transform it and hear it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QHideEvent

from workbench.audio.voice import Recording, Voice
from workbench.dsp.blocks import Analysis
from workbench.dsp.generators import GeneratedFormula, SoundGenerator
from workbench.dsp.params import Extent, params_of
from workbench.dsp.sound import Sound
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.errors import UnavailableError
from workbench.model.handover import Excerpt, ExcerptWanted, Handover, UseExcerpt, UseSound
from workbench.model.page_model import Outcome, PageModel
from workbench.model.pipeline import Stages
from workbench.model.side import Side
from workbench.model.sound.derived import Rendered
from workbench.model.sound.file_watch import Trouble
from workbench.model.sound.navigation import Navigation
from workbench.model.sound.opener import Opener
from workbench.model.sound.scene import SoundScene, analysis_for, with_stages
from workbench.model.sound.session import NOTHING_YET, SoundSession
from workbench.ui.controls import Command, PipelineCard
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.sound.cards import AnalysisCard
from workbench.ui.pages.sound.commands import export_commands, navigation_commands
from workbench.ui.pages.sound.panels import SoundPanels
from workbench.ui.pages.sound.recorder import Recorder
from workbench.ui.pages.sound.sources import RecordingsCard, SourceCard
from workbench.ui.plots import Axis
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_watcher import FileWatcher

_FOLDED_GROUPS = "Filters", "Samples", "Quality"


class SoundPage(Page[SoundScene, Rendered]):
    def __init__(self, services: Services, model: PageModel[SoundScene, Rendered]) -> None:
        super().__init__(services, model)
        self.session = session = SoundSession(model)
        time = Axis("Time (s)")
        self.navigation = Navigation(model, session, time, services.transport.seek)
        self.opener = Opener(model, session, self)
        self.recorder = Recorder(self, services, lambda: self.scene.spectrum, self.open_sound)
        self.plots = SoundPanels(session, model, time, self.navigation, self.recorder.panel, self.edit, self.set_stages)
        open_file, opener = services.file_wanted.emit, self.opener
        self.source = SourceCard(open_file, opener.step_file, opener.generate, self._adjust, self.recorder.toggle)
        self.recordings = RecordingsCard(self.recorder)
        self.analysis = AnalysisCard(lambda analysis: self.edit(analysis=analysis))
        self.pipeline = PipelineCard(stage_types(CoefficientStage, SampleStage), self.set_stages, _FOLDED_GROUPS)
        self.arrange(self.plots.widget, self.source, self.recordings, self.analysis, self.pipeline)

        self._shown_origin = self._voiced_origin = self.scene.origin
        self._voiced_rate, self._problem = NOTHING_YET.rate, ""
        session.rendered.connect(self._hear_rendering)
        session.measured.connect(self._show_derived)
        session.troubled.connect(self._show_trouble)
        self.recorder.changed.connect(self._show_recorder)
        self._watcher = FileWatcher(self, session.check_file)

    @classmethod
    def first_scene(cls) -> SoundScene:
        return SoundScene(NOTHING_YET)

    def start(self) -> None:
        self._show_controls()
        self.opener.open_first_sound_soon()

    def show_outcome(self, outcome: Outcome[SoundScene, Rendered]) -> None:
        if isinstance(outcome.problem, UnavailableError):
            return self.session.fail(outcome.scene.sound, outcome.problem)
        if outcome.value is None:
            return super().show_outcome(outcome)
        self.value = outcome.value
        self.session.take(outcome.value)

    def receive(self, handover: Handover) -> None:
        if isinstance(handover, UseSound):
            self.open_sound(handover.sound)
        elif isinstance(handover, ExcerptWanted):
            handover.answer(self._excerpt())

    def subject(self) -> str:
        return self.scene.sound.name

    def commands(self) -> Sequence[Command]:
        def in_folder() -> bool:
            return self.scene.path is not None

        def switch(text: str, name: str) -> Command:
            def on() -> bool:
                return bool(getattr(self.scene, name))

            return Command("View", text, lambda: self.edit(**{name: not on()}), checked=on)

        step, recorder = self.opener.step_file, self.recorder
        return [
            Command("File", "Generate", fill=self.source.fill_generate_menu, group=0),
            Command("File", "Record", recorder.toggle, ("Ctrl+R",), 0, checked=lambda: recorder.recording),
            Command("File", "Next file in the folder", partial(step, 1), ("N",), 1, enabled=in_folder),
            Command("File", "Previous file in the folder", partial(step, -1), ("P",), 1, enabled=in_folder),
            *export_commands(self, self.session),
            *navigation_commands(self, self.navigation),
            Command("Edit", "Use as period", partial(self._hand_to, "series"), ("U",), 5),
            Command(
                "Edit", "Fit the selection", partial(self._hand_to, "fit"), enabled=lambda: bool(self.scene.selection)
            ),
            Command("Edit", "Take samples to the FFT page", partial(self._hand_to, "fft")),
            Command("Edit", "Add stage", fill=self.pipeline.fill_add_menu, group=6),
            Command("View", "Spectrum", fill=self.plots.fill_spectrum_menu),
            Command("View", "Spectrogram", fill=self.plots.fill_spectrogram_menu),
            Command("View", "Spectrogram: instead, beside, none", self._move_spectrogram, ("G",)),
            switch("Kernel of the filter", "show_kernel"),
            switch("Bit rate without a quantizer too", "always_bit_rate"),
            Command("Play", "Microphone", fill=recorder.fill_device_menu, group=9),
        ]

    def main_controls(self) -> tuple[str, ...]:
        """Those of the last stage that is on, or else of the first stage."""
        stages = [stage for stage in self.scene.stages if stage.enabled] or self.scene.stages[:1]
        names = list(params_of(type(stages[-1])) or ["enabled"]) if stages else []
        return tuple(f"{stages[-1].key}.{name}" for name in names[:2])

    def open(self, path: Path) -> None:
        self.opener.open_file(path)

    def show_opened(self, path: Path, warnings: str) -> None:
        self.services.note_opened(path, warnings)

    def open_file(self) -> Path | None:
        return self.scene.path

    def open_sound(self, sound: Sound | SoundGenerator) -> None:
        """Show a sound that was made in the program."""
        self.opener.open_sound(sound)

    def go_to(self, scene: SoundScene) -> None:
        self.opener.cancel()
        self.opener.arrive(scene)

    def set_stages(self, stages: Stages) -> None:
        self.model.edit(with_stages(self.scene, stages))

    def unsaved_work(self) -> str:
        count = len(self.recorder.takes())
        return {0: "", 1: "a microphone recording"}.get(count, f"{count} microphone recordings")

    def unsaved_scenes(self) -> tuple[SoundScene, ...]:
        return tuple(
            self.scene if self.scene.sound is take else SoundScene(take, analysis_for(take, Analysis()))
            for take in self.recorder.takes()
        )

    def close_page(self) -> None:
        self.recorder.close()
        super().close_page()

    def hideEvent(self, event: QHideEvent) -> None:
        """The microphone is never on out of sight, but the window may be minimised."""
        if not event.spontaneous() and self.window().isVisible():
            self.recorder.stop()

    def voice(self, side: Side) -> Voice | None:
        rendering = self.session.rendering
        if rendering is None:
            return None
        sound = rendering.original
        return Recording(partial(rendering.read, side), sound.rate, sound.frames, 1 / max(self.session.source_peak, 1))

    def play_span(self) -> tuple[float, float] | None:
        return self.navigation.selected_seconds

    def play_from(self) -> float:
        return self.navigation.seconds

    def show_side(self, side: Side) -> None:
        self.session.show_side(side)

    def show_position(self, seconds: float | None) -> None:
        sound = self.session.original
        frame = None if seconds is None else min(round(seconds * sound.rate), sound.frames)
        self.session.focus.playing = frame is not None
        self.plots.show_position(frame)
        if frame is not None:
            self.session.move_cursor(frame)

    def stopped_at(self, seconds: float | None) -> None:
        sound = self.session.original
        self.navigation.move_cursor(self.scene.span(sound)[0] if seconds is None else round(seconds * sound.rate))

    def _excerpt(self) -> Excerpt | None:
        if self.session.original is NOTHING_YET:
            return None
        return Excerpt(self.session.original, self.session.cursor, self.navigation.selection)

    def _hand_to(self, page_id: str) -> None:
        self.services.send(page_id, UseExcerpt(self._excerpt()))

    def _adjust(self, generator: SoundGenerator) -> None:
        if isinstance(generator, GeneratedFormula) and not self.drag.active:
            self.opener.adjust_if_it_works(generator, self._show_formula_problem)
        else:
            self.opener.adjust(generator)

    def _show_formula_problem(self, error: Exception) -> None:
        recipe = self.source.recipe
        (recipe.formula.show_problem if recipe and recipe.formula else faults.report)(error)

    def _move_spectrogram(self) -> None:
        self.history.edit(self.scene.with_next_spectrogram_place())

    def show_scene(self, scene: SoundScene) -> None:
        if self.session.focus.playing and (heard := self.services.transport.player.position) is not None:
            self.session.hear_at_once(round(heard * self.session.original.rate))
        self.plots.show_scene()
        if scene.origin is not self._shown_origin:
            self._shown_origin, self.opener.folder_place = scene.origin, scene.path
            self._watcher.watch(scene.path)
            self.navigation.move_cursor(0)
        self._show_controls()
        self.plots.arrange(self.arrangement)
        self.scoreboard.grey_out()
        self.services.transport.respan(self)

    def _show_controls(self) -> None:
        scene, derived = self.scene, self.session.derived
        self.source.show_sound(scene.sound, in_folder=scene.path is not None)
        self.analysis.show_analysis(scene.analysis, scene.sound)
        self.pipeline.show_stages(scene.stages, derived.extent if derived else Extent())

    def _show_recorder(self) -> None:
        recording = self.recorder.recording
        if recording and self.arrangement.spotlit:
            self.arrangement.spotlight(())
        self.plots.show_recording(recording)
        self.source.record.show_icon("stop" if recording else "microphone")
        self._show_scores()

    def _hear_rendering(self, scene: SoundScene) -> None:
        another, self._voiced_origin = scene.origin is not self._voiced_origin, scene.origin
        retimed, self._voiced_rate = self.session.original.rate != self._voiced_rate, self.session.original.rate
        self.revoice()
        if (another or retimed) and self.services.transport.page is self:
            self.services.transport.seek(0.0 if another else self.play_from())

    def _show_trouble(self, trouble: Trouble) -> None:
        if trouble.lost and self.services.transport.page is self:
            self.services.transport.stop()
        again = "Open it again", partial(self.opener.open_file, trouble.path, keep_pipeline=True)
        self.services.warn(trouble.text, again if trouble.offers_opening else None)

    def _show_scores(self) -> None:
        if derived := self.session.derived:
            scores = {} if self.recorder.recording else derived.scores()
            self.scoreboard.show_scores(scores, provisional=not derived.exact)

    def _show_derived(self) -> None:
        derived = self.session.derived
        assert derived
        self.pipeline.show_stages(self.scene.stages, derived.extent)
        if derived.exact:  # only now is a compressed file's length certain
            self._show_controls()
        self._show_scores()
        if warnings := self.session.files.new_warnings(derived.scene.sound):
            self.services.warn(warnings)
        problem = derived.problem and f"{derived.problem} The stages are left out until that is changed."
        if problem and problem != self._problem:
            blocks = derived.rendering.transform.analysis
            remedy = "Use blocks", partial(self.edit, analysis=blocks)
            self.services.warn(problem, None if blocks == derived.scene.analysis else remedy)
        elif not problem and self._problem and self.services.messages.text == self._problem:
            self.services.messages.dismiss()
        self._problem = problem
