"""The preview of a table: its first rows and how they are read, each of which can be changed."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import shiboken6
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from workbench.dsp.records.record import Record
from workbench.files.tables import TableFile
from workbench.files.tables.options import ALL_CELLS, NO_TIMES, RATE
from workbench.model.records import about_record
from workbench.model.table_reading import Attempt, previewed
from workbench.ui.controls import Button, Card, Choice, Remark, TextField, TextGrid, boxed, column, form, row
from workbench.ui.look.theme import gap
from workbench.ui.pages.contract.page import Page
from workbench.ui.plots import Axis, Canvas, Plot

_ORDERS = {"dmy": "Day first: 01/02 is 1 February", "mdy": "Month first: 01/02 is 2 January"}


class RecordPlot(Plot):
    def __init__(self) -> None:
        super().__init__("preview", Axis(""), Axis(""))
        self._record: Record | None = None
        self.setMinimumSize(480, 150)

    def show_record(self, record: Record | None) -> None:
        self._record = record
        if record:
            low, high = float(record.y.min()), float(record.y.max())
            self.x_axis.label, self.y_axis.label = record.units.time_label, record.units.value_label
            self.x_axis.set_home(float(record.t[0]), float(record.t[-1]))
            self.y_axis.set_home(low - (high - low) / 10, high + (high - low) / 10)
        self.reset_view()
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        if self._record:
            canvas.curve(self._record.t, self._record.y, canvas.look.result)


class TablePreview(QDialog):
    """`use` gets the last attempt, unless the user cancels."""

    def __init__(
        self,
        page: Page[Any, Any],
        file: TableFile,
        first: tuple[Attempt, dict[int, str], list[list[str]]],
        use: Callable[[Attempt], object],
    ) -> None:
        super().__init__(page.window())
        self.setWindowTitle(f"How to read {file.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._model, self._file = page.model, file
        self._attempt, columns, cells = first
        self._options = self._attempt.options
        names: dict[Any, str] = {number: f"{number}  {name[:40]}" for number, name in columns.items()}
        times = {NO_TIMES: "None: the rows are evenly spaced", **names}
        values = names | {ALL_CELLS: "Every cell, row by row"} if len(names) > 1 else names
        self.times = Choice("Times", "The column that says when", times, partial(self._choose, "time_column"))
        self.values = Choice("Values", "The column to analyse", values, self._choose_values)
        self.time_unit = TextField("Unit of time", "Such as ms or h", partial(self._choose, "time_unit"))
        self.value_unit = TextField("Unit of the values", "Such as V", partial(self._choose, "value_unit"))
        self.rate = TextField("Rate", "Rows a second. Leave it empty to count in samples", self._enter_rate)
        self.rate.setPlaceholderText("Not known: count in samples")
        self.order = Choice("Dates", "The order of day and month", _ORDERS, partial(self._choose, "date_order"))
        for field in self.time_unit, self.value_unit:
            field.setPlaceholderText("Unit")
            field.setMaximumWidth(gap(24))
        self.plot, self.remark, grid = RecordPlot(), Remark(), TextGrid()
        grid.show_rows(cells)
        self.use = Button("Open", "Read the table like this", self.accept)
        self.use.setProperty("role", "primary")
        self.use.setDefault(True)
        self.accepted.connect(partial(self._finish, use))
        rows = [("Times", boxed(row(self.times, self.time_unit))), ("Values", boxed(row(self.values, self.value_unit)))]
        dates = [("Dates", self.order)] * self._attempt.needs_date_order
        card = Card("First rows", row(grid, None), form(*rows, ("Rate", self.rate), *dates), self.plot, self.remark)
        layout = column(card, row(None, Button("Cancel", "Leave everything as it is", self.reject), self.use))
        layout.setContentsMargins(*[gap(3)] * 4)
        self.setLayout(layout)
        self._show(self._attempt)

    def _choose_values(self, value: int | str) -> None:
        """Each run may have times of its own, so they are sought again."""
        self._options = replace(self._options, time_column=None, value_unit=None, as_signal=True)
        self._choose("value_column", value)

    def _enter_rate(self, text: str) -> None:
        self._choose("rate", RATE.parse(text) if text.strip() else None)

    def _choose(self, name: str, value: Any) -> None:
        table, changes = self._attempt.table, {name: value}
        if name == "time_column":
            changes |= {"time_unit": None, "rate": None}
            if table and table.columns and self._options.value_column is None:
                changes["value_column"] = table.columns[1]
        self._options = replace(self._options, **changes)
        self._model.run("preview", partial(previewed, self._file, self._options), self._show)

    def _show(self, attempt: Attempt) -> None:
        if not shiboken6.isValid(self):
            return
        self._attempt, table, record, options = attempt, attempt.table, attempt.record, attempt.options
        time, value = (table and table.columns) or (options.time_column, options.value_column)
        self.times.show_value(time or NO_TIMES)
        self.values.show_value(ALL_CELLS if options.value_column == ALL_CELLS else value)
        self.order.show_value(options.date_order)
        self.time_unit.setEnabled(bool(time))
        self.rate.setEnabled(not time)
        if table and record:
            units = record.units
            self.time_unit.show_text(units.time_unit)
            self.value_unit.show_text(units.value_unit)
            self.rate.show_text("" if table.times is None else units.frequency_text(1 / record.usual_step))
        self.plot.show_record(record)
        self.remark.show_text(
            attempt.problem or (" ".join([f"{about_record(record)}.", *table.warnings]) if table and record else "")
        )
        self.use.setEnabled(table is not None)
        # A window's own least height leaves out the further lines of wrapped text.
        self.setMinimumHeight(max(self.heightForWidth(self.minimumSizeHint().width()), self.minimumSizeHint().height()))

    def _finish(self, use: Callable[[Attempt], object]) -> None:
        """A choice that was made a moment ago may not have been read yet."""
        if self._options == self._attempt.options:
            use(self._attempt)
        else:
            self._model.run("preview", partial(previewed, self._file, self._options), use)
