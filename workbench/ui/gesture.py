"""The drag in progress. Every edit made between `begin` and `end` is one step of undo."""

_current: object = None


def begin() -> None:
    global _current
    _current = object()


def end() -> None:
    global _current
    _current = None


def current() -> object:
    """A token for this drag, or None."""
    return _current
