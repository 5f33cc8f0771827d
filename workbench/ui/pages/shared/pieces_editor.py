"""A function given piece by piece."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from workbench.dsp.formula import read
from workbench.dsp.series.letters import typed_source
from workbench.dsp.series.typed import MOST_PIECES, FormulaPiece, PiecewiseSource, TypedSource
from workbench.model.series.source_kinds import with_another_piece
from workbench.ui.controls import Button, FormulaField, IconButton, Label, TextField, column, row


class _PieceRow(QWidget):
    def __init__(self, number: int, change: Callable[[str, str], object], remove: Callable[[], object]) -> None:
        super().__init__()
        self.formula = FormulaField(
            f"Piece {number}", "A formula in t", partial(change, "formula"), check=read, id=f"piece-{number}"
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
        for part in self.word, self.until, self.remove:
            line.setAlignment(part, Qt.AlignmentFlag.AlignTop)
        self.word.setMinimumHeight(self.until.sizeHint().height())
        line.setStretch(0, 2)
        line.setStretch(2, 1)
        self.setLayout(line)


class PiecesEditor(QWidget):
    def __init__(self, changed: Callable[[TypedSource], object]) -> None:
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
        self._changed(with_another_piece(self._source))

    def _use(self, *pieces: FormulaPiece) -> None:
        self._changed(typed_source(pieces, self._source))
