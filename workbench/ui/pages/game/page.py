"""The matching game: set the harmonics until your wave is the hidden one."""

import random
from collections.abc import Mapping, Sequence
from typing import ClassVar

import numpy as np
from PySide6.QtWidgets import QProgressBar

from workbench.audio.voice import Voice
from workbench.audio.wavetable import Wavetable
from workbench.model.game.scene import AMPLITUDE_STEPS, LEVELS, GameScene
from workbench.model.side import Side
from workbench.ui.controls.buttons import Button
from workbench.ui.controls.choices import Choice, Segmented
from workbench.ui.controls.commands import Command
from workbench.ui.controls.labels import Label, describe
from workbench.ui.controls.layout import Card, row, side_by_side, stacked
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.game.plots import BarsPlot, WavesPlot
from workbench.ui.plots.panel import Panel
from workbench.ui.services.services import Services

_PITCH = 220.0


class GamePage(Page[GameScene]):
    help = (
        "Drag the bars until your wave lies on the hidden one. From the keyboard, Tab to the bars, choose one with "
        "Left and Right, and set it with Up and Down. By ear, press Space and compare the two with O and R; D plays "
        "what is still wrong, so it falls silent at a match. H gives a hint, and N the next wave."
    )
    side_names: ClassVar[Mapping[Side, str]] = {"original": "Hidden", "result": "Yours", "difference": "Difference"}

    def __init__(self, services: Services) -> None:
        super().__init__(services, GameScene(round=random.randrange(1_000_000)))
        self.waves = WavesPlot()
        self.amplitudes = BarsPlot.of_amplitudes(self._set_amplitude)
        self.phases = BarsPlot.of_phases(lambda n, degrees: self.edit(guess=self.scene.guess.with_phase(n, degrees)))
        self._phase_panel = Panel("Phases", self.phases)
        levels = {number: f"{number}  {level.title}" for number, level in enumerate(LEVELS, 1)}
        self.level = Choice("Level", "From one amplitude to many with phases", levels, lambda n: self._deal(level=n))
        tips = {False: "The hidden wave is drawn", True: "The hidden wave can only be heard"}
        self.sense = Segmented("Match", {False: "By eye", True: "By ear"}, lambda on: self._deal(by_ear=on), tips)
        self.meter = QProgressBar(textVisible=False)
        describe(self.meter, "Closeness", "100% less the difference's RMS as a share of the hidden wave's")
        self.advice = Label("", wrap=True)
        self.hint = Button("Hint", "Each hint is plainer than the last (H)", self._give_hint)
        self.next = Button("Next wave", "Another wave, a level higher if you matched this one (N)", self._go_on)
        self.arrange(
            stacked(Panel("Waves", self.waves), side_by_side(Panel("Amplitudes", self.amplitudes), self._phase_panel)),
            Card("Game", self.level, self.sense),
            Card("Closeness", self.meter, self.advice, row(self.hint, self.next)),
        )
        self.history.changed.connect(self._show_scene)
        self._show_scene()

    def subject(self) -> str:
        return "Matching game"

    def main_controls(self) -> tuple[str, ...]:
        return "Hint", "Next wave"

    def commands(self) -> Sequence[Command]:
        return [Command("Edit", "Hint", self._give_hint, ("H",)), Command("Edit", "Next wave", self._go_on, ("N",))]

    def voice(self, side: Side) -> Voice:
        hidden, guess = self.scene.hidden.phasors, self.scene.guess.phasors
        phasors = {"original": hidden, "result": guess, "difference": hidden - guess}[side]
        # One gain for all three, since loudness is a clue. A sine is a cosine a quarter turn late.
        return Wavetable(np.r_[0, -1j * phasors], _PITCH, 0.45 / self.scene.rules.sounding)

    def _set_amplitude(self, n: int, amplitude: float) -> None:
        self.edit(guess=self.scene.guess.with_amplitude(n, amplitude if self.scene.rules.signs else max(amplitude, 0)))

    def _give_hint(self) -> None:
        self.edit(hints=min(self.scene.hints + 1, 3))

    def _go_on(self) -> None:
        self._deal(level=min(self.scene.level + self.scene.solved, len(LEVELS)))

    def _deal(self, **changes: object) -> None:
        self.show_scene(self.scene.next_round(**changes))

    def _show_scene(self) -> None:
        scene = self.scene
        count, closeness = scene.rules.harmonics, 100 if scene.solved else int(scene.closeness)
        self.waves.show_scene(scene)
        self.amplitudes.y_axis.set_home(-1.3 if scene.rules.signs else -0.05, 1.3)
        self.amplitudes.show_values([tenths / AMPLITUDE_STEPS for tenths in scene.guess.tenths[:count]])
        self.phases.show_values(scene.guess.degrees[:count])
        self._phase_panel.setVisible(scene.rules.phases)
        self.level.show_value(scene.level)
        self.sense.show_value(scene.by_ear)
        self.meter.setValue(closeness)
        self.advice.setText("Matched! Go on to the next wave." if scene.solved else scene.hint or "Drag the bars.")
        self.hint.setEnabled(not scene.solved)
        figures = {"Level": f"{scene.level} of {len(LEVELS)}", "Closeness": f"{closeness}%"}
        self.scoreboard.show_scores(figures | ({"Hint": scene.hint} if scene.hint else {}))
        self.revoice()
