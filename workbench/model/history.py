"""Undo is a list of scenes."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from workbench.model.event import Event

S = TypeVar("S")
_MOST_STEPS = 1000


class History(Generic[S]):
    """Holds the current scene. `changed` fires once for each edit, undo or redo."""

    def __init__(self, scene: S) -> None:
        self.changed: Event[[]] = Event()
        self._scenes = [scene]
        self._index = 0
        self._drag: object = None

    @property
    def scene(self) -> S:
        return self._scenes[self._index]

    @property
    def can_undo(self) -> bool:
        return self._index > 0

    @property
    def can_redo(self) -> bool:
        return self._index < len(self._scenes) - 1

    def holds(self, scene: S) -> bool:
        return any(scene is each for each in self._scenes)

    def edit(self, scene: S, drag: object = None) -> None:
        """Edits in a row with the same `drag`, such as those of one drag, are one step."""
        if scene == self.scene:
            return
        if drag is None or drag != self._drag:
            self._index += 1
        self._scenes[self._index :] = [scene]
        self._drag = drag
        self.forget_while(lambda scenes: len(scenes) > _MOST_STEPS)
        self.changed.emit()

    def restart(self, scene: S) -> None:
        """Make `scene` the only one, with nothing to undo."""
        self._scenes = [scene]
        self._index = 0
        self._drag = None
        self.changed.emit()

    def undo(self) -> None:
        if self.can_undo:
            self._move(-1)

    def redo(self) -> None:
        if self.can_redo:
            self._move(1)

    def forget_while(self, too_many: Callable[[Sequence[S]], bool]) -> None:
        """Drop the oldest steps, but never the current one."""
        while self._index > 0 and too_many(self._scenes):
            del self._scenes[0]
            self._index -= 1

    def _move(self, step: int) -> None:
        self._index += step
        self._drag = None
        self.changed.emit()
