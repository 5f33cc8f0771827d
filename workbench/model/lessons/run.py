"""The open lesson: its edits, whether it is saved, and the place in it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from workbench.model.event import Event
from workbench.model.history import History
from workbench.model.lessons.lesson import Lesson, Slide, Step


class LessonRun:
    """`changed` fires at every change. `arrived` fires too when a slide is to be put on its page.

    `stamp` is that of the file when it was last read or written. With `scene_changed`, the page shows an edit of the
    current slide that the lesson does not hold yet. `done` counts the slide's steps that have been taken.
    """

    def __init__(self) -> None:
        self.history = History(Lesson())
        self.saved: Lesson | None = self.history.scene
        self.path: Path | None = None
        self.stamp = ""
        self.index = self.done = 0
        self.concealed = False
        self.scene_changed = False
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
    def next_step(self) -> Step | None:
        """None when the next press leaves the slide."""
        steps = self.slide.steps if self.slide else ()
        return next((step for step in steps[self.done :] if step != "reveal" or self.concealed), None)

    @property
    def unsaved(self) -> bool:
        return self.lesson is not self.saved and bool(self.lesson.slides)

    @property
    def modified(self) -> bool:
        return self.unsaved or self.scene_changed

    @property
    def name(self) -> str:
        """Empty without a lesson."""
        return "" if self.slide is None else self.path.name if self.path else self.lesson.title

    def begin(
        self, lesson: Lesson, path: Path | None = None, stamp: str = "", *, saved: bool = True, index: int = 0
    ) -> None:
        self.saved = lesson if saved else None
        self.path, self.stamp = path, stamp
        self.index = index
        self.concealed = self.scene_changed = False
        self.history.restart(lesson)
        self.go_to(self.index, revealed=not saved)

    def mark_saved(self, lesson: Lesson, path: Path, stamp: str) -> None:
        self.saved = lesson
        self.path, self.stamp = path, stamp
        self.changed.emit()

    def mark_scene(self, *, changed: bool) -> None:
        if changed != self.scene_changed:
            self.scene_changed = changed
            self.changed.emit()

    def go_to(self, index: int, *, revealed: bool = False, done: int = 0) -> None:
        if 0 <= index < len(self.lesson.slides):
            slide = self.lesson.slides[index]
            self.index, self.done = index, done
            self.concealed = "reveal" in slide.steps[done:] and not revealed
            self.arrived.emit(slide)
            self.changed.emit()

    def take_step(self) -> Step | None:
        if (step := self.next_step) and self.slide:
            self.done = self.slide.steps.index(step, self.done) + 1
            self.concealed &= step != "reveal"
            self.changed.emit()
        return step

    def reveal(self) -> None:
        if self.concealed:
            self.concealed = False
            self.changed.emit()

    def add(self, slide: Slide) -> None:
        """After the current slide."""
        self.index, self.concealed = min(self.index + 1, len(self.lesson.slides)), False
        self.done = 0
        self.history.edit(self.lesson.inserting(self.index, slide))

    def revise(self, step: object = None, **changes: Any) -> None:
        """Change fields of the current slide."""
        if self.slide:
            self.history.edit(self.lesson.replacing(self.index, replace(self.slide, **changes)), step)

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
