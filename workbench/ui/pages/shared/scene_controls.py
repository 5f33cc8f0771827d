"""Controls for the declared fields of a scene, and the menu of a page's example scenes."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from workbench.dsp.params import params_of
from workbench.ui.controls import Choice, NumberControl, ParamForm, Switch, add_item


class SceneControls:
    """Each control takes its name and tooltip from its field, has the field's name as its id, and edits that field."""

    def __init__(self, scene_class: type, edit: Callable[..., object]) -> None:
        self.edit, self.declared, self._scene_class = edit, params_of(scene_class), scene_class

    def setter(self, name: str) -> Callable[[Any], object]:
        return lambda value: self.edit(**{name: value})

    def number(self, name: str) -> NumberControl:
        return NumberControl(self.declared[name], self.setter(name), id=name)

    def switch(self, name: str) -> Switch:
        return Switch(self.declared[name].label, self.declared[name].tip, self.setter(name), id=name)

    def choice(self, name: str, options: Mapping[Any, str]) -> Choice:
        choice = Choice(self.declared[name].label, self.declared[name].tip, options, self.setter(name), id=name)
        choice.setMinimumWidth(1)
        return choice

    def form(self, *names: str) -> ParamForm:
        return ParamForm(self._scene_class, lambda name, value: self.edit(**{name: value}), names)


def fill_examples(examples: Mapping[str, Any], show: Callable[[Any], object], menu: QMenu) -> None:
    for name, scene in examples.items():
        add_item(menu, name, partial(show, scene))
