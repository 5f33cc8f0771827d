"""A few rows of short texts."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from workbench.ui.controls.labels import Label
from workbench.ui.look import theme


class TextGrid(QWidget):
    """With `headed`, its first row is grey and its cells stand to the right. Otherwise its first column is grey."""

    def __init__(self, *, headed: bool = True) -> None:
        super().__init__()
        self.rows: Sequence[Sequence[str]] = ()
        self._headed = headed
        self._cells: dict[tuple[int, int], Label] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(theme.gap(2))
        self._grid.setVerticalSpacing(theme.gap(1))
        self._grid.setColumnStretch(1, int(not headed))

    def show_rows(self, rows: Sequence[Sequence[str]]) -> None:
        self.rows = rows
        texts = {(row, column): text for row, cells in enumerate(rows) for column, text in enumerate(cells)}
        for place in texts.keys() - self._cells.keys():
            cell = self._cells[place] = Label("", "" if place[not self._headed] else "muted")
            cell.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            cell.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self._grid.addWidget(
                cell, *place, Qt.AlignmentFlag.AlignRight if self._headed else Qt.AlignmentFlag.AlignLeft
            )
        for place, cell in self._cells.items():
            cell.setText(texts.get(place, ""))
            cell.setVisible(place in texts)
