"""A slider for each letter of a formula."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.dsp.params import Param
from workbench.dsp.series.typed import TypedSource
from workbench.model.series.source_kinds import letter_label, letter_span
from workbench.ui.controls import NumberControl, boxed, column, form
from workbench.ui.system.faults import reporting


class LetterSliders(QWidget):
    def __init__(self, changed: Callable[[str, float], object]) -> None:
        super().__init__()
        self._changed = changed
        self.controls: dict[str, NumberControl] = {}
        self._spans: dict[str, tuple[float, float]] = {}
        self._form, self._box = QWidget(), column()
        self._box.addWidget(self._form)
        self.setLayout(self._box)

    def show_letters(self, source: TypedSource | None) -> None:
        values = source.values if source else {}
        if list(values) != list(self.controls):
            self._spans.clear()
            self.controls = {name: self._control(name) for name in values}
            self._form.hide()
            self._form.deleteLater()
            self._form = boxed(form(*((letter_label(name), each) for name, each in self.controls.items())))
            self._box.addWidget(self._form)
        for name, value in values.items() if source else ():
            low, high = self._spans.get(name, (1, 0))
            if source and not low <= value <= high:
                self._spans[name] = letter_span(source, name)
            self.controls[name].show_value(value)
        self.setVisible(bool(values))

    def _control(self, name: str) -> NumberControl:
        tip = f"The value of the letter {letter_label(name)}"
        declared = Param(1.0, letter_label(name), tip, low=-1e15, high=1e15, slider=lambda _: self._spans[name])
        return NumberControl(declared, partial(self._change, name), id=f"letter-{name}")

    def _change(self, name: str, value: float) -> None:
        with reporting():
            self._changed(name, value)
