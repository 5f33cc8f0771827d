"""The Sampling page: sample a signal, rebuild it, and see and hear what is lost."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QHideEvent

from workbench.audio.tones import Tones
from workbench.audio.voice import Voice
from workbench.dsp.formula import FormulaError
from workbench.dsp.params import Param, params_of
from workbench.dsp.sampling.lines import alias_of
from workbench.dsp.units import format_hz, format_number
from workbench.files.csv_export import write_csv
from workbench.model.sampling.derived import Sampled, derive
from workbench.model.sampling.scene import SampledTone, SamplingScene
from workbench.model.side import Side
from workbench.ui.controls import gesture
from workbench.ui.controls.commands import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.sampling.cards import ReconstructionCard, SamplesCard, SignalCard, fill_examples
from workbench.ui.pages.sampling.panels import SamplingPanels
from workbench.ui.pages.sampling.sweep import Sweep
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import CSV_FORMAT, ask_to_save

_PARAMS = params_of(SamplingScene) | params_of(SampledTone)


class SamplingPage(Page[SamplingScene]):
    help = (
        "Press Space to hear the reconstruction, and O for the signal itself. Drag the tone or the Nyquist line on the "
        "spectrum, or press S to sweep the tone through Nyquist. + and − give one sample more or fewer in the block, "
        "or for a formula one harmonic. “Examples” has the critical rate, cos⁶ and leakage."
    )

    def __init__(self, services: Services) -> None:
        super().__init__(services, SamplingScene())
        self.shown: Sampled | None = None
        self.sweep = Sweep(self, self._sweep_to)
        self.plots = SamplingPanels(self.edit, self._tune, self._set_rate)
        self.signal = SignalCard(self.edit, self.show_scene, self.toggle_sweep)
        self.sampling, self.reconstruction = SamplesCard(self.edit), ReconstructionCard(self.edit)
        self.arrange(self.plots.widget, self.signal, self.sampling, self.reconstruction)
        self._swept: SamplingScene | None = None
        self._sweep_plays = self._faulty = False
        self.sweep.changed.connect(self._show_sweep)
        self.history.changed.connect(self._show_scene)
        self._show_scene()

    def main_controls(self) -> tuple[str, ...]:
        return ("M",) if self.scene.is_formula else ("Frequency", "Sample rate")

    def commands(self) -> Sequence[Command]:
        def tonal() -> bool:
            return not self.scene.is_formula

        def folding() -> bool:
            return self.scene.beside == "folding"

        def toggle_folding() -> None:
            self.edit(beside="nothing" if folding() else "folding")

        return [
            Command("File", "Export the samples as CSV…", self._export, ("Ctrl+E",)),
            Command("Edit", "Examples", fill=partial(fill_examples, self.show_scene)),
            Command("Edit", "More samples", partial(self._step, 1), ("+", "=")),
            Command("Edit", "Fewer samples", partial(self._step, -1), ("-",)),
            Command("View", "Folding", toggle_folding, checked=folding, enabled=tonal),
            Command("Play", "Sweep the tone", self.toggle_sweep, ("S",), 5, lambda: self.sweep.running, tonal),
        ]

    def toggle_sweep(self) -> None:
        """From a low note up through Nyquist, until its alias is that low note again."""
        if self.sweep.running:
            return self.sweep.stop()
        rate, transport = self.scene.rate, self.services.transport
        self._sweep_plays = not transport.player.playing
        self.sweep.start(round(rate / 40), _within(_PARAMS["frequency"], round(rate * 39 / 40)))

    def voice(self, side: Side) -> Voice | None:
        return Tones(*self.shown.heard(side)) if self.shown else None

    def show_side(self, side: Side) -> None:
        self.plots.time.show_side(side)

    def stopped_at(self, seconds: float | None) -> None:
        self.sweep.stop()

    def hideEvent(self, event: QHideEvent) -> None:
        self.sweep.stop()

    def _tune(self, index: int, hertz: float) -> None:
        self.edit(tones=self.scene.tones_with(index, frequency=_within(_PARAMS["frequency"], hertz)))

    def _set_rate(self, rate: float) -> None:
        name = "samples" if self.scene.is_formula else "rate"
        self.edit(**{name: _within(_PARAMS[name], rate)})

    def _step(self, count: int) -> None:
        scene = self.scene
        if scene.is_formula:
            self._set_rate(scene.samples + count * (2 if scene.samples % 2 else 1))
        else:
            self._set_rate(round((scene.size + count) * 1000 / scene.block, 6))

    def _sweep_to(self, hertz: float) -> None:
        self._swept = replace(self.scene, tones=self.scene.tones_with(self.scene.tone_index, frequency=hertz))
        self.history.edit(self._swept, self.sweep.token)

    def _show_sweep(self) -> None:
        self.signal.sweep.setText("Stop" if self.sweep.running else "Sweep")
        if self._sweep_plays and not self.sweep.running:
            self._sweep_plays = False
            self.services.transport.stop()

    def _export(self) -> None:
        scene = self.scene
        if path := ask_to_save(self, self.services.settings, "Export the samples", "samples", CSV_FORMAT):
            self.services.write_file(path, lambda: write_csv(path, derive(scene).table()))

    def _show_scene(self) -> None:
        scene = self.scene
        if scene is not self._swept:
            self.sweep.stop()
        for part in self.plots, self.signal, self.sampling, self.reconstruction:
            part.show_scene(scene)
        show = partial(self._show_sampled, still=bool(gesture.current(self)) or self.sweep.running)
        self.services.worker.submit(self, partial(derive, scene), show, self._show_fault)

    def _show_sampled(self, shown: Sampled, *, still: bool) -> None:
        self.shown = shown
        if self._faulty:
            self._faulty = False
            self.signal.formula.show_problem(None)
        self.plots.show_sampled(shown, still=still)
        self.scoreboard.show_scores(_figures(shown))
        self.revoice()
        # Only now, or the first thing heard would be the tone from before the sweep.
        player = self.services.transport.player
        if self._sweep_plays and shown.scene is self._swept and not (player.playing or player.problem):
            self.services.transport.play()

    def _show_fault(self, error: Exception) -> None:
        self._faulty = isinstance(error, FormulaError)
        if self._faulty:
            self.signal.formula.show_problem(error)
        if not (self._faulty and self.signal.formula.isVisible()):
            faults.report(error)
        self.scoreboard.show_scores(self.scoreboard.scores, provisional=True)


def _within(declared: Param, value: float) -> float:
    return min(max(value, declared.low), declared.high)


def _figures(shown: Sampled) -> dict[str, str]:
    scene = shown.scene
    if scene.is_formula:
        highest = format_number(shown.highest_frequency).replace("inf", "no limit")
        figures = {"N": str(scene.size), "M": str(scene.degree), "Highest harmonic": highest}
    else:
        hertz = scene.tone.frequency
        alias = format_hz(abs(float(alias_of(hertz, scene.rate)))) if hertz > scene.rate / 2 else "none"
        figures = {"Tone": format_hz(hertz), "Nyquist": format_hz(scene.rate / 2), "Alias": alias, "N": str(scene.size)}
    if shown.exact:
        return figures | {"Reconstruction": "exact"}
    return figures | {
        "RMS error": format_number(shown.rms_error, 3),
        "Largest error": format_number(shown.largest_error, 3),
    }
