"""The smallest page: a sine of so many cycles."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.params import Declared, param
from workbench.ui.controls.layout import Card, stacked
from workbench.ui.controls.param_form import ParamForm
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.registry import PageKind
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.panel import Panel
from workbench.ui.plots.plot import Plot


@dataclass(frozen=True)
class ToyScene(Declared):
    tag = "toy"
    cycles: int = param(1, "Cycles", "How many are drawn", low=1, high=20)


class Wave:
    def __init__(self, scene, context):
        self.t = np.linspace(0, 1, 400)
        self.values = np.sin(2 * np.pi * scene.cycles * self.t + 0.1)

    def scores(self):
        return {"Crossings": str(np.count_nonzero(np.diff(self.values > 0)))}


class ToyPage(Page):
    def __init__(self, services, model):
        super().__init__(services, model)
        self.plot = Plot("wave", Axis("Time"), Axis("Value", -1.2, 1.2))
        self.plot.draw = self._draw
        self.form = ParamForm(ToyScene, lambda name, value: self.edit(**{name: value}))
        self.arrange(stacked(Panel("wave", "Wave", self.plot)), Card("Toy", self.form))

    def show_scene(self, scene):
        self.form.show_values(scene)

    def show_value(self, value):
        self.plot.redraw()

    def main_controls(self):
        return ("cycles",)

    def _draw(self, canvas):
        if self.value:
            canvas.result.curve(self.value.t, self.value.values, canvas.look.result)


TOY = PageKind("toy", "Toy", ToyScene, Wave, ToyPage)
