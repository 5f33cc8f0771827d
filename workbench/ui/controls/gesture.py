"""The drag in progress. Every edit made between `begin` and `end` is one step of undo."""

from weakref import ref

from PySide6.QtWidgets import QWidget

from workbench.model.event import Event

ended: Event[[]] = Event()


class _Drag:
    def __init__(self, window: QWidget) -> None:
        self.window = ref(window)


_current: _Drag | None = None


def begin(widget: QWidget) -> None:
    global _current
    _current = _Drag(widget.window())


def end() -> None:
    global _current
    _current = None
    ended.emit()


def current(widget: QWidget | None = None) -> object:
    """A token for the drag in this widget's window, or None. Pages that are drawn off screen never have one."""
    return _current if _current and (widget is None or widget.window() is _current.window()) else None
