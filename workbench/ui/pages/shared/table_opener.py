"""Opening or pasting a table as a source."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QGuiApplication

from workbench.dsp.series.sources import PeriodSource, TableSource
from workbench.files.kinds import TABLE_SUFFIXES
from workbench.files.tables import ColumnChoiceNeeded, Table, parse_table, read_table
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.shared.column_picker import ColumnPicker
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import ask_to_open


class TableOpener:
    """Reads on the worker, and asks which columns are meant if that is not clear. `opened` gets the source."""

    def __init__(self, page: Page[Any, Any], opened: Callable[[PeriodSource], object], *, periodic: bool) -> None:
        self.periodic = periodic
        self._read_files: list[tuple[int, Path]] = []
        self._page = page
        self._services = page.services
        self._opened = opened

    def ask(self) -> None:
        if path := ask_to_open(self._page, self._services.settings, "Open a table", {"Tables": TABLE_SUFFIXES}):
            self.open(path)

    def open(self, path: Path) -> None:
        self._read(partial(read_table, path), path.name, path)

    def paste(self) -> None:
        self._read(partial(parse_table, QGuiApplication.clipboard().text()), "Pasted table", None)

    def file_of(self, source: PeriodSource) -> Path | None:
        mark = hash(source.values) if isinstance(source, TableSource) else None
        return next((path for each, path in reversed(self._read_files) if each == mark), None)

    def _read(self, read: Callable[..., Table], name: str, path: Path | None) -> None:
        def work() -> tuple[TableSource, list[str]]:
            return read().as_period(None, name) if self.periodic else read().as_data(name)

        def done(outcome: tuple[TableSource, list[str]]) -> None:
            source, warnings = outcome
            self._page.reset_views()
            if path:
                self._read_files.append((hash(source.values), path.absolute()))
            self._opened(source)
            self._services.note_opened(path, " ".join(warnings))

        def picked(time_column: int | None, value_column: int) -> None:
            self._read(partial(read, time_column=time_column, value_column=value_column), name, path)

        def failed(error: Exception) -> None:
            if isinstance(error, ColumnChoiceNeeded):
                ColumnPicker(self._page, error.columns, picked).open()
            else:
                faults.report(error)

        self._page.run_task("open", f"Opening {name}", work, done, failed)
