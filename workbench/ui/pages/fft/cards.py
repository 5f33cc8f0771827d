"""The FFT page's sidebar."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from workbench.dsp.fft.algorithms import ALGORITHMS
from workbench.dsp.fft.vectors import formula_warnings, list_warnings
from workbench.dsp.params import params_of
from workbench.dsp.units import format_hz, format_time
from workbench.model.fft.derived import Transformed
from workbench.model.fft.examples import EXAMPLES
from workbench.model.fft.scene import VIEWS, FftScene
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    FormulaField,
    IconButton,
    Label,
    NumberControl,
    ParamForm,
    Switch,
    add_item,
    boxed,
    column,
    form,
    live_menu,
    row,
)

Edit = Callable[..., object]
_PARAMS = params_of(FftScene)
_SCALINGS = {"dft": "DFT: no factor", "unitary": "Fourier matrix: 1/√N", "series": "Series: 1/N"}


def _choice(name: str, options: dict[str, str], edit: Edit) -> Choice:
    choice = Choice(_PARAMS[name].label, _PARAMS[name].tip, options, partial(_set, edit, name), id=name)
    choice.setMinimumWidth(1)
    return choice


def _switch(name: str, edit: Edit) -> Switch:
    return Switch(_PARAMS[name].label, _PARAMS[name].tip, partial(_set, edit, name), id=name)


def _set(edit: Edit, name: str, value: Any) -> None:
    edit(**{name: value})


def fill_examples(show: Callable[[FftScene], object], menu: QMenu) -> None:
    for name, scene in EXAMPLES.items():
        add_item(menu, name, partial(show, scene))


def _remark(scene: FftScene) -> str:
    if samples := scene.samples:
        padding = f" Zeros follow the first {len(samples.values)}." if scene.size > len(samples.values) else ""
        return f"{samples.name} from {format_time(samples.seconds)}, {format_hz(samples.rate)}.{padding}"
    return " ".join((formula_warnings if scene.has_free_size else list_warnings)(scene.vector))


class VectorCard(Card):
    def __init__(self, edit: Edit, take_from_sound: Callable[[], object], show: Callable[[FftScene], object]) -> None:
        declared = _PARAMS["vector"]
        # The scene checks the text, which is no formula of t.
        self.vector = FormulaField(
            declared.label, declared.tip, lambda text: edit(vector=text, samples=None), check=str, id="vector"
        )
        self.remark = Label("", "muted", wrap=True)
        self.size_form = ParamForm(FftScene, partial(_set, edit), ["size"])
        self.moves = ParamForm(FftScene, partial(_set, edit), ["delay", "shift"])
        self._more = IconButton(
            "options", "Delay or shift the vector", lambda: self.moves.setVisible(self.moves.isHidden())
        )
        self.moves.hide()
        self.take = Button(
            "From the sound",
            "Take samples from the Sound page's selection or cursor",
            take_from_sound,
            id="from-the-sound",
        )
        self.examples = Button("Examples", "Vectors from the textbook", lambda: None)
        self.examples.setMenu(live_menu(QMenu(self.examples), partial(fill_examples, show)))
        parts = self.vector, self.remark, self.size_form, self.moves, row(self.examples, self.take)
        super().__init__("Input", *parts, tools=(self._more,))

    def show_scene(self, scene: FftScene) -> None:
        samples = scene.samples
        self.vector.show_text("" if samples else scene.vector)
        self.vector.line.setPlaceholderText("Samples of a sound" if samples else "1, 2+3i, −1/2  or  cos(2pi k/N)")
        self.remark.setText(_remark(scene))
        self.remark.setVisible(bool(self.remark.text()))
        self.size_form.setVisible(scene.has_free_size)
        self.size_form.show_values(scene)
        self.moves.show_values(scene)
        if scene.delay or scene.shift:
            self.moves.show()


class TransformCard(Card):
    def __init__(self, edit: Edit, feed_back: Callable[[], object]) -> None:
        titles = {"auto": "To suit the length"} | {name: each.title for name, each in ALGORITHMS.items()}
        self.algorithm = _choice("algorithm", titles, edit)
        self.scaling = _choice("scaling", _SCALINGS, edit)
        self.inverse = _switch("inverse", edit)
        self.refusal = Label("", "warning", wrap=True)
        self.refusal.hide()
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
        self.refusal.setText(shown.refusal and f"{shown.refusal} The {shown.counted.algorithm} algorithm stands in.")
        self.refusal.setVisible(bool(shown.refusal))


class ViewCard(Card):
    def __init__(self, edit: Edit, step: Callable[[int], object], toggle_race: Callable[[], object]) -> None:
        self.view = _choice("view", {name: name.capitalize() for name in VIEWS}, edit)
        self._last_step = 1
        declared = replace(_PARAMS["step"], slider=lambda _: (0, self._last_step))
        self.step = NumberControl(declared, partial(_set, edit, "step"), id="step")
        self._buttons = (
            IconButton("previous", "One step back (−)", partial(step, -1)),
            IconButton("next", "One step on (+)", partial(step, 1)),
        )
        self._stepping = boxed(column(row(Label("Step", "muted"), None, *self._buttons), self.step, spacing=0))
        self.skip_trivial = _switch("skip_trivial", edit)
        self.per_n_log_n = _switch("per_n_log_n", edit)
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
