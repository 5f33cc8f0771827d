"""How a formula was read."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from workbench.ui.controls.buttons import Button
from workbench.ui.controls.labels import Remark
from workbench.ui.controls.layout import column, row
from workbench.ui.controls.typeset import TypesetFormula

if TYPE_CHECKING:
    from workbench.dsp.formula import Formula

_LONGEST_QUOTE = 24


class Reading(QWidget):
    """The formula typeset, and where there are two readings, a button that gives the text of the other to `rewrite`."""

    def __init__(self, rewrite: Callable[[str], object]) -> None:
        super().__init__()
        self._other = ""
        self.typeset = TypesetFormula("Read as", "How the formula was read", small=True)
        self.remark = Remark()
        self.other = Button("Other reading", "Rewrite the formula to mean the other", lambda: rewrite(self._other))
        self.setLayout(column(self.typeset, self.remark, row(self.other, None), spacing=1))
        self.hide()

    def show_formula(self, formula: "Formula | None", *remarks: str) -> None:
        from workbench.dsp.formula.notation import as_latex

        if formula is None:
            return self.hide()
        latex, said = as_latex(formula), " ".join([*formula.warnings, *remarks])
        tells = latex != formula.text.strip()
        self.typeset.setVisible(tells)
        self.typeset.show_latex(latex)
        self.remark.show_text(said)
        self._other = next((each.other for each in formula.doubts if each.other), "")
        quote = self._other.strip().replace("&", "&&")
        self.other.setText(f"I meant {quote}" if len(quote) <= _LONGEST_QUOTE else "I meant the other")
        self.other.setVisible(bool(self._other))
        self.setVisible(tells or bool(said))
