"""Dragging with the mouse. A drag belongs to the page that holds the widget."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

from workbench.model.drag import Drag

_INTERRUPTIONS = (QEvent.Type.Hide, QEvent.Type.EnabledChange, QEvent.Type.WindowBlocked)


class DragArea(QWidget):
    """Whatever is dragged inside it uses its `drag`."""

    drag: Drag


def drag_of(widget: QWidget | None) -> Drag:
    """Outside any page, as in a figure, a drag that nobody else knows of."""
    while widget is not None and not isinstance(widget, DragArea):
        widget = widget.parentWidget()
    return widget.drag if widget else Drag()


class HeldDrag(QObject):
    """Begins a drag. A hidden, disabled or blocked widget gets no release, so `let_go` is called then."""

    def __init__(self, widget: QWidget, let_go: Callable[[], object]) -> None:
        super().__init__(widget)
        self._widget, self._let_go = widget, let_go
        self._drag = drag_of(widget)
        self._drag.begin()
        widget.installEventFilter(self)

    def end(self) -> None:
        self._widget.removeEventFilter(self)
        self.deleteLater()
        self._drag.end()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _INTERRUPTIONS:
            self._let_go()
        return False
