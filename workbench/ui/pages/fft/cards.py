"""The FFT page's sidebar."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu

from workbench.dsp.fft.algorithms import ALGORITHMS
from workbench.dsp.fft.vectors import formula_in
from workbench.model.fft.derived import Transformed
from workbench.model.fft.readouts import about_vector
from workbench.model.fft.scene import VIEWS, FftScene
from workbench.ui.controls import (
    Button,
    Card,
    DropDownButton,
    FormulaField,
    IconButton,
    Label,
    NumberControl,
    Remark,
    boxed,
    column,
    form,
    row,
)
from workbench.ui.pages.shared.scene_controls import SceneControls

_SCALINGS = {"dft": "DFT: no factor", "unitary": "Fourier matrix: 1/√N", "series": "Series: 1/N"}


class VectorCard(Card):
    def __init__(
        self, controls: SceneControls, take: Callable[[], object], examples: Callable[[QMenu], object]
    ) -> None:
        declared, edit = controls.declared["vector"], controls.edit
        # The scene checks the text, which is no formula of t.
        self.vector = FormulaField(
            declared.label, declared.tip, lambda text: edit(vector=text, samples=None), check=formula_in, id="vector"
        )
        self.remark = Remark()
        self.size_form = controls.form("size")
        self.moves = controls.form("delay", "shift")
        self._more = IconButton(
            "options", "Delay or shift the vector", lambda: self.moves.setVisible(self.moves.isHidden())
        )
        self.moves.hide()
        tip = "Take samples from the Sound page's selection or cursor"
        self.take = Button("From the sound", tip, take, id="from-the-sound")
        self.examples = DropDownButton("Examples", "Vectors from the textbook", examples)
        parts = self.vector, self.remark, self.size_form, self.moves, row(self.examples, self.take)
        super().__init__("Input", *parts, tools=(self._more,))

    def show_scene(self, scene: FftScene) -> None:
        samples = scene.samples
        self.vector.show_text("" if samples else scene.vector)
        self.vector.line.setPlaceholderText("Samples of a sound" if samples else "1, 2+3i, −1/2  or  cos(2pi k/N)")
        self.remark.show_text(about_vector(scene))
        self.size_form.setVisible(scene.has_free_size)
        self.size_form.show_values(scene)
        self.moves.show_values(scene)
        if scene.delay or scene.shift:
            self.moves.show()


class TransformCard(Card):
    def __init__(self, controls: SceneControls, feed_back: Callable[[], object]) -> None:
        titles = {"auto": "To suit the length"} | {name: each.title for name, each in ALGORITHMS.items()}
        self.algorithm = controls.choice("algorithm", titles)
        self.scaling = controls.choice("scaling", _SCALINGS)
        self.inverse = controls.switch("inverse")
        self.refusal = Remark("warning")
        self.feed_back = Button(
            "Use the result", "Make the result the input, and turn the direction round", feed_back, id="use-the-result"
        )
        rows = form(("Algorithm", self.algorithm), ("Scaling", self.scaling))
        super().__init__("Method", rows, self.refusal, row(self.inverse, None, self.feed_back))

    def show_scene(self, scene: FftScene) -> None:
        self.algorithm.show_value(scene.algorithm)
        self.scaling.show_value(scene.scaling)
        self.inverse.setChecked(scene.inverse)

    def show_transformed(self, shown: Transformed) -> None:
        self.refusal.show_text(shown.refusal and f"{shown.refusal} The {shown.counted.algorithm} algorithm stands in.")


class ViewCard(Card):
    def __init__(
        self, controls: SceneControls, step: Callable[[int], object], toggle_race: Callable[[], object]
    ) -> None:
        self.view = controls.choice("view", {name: name.capitalize() for name in VIEWS})
        self._last_step = 1
        declared = replace(controls.declared["step"], slider=lambda _: (0, self._last_step))
        self.step = NumberControl(declared, controls.setter("step"), id="step")
        self._buttons = (
            IconButton("previous", "One step back (−)", partial(step, -1)),
            IconButton("next", "One step on (+)", partial(step, 1)),
        )
        self._stepping = boxed(column(row(Label("Step", "muted"), None, *self._buttons), self.step, spacing=0))
        self.skip_trivial = controls.switch("skip_trivial")
        self.per_n_log_n = controls.switch("per_n_log_n")
        self.race = Button(
            "Start the race",
            "Time every algorithm for N = 8 to 32,768 on this computer",
            toggle_race,
            id="start-the-race",
        )
        super().__init__(
            "View", form(("Show", self.view)), self._stepping, self.skip_trivial, self.per_n_log_n, self.race
        )

    def show_scene(self, scene: FftScene) -> None:
        self.view.show_value(scene.view)
        self._last_step = scene.last_step
        self.step.show_value(min(scene.step, scene.last_step))
        self._stepping.setVisible(scene.view == "butterflies" and scene.is_wired)
        self.skip_trivial.setChecked(scene.skip_trivial)
        self.skip_trivial.setVisible(scene.view == "operations" or scene.skip_trivial)
        self.per_n_log_n.setChecked(scene.per_n_log_n)
        self.per_n_log_n.setVisible(scene.view == "operations")
        self.race.setVisible(scene.view == "race")
