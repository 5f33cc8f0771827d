"""A notification without Qt.

A listener that is a method lasts as long as its object, and does not keep that alive. Any other listener lasts as long
as the event. So whoever listens to something that outlives it uses a method.
"""

from collections.abc import Callable
from inspect import ismethod
from typing import Generic, ParamSpec
from weakref import WeakMethod

P = ParamSpec("P")


class Event(Generic[P]):
    def __init__(self) -> None:
        self._listeners: list[Callable[[], Callable[P, object] | None]] = []

    def connect(self, listener: Callable[P, object]) -> None:
        alive = [each for each in self._listeners if each() is not None]
        self._listeners = [*alive, WeakMethod(listener) if ismethod(listener) else lambda: listener]

    def disconnect_all(self) -> None:
        self._listeners = []

    def emit(self, *args: P.args, **kwargs: P.kwargs) -> None:
        for reference in self._listeners:
            if (listener := reference()) is not None:
                listener(*args, **kwargs)
