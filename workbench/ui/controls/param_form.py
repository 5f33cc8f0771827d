"""Controls made from declared parameters."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from workbench.dsp.params import Extent, Param, params_of
from workbench.dsp.stage import Stage
from workbench.model.plotting.ruler import SOUND_RULER, Ruler
from workbench.ui.controls.buttons import Switch
from workbench.ui.controls.choices import Choice
from workbench.ui.controls.labels import CONTROL_ID, describe, set_style_flag
from workbench.ui.controls.layout import form, row
from workbench.ui.controls.numbers import NumberField, Slider, TextField
from workbench.ui.system.faults import reporting


class NumberControl(QWidget):
    """A slider and a typed field for one number."""

    def __init__(self, declaration: Param, changed: Callable[[Any], object], *, id: str = "") -> None:
        super().__init__()
        describe(self, declaration.label, declaration.tip, id)
        self._declaration = declaration
        whole = isinstance(declaration.default, int)
        self.slider = Slider(declaration.label, declaration.tip, changed, log=declaration.log, whole=whole)
        self.field = NumberField(declaration, changed)
        self.setLayout(row(self.slider, self.field))

    def show_value(self, value: float, extent: Extent | None = None) -> None:
        self.slider.set_span(*self._declaration.span(extent or Extent()))
        self.slider.show_value(value)
        self.field.show_value(value)


class ParamForm(QWidget):
    """A row for each parameter of a `Declared` class, or for those in `only`.

    `changed(name, value)` gets the user's changes. If it raises `WorkbenchError`, the message bar shows it.
    """

    def __init__(
        self,
        declared: type,
        changed: Callable[[str, Any], object],
        only: Sequence[str] = (),
        ruler: Ruler = SOUND_RULER,
    ) -> None:
        super().__init__()
        self._changed = changed
        self._declared = params_of(declared)
        self._shown = {name: ruler.shown(self._declared[name]) for name in only or self._declared}
        declarations = {name: declaration for name, (declaration, _) in self._shown.items()}
        self.controls = {name: _control(each, partial(self._change, name)) for name, each in declarations.items()}
        for name, control in self.controls.items():
            control.setProperty(CONTROL_ID, f"{declared.key}.{name}" if issubclass(declared, Stage) else name)
        self.setLayout(form(*((_name(declarations[name]), control) for name, control in self.controls.items())))

    def show_values(self, values: object, extent: Extent | None = None, *, idle: bool = False) -> None:
        """`idle` greys the sliders of something that is switched off."""
        for name, control in self.controls.items():
            value = getattr(values, name)
            if isinstance(control, NumberControl):
                factor = self._shown[name][1]
                control.show_value(value if factor == 1 else value * factor, extent)
                set_style_flag(control.slider, "idle", idle)
            elif isinstance(control, Switch):
                control.setChecked(value)
            elif isinstance(control, TextField):
                control.show_text(value)
            else:
                control.show_value(value)

    def _change(self, name: str, value: Any) -> None:
        declared, (shown, factor) = self._declared[name], self._shown[name]
        if shown is not declared:
            value = declared.nearest(round(value / factor) if isinstance(declared.default, int) else value / factor)
        with reporting():
            self._changed(name, value)


def _name(declaration: Param) -> str:
    return "" if isinstance(declaration.default, bool) else declaration.label


def _control(declaration: Param, changed: Callable[[Any], object]) -> NumberControl | Switch | TextField | Choice:
    label, tip = declaration.label, declaration.tip
    if isinstance(declaration.default, bool):
        return Switch(label, tip, changed)
    if declaration.choices:
        return Choice(label, tip, {choice: choice[0].upper() + choice[1:] for choice in declaration.choices}, changed)
    if isinstance(declaration.default, str):
        return TextField(label, tip, changed)
    return NumberControl(declaration, changed)
