"""Remembering where the window was and how its panels were shared out."""

from functools import partial

from PySide6.QtCore import QByteArray, QPoint, QSettings, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QSplitter, QWidget

from workbench.ui.controls.layout import restore_sizes

_FIRST_SIZE = QSize(1400, 860)
_TITLE_BAR = QSize(8, 40)


def restore_window(window: QWidget, settings: QSettings) -> None:
    stored = settings.value("geometry")
    if not (isinstance(stored, QByteArray) and window.restoreGeometry(stored)):
        window.resize(_FIRST_SIZE.boundedTo(window.screen().availableSize() - _TITLE_BAR))
        return
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowFullScreen)
    bring_on_screen(window)


def bring_on_screen(window: QWidget) -> None:
    """A window last seen on a projector that is gone comes to the main screen."""
    frame = window.frameGeometry()
    if not QGuiApplication.screenAt(QPoint(frame.center().x(), frame.top() + _TITLE_BAR.height())):
        room = QGuiApplication.primaryScreen().availableGeometry()
        window.resize(window.size().boundedTo(room.size() - _TITLE_BAR))
        window.move(room.topLeft())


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
