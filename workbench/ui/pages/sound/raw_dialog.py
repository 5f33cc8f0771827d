"""Asking how to read samples that have no header."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from workbench.files.raw_format import RawFormat
from workbench.ui.controls import Button, Card, Label, ParamForm, column, row
from workbench.ui.look.theme import gap


class RawDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, last: RawFormat, chosen: Callable[[RawFormat], object]) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"How to read {name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._format = last
        self.form = ParamForm(RawFormat, self._adjust)
        self.form.show_values(last)
        self.use = Button("Open", "Read the samples like this", self.accept)
        self.use.setProperty("role", "primary")
        self.use.setDefault(True)
        self.accepted.connect(lambda: chosen(self._format))
        advice = Label(
            "A wrong encoding gives loud noise, so look at the waveform before you play it.", "muted", wrap=True
        )
        layout = column(
            Card("Samples with no header", self.form, advice),
            row(None, Button("Cancel", "Do not open it", self.reject), self.use),
        )
        layout.setContentsMargins(*[gap(3)] * 4)
        self.setLayout(layout)

    def _adjust(self, name: str, value: Any) -> None:
        self._format = self._format.adjusted(name, value)
        self.form.show_values(self._format)
