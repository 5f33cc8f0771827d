"""Remembering where the window was."""

from PySide6.QtCore import QByteArray, QPoint, QSettings, QSize, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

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
