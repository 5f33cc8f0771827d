"""The Sampling page: sample a signal, rebuild it, and see and hear what is lost."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QHideEvent

from workbench.audio.tones import Tones
from workbench.audio.voice import Voice
from workbench.dsp.formula import FormulaError
from workbench.model.page_model import PageModel
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.examples import EXAMPLES
from workbench.model.sampling.scene import SamplingScene
from workbench.model.side import Side
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.sampling.cards import ReconstructionCard, SamplesCard, SignalCard
from workbench.ui.pages.sampling.panels import SamplingPanels
from workbench.ui.pages.sampling.sweep import Sweep
from workbench.ui.pages.shared.scene_controls import SceneControls, fill_examples
from workbench.ui.services.services import Services


class SamplingPage(Page[SamplingScene, Sampled]):
    def __init__(self, services: Services, model: PageModel[SamplingScene, Sampled]) -> None:
        super().__init__(services, model)
        controls = SceneControls(SamplingScene, self.edit)
        self._fill_examples = partial(fill_examples, EXAMPLES, self.go_to)
        self.sweep = Sweep(self, self._sweep_to)
        self.plots = SamplingPanels(self.edit, self._tune, lambda rate: model.edit(self.scene.at_rate(rate)))
        self.signal = SignalCard(controls, model, self._fill_examples, self.toggle_sweep)
        self.sampling, self.reconstruction = SamplesCard(controls), ReconstructionCard(controls)
        self.arrange(self.plots.widget, self.signal, self.sampling, self.reconstruction)
        self._swept: SamplingScene | None = None
        self._sweep_plays = self._faulty = self._axes_held = False
        self.sweep.changed.connect(self._show_sweep)

    def main_controls(self) -> tuple[str, ...]:
        return ("degree",) if self.scene.is_formula else ("frequency", "rate")

    def commands(self) -> Sequence[Command]:
        def tonal() -> bool:
            return not self.scene.is_formula

        def folding() -> bool:
            return self.scene.beside == "folding"

        def toggle_folding() -> None:
            self.edit(beside="nothing" if folding() else "folding")

        return [
            self.export_command("samples", "samples", Sampled.table),
            Command("Edit", "Examples", fill=self._fill_examples),
            Command("Edit", "More samples", lambda: self.model.edit(self.scene.with_more_samples(1)), ("+", "=")),
            Command("Edit", "Fewer samples", lambda: self.model.edit(self.scene.with_more_samples(-1)), ("-",)),
            Command("View", "Folding", toggle_folding, checked=folding, enabled=tonal),
            Command("Play", "Sweep the tone", self.toggle_sweep, ("S",), 5, lambda: self.sweep.running, tonal),
        ]

    def toggle_sweep(self) -> None:
        """From a low note up through Nyquist, until its alias is that low note again."""
        if self.sweep.running:
            return self.sweep.stop()
        rate, transport = self.scene.rate, self.services.transport
        self._sweep_plays = not transport.player.playing
        self.sweep.start(round(rate / 40), round(rate * 39 / 40))

    def voice(self, side: Side) -> Voice | None:
        return Tones(*self.value.heard(side)) if self.value else None

    def show_side(self, side: Side) -> None:
        self.plots.time.show_side(side)

    def stopped_at(self, seconds: float | None) -> None:
        self.sweep.stop()

    def hideEvent(self, event: QHideEvent) -> None:
        self.sweep.stop()

    def _tune(self, index: int, hertz: float) -> None:
        self.model.edit(self.scene.tuned(index, hertz))

    def _sweep_to(self, hertz: float) -> None:
        self._swept = self.scene.tuned(self.scene.tone_index, hertz)
        self.history.edit(self._swept, self.sweep.token)

    def _show_sweep(self) -> None:
        self.signal.sweep.setText("Stop" if self.sweep.running else "Sweep")
        if self._sweep_plays and not self.sweep.running:
            self._sweep_plays = False
            self.services.transport.stop()

    def show_scene(self, scene: SamplingScene) -> None:
        if scene is not self._swept:
            self.sweep.stop()
        for part in self.plots, self.signal, self.sampling, self.reconstruction:
            part.show_scene(scene)
        self._axes_held = self.drag.active or self.sweep.running

    def show_value(self, value: Sampled) -> None:
        if self._faulty:
            self._faulty = False
            self.signal.formula.show_problem(None)
        self.plots.show_sampled(value, still=self._axes_held)
        # Only now, or the first thing heard would be the tone from before the sweep.
        player = self.services.transport.player
        if self._sweep_plays and value.scene is self._swept and not (player.playing or player.problem):
            self.services.transport.play()

    def show_problem(self, problem: Exception) -> None:
        self._faulty = isinstance(problem, FormulaError)
        if self._faulty:
            self.signal.formula.show_problem(problem)
        if not (self._faulty and self.signal.formula.isVisible()):
            super().show_problem(problem)
