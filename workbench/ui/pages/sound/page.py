"""The Sound page: open a recording, see it, transform it and hear it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from workbench.audio.voice import Recording, Voice
from workbench.dsp.params import Extent
from workbench.dsp.sound import Sound
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.dsp.units import format_fixed, format_percent
from workbench.files.folder import neighbour
from workbench.model.side import Side
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.paths import SOUNDS
from workbench.ui import faults
from workbench.ui.commands import Command
from workbench.ui.controls.pipeline import PipelineCard
from workbench.ui.pages.base import Page
from workbench.ui.pages.sound.cards import AnalysisCard, SourceCard
from workbench.ui.pages.sound.exports import export_commands
from workbench.ui.pages.sound.panels import SoundPanels
from workbench.ui.shell import Shell, SoundInHand

FIRST_SOUND = SOUNDS / "tabla.flac"
_NOTHING_YET = Sound(np.zeros(1), 44100, "")


class SoundPage(Page[SoundScene]):
    help = (
        "Press Space to play, then drag a band edge on the spectrum, or the threshold line on the coefficients. "
        "O, R and D switch between the original, the result and what was taken away. Click the waveform to move the "
        "cursor, and drag across it to select. Choose blocks and “Block, extension” to see why seams click."
    )

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, SoundScene(_NOTHING_YET))
        self.session = SoundSession(shell.worker, self.history)
        self.plots = SoundPanels(self.session, self.edit, self.seek)
        self.source = SourceCard(partial(shell.open_wanted.emit, None), self.step_file)
        self.analysis = AnalysisCard(lambda analysis: self.edit(analysis=analysis))
        kinds = stage_types(CoefficientStage, SampleStage)
        self.pipeline = PipelineCard(kinds, lambda stages: self.edit(stages=stages))
        self.arrange(self.plots.widget, self.source, self.analysis, self.pipeline)

        self._shown_sound = self._voiced_sound = _NOTHING_YET
        self._folder_place: Path | None = None
        self.history.changed.connect(self._show_scene)
        self.session.rendered.connect(self._hear_rendering)
        self.session.measured.connect(self._show_derived)
        self._show_controls()
        shell.sound_in_hand = self._in_hand
        shell.post(self._open_first_sound)

    def subject(self) -> str:
        return self.scene.sound.name

    def commands(self) -> Sequence[Command]:
        def in_folder() -> bool:
            return self.scene.path is not None

        def selected() -> bool:
            return self.scene.selection is not None

        return [
            Command("File", "Next file in the folder", partial(self.step_file, 1), ("N",), 1, enabled=in_folder),
            Command("File", "Previous file in the folder", partial(self.step_file, -1), ("P",), 1, enabled=in_folder),
            *export_commands(self, self.session),
            Command("Edit", "Select from the cursor", partial(self._select_edge, 0), ("[",)),
            Command("Edit", "Select up to the cursor", partial(self._select_edge, 1), ("]",)),
            Command("Edit", "Select nothing", partial(self.edit, selection=None), ("Ctrl+Shift+A",), enabled=selected),
            Command("Edit", "Use as period", partial(self._hand_to, "series"), ("U",), 5),
            Command("Edit", "Fit the selection", partial(self._hand_to, "fit"), enabled=selected),
            Command("Edit", "Take samples to the FFT page", partial(self._hand_to, "fft")),
            Command("Edit", "Add stage", fill=self.pipeline.fill_add_menu, group=6),
            Command("View", "Spectrum", fill=self.plots.fill_spectrum_menu),
            Command("View", "Zoom in", partial(self._zoom, 2), ("Ctrl++", "Ctrl+="), 6),
            Command("View", "Zoom out", partial(self._zoom, 0.5), ("Ctrl+-",), 6),
            Command("View", "Zoom to the selection", self._zoom_to_selection, ("Z",), 6, enabled=selected),
            Command("Play", "Go to the start", partial(self.seek, 0), ("Home",)),
            Command("Play", "Step back", partial(self._step_cursor, -1), (",",)),
            Command("Play", "Step forward", partial(self._step_cursor, 1), (".",)),
        ]

    def open(self, path: Path) -> None:
        self._load(path, keep_pipeline=False)

    def open_sound(self, sound: Sound) -> None:
        """Show a sound that was made in the program."""
        self.shell.worker.submit((self, "open"), partial(self.session.scene_for, sound), self.show_scene)

    def show_scene(self, scene: SoundScene) -> None:
        self.shell.worker.cancel((self, "open"))
        if self.scene.sound is _NOTHING_YET:
            self.history.restart(scene)
        else:
            self.history.edit(scene)

    def step_file(self, step: int) -> None:
        # From the file last tried, so that quick presses add up and a damaged file can be passed.
        if self._folder_place:
            with faults.reporting():
                self._load(neighbour(self._folder_place, step), keep_pipeline=True)

    def seek(self, frame: int) -> None:
        """A click outside the selection gives it up."""
        selection = self.scene.selection
        if selection and not selection[0] <= frame < selection[1]:
            self.edit(selection=None)
        self._move_cursor(frame)
        self.shell.transport.seek(self.play_from())

    def voice(self, side: Side) -> Voice | None:
        rendering = self.session.rendering
        if rendering is None:
            return None
        sound = rendering.original
        return Recording(partial(rendering.read, side), sound.rate, sound.frames, 1 / max(self._voiced_sound.peak, 1))

    def play_span(self) -> tuple[float, float] | None:
        selection = self.scene.selection
        return (selection[0] / self._sound.rate, selection[1] / self._sound.rate) if selection else None

    def play_from(self) -> float:
        return self.session.cursor / self._sound.rate

    def show_side(self, side: Side) -> None:
        self.session.show_side(side)

    def show_position(self, seconds: float | None) -> None:
        frame = None if seconds is None else min(round(seconds * self._sound.rate), self._sound.frames)
        self.plots.show_position(frame)
        if frame is not None:
            self.session.move_cursor(frame)

    def stopped_at(self, seconds: float | None) -> None:
        self._move_cursor(self.scene.span(self._sound)[0] if seconds is None else round(seconds * self._sound.rate))

    @property
    def _sound(self) -> Sound:
        """The original as it is drawn and played, which a stage such as speed may have reshaped."""
        return self.session.rendering.original if self.session.rendering else self.scene.sound

    def _in_hand(self) -> SoundInHand | None:
        if self.scene.sound is _NOTHING_YET:
            return None
        selection = self.scene.span(self._sound) if self.scene.selection else None
        return SoundInHand(self._sound, self.session.cursor, selection)

    def _hand_to(self, key: str) -> None:
        self.shell.page_wanted.emit(key, lambda page: page.take_from_sound())

    def _open_first_sound(self) -> None:
        if self.scene.sound is _NOTHING_YET and self.shell.worker.progress((self, "open")) is None:
            self.shell.worker.submit((self, "open"), partial(self.session.load, FIRST_SOUND), self.show_scene)

    def _load(self, path: Path, *, keep_pipeline: bool) -> None:
        def loaded(scene: SoundScene) -> None:
            self.shell.remember_file(path)
            self.shell.messages.dismiss()
            self.show_scene(scene)
            if scene.sound.warnings:
                self.shell.warn(" ".join(scene.sound.warnings))

        def failed(error: Exception) -> None:
            faults.report(error)
            self._open_first_sound()

        if keep_pipeline:
            self._folder_place = path
        job = partial(self.session.load, path, keep_pipeline=keep_pipeline)
        self.shell.run_task((self, "open"), f"Opening {path.name}", job, loaded, failed)

    def _move_cursor(self, frame: int) -> None:
        self.session.move_cursor(min(max(frame, 0), self._sound.frames))
        self.plots.show_cursor()

    def _step_cursor(self, direction: int) -> None:
        """By a twentieth of the view, in whole blocks."""
        axis, analysis = self.plots.waveform.x_axis, self.scene.analysis
        hop = analysis.hop(1)
        self._move_cursor(
            self.session.cursor + direction * hop * max(round((axis.high - axis.low) * self._sound.rate / 20 / hop), 1)
        )
        self.shell.transport.seek(self.play_from())

    def _select_edge(self, edge: int) -> None:
        start, stop = self.scene.span(self._sound)
        cursor, frames = self.session.cursor, self._sound.frames
        start, stop = (
            (cursor, stop if stop > cursor else frames) if edge == 0 else (start if start < cursor else 0, cursor)
        )
        if start < stop:
            self.edit(selection=(start, stop))

    def _zoom(self, factor: float) -> None:
        axis = self.plots.waveform.x_axis
        at = float(axis.fraction(self.play_from()))
        axis.zoom(factor, at if 0 <= at <= 1 else 0.5)

    def _zoom_to_selection(self) -> None:
        if span := self.play_span():
            self.plots.waveform.x_axis.show(*span)

    def _show_scene(self) -> None:
        scene = self.scene
        if scene.sound is not self._shown_sound:
            self._shown_sound, self._folder_place = scene.sound, scene.path
            self._move_cursor(0)
            self.subject_changed.emit()
        self._show_controls()
        self.scoreboard.show_figures(self.scoreboard.figures, provisional=True)
        self.shell.transport.respan(self)

    def _show_controls(self) -> None:
        scene, derived = self.scene, self.session.derived
        self.source.show_sound(scene.sound, in_folder=scene.path is not None)
        self.analysis.show_analysis(scene.analysis, scene.sound)
        self.pipeline.show_stages(scene.stages, derived.extent if derived else Extent())

    def _hear_rendering(self, scene: SoundScene) -> None:
        another, self._voiced_sound = scene.sound is not self._voiced_sound, scene.sound
        self.revoice()
        if another and self.shell.transport.page is self:
            self.shell.transport.seek(0.0)

    def _show_derived(self) -> None:
        derived = self.session.derived
        assert derived
        self.pipeline.show_stages(self.scene.stages, derived.extent)
        score, about = derived.score, "" if derived.exact else "≈ "
        if score is None:
            return self.scoreboard.show_figures({"Measuring…": ""})
        self.scoreboard.show_figures(
            {
                "Coefficients kept": about + format_percent(score.kept_percent),
                "Energy kept": about + format_percent(score.energy_percent),
                "SNR": "nothing changed" if score.snr_db is None else f"{about}{format_fixed(score.snr_db)} dB",
            },
            provisional=not derived.exact,
        )
