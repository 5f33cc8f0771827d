"""The Sampling page's sidebar."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from workbench.dsp.params import Param
from workbench.dsp.units import format_hz
from workbench.model.page_model import PageModel
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.scene import MOST_SAMPLES, MOST_TONES, SOURCES, SampledTone, SamplingScene
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    DropDownButton,
    FormulaField,
    IconButton,
    NumberControl,
    ParamForm,
    Segmented,
    Switch,
    TextField,
    boxed,
    column,
    form,
    row,
)
from workbench.ui.pages.shared.scene_controls import SceneControls

_DEGREE = Param(
    3, "M", "The highest harmonic: N = 2M + 1 (+ and −)", low=0, high=MOST_SAMPLES // 2, slider=lambda _: (0, 32)
)
_METHODS = {"sinc": "Sinc", "trigonometric": "Trigonometric", "hold": "Hold"}
_METHOD_TIPS = {
    "sinc": "The ideal interpolation formula, over all samples past and future (Eq. 2.11)",
    "trigonometric": "The trigonometric interpolant, which takes the block as one period (Eq. 2.10)",
    "hold": "Each value stays until the next, as in a simple converter",
}


class SignalCard(Card):
    """`examples` fills that button's menu."""

    def __init__(
        self,
        controls: SceneControls,
        model: PageModel[SamplingScene, Sampled],
        examples: Callable[[QMenu], object],
        toggle_sweep: Callable[[], object],
    ) -> None:
        declared, setter, change = controls.declared, controls.setter, model.edit
        names = {name: name.capitalize() for name in SOURCES}
        tips = {"tone": "One tone", "sum": "A sum of tones", "formula": "One period of a formula"}
        self.source = Segmented("Source", names, lambda name: change(model.scene.with_source(name)), tips, id="source")
        self.chosen = Choice("Tone", declared["chosen_tone"].tip, {}, setter("chosen_tone"), id="tone")
        self.add = IconButton("add", "Add a tone", lambda: change(model.scene.with_another_tone()))
        self.remove = IconButton("close", "Remove this tone", lambda: change(model.scene.without_its_tone()))
        self._sum = boxed(row(self.chosen, self.add, self.remove, spacing=1))
        self.tone = ParamForm(SampledTone, lambda name, value: change(model.scene.with_tone_adjusted(name, value)))
        self.formula = FormulaField("Formula", declared["formula"].tip, setter("formula"), id="formula")
        self.period = TextField("Period", declared["period"].tip, setter("period"), id="period")
        self.pitch = controls.number("pitch")
        self._formula = boxed(column(self.formula, form(("Period", self.period), ("Pitch", self.pitch))))
        self.examples = DropDownButton("Examples", "The critical rate, cos⁶, leakage and more", examples)
        self.sweep = Button(
            "Sweep", "Play the tone rising through Nyquist, and hear it fold back (S)", toggle_sweep, id="sweep"
        )
        super().__init__("Signal", self.source, self._sum, self.tone, self._formula, row(self.examples, self.sweep))

    def show_scene(self, scene: SamplingScene) -> None:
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
        self.period.show_text(scene.period)
        self.pitch.show_value(scene.pitch)


class SamplesCard(Card):
    def __init__(self, controls: SceneControls) -> None:
        self.timing = controls.form("rate", "block")
        self.samples = controls.number("samples")
        self.degree = NumberControl(_DEGREE, lambda degree: controls.edit(samples=2 * degree + 1), id="degree")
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
    def __init__(self, controls: SceneControls) -> None:
        self.method = Segmented("Method", _METHODS, controls.setter("reconstruction"), _METHOD_TIPS, id="method")
        self.kernels = controls.switch("kernels")
        tip = "Show the DFT of the block, which leaks when the block cuts a tone"
        self.leakage = Switch(
            "Leakage", tip, lambda on: controls.edit(beside="leakage" if on else "folding"), id="leakage"
        )
        super().__init__("Reconstruction", self.method, row(self.kernels, self.leakage, None))

    def show_scene(self, scene: SamplingScene) -> None:
        self.method.show_value(scene.reconstruction)
        self.kernels.setChecked(scene.kernels)
        self.leakage.setChecked(scene.beside == "leakage")
        self.leakage.setVisible(not scene.is_formula)
