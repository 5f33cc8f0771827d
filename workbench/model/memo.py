"""Remembering the last answer."""

from collections.abc import Callable
from typing import Generic, TypeVar

from workbench.jobs import Job

T = TypeVar("T")


class Memo(Generic[T]):
    """Keeps one value and the inputs it came from. For one thread."""

    def __init__(self) -> None:
        self._entry: tuple[object, T] | None = None

    def peek(self, key: object) -> T | None:
        return self._entry[1] if self._entry is not None and self._entry[0] == key else None

    def get(self, key: object, compute: Callable[[], T]) -> T:
        if self._entry is None or self._entry[0] != key:
            self._entry = None  # free the old value before the new one is made
            self._entry = key, compute()
        return self._entry[1]

    def job(self, key: object, compute: Callable[[], Job[T]]) -> Job[T]:
        if self._entry is None or self._entry[0] != key:
            self._entry = None
            self._entry = key, (yield from compute())
        return self._entry[1]

    def clear(self) -> None:
        self._entry = None
