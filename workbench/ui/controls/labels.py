"""Text. It is always shown as it is, never read as markup."""

import html
import re
import sys
from typing import Literal

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QEnterEvent, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from workbench.ui.look import theme

Role = Literal["", "heading", "title", "muted", "warning"]
CONTROL_ID = "control_id"
_CLAUSE_END = re.compile(r" · |[,:;] (?=[a-z]+ )| = (?=.* and )")
_LONG_CLAUSE = 45


class Label(QLabel):
    def __init__(self, text: str = "", role: Role = "", *, wrap: bool = False) -> None:
        super().__init__()
        self.blank = False
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setWordWrap(wrap)
        self.setText(text)

    def set_blank(self, on: bool) -> None:
        """For labels that paint themselves: keep the room, and show nothing."""
        if on != self.blank:
            self.blank = on
            self.update()


class Remark(Label):
    """Wrapped text that takes no room while there is nothing to say."""

    def __init__(self, role: Role = "muted") -> None:
        super().__init__("", role, wrap=True)
        self.hide()

    def show_text(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))


class ElidedLabel(Label):
    """One line that takes the room left over and ends in “…” when that is too little. It never moves its neighbours.

    With `by_clauses` it leaves out whole clauses instead, and its tooltip has them all.
    """

    by_clauses = False

    def enterEvent(self, event: QEnterEvent) -> None:
        if self.by_clauses:
            self.setToolTip("" if self.blank or not self.text() else f"<span>{html.escape(self.text())}</span>")

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(theme.with_digits(self.font()))
            text, metrics = self.text(), QFontMetricsF(painter.font())
            text = shortened(text, metrics, self.width()) if self.by_clauses else text
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), int(self.alignment()), "" if self.blank else text)


def shortened(note: str, metrics: QFontMetricsF, room: float) -> str:
    """As many of a note's clauses as fit. A long first one, such as a formula, ends in “…”."""
    ends = [len(note), *reversed([found.start() for found in _CLAUSE_END.finditer(note)])]
    fitting = next((note[:end] for end in ends if metrics.horizontalAdvance(note[:end]) <= room), None)
    if fitting is None and ends[-1] > _LONG_CLAUSE:
        return metrics.elidedText(note, Qt.TextElideMode.ElideRight, room)
    return fitting or ""


def with_native_keys(text: str) -> str:
    """On a Mac, Qt's Ctrl is the Command key."""
    if sys.platform != "darwin":
        return text
    return re.sub(r"\bCtrl\b\+?", "⌘", text.replace("Ctrl+Shift+", "⇧⌘"))


def describe(widget: QWidget, name: str, tip: str = "", id: str = "") -> None:
    """Give a control its accessible name and its tooltip. With an `id`, a lesson can keep it while presenting."""
    if id:
        widget.setProperty(CONTROL_ID, id)
    name, tip = with_native_keys(name), with_native_keys(tip)
    widget.setAccessibleName(name)
    widget.setToolTip(f"<span>{html.escape(tip or name)}</span>" if "<" in tip + name else tip or name)


def set_style_flag(widget: QWidget, name: str, value: object) -> None:
    """Change a property that the style sheet selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()
