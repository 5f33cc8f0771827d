"""Presenting: full screen, large text, high contrast, and no controls but those that the scene is about."""

import math

from PySide6.QtCore import QByteArray, QPointF, Qt
from PySide6.QtGui import QColor, QCursor, QGuiApplication, QPainter, QPaintEvent, QPen, QPixmap, QScreen
from PySide6.QtWidgets import QWidget

from workbench.model.event import Event
from workbench.ui.look import theme
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.system.placement import bring_on_screen

_LINES_ON_A_SCREEN = 40
_CAPTION_LINES_ON_A_SCREEN = 28
_LEAST_SCALE = 1.25


class _Blank(QWidget):
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.black)


class Presenting:
    """`starting` and `leaving` fire while it is still as it was, and `changed` when it is no longer or has moved.

    While it is active, `lectern` is the screen that the audience does not see, if there is one.
    """

    def __init__(self, host: PageHost) -> None:
        self.starting: Event[[]] = Event()
        self.leaving: Event[[]] = Event()
        self.changed: Event[[]] = Event()
        self.active = False
        self.blank_changed: Event[[]] = Event()
        self.scale, self.caption_px = 1.0, 0
        self.lectern: QScreen | None = None
        self._home = ""
        self._window, self._services = host.window(), host.services
        self._geometry = QByteArray()
        self._was_muted = False
        self._blank = _Blank(self._window)
        self._blank.setCursor(Qt.CursorShape.BlankCursor)
        self._blank.hide()

    @property
    def blanked(self) -> bool:
        return not self._blank.isHidden()

    @property
    def usual_geometry(self) -> QByteArray:
        """The window's place when it is not presenting."""
        return self._geometry if self.active else self._window.saveGeometry()

    def screen(self) -> QScreen:
        """The chosen display if it is connected, or else one that the window is not on, or else the window's own."""
        chosen, home = self._services.settings.value("display", ""), self._home_screen()
        named = (screen for screen in QGuiApplication.screens() if chosen and screen.name() == chosen)
        return next(named, None) or _other_than(home) or home

    def start(self) -> None:
        if not self.active:
            self.starting.emit()
            self._home = self._window.screen().name()
            self._geometry, self.active = self._window.saveGeometry(), True
            self._services.messages.move_on()
            self.follow_screens()

    def follow_screens(self) -> None:
        """Call when a display has come or gone. The talk goes on where it is, with all that was changed in it."""
        window = self._window
        if not self.active:
            return bring_on_screen(window)
        screen, home = self.screen(), self._home_screen()
        height = screen.size().height()
        self.lectern = _other_than(screen) if screen is home else home
        self.scale = max(math.ceil(height / _LINES_ON_A_SCREEN) / theme.TEXT_PX, _LEAST_SCALE)
        self.caption_px = math.ceil(height / _CAPTION_LINES_ON_A_SCREEN)
        self.changed.emit()
        window.setCursor(_highlighted_pointer())
        fill_screen(window, screen)
        window.activateWindow()

    def leave(self) -> None:
        if not self.active:
            return
        window = self._window
        self.set_blank(False)
        self._services.transport.stop()
        self.leaving.emit()
        self.active, self.scale, self.caption_px, self.lectern = False, 1.0, 0, None
        window.unsetCursor()
        self.changed.emit()
        window.showNormal()
        window.restoreGeometry(self._geometry)
        bring_on_screen(window)

    def set_blank(self, on: bool) -> None:
        """Black and silent, whatever is pressed, until it is lifted."""
        if on == self.blanked or not self.active:
            return
        transport = self._services.transport
        if on:
            self._was_muted = transport.player.muted
        transport.stop()
        transport.set_muted(on or self._was_muted)
        self._blank.setGeometry(0, 0, 16_000, 16_000)
        self._blank.setVisible(on)
        self._blank.raise_()
        self.blank_changed.emit()

    def _home_screen(self) -> QScreen:
        if not self.active:
            return self._window.screen()
        named = (screen for screen in QGuiApplication.screens() if screen.name() == self._home)
        return next(named, QGuiApplication.primaryScreen())


def fill_screen(window: QWidget, screen: QScreen) -> None:
    if screen is not window.screen() or (window.isFullScreen() and window.geometry() != screen.geometry()):
        window.hide()  # under Wayland, a window in view would keep the old screen's scale
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.setScreen(screen)
        window.setGeometry(screen.geometry())
    window.showFullScreen()


def _other_than(screen: QScreen) -> QScreen | None:
    """A display that mirrors this one is not another."""
    return next((each for each in QGuiApplication.screens() if not each.geometry().intersects(screen.geometry())), None)


def _highlighted_pointer() -> QCursor:
    """A cursor costs no repainting, however fast it moves."""
    look = theme.current()
    size = min(look.px(44), 128)
    picture, middle = QPixmap(size, size), QPointF(size / 2, size / 2)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(look.difference), look.line))
        painter.setBrush(theme.faded(look.difference, 0.22))
        painter.drawEllipse(middle, size / 2 - look.line, size / 2 - look.line)
        painter.setPen(QPen(QColor(look.panel), 1))
        painter.setBrush(QColor(look.text))
        painter.drawEllipse(middle, look.line, look.line)
    return QCursor(picture, size // 2, size // 2)
