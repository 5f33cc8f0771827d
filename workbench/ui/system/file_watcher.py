"""Noticing that another program has touched a file."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer


class FileWatcher(QFileSystemWatcher):
    """Calls `touched` when a burst of changes is over."""

    def __init__(self, parent: QObject, touched: Callable[[], object]) -> None:
        super().__init__(parent)
        rest = QTimer(self, singleShot=True, interval=300)
        rest.timeout.connect(touched)
        self.fileChanged.connect(lambda _: rest.start())

    def watch(self, path: Path | None) -> None:
        if self.files():
            self.removePaths(self.files())
        if path:
            self.addPath(str(path))
