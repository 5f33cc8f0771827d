"""The list of files beside the panels."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QSize, Qt, QTimer
from PySide6.QtWidgets import QLineEdit, QListView, QMenu, QSizePolicy

from workbench.model.sound.file_list import ORDERS, Entry, FileList
from workbench.model.worker import Worker
from workbench.ui.controls import Button, Card, FreeKeys, IconButton, MenuButton, add_item, describe, row
from workbench.ui.look import theme
from workbench.ui.pages.sound.list_rows import RowPainter, Rows

_REFRESH_MILLISECONDS = 150


class FileListCard(Card):
    """`open_file` gets the file that the user moves to, and `process` those for a batch.

    The files are measured on a thread of its own, so that opening the next one never waits for that.
    """

    def __init__(
        self,
        worker: Worker,
        open_file: Callable[[Path], object],
        pin: Callable[[], object],
        process: Callable[[list[Path]], object],
        closed: Callable[[], object],
    ) -> None:
        self.rows, self.view, self.search = Rows(), QListView(), QLineEdit()
        self._open_file, self._closed = open_file, closed
        self._order, self._backwards = "Name", False
        self._current: Entry | None = None
        self._worker = Worker(worker.post, worker.failed)
        describe(self.search, "Search", "Show only the files whose name or facts hold these words")
        self.search.setPlaceholderText("Search")
        self.search.textEdited.connect(self._arrange)
        self.search.returnPressed.connect(lambda: self.window().setFocus())
        describe(self.view, "Files", "")
        self.view.setModel(self.rows)
        self.view.setItemDelegate(RowPainter(self.rows))
        self.view.setUniformItemSizes(True)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # or letters would search it, and not reach the window
        self.view.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view.clicked.connect(self._click)
        tip = "Apply the pipeline to the files shown, or to several that are selected, into a folder"
        self.process = Button("Process…", tip, lambda: process(self.chosen()))
        self.pin = Button("Pin as reference", "Compare the others with this file (C)", pin)
        tools = (
            MenuButton("options", "Sort the files", self._fill_orders),
            IconButton("close", "Close the list", self.shut),
        )
        super().__init__("Files", self.search, tools=tools)
        self.body.addWidget(self.view, 1)
        self.body.addLayout(row(self.pin, None, self.process, spacing=1))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        FreeKeys(self, {"Up": partial(self.step, -1), "Down": partial(self.step, 1)}, self.search)
        self._refresh = QTimer(self, interval=_REFRESH_MILLISECONDS)
        self._refresh.timeout.connect(self.view.viewport().update)

    @property
    def filled(self) -> bool:
        return not self._refresh.isActive()

    def sizeHint(self) -> QSize:
        return QSize(theme.current().px(276), 0)

    def show_files(self, paths: Sequence[Path]) -> None:
        self.rows.files, self._current = FileList(paths), None
        self.search.clear()
        self._arrange()
        self._refresh.start()
        self._worker.submit("fill", self.rows.files.filling, self._finish)
        self.step(1)

    def shut(self) -> None:
        self._worker.cancel("fill")
        self._refresh.stop()
        self.rows.files = FileList()
        self._arrange()
        self._closed()

    def stop(self) -> None:
        self._worker.close()

    def step(self, direction: int) -> bool:
        """Past files that are known to be bad. False at the end of the list."""
        entries = self.rows.entries[::direction]
        after = entries[entries.index(self._current) + 1 :] if self._current in entries else entries
        if entry := next((entry for entry in after if not entry.problem), None):
            self._go_to(entry)
        return entry is not None

    def chosen(self) -> list[Path]:
        rows = sorted(index.row() for index in self.view.selectionModel().selectedRows())
        return [
            entry.path for entry in ([self.rows.entries[at] for at in rows] if len(rows) > 1 else self.rows.entries)
        ]

    def mark(self, path: Path, problem: str) -> None:
        for entry in self.rows.files.entries:
            if entry.path == path:
                entry.problem = problem
        self.view.viewport().update()

    def follow(self, path: Path | None) -> None:
        """For a file that was opened another way, such as by undo."""
        self._current = next((entry for entry in self.rows.files.entries if entry.path == path), self._current)
        self._show_current()

    def _click(self, index: QModelIndex) -> None:
        if len(self.view.selectionModel().selectedRows()) == 1:
            self._go_to(self.rows.entries[index.row()])

    def _go_to(self, entry: Entry) -> None:
        self._current = entry
        self._show_current()
        self.rows.files.give_way()
        self._open_file(entry.path)

    def _show_current(self) -> None:
        if self._current in self.rows.entries:
            index = self.rows.index(self.rows.entries.index(self._current))
            self.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.view.scrollTo(index)

    def _arrange(self) -> None:
        self.rows.show_entries(self.rows.files.arranged(self.search.text(), self._order, self._backwards))
        shown, count = len(self.rows.entries), len(self.rows.files.entries)
        self.note.setText(f"{count:,}" if shown == count else f"{shown:,} of {count:,}")
        self.process.setEnabled(shown > 0)
        self._show_current()

    def _finish(self, _: None) -> None:
        self._refresh.stop()
        self.view.viewport().update()
        if self._order != "Name" or self.search.text():
            self._arrange()

    def _fill_orders(self, menu: QMenu) -> None:
        def choose(order: str, backwards: bool) -> None:
            self._order, self._backwards = order, backwards
            self._arrange()

        for order in ORDERS:
            add_item(menu, order, partial(choose, order, self._backwards), checked=order == self._order)
        menu.addSeparator()
        add_item(menu, "Reversed", partial(choose, self._order, not self._backwards), checked=self._backwards)
