"""Opening or pasting a table."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QGuiApplication

from workbench.errors import WorkbenchError
from workbench.files.kinds import TABLE_SUFFIXES
from workbench.files.tables import Options, TableFile
from workbench.jobs import Job
from workbench.model.handover import UseTable
from workbench.model.table_reading import Attempt, attempted, first_rows, previewed
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.shared.table_preview import TablePreview
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import ask_to_open

Read = tuple[TableFile, Attempt, dict[int, str], list[list[str]]]


class TableOpener:
    """Reads on the worker, and shows the preview if there is a real choice.

    The table goes to `page` if it `stays`. Otherwise one period goes to the Series page and a long record to Sound.
    """

    def __init__(self, page: Page[Any, Any], *, stays: bool) -> None:
        self._page, self._stays = page, stays

    def ask(self, *, preview: bool = False) -> None:
        if path := ask_to_open(self._page, self._page.services.settings, "Open a table", {"Tables": TABLE_SUFFIXES}):
            self.open(path, preview=preview)

    def open(self, path: Path, *, preview: bool = False) -> None:
        self._read(partial(TableFile.at, path), path.name, path, preview)

    def paste(self) -> None:
        self._read(partial(TableFile, QGuiApplication.clipboard().text()), "Pasted table", None, False)

    def _read(self, load: Callable[[], TableFile], name: str, path: Path | None, preview: bool) -> None:
        attended = self._page.services.attended

        def work() -> Job[Read]:
            file = load()
            attempt = yield from (previewed if preview else attempted)(file, Options())
            return file, attempt, *(first_rows(file, attempt) if preview or attempt.asks else ({}, []))

        def stays(attempt: Attempt) -> bool:
            """Bare values that are opened on the Series page are meant as one period."""
            bare = self._page.id == "series" and attempt.table is not None and attempt.table.times is None
            return self._stays or bare

        def done(read: Read) -> None:
            file, attempt, *_ = read
            only_lacks_times = attempt.table and attempt.options == Options()
            if attempt.table is None and not attended:
                faults.report(WorkbenchError(attempt.problem))
            elif attended and (preview or (attempt.asks and not (stays(attempt) and only_lacks_times))):
                TablePreview(self._page, file, read[1:], use).open()
            else:
                use(attempt)

        def use(attempt: Attempt) -> None:
            if attempt.table is None:
                return self._page.services.warn(attempt.problem)
            handover = UseTable(attempt.table, name, path)
            if stays(attempt):
                self._page.receive(handover)
            else:
                self._page.services.send("sound" if attempt.is_long else "series", handover)

        self._page.run_task("table", f"Opening {name}", work, done)
