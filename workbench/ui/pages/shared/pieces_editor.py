"""A function given piece by piece."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.dsp.formula.constants import format_constant
from workbench.dsp.series.sources import MOST_PIECES, FormulaPiece, PiecewiseSource
from workbench.ui.controls import Button, FormulaField, IconButton, Label, TextField, column, row


class _PieceRow(QWidget):
    def __init__(self, number: int, change: Callable[[str, str], object], remove: Callable[[], object]) -> None:
        super().__init__()
        self.formula = FormulaField(
            f"Piece {number}", "A formula in t", partial(change, "formula"), id=f"piece-{number}"
        )
        self.until = TextField(
            f"End of piece {number}",
            "A time such as 0.3, T/2 or pi",
            partial(change, "until"),
            id=f"end-of-piece-{number}",
        )
        self.word = Label("", "muted")
        self.remove = IconButton("close", f"Remove piece {number}", remove)
        line = row(self.formula, self.word, self.until, self.remove, spacing=1)
        line.setStretch(0, 2)
        line.setStretch(2, 1)
        self.setLayout(line)


class PiecesEditor(QWidget):
    def __init__(self, changed: Callable[[PiecewiseSource], object]) -> None:
        super().__init__()
        self._changed, self._source = changed, PiecewiseSource()
        self.rows: list[_PieceRow] = []
        self.add_button = Button("Add a piece", "Split the last piece in two", self._add, id="add-a-piece")
        self._lines = column(spacing=1)
        self.setLayout(column(self._lines, row(self.add_button, None), spacing=1))

    def show_source(self, source: PiecewiseSource) -> None:
        self._source, count = source, len(source.pieces)
        for index in range(len(self.rows), count):
            self.rows.append(_PieceRow(index + 1, partial(self._change, index), partial(self._remove, index)))
            self._lines.addWidget(self.rows[-1])
        for index, line in enumerate(self.rows):
            line.setVisible(index < count)
            if index < count:
                line.formula.show_text(source.pieces[index].formula)
                line.until.show_text(source.pieces[index].until)
                line.until.setVisible(index < count - 1)
                line.word.setText("if t <" if index < count - 1 else "otherwise" if index else "")
                line.remove.setEnabled(count > 1)
        self.add_button.setEnabled(count < MOST_PIECES)

    def _change(self, index: int, part: str, text: str) -> None:
        pieces = self._source.pieces
        self._use(*pieces[:index], replace(pieces[index], **{part: text}), *pieces[index + 1 :])

    def _remove(self, index: int) -> None:
        self._use(*self._source.pieces[:index], *self._source.pieces[index + 1 :])

    def _add(self) -> None:
        source = self._source
        last_start = max([source.start, *source.parts()[1]])
        until = format_constant((last_start + max(source.stop, last_start + 1e-6 * source.period)) / 2)
        self._use(*source.pieces[:-1], replace(source.pieces[-1], until=until), FormulaPiece())

    def _use(self, *pieces: FormulaPiece) -> None:
        self._changed(replace(self._source, pieces=pieces))
