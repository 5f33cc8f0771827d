"""Asking which columns of a wide table are meant."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from workbench.ui.controls import Button, Card, Choice, Label, column, form, row
from workbench.ui.look.theme import gap


class ColumnPicker(QDialog):
    """`columns` maps numbers to names. `picked(time_column, value_column)` is called unless the user cancels."""

    def __init__(
        self, parent: QWidget, columns: Mapping[int, str], picked: Callable[[int | None, int], object]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose the columns")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        names = {number: f"{number}  {name[:40]}" for number, name in columns.items()}
        self._time: int | None
        self._time, self._value = list(names)[:2]
        times: dict[int | None, str] = {
            None: "None: the rows are evenly spaced",
        }
        times.update(names.items())
        self.times = Choice("Times", "The column that says when", times, lambda n: self._choose(n, self._value))
        self.values = Choice("Values", "The column to analyse", names, lambda n: self._choose(self._time, n))
        self.use = Button("Open", "Read these columns", self.accept)
        self.use.setProperty("role", "primary")
        self.use.setDefault(True)
        self.accepted.connect(lambda: picked(self._time, self._value))
        card = Card(
            "Columns",
            Label(f"This table has {len(names)} columns of numbers."),
            form(("Times", self.times), ("Values", self.values)),
        )
        layout = column(card, row(None, Button("Cancel", "Leave everything as it is", self.reject), self.use))
        layout.setContentsMargins(*[gap(3)] * 4)
        self.setLayout(layout)
        self._choose(self._time, self._value)

    def _choose(self, time: int | None, value: int) -> None:
        self._time, self._value = None if time == value else time, value
        self.times.show_value(self._time)
        self.values.show_value(value)
