"""The coefficients as a table, in which they can be typed, muted and soloed."""

import math
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from workbench.dsp.arrays import Array
from workbench.dsp.formula import parse_constant
from workbench.dsp.series.series import highest_heard
from workbench.dsp.units import format_hz
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import PART_NAMES, fitted_cell, parts, toggled, with_coefficient
from workbench.model.series.link import Link
from workbench.ui.controls import describe
from workbench.ui.look import theme
from workbench.ui.pages.series.base import mark_colour
from workbench.ui.system.faults import reporting

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_ROLE = Qt.ItemDataRole
_PARTS = (1, 2)
_FREQUENCY = 3
_SWITCHES = {4: "muted", 5: "soloed"}
_LEAST_PART_PX = 80
# In a narrow panel the later ones give way to the coefficients.
_OTHER_COLUMNS_PX = {0: 44, 4: 50, 5: 46, _FREQUENCY: 110}


def _alignment(column: int) -> Qt.AlignmentFlag:
    align = Qt.AlignmentFlag
    across = align.AlignRight if column in _PARTS else align.AlignHCenter
    return across | align.AlignVCenter


class _Rows(QAbstractTableModel):
    def __init__(self, link: Link) -> None:
        super().__init__()
        self.derived: DerivedSeries | None = None
        self.room = math.inf
        self._link = link
        self._parts: tuple[Array, Array] = np.zeros(0), np.zeros(0)

    def show_derived(self, derived: DerivedSeries) -> None:
        old, new = self.rowCount(), derived.scene.terms + 1
        if new != old:
            (self.beginInsertRows if new > old else self.beginRemoveRows)(_ROOT, min(old, new), max(old, new) - 1)
        self.derived, self._parts = derived, parts(derived.result, derived.scene.view.form)
        if new != old:
            (self.endInsertRows if new > old else self.endRemoveRows)()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, *_PARTS)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._parts[0])

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 6

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        if role == _ROLE.TextAlignmentRole:
            return _alignment(section)
        if role != _ROLE.DisplayRole or orientation != Qt.Orientation.Horizontal:
            return None
        return ("n", *PART_NAMES[self._link.scene().view.form], "Sounds at", "Mute", "Solo")[section]

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.column() in _PARTS:
            return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsEditable
        return Qt.ItemFlag.ItemIsEnabled

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if role == _ROLE.FontRole:
            return theme.current().font()
        n, column = index.row(), index.column()
        if role in (_ROLE.DisplayRole, _ROLE.EditRole):
            return self._text(n, column, self.room if role == _ROLE.DisplayRole else math.inf)
        if role == _ROLE.TextAlignmentRole:
            return _alignment(column)
        if role == _ROLE.BackgroundRole and n == self._link.marked:
            return theme.faded(mark_colour(), 0.16)
        return None

    def setData(self, index: Index, value: Any, role: int = _ROLE.EditRole) -> bool:
        n = index.row()
        column = index.column()
        scene = self._link.scene()
        with reporting():
            if self.derived and value != self._text(n, column):
                number = parse_constant(value.removesuffix("°"))
                self._link.change(with_coefficient(scene, self.derived.target.series, n, column - 1, number))
        return True

    def _text(self, n: int, column: int, room: float = math.inf) -> str:
        scene = self._link.scene()
        if column in _SWITCHES:
            return "●" if n in getattr(scene, _SWITCHES[column]) else "○"
        if column == _FREQUENCY:
            return format_hz(n * scene.pitch) if 0 < n <= highest_heard(scene.pitch, self._link.rate) else "silent"
        if column not in _PARTS:
            return str(n)
        angle = column == 2 and scene.view.form == "polar"
        return fitted_cell(
            float(self._parts[column - 1][n]), lambda text: theme.current().text_width(text) <= room, angle
        )


class CoefficientTable(QTableView):
    def __init__(self, link: Link) -> None:
        super().__init__()
        self._link, self._rows = link, _Rows(link)
        self._sized_for: object = None
        describe(self, "Coefficient table", "The terms of the sum; a₀ is the mean. Double-click a value to type it")
        self.setModel(self._rows)
        self.verticalHeader().hide()
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setEditTriggers(QTableView.EditTrigger.DoubleClicked | QTableView.EditTrigger.EditKeyPressed)
        self.setTabKeyNavigation(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # or letters would search it, and not reach the window
        self.horizontalHeader().setMinimumSectionSize(10)
        for column in _PARTS:
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.clicked.connect(self._switch)
        self.entered.connect(lambda index: link.light(index.row()))
        link.lit_changed.connect(self.viewport().update)

    def show_derived(self, derived: DerivedSeries) -> None:
        self._rows.show_derived(derived)
        self.viewport().update()

    def _switch(self, index: QModelIndex) -> None:
        if index.column() in _SWITCHES:
            self._link.change(toggled(self._link.scene(), _SWITCHES[index.column()], index.row()))

    def leaveEvent(self, event: QEvent) -> None:
        self._link.light(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, width = theme.current(), self.viewport().width()
        if (look, width) != self._sized_for:
            self._sized_for = look, width
            self.verticalHeader().setDefaultSectionSize(look.px(24))
            spare = width - len(_PARTS) * look.px(_LEAST_PART_PX)
            for column, pixels in _OTHER_COLUMNS_PX.items():
                spare -= look.px(pixels)
                self.setColumnHidden(column, column > 0 and spare < 0)
                self.setColumnWidth(column, look.px(pixels))
        self._rows.room = min(map(self.columnWidth, _PARTS)) - look.px(12)
        super().paintEvent(event)
