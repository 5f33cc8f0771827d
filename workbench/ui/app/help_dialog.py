"""F1: a few lines on the page in front, and every key."""

import tomllib
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QGridLayout, QScrollArea, QWidget

from workbench import __version__
from workbench.paths import RESOURCES
from workbench.ui.controls import Button, Card, Command, Label, boxed, column, row, with_native_keys
from workbench.ui.look import theme

_ON_PLOTS = (
    "The wheel zooms; with Ctrl, or over the left axis, it zooms up and down. Shift and the wheel, or a drag with the "
    "right button, pans. A double click shows everything. Tab reaches a plot; there Enter steps through the lines that "
    "can be dragged, and the arrow keys move them. Enter also presses a button, and Esc leaves presenting."
)


class HelpDialog(QDialog):
    def __init__(self, parent: QWidget, page_id: str, page_title: str, commands: Sequence[Command]) -> None:
        super().__init__(parent)
        page_help = tomllib.loads((RESOURCES / "help.toml").read_text("utf-8"))
        self.setWindowTitle("Help and keys")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        keyed = [command for command in commands if command.keys]
        keys, rows = QGridLayout(), -(-len(keyed) // 2)
        keys.setHorizontalSpacing(theme.gap(4))
        for index, command in enumerate(keyed):
            name = QKeySequence(command.keys[0]).toString(QKeySequence.SequenceFormat.NativeText)
            keys.addWidget(Label(with_native_keys(name), "title"), index % rows, index // rows * 2)
            keys.addWidget(Label(command.text.rstrip("…")), index % rows, index // rows * 2 + 1)
        contents = boxed(
            column(
                Card(f"The {page_title} page", Label(page_help.get(page_id, ""), wrap=True)),
                Card("On every plot", Label(with_native_keys(_ON_PLOTS), wrap=True)),
                Card("Keys", keys),
                None,
            )
        )
        contents.setObjectName("contents")
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(contents)
        foot = row(
            Label(f"Fourier Workbench {__version__}", "muted"), None, Button("Close", "Close the help", self.accept)
        )
        layout = column(scroll, foot)
        layout.setContentsMargins(*[theme.gap(3)] * 4)
        self.setLayout(layout)
        self.resize(
            min(theme.current().px(760), parent.width()), min(theme.current().px(700), parent.height() * 9 // 10)
        )
