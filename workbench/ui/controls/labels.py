"""Text. It is always shown as it is, never read as markup."""

import html
import re
import sys
from typing import Literal

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from workbench.ui.look import theme

Role = Literal["", "heading", "title", "muted", "warning"]
CONTROL_ID = "control_id"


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
    """One line that takes the room left over and ends in “…” when that is too little. It never moves its neighbours."""

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(theme.with_digits(self.font()))
            text = painter.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), int(self.alignment()), "" if self.blank else text)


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
