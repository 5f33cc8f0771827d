"""Remembering how a page's panels were shared out."""

from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from workbench.ui.controls import restore_sizes


def remember_splitters(page: QWidget, key: str, settings: QSettings) -> None:
    """Restore the shares that the user dragged on this page, and store them whenever they are dragged again."""
    for index, splitter in enumerate(page.findChildren(QSplitter)):
        name = f"layout/{key}-{index}"
        sizes = str(settings.value(name, "")).split()
        if len(sizes) == splitter.count() and all(size.isdecimal() and len(size) < 6 for size in sizes):
            restore_sizes(splitter, list(map(int, sizes)))
        splitter.splitterMoved.connect(partial(_store_sizes, settings, name, splitter, splitter.orientation()))


def _store_sizes(settings: QSettings, name: str, splitter: QSplitter, usual: Qt.Orientation, *_: int) -> None:
    if splitter.orientation() == usual:
        settings.setValue(name, " ".join(map(str, splitter.sizes())))
