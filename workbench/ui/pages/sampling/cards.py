"""The Sampling page's sidebar."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from workbench.dsp.formula import parse
from workbench.dsp.params import Param, params_of
from workbench.dsp.units import format_hz
from workbench.model.sampling.examples import EXAMPLES
from workbench.model.sampling.scene import MOST_SAMPLES, MOST_TONES, SOURCES, SampledTone, SamplingScene
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    FormulaField,
    IconButton,
    Label,
    NumberControl,
    ParamForm,
    Segmented,
    Switch,
    TextField,
    add_item,
    boxed,
    column,
    form,
    live_menu,
    row,
)

Edit = Callable[..., object]
_PARAMS = params_of(SamplingScene)
_DEGREE = Param(
    3, "M", "The highest harmonic: N = 2M + 1 (+ and −)", low=0, high=MOST_SAMPLES // 2, slider=lambda _: (0, 32)
)
_METHODS = {"sinc": "Sinc", "trigonometric": "Trigonometric", "hold": "Hold"}
_METHOD_TIPS = {
    "sinc": "The ideal interpolation formula, over all samples past and future (Eq. 2.11)",
    "trigonometric": "The trigonometric interpolant, which takes the block as one period (Eq. 2.10)",
    "hold": "Each value stays until the next, as in a simple converter",
}


def _set(edit: Edit, name: str, value: Any) -> None:
    edit(**{name: value})


def fill_examples(show: Callable[[SamplingScene], object], menu: QMenu) -> None:
    for name, scene in EXAMPLES.items():
        add_item(menu, name, partial(show, scene))


class SignalCard(Card):
    def __init__(self, edit: Edit, show: Callable[[SamplingScene], object], toggle_sweep: Callable[[], object]) -> None:
        self._edit, self._scene = edit, SamplingScene()
        tips = {"tone": "One tone", "sum": "A sum of tones", "formula": "One period of a formula"}
        self.source = Segmented(
            "Source", {name: name.capitalize() for name in SOURCES}, self._choose_source, tips, id="source"
        )
        self.chosen = Choice("Tone", _PARAMS["chosen_tone"].tip, {}, partial(_set, edit, "chosen_tone"), id="tone")
        self.add = IconButton("add", "Add a tone", self._add_tone)
        self.remove = IconButton("close", "Remove this tone", self._remove_tone)
        self._sum = boxed(row(self.chosen, self.add, self.remove, spacing=1))
        self.tone = ParamForm(SampledTone, self._change_tone)
        self.formula = FormulaField("Formula", _PARAMS["formula"].tip, partial(_set, edit, "formula"), id="formula")
        self.period = TextField("Period", _PARAMS["period"].tip, partial(_set, edit, "period"), id="period")
        self.pitch = NumberControl(_PARAMS["pitch"], partial(_set, edit, "pitch"), id="pitch")
        self.reading = Label("", "muted", wrap=True)
        self._formula = boxed(column(self.formula, self.reading, form(("Period", self.period), ("Pitch", self.pitch))))
        self.examples = Button("Examples", "The critical rate, cos⁶, leakage and more", lambda: None)
        self.examples.setMenu(live_menu(QMenu(self.examples), partial(fill_examples, show)))
        self.sweep = Button(
            "Sweep", "Play the tone rising through Nyquist, and hear it fold back (S)", toggle_sweep, id="sweep"
        )
        super().__init__("Signal", self.source, self._sum, self.tone, self._formula, row(self.examples, self.sweep))

    def show_scene(self, scene: SamplingScene) -> None:
        self._scene = scene
        self.source.show_value(scene.source)
        self._sum.setVisible(scene.source == "sum")
        if scene.source == "sum":
            self.chosen.set_options({at: f"Tone {at + 1} of {len(scene.tones)}" for at in range(len(scene.tones))})
            self.chosen.show_value(scene.tone_index)
            self.add.setEnabled(len(scene.tones) < MOST_TONES)
            self.remove.setEnabled(len(scene.tones) > 1)
        self.tone.setVisible(not scene.is_formula)
        self.sweep.setVisible(not scene.is_formula)
        self._formula.setVisible(scene.is_formula)
        self.tone.show_values(scene.tone)
        self.formula.show_text(scene.formula)
        self.reading.setText(" ".join(parse(scene.formula).warnings))
        self.reading.setVisible(bool(self.reading.text()))
        self.period.show_text(scene.period)
        self.pitch.show_value(scene.pitch)

    def _choose_source(self, source: str) -> None:
        """A formula is periodic, and tones need not be, so each starts with the method that suits it."""
        scene = self._scene
        crossing = (source == "formula") != scene.is_formula and scene.reconstruction != "hold"
        method = "trigonometric" if source == "formula" else "sinc"
        self._edit(source=source, reconstruction=method if crossing else scene.reconstruction)

    def _change_tone(self, name: str, value: float) -> None:
        self._edit(tones=self._scene.tones_with(self._scene.tone_index, **{name: value}))

    def _add_tone(self) -> None:
        tones = self._scene.tones
        taken = {tone.frequency for tone in tones}
        free = next(hertz for hertz in range(500, 9000, 1000) if hertz not in taken)
        self._edit(tones=(*tones, SampledTone(free, 0.5)), chosen_tone=len(tones))

    def _remove_tone(self) -> None:
        tones, index = self._scene.tones, self._scene.tone_index
        self._edit(tones=tones[:index] + tones[index + 1 :], chosen_tone=max(index - 1, 0))


class SamplesCard(Card):
    def __init__(self, edit: Edit) -> None:
        self.timing = ParamForm(SamplingScene, partial(_set, edit), ["rate", "block"])
        self.samples = NumberControl(_PARAMS["samples"], partial(_set, edit, "samples"), id="samples")
        self.degree = NumberControl(_DEGREE, lambda degree: edit(samples=2 * degree + 1), id="degree")
        self._counting = boxed(form(("Samples N", self.samples), ("M", self.degree)))
        super().__init__("Sampling", self.timing, self._counting)

    def show_scene(self, scene: SamplingScene) -> None:
        self.timing.setVisible(not scene.is_formula)
        self._counting.setVisible(scene.is_formula)
        self.timing.show_values(scene)
        self.samples.show_value(scene.samples)
        self.degree.show_value((scene.samples - 1) // 2)
        self.note.setText(f"heard at a rate of {format_hz(scene.samples * scene.pitch)}" if scene.is_formula else "")


class ReconstructionCard(Card):
    def __init__(self, edit: Edit) -> None:
        self.method = Segmented("Method", _METHODS, partial(_set, edit, "reconstruction"), _METHOD_TIPS, id="method")
        self.kernels = Switch("Kernels", _PARAMS["kernels"].tip, partial(_set, edit, "kernels"), id="kernels")
        tip = "Show the DFT of the block, which leaks when the block cuts a tone"
        self.leakage = Switch("Leakage", tip, lambda on: edit(beside="leakage" if on else "folding"), id="leakage")
        super().__init__("Reconstruction", self.method, row(self.kernels, self.leakage, None))

    def show_scene(self, scene: SamplingScene) -> None:
        self.method.show_value(scene.reconstruction)
        self.kernels.setChecked(scene.kernels)
        self.leakage.setChecked(scene.beside == "leakage")
        self.leakage.setVisible(not scene.is_formula)
