"""Remembering the last answer."""

from collections.abc import Callable
from typing import Generic, TypeVar

from workbench.jobs import Job

T = TypeVar("T")


class Memo(Generic[T]):
    """Keeps one value and the inputs it came from. For one thread."""

    def __init__(self) -> None:
        self._entry: tuple[object, T] | None = None
        self._begun: tuple[object, Job[T]] | None = None

    def peek(self, key: object) -> T | None:
        return self._entry[1] if self._entry is not None and self._entry[0] == key else None

    def get(self, key: object, compute: Callable[[], T]) -> T:
        if self._entry is None or self._entry[0] != key:
            self._entry = None  # free the old value before the new one is made
            self._entry = key, compute()
        return self._entry[1]

    def job(self, key: object, compute: Callable[[], Job[T]]) -> Job[T]:
        """One that was cancelled goes on where it was, if it is asked for again."""
        while self._entry is None or self._entry[0] != key:
            self._entry = None
            if self._begun is None or self._begun[0] != key:
                self._begun = None
                self._begun = key, compute()
            begun, self._begun = self._begun, None
            try:
                share = next(begun[1])
            except StopIteration as end:
                self._entry = key, end.value
            else:
                self._begun = begun
                yield share
        return self._entry[1]

    def clear(self) -> None:
        self._entry = self._begun = None
