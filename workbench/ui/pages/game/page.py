"""The matching game: set the harmonics until your wave is the hidden one."""

import random
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from PySide6.QtWidgets import QProgressBar

from workbench.audio.voice import Voice
from workbench.audio.wavetable import Wavetable
from workbench.model.game.derived import Judged
from workbench.model.game.scene import AMPLITUDE_STEPS, LEVELS, GameScene
from workbench.model.page_model import PageModel
from workbench.model.side import Side
from workbench.ui.controls import Button, Card, Choice, Command, Label, Segmented, describe, row, side_by_side, stacked
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.game.plots import BarsPlot, WavesPlot
from workbench.ui.plots import Panel
from workbench.ui.services.services import Services

_PITCH = 220.0


class GamePage(Page[GameScene, Judged]):
    side_names: Mapping[Side, str] = MappingProxyType(
        {"original": "Hidden", "result": "Yours", "difference": "Difference"}
    )

    def __init__(self, services: Services, model: PageModel[GameScene, Judged]) -> None:
        super().__init__(services, model)
        self.waves = WavesPlot()
        self.amplitudes = BarsPlot.of_amplitudes(self._set_amplitude)
        self.phases = BarsPlot.of_phases(lambda n, degrees: self.edit(guess=self.scene.guess.with_phase(n, degrees)))
        self._phase_panel = Panel("phases", "Phases", self.phases)
        levels = {number: f"{number}  {level.title}" for number, level in enumerate(LEVELS, 1)}
        self.level = Choice(
            "Level", "From one amplitude to many with phases", levels, lambda n: self._deal(level=n), id="level"
        )
        tips = {False: "The hidden wave is drawn", True: "The hidden wave can only be heard"}
        self.sense = Segmented(
            "Match", {False: "By eye", True: "By ear"}, lambda on: self._deal(by_ear=on), tips, id="match"
        )
        self.meter = QProgressBar(textVisible=False)
        describe(self.meter, "Closeness", "100% less the difference's RMS as a share of the hidden wave's")
        self.advice = Label("", wrap=True)
        self.hint = Button("Hint", "Each hint is plainer than the last (H)", self._give_hint, id="hint")
        self.next = Button(
            "Next wave", "Another wave, a level higher if you matched this one (N)", self._go_on, id="next-wave"
        )
        self.arrange(
            stacked(
                Panel("waves", "Waves", self.waves),
                side_by_side(Panel("amplitudes", "Amplitudes", self.amplitudes), self._phase_panel),
            ),
            Card("Game", self.level, self.sense),
            Card("Closeness", self.meter, self.advice, row(self.hint, self.next)),
        )

    @classmethod
    def first_scene(cls) -> GameScene:
        return GameScene(round=random.randrange(1_000_000))

    def subject(self) -> str:
        return "Matching game"

    def main_controls(self) -> tuple[str, ...]:
        return "hint", "next-wave"

    def commands(self) -> Sequence[Command]:
        return [Command("Edit", "Hint", self._give_hint, ("H",)), Command("Edit", "Next wave", self._go_on, ("N",))]

    def voice(self, side: Side) -> Voice | None:
        return Wavetable(self.value.heard(side), _PITCH) if self.value else None

    def _set_amplitude(self, n: int, amplitude: float) -> None:
        self.edit(guess=self.scene.guess.with_amplitude(n, amplitude if self.scene.rules.signs else max(amplitude, 0)))

    def _give_hint(self) -> None:
        self.edit(hints=min(self.scene.hints + 1, 3))

    def _go_on(self) -> None:
        self._deal(level=min(self.scene.level + self.scene.solved, len(LEVELS)))

    def _deal(self, **changes: object) -> None:
        self.go_to(self.scene.next_round(**changes))

    def show_scene(self, scene: GameScene) -> None:
        count = scene.rules.harmonics
        self.waves.show_scene(scene)
        self.amplitudes.y_axis.set_home(-1.3 if scene.rules.signs else -0.05, 1.3)
        self.amplitudes.show_values([tenths / AMPLITUDE_STEPS for tenths in scene.guess.tenths[:count]])
        self.phases.show_values(scene.guess.degrees[:count])
        self._phase_panel.setVisible(scene.rules.phases)
        self.level.show_value(scene.level)
        self.sense.show_value(scene.by_ear)
        self.hint.setEnabled(not scene.solved)

    def show_value(self, value: Judged) -> None:
        self.meter.setValue(value.closeness)
        self.advice.setText(
            "Matched! Go on to the next wave." if value.scene.solved else value.hint or "Drag the bars."
        )
