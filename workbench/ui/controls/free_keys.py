"""Keys such as the arrows, which a control takes only once Tab has led to it."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget


class FreeKeys(QObject):
    """They work anywhere in the window of `owner` while that is visible, except in a text field other than `search`."""

    def __init__(
        self, owner: QWidget, actions: Mapping[str, Callable[[], object]], search: QWidget | None = None
    ) -> None:
        super().__init__(owner)
        self._search, self._on, self._taken = search, True, False
        self._shortcuts = [QShortcut(QKeySequence(key), owner, action) for key, action in actions.items()]
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def switch(self, on: bool) -> None:
        self._on = on
        for shortcut in self._shortcuts:
            shortcut.setEnabled(on and not self._taken)

    def _follow_focus(self, _: QWidget | None, focused: QWidget | None) -> None:
        if focused is not None:
            by_tab = focused.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
            by_tab &= QGuiApplication.mouseButtons() == Qt.MouseButton.NoButton and not focused.isWindow()
            self._taken = focused is not self._search and (isinstance(focused, QLineEdit) or by_tab)
            self.switch(self._on)
