"""The drag in progress. Every edit made between `begin` and `end` is one step of undo."""

from workbench.model.event import Event

ended: Event[[]] = Event()
_current: object = None


def begin() -> None:
    global _current
    _current = object()


def end() -> None:
    global _current
    _current = None
    ended.emit()


def current() -> object:
    """A token for this drag, or None."""
    return _current
