"""Buttons and switches. None takes the focus from a click, so the window's keys go on working."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QSizePolicy, QToolButton

from workbench.ui.controls.labels import describe
from workbench.ui.look import icons, theme


class Button(QPushButton):
    def __init__(self, text: str, tip: str, clicked: Callable[[], object], *, id: str = "") -> None:
        super().__init__(text)
        describe(self, text, tip, id)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: clicked())


class IconButton(QToolButton):
    """`icon` names a file in resources/icons."""

    def __init__(
        self, icon: str, tip: str, clicked: Callable[[], object] | None = None, *, primary: bool = False
    ) -> None:
        super().__init__()
        self._icon, self._primary = icon, primary
        describe(self, tip)
        self.setProperty("role", "primary" if primary else "")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        if clicked:
            self.clicked.connect(lambda: clicked())

    def show_icon(self, icon: str) -> None:
        if icon != self._icon:
            self._icon = icon
            self.update()

    def sizeHint(self) -> QSize:
        px = theme.current().px
        return QSize(px(44), px(30)) if self._primary else QSize(px(26), px(26))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        look = theme.current()
        colour = look.on_accent if self._primary else look.accent if self.isChecked() else look.muted
        area = QRectF(0, 0, look.px(18), look.px(18))
        area.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.setOpacity(1 if self.isEnabled() else 0.45)
            icons.drawing(self._icon, colour).render(painter, area)


class MenuButton(IconButton):
    """Opens a menu that `fill` builds afresh each time."""

    def __init__(self, icon: str, tip: str, fill: Callable[[QMenu], object]) -> None:
        super().__init__(icon, tip)
        self.setMenu(live_menu(QMenu(self), fill))
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)


class DropDownButton(Button):
    """As a `MenuButton`, with text in place of the icon."""

    def __init__(self, text: str, tip: str, fill: Callable[[QMenu], object]) -> None:
        super().__init__(text, tip, lambda: None)
        self.setMenu(live_menu(QMenu(self), fill))


def live_menu(menu: QMenu, fill: Callable[[QMenu], object]) -> QMenu:
    """Have `fill` rebuild `menu` whenever it opens, so that it cannot be out of date."""

    def rebuild() -> None:
        for submenu in menu.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
            submenu.deleteLater()
        menu.clear()
        fill(menu)

    menu.setToolTipsVisible(True)
    menu.aboutToShow.connect(rebuild)
    return menu


def add_item(
    menu: QMenu,
    text: str,
    run: Callable[[], object],
    *,
    checked: bool | None = None,
    enabled: bool = True,
    tip: str = "",
) -> None:
    """`text` is shown as it is: an ampersand in it marks no key."""
    action = menu.addAction(text.replace("&", "&&"))
    action.setCheckable(checked is not None)
    action.setChecked(bool(checked))
    action.setEnabled(enabled)
    action.setToolTip(tip)
    action.triggered.connect(lambda: run())


class Switch(QCheckBox):
    """On or off, with its name beside it. `switched` is called for the user's changes only."""

    def __init__(
        self, text: str, tip: str, switched: Callable[[bool], object], *, bold: bool = False, id: str = ""
    ) -> None:
        super().__init__(text)
        self._bold = bold
        describe(self, text, tip, id)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: switched(self.isChecked()))

    def sizeHint(self) -> QSize:
        look = theme.current()
        text = self.fontMetrics().horizontalAdvance(self.text()) * (1.06 if self._bold else 1)
        return QSize(look.px(40) + round(text) + 2, look.px(24))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def hitButton(self, position: QPoint) -> bool:
        return self.rect().contains(position)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, on = theme.current(), self.isChecked()
        height = look.px(16)
        track = QRectF(2, (self.height() - height) / 2, look.px(28), height)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1 if self.isEnabled() else 0.45)
            painter.setPen(QPen(QColor(look.text), 2) if self.hasFocus() else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(QColor(look.accent if on else look.original))
            painter.drawRoundedRect(track, height / 2, height / 2)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(look.panel))
            knob = QPointF(track.right() - height / 2 if on else track.left() + height / 2, track.center().y())
            painter.drawEllipse(knob, height * 0.37, height * 0.37)
            painter.setPen(QColor(look.text))
            painter.setFont(look.font(bold=self._bold))
            painter.drawText(self.rect().adjusted(look.px(38), 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, self.text())
