"""A widget that is hidden, disabled or behind a dialog never gets the release that would end its drag."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

_INTERRUPTIONS = (QEvent.Type.Hide, QEvent.Type.EnabledChange, QEvent.Type.WindowBlocked)


class InterruptionWatch(QObject):
    """Calls `let_go` in those cases. Make one when a drag begins, and `stop` it at the end."""

    def __init__(self, widget: QWidget, let_go: Callable[[], object]) -> None:
        super().__init__(widget)
        self._widget, self._let_go = widget, let_go
        widget.installEventFilter(self)

    def stop(self) -> None:
        self._widget.removeEventFilter(self)
        self.deleteLater()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _INTERRUPTIONS:
            self._let_go()
        return False
