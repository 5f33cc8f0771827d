"""The open lesson: its edits, whether it is saved, and the place in it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from workbench.model.event import Event
from workbench.model.history import History
from workbench.model.lessons.lesson import Lesson, Slide


class LessonRun:
    """`changed` fires at every change. `arrived` fires too when a slide is to be put on its page."""

    def __init__(self) -> None:
        self.history = History(Lesson())
        self.saved: Lesson | None = self.history.scene
        self.path: Path | None = None
        self.index = 0
        self.concealed = False
        self.changed: Event[[]] = Event()
        self.arrived: Event[[Slide]] = Event()
        self.history.changed.connect(self._keep_place)

    @property
    def lesson(self) -> Lesson:
        return self.history.scene

    @property
    def slide(self) -> Slide | None:
        return self.lesson.slides[self.index] if self.lesson.slides else None

    @property
    def unsaved(self) -> bool:
        return self.lesson is not self.saved and bool(self.lesson.slides)

    def begin(self, lesson: Lesson, path: Path | None = None, *, saved: bool = True, show: bool = True) -> None:
        self.saved, self.path, self.index, self.concealed = lesson if saved else None, path, 0, False
        self.history.restart(lesson)
        if show:
            self.go_to(0)

    def mark_saved(self, lesson: Lesson, path: Path) -> None:
        self.saved, self.path = lesson, path
        self.changed.emit()

    def go_to(self, index: int, *, revealed: bool = False) -> None:
        if 0 <= index < len(self.lesson.slides):
            slide = self.lesson.slides[index]
            self.index, self.concealed = index, slide.words.predict and not revealed
            self.arrived.emit(slide)
            self.changed.emit()

    def forward(self) -> None:
        if self.concealed:
            self.reveal()
        else:
            self.go_to(self.index + 1)

    def back(self) -> None:
        self.go_to(max(self.index - 1, 0), revealed=self.index > 0)

    def reveal(self) -> None:
        if self.concealed:
            self.concealed = False
            self.changed.emit()

    def add(self, slide: Slide) -> None:
        """After the current slide."""
        self.index, self.concealed = min(self.index + 1, len(self.lesson.slides)), False
        self.history.edit(self.lesson.inserting(self.index, slide))

    def revise(self, gesture: object = None, **changes: Any) -> None:
        """Change fields of the current slide."""
        if self.slide:
            self.history.edit(self.lesson.replacing(self.index, replace(self.slide, **changes)), gesture)

    def move(self, index: int, to: int) -> None:
        if 0 <= to < len(self.lesson.slides):
            self.index = to
            self.history.edit(self.lesson.moving(index, to))

    def delete(self) -> None:
        if self.slide:
            self.concealed = False
            self.history.edit(self.lesson.without(self.index))
            self.go_to(self.index, revealed=True)

    def _keep_place(self) -> None:
        self.index = max(min(self.index, len(self.lesson.slides) - 1), 0)
        self.concealed &= self.slide is not None
        self.changed.emit()
