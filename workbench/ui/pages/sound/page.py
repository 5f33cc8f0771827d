"""The Sound page: open, generate or record a sound, see it, transform it and hear it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QHideEvent

from workbench.audio.voice import Voice
from workbench.dsp.blocks import Analysis
from workbench.dsp.generators import GeneratedFormula, SoundGenerator
from workbench.dsp.params import Extent
from workbench.dsp.records.record import Record
from workbench.dsp.sound import Sound
from workbench.dsp.stages.regions import Box
from workbench.errors import UnavailableError
from workbench.model.handover import (
    Excerpt,
    ExcerptWanted,
    Handover,
    UseExcerpt,
    UseFiles,
    UseRecord,
    UseSound,
    UseTable,
)
from workbench.model.page_model import Outcome, PageModel
from workbench.model.pipeline import Stages, main_parameters, sound_stage_types
from workbench.model.side import Side
from workbench.model.sound.comparing import SIDE_NAMES
from workbench.model.sound.derived import Rendered
from workbench.model.sound.file_watch import Trouble
from workbench.model.sound.navigation import Navigation
from workbench.model.sound.opener import Opener
from workbench.model.sound.peaks import selected_record
from workbench.model.sound.scene import SoundScene, analysis_for, with_stages
from workbench.model.sound.session import NOTHING_YET, SoundSession
from workbench.ui.controls import Command, PipelineCard
from workbench.ui.pages.contract.page import PLAIN_SIDES, Page
from workbench.ui.pages.sound.audition import Audition
from workbench.ui.pages.sound.audition_cards import FactsCard, ReferenceCard
from workbench.ui.pages.sound.cards import AnalysisCard
from workbench.ui.pages.sound.commands import export_commands, navigation_commands
from workbench.ui.pages.sound.panels import SoundPanels
from workbench.ui.pages.sound.record_cards import PeaksCard, SpeedControl
from workbench.ui.pages.sound.recorder import Recorder
from workbench.ui.pages.sound.sources import RecordingsCard, SourceCard
from workbench.ui.pages.sound.voices import voice_of
from workbench.ui.plots import Axis
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_watcher import FileWatcher

_FOLDED_GROUPS = "Filters", "Regions", "Samples", "Quality"


class SoundPage(Page[SoundScene, Rendered]):
    def __init__(self, services: Services, model: PageModel[SoundScene, Rendered]) -> None:
        super().__init__(services, model)
        self.session = session = SoundSession(model)
        time = Axis("Time (s)")
        self.navigation = Navigation(model, session, time, lambda _: services.transport.seek(self.play_from()))
        self.opener = Opener(model, session, self)
        self.recorder = Recorder(self, services, lambda: self.scene.spectrum, self.open_sound)
        self.plots = SoundPanels(session, model, time, self.navigation, self.recorder.panel, self.edit, self.set_stages)
        open_file, opener = services.file_wanted.emit, self.opener
        self.audition = Audition(self, opener, self.plots.make_room)
        self.source = SourceCard(
            open_file, self.audition.step, opener.generate, self._adjust, self.recorder.toggle, self._toggle_facts
        )
        self.facts, self.reference = FactsCard(model, self.edit), ReferenceCard(self.edit)
        self.recordings = RecordingsCard(self.recorder)
        self.analysis = AnalysisCard(lambda analysis: self.edit(analysis=analysis))
        self.pipeline = PipelineCard(sound_stage_types, self.set_stages, _FOLDED_GROUPS)
        self.speed, self.peaks = (
            SpeedControl(self.edit),
            PeaksCard(model, self.edit, partial(self._hand_record_to, "series")),
        )
        self.source.body.addWidget(self.speed)
        self.arrange(
            self.plots.widget,
            self.source,
            self.facts,
            self.reference,
            self.recordings,
            self.peaks,
            self.analysis,
            self.pipeline,
        )

        self._shown_origin = self._voiced_origin = self.scene.origin
        self._voiced_rate, self._voiced_pace, self._problem = NOTHING_YET.rate, 1.0, ""
        session.rendered.connect(self._hear_rendering)
        session.measured.connect(self._show_derived)
        session.troubled.connect(self._show_trouble)
        self._heard_box: Box | None = None
        self.plots.spectrogram.hearing_wanted.connect(self._hear_box)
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
        elif isinstance(handover, UseFiles):
            self.audition.open_many(handover.paths)
        elif isinstance(handover, UseRecord):
            self.opener.open_record(handover.record, None, lambda: None)
        elif isinstance(handover, UseTable):
            self.model.run(
                "open", partial(handover.table.as_record, handover.name), partial(self._open_table, handover.path)
            )
        elif isinstance(handover, ExcerptWanted):
            handover.answer(self._excerpt())

    def subject(self) -> str:
        return self.scene.sound.name

    def commands(self) -> Sequence[Command]:
        def in_folder() -> bool:
            return self.scene.path is not None and not self.scene.record

        def switch(text: str, name: str) -> Command:
            def on() -> bool:
                return bool(getattr(self.scene, name))

            return Command("View", text, lambda: self.edit(**{name: not on()}), checked=on)

        step, recorder = self.audition.step, self.recorder
        return [
            Command("File", "Generate", fill=self.source.fill_generate_menu, group=0),
            Command("File", "Record", recorder.toggle, ("Ctrl+R",), 0, checked=lambda: recorder.recording),
            Command("File", "Next file in the folder", partial(step, 1), ("N",), 1, enabled=in_folder),
            Command("File", "Previous file in the folder", partial(step, -1), ("P",), 1, enabled=in_folder),
            *self.audition.commands(),
            Command("View", "Format and levels", self._toggle_facts, ("I",), checked=lambda: self.scene.show_facts),
            *export_commands(self, self.session),
            *navigation_commands(self, self.navigation),
            Command("Edit", "Use as period", partial(self._hand_to, "series"), ("U",), 5),
            Command(
                "Edit",
                "Fit the selection",
                partial(self._hand_to, "fit"),
                enabled=lambda: bool(self.scene.selection or self.scene.record),
            ),
            Command("Edit", "Find the harmonics", partial(self._hand_record_to, "series")),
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
        return main_parameters(self.scene.stages)

    def open(self, path: Path) -> None:
        self.opener.open_file(path)

    def show_opened(self, path: Path, warnings: str) -> None:
        self.audition.show_opened()
        self.services.note_opened(path, warnings)

    def show_unopened(self, path: Path, problem: Exception) -> None:
        self.audition.show_unopened(path, problem)

    def present(self, on: bool, controls: Sequence[str] = ()) -> None:
        self.audition.present(on)
        super().present(on, controls)
        self.arrangement.page_changed()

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
        self.audition.close()
        super().close_page()

    def hideEvent(self, event: QHideEvent) -> None:
        """The microphone is never on out of sight, but the window may be minimised."""
        if not event.spontaneous() and self.window().isVisible():
            self.recorder.stop()

    def voice(self, side: Side) -> Voice | None:
        rendering = self.session.rendering
        if rendering is None:
            return None
        if self._heard_box:
            rendering, side = replace(rendering, result=self._heard_box.by_range(rendering.original)), "result"
        return voice_of(rendering, side, self.scene, self.session.source_peak)

    def play_span(self) -> tuple[float, float] | None:
        box, pace = self._heard_box, self.scene.pace
        span = (box.start, box.stop) if box else self.navigation.selected_seconds
        return (span[0] / pace, span[1] / pace) if span else None

    def play_from(self) -> float:
        return self.navigation.seconds / self.scene.pace

    def show_side(self, side: Side) -> None:
        self.session.show_side(side)

    def show_position(self, seconds: float | None) -> None:
        sound = self.session.original
        frame = None if seconds is None else min(self._frame_at(seconds), sound.frames)
        self.session.focus.playing = frame is not None
        self.plots.show_position(frame)
        if frame is not None:
            self.session.move_cursor(frame)

    def stopped_at(self, seconds: float | None) -> None:
        self._hear_box(None)
        sound = self.session.original
        self.navigation.move_cursor(self.scene.span(sound)[0] if seconds is None else self._frame_at(seconds))

    def _excerpt(self) -> Excerpt | None:
        if self.session.original is NOTHING_YET:
            return None
        return Excerpt(self.session.original, self.session.cursor, self.navigation.selection)

    def _hear_box(self, box: Box | None) -> None:
        """Until playing stops, the box alone is the voice."""
        if box or self._heard_box:
            self._heard_box = box
            if box is None and self.services.transport.player.playing:
                self.services.transport.stop()
            self.revoice()
            if box:
                self.services.transport.play(box.start / self.scene.pace)

    def _toggle_facts(self) -> None:
        self.edit(show_facts=not self.scene.show_facts)

    def _frame_at(self, heard_seconds: float) -> int:
        return round(heard_seconds * self.scene.pace * self.session.original.rate)

    def _open_table(self, path: Path | None, read: tuple[Record, list[str]]) -> None:
        self.opener.open_record(read[0], path, partial(self.services.note_opened, path, " ".join(read[1])))

    def _hand_record_to(self, page_id: str) -> None:
        work = partial(selected_record, self.scene, self.session.original)
        self.model.run("hand over", work, lambda record: self.services.send(page_id, UseRecord(record)))

    def _hand_to(self, page_id: str) -> None:
        if self.scene.record and page_id != "fft":
            return self._hand_record_to(page_id)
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
            self.session.hear_at_once(self._frame_at(heard))
        self.plots.show_scene()
        if scene.origin is not self._shown_origin:
            self._shown_origin, self.opener.folder_place = scene.origin, scene.path
            self._watcher.watch(None if scene.record else scene.path)
            self.navigation.move_cursor(0)
            self.plots.spectrogram.show_draft(None)
            if self.audition.files and self.model.progress("open") is None:
                self.audition.files.follow(scene.path)
        if self.side_names is SIDE_NAMES and not scene.reference and self.services.transport.page is self:
            self.services.transport.hear("result")  # what differed from the reference is gone
        self.side_names = SIDE_NAMES if scene.reference else PLAIN_SIDES
        self._show_controls()
        self.plots.arrange(self.arrangement)
        self.scoreboard.grey_out()
        self.services.transport.respan(self)
        if scene.pace != self._voiced_pace:
            self._voiced_pace = scene.pace
            self.revoice()

    def _show_controls(self) -> None:
        scene, derived = self.scene, self.session.derived
        self.source.show_sound(scene.sound, in_folder=scene.path is not None and not scene.record, record=scene.record)
        self.speed.show_scene(scene)
        self.peaks.setVisible(scene.show_peaks)
        self.facts.setVisible(scene.show_facts and not scene.record)
        self.reference.show_scene(scene)
        self.analysis.show_analysis(scene.analysis, scene.sound)
        self.pipeline.show_stages(scene.stages, derived.extent if derived else Extent(), scene.ruler)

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
        self.pipeline.show_stages(self.scene.stages, derived.extent, self.scene.ruler)
        self.peaks.measure(derived.scene, derived.rendering.original)
        self.facts.measure(derived.scene, derived.rendering.source)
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
