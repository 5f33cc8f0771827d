"""The rows of the list of files, and how each is drawn."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate

from workbench.dsp.arrays import Array
from workbench.model.sound.file_list import Entry, FileList
from workbench.ui.look import theme

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


class Rows(QAbstractListModel):
    def __init__(self) -> None:
        super().__init__()
        self.files = FileList()
        self.entries: list[Entry] = []

    def show_entries(self, entries: list[Entry]) -> None:
        self.beginResetModel()
        self.entries = entries
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        entry = self.entries[index.row()]
        if role in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            return "\n".join(filter(None, [entry.path.name, *entry.lines])).replace("<", "‹")
        return entry.path.name if role == Qt.ItemDataRole.DisplayRole else None


class RowPainter(QStyledItemDelegate):
    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self._rows = rows

    def sizeHint(self, option: Any, index: Index) -> QSize:
        look = theme.current()
        return QSize(100, round(look.metrics().height() + 2 * look.metrics(small=True).height()) + theme.gap(2))

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        look, entry = theme.current(), self._rows.entries[index.row()]
        self._rows.files.want(entry)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.faded(look.accent, 0.16))
            painter.drawRoundedRect(QRectF(option.rect), theme.gap(1), theme.gap(1))
        box = QRectF(option.rect).adjusted(theme.gap(1), theme.gap(1), -theme.gap(1), -theme.gap(1))
        line = QRectF(box.left(), box.top(), box.width(), look.metrics().height())
        if entry.facts and entry.facts.outline is not None:
            _draw_outline(painter, entry.facts.outline, line.adjusted(line.width() - look.px(64), 0, 0, 0))
        painter.setFont(look.font())
        painter.setPen(QColor(look.text))
        painter.drawText(
            line, look.metrics().elidedText(entry.path.name, Qt.TextElideMode.ElideMiddle, line.width() - look.px(70))
        )
        painter.setFont(look.font(small=True))
        painter.setPen(QColor(look.warning if entry.problem else look.muted))
        room = box.width() * (1.8 if entry.problem else 1)  # a cause wraps over both lines
        lines = [look.metrics(small=True).elidedText(text, Qt.TextElideMode.ElideRight, room) for text in entry.lines]
        painter.drawText(box.adjusted(0, line.height(), 0, 0), Qt.TextFlag.TextWordWrap, "\n".join(lines))
        painter.restore()


def _draw_outline(painter: QPainter, peaks: Array, box: QRectF) -> None:
    step, colour = box.width() / len(peaks), QColor(theme.current().original)
    for column, size in enumerate((peaks / (peaks.max() or 1.0) * box.height()).tolist()):
        height = max(size, 1.0)
        painter.fillRect(QRectF(box.left() + column * step, box.center().y() - height / 2, step, height), colour)
