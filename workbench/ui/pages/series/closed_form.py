"""The coefficients in closed form, and the fields for a student's own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from workbench.dsp.formula import Formula
from workbench.dsp.series.target import Target
from workbench.model.page_model import PageModel
from workbench.model.series.answer import read_answer
from workbench.model.series.closed_form import ClosedForm, settled_closed_form
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.model.series.scene import Answer
from workbench.model.series.writing import target_numbers
from workbench.ui.controls import (
    Button,
    DropDownButton,
    FormulaField,
    Label,
    Remark,
    Switch,
    TypesetFormula,
    add_item,
    boxed,
    column,
    row,
)

_PARTS = {"a0": ("a₀", "not checked"), "a": ("aₙ", "0"), "b": ("bₙ", "0")}


class ClosedFormView(QWidget):
    """Its `tools` belong in the panel's title. `copy` gets what a text is, and the text."""

    def __init__(self, link: Link, model: PageModel[Any, Any], copy: Callable[[str, str], object]) -> None:
        super().__init__()
        self._link, self._model, self._copy = link, model, copy
        self._target: Target | None = None
        self.form: ClosedForm | str | None = None
        self.typeset = TypesetFormula("Closed form", "The target's coefficients, checked against the numerical ones")
        self.remark, self.verdict = Remark(), Remark("")
        self.fields = {part: self._field(part, *words) for part, words in _PARTS.items()}
        line = row(spacing=2)
        for part, field in self.fields.items():
            label = Label(f"My {_PARTS[part][0]}", "muted")
            label.setMinimumHeight(field.line.sizeHint().height())
            line.addWidget(label, 0, Qt.AlignmentFlag.AlignTop)
            line.addWidget(field, 1 if part == "a0" else 2, Qt.AlignmentFlag.AlignTop)
        self._answer = boxed(column(line, self.verdict))
        self._answer.hide()
        tip = "Begin the series with a₀/2, as many books do. Otherwise a₀ is the mean"
        self.halved = Switch("a₀/2", tip, lambda on: link.view(halved=on), id="halved")
        self.check = Button("Check my answer", "Type your own coefficients", self._toggle_answer, id="check-my-answer")
        self.tools = self.halved, self.check, DropDownButton("Copy", "Copy the closed form", self._fill_copies)
        layout = column(self.typeset, self.remark, self._answer, spacing=1)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_derived(self, derived: DerivedSeries) -> None:
        scene = derived.scene
        self.halved.setChecked(scene.view.halved)
        for part, field in self.fields.items():
            field.show_text(getattr(scene.answer, part))
        self.verdict.show_text(
            f"{'✓' if derived.marked.right else '✗'} {derived.marked.verdict}" if derived.marked else ""
        )
        if scene.answer.given:
            self._show_answer(True)
        if derived.target is not self._target:
            self._target, self.form = derived.target, None
            self._model.run("closed form", partial(settled_closed_form, derived.target), self._arrive)
        self._show_form()

    def _arrive(self, found: tuple[Target, ClosedForm | str]) -> None:
        if found[0] is self._target:
            self.form = found[1]
            self._show_form()

    def _show_form(self) -> None:
        form, view = self.form, self._link.scene().view
        if form is None or self._target is None:
            self.remark.show_text(self.remark.text() if self.typeset.latex else "Working it out…")
            return self.typeset.fade()
        if isinstance(form, str):
            lines, remark = target_numbers(self._target, view.halved), f"{form} These are the numerical coefficients."
        else:
            lines, remark = form.lines(halved=view.halved, complex_form=view.form == "complex"), form.symmetry
        self.typeset.show_latex("\n".join(lines))
        self.remark.show_text(remark)

    def _field(self, part: str, name: str, empty: str) -> FormulaField:
        def enter(text: str) -> None:
            scene = self._link.scene()
            self._link.change(replace(scene, answer=replace(scene.answer, **{part: text})))

        tip = "A formula in n, such as 4(-1)^n/n^2, or 4/(pi n) if n odd else 0"
        field = FormulaField(f"My {name}", tip, enter, check=self._read, id=f"my-{part}")
        field.line.setPlaceholderText(empty)
        return field

    def _read(self, text: str) -> Formula:
        return read_answer(text, self._link.scene().source)

    def _toggle_answer(self) -> None:
        self._show_answer(self._answer.isHidden())
        if self._answer.isHidden():
            self._link.change(replace(self._link.scene(), answer=Answer()))
        else:
            self.fields["a"].setFocus()

    def _show_answer(self, shown: bool) -> None:
        self._answer.setVisible(shown)
        self.check.setText("Clear my answer" if shown else "Check my answer")

    def _fill_copies(self, menu: QMenu) -> None:
        form, view = self.form, self._link.scene().view
        texts = dict.fromkeys(("LaTeX", "text"), "")
        if isinstance(form, ClosedForm):
            texts["LaTeX"] = form.latex(halved=view.halved, complex_form=view.form == "complex")
            texts["text"] = "\n".join(f"{name} = {text}" for name, text in form.facts(halved=view.halved).items())
        for kind, text in texts.items():
            add_item(menu, f"As {kind}", partial(self._copy, f"the closed form as {kind}", text), enabled=bool(text))
