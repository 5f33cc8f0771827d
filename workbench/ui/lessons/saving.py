"""Opening and saving lessons, and asking before unsaved work is lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from workbench.errors import WorkbenchError
from workbench.files.atomic import stamp_of
from workbench.files.lesson_file import SUFFIX
from workbench.files.lesson_values import sounds_in
from workbench.jobs import Job
from workbench.model.event import Event
from workbench.model.lessons.lesson import Lesson, Slide, Words
from workbench.model.lessons.storage import load_lesson, save_lesson
from workbench.model.lessons.wording import typesetting_ahead
from workbench.ui.lessons.controller import LessonController
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.pages.registry import scene_class
from workbench.ui.system.file_dialogs import ask_to_save
from workbench.ui.system.questions import ask


class LessonSaving:
    def __init__(self, host: PageHost, lessons: LessonController) -> None:
        self.lessons = lessons
        self.saved: Event[[]] = Event()
        self.closed: Event[[]] = Event()
        self._host = host
        self._services = host.services
        self._run = lessons.run

    def unsaved_pages(self) -> dict[str, str]:
        """By page, what would be lost for good and is not in the saved lesson either."""
        kept = set(sounds_in(self._run.saved))
        return {
            page_id: page.unsaved_work()
            for page_id, page in self._host.pages.items()
            if page.unsaved_work() and not set(sounds_in(page.unsaved_scenes())) <= kept
        }

    def unsaved_slides(self) -> list[Slide]:
        """Scenes for whatever of `unsaved_pages` the open lesson does not hold yet."""
        held = set(sounds_in(self._run.lesson))
        return [
            Slide(page_id, scene, words=Words(next(sounds_in(scene)).name))
            for page_id in self.unsaved_pages()
            for scene in self._host.pages[page_id].unsaved_scenes()
            if not set(sounds_in(scene)) <= held
        ]

    def open(self, path: Path, *, built_in: bool = False) -> None:
        def load() -> Job[tuple[Lesson, str]]:
            stamp = stamp_of(path)
            lesson = yield from load_lesson(path, scene_class)
            if not lesson.slides:
                raise WorkbenchError(f"{path.name} has no scenes.")
            yield from typesetting_ahead(lesson.slides[:1])
            return lesson, stamp

        def begin(lesson: Lesson, stamp: str) -> None:
            if stamp != stamp_of(path):  # it has been saved meanwhile
                return self.open(path, built_in=built_in)
            if not built_in:
                self._services.remember_file(path)
            self._services.messages.move_on()
            self._run.begin(lesson, None if built_in else path.absolute(), stamp)

        def loaded(outcome: tuple[Lesson, str]) -> None:
            go_on = partial(begin, *outcome)
            self._services.tasks.after_writing(self._run.path, partial(self.ask_then, go_on))

        self._services.tasks.run((self, "open"), f"Opening {path.name}", load, loaded)

    def close_lesson(self) -> None:
        def close() -> None:
            self._run.begin(Lesson())
            for page in self._host.pages.values():
                page.arrangement.spotlight(())
                page.reset_views()
            self.closed.emit()

        self.ask_then(close)

    def save_screen(self, *, ask_name: bool = False) -> None:
        """Save the lesson with what is on screen."""
        self._services.tasks.after_writing(self._run.path, partial(self._save_screen, ask_name))

    def ask_then(self, go_on: Callable[[], object], *, quitting: bool = False) -> None:
        """Call `go_on` at once if nothing would be lost, and otherwise once the user has saved or discarded it."""
        run = self._run
        pages = self.unsaved_pages() if quitting else {}
        played_with = run.scene_changed and run.path is None and not (run.unsaved or quitting)
        losses = list(pages.values())
        if run.modified and not played_with:
            losses.insert(0, f"the lesson “{run.name}”" if run.unsaved else f"the changed scene of “{run.name}”")
        if not losses:
            go_on()
            return

        def save() -> None:
            if path := self._target(ask_name=False):
                if run.scene_changed:
                    self.lessons.keep_scene()
                for slide in self.unsaved_slides() if quitting else ():
                    run.history.edit(run.lesson.inserting(len(run.lesson.slides), slide))
                self._write(path, "", go_on)

        self._services.transport.stop()
        question = f"Save {' and '.join(losses)}{' in a lesson file' if pages else ''} first?"
        ask(self._host.window(), "Unsaved work", question, ("Save", save), ("Discard", go_on))

    def _save_screen(self, ask_name: bool) -> None:
        if path := self._target(ask_name=ask_name):
            added = self.lessons.keep_screen()
            self._write(path, f", with this page as its new scene {self._run.index + 1}" if added else "")

    def _target(self, *, ask_name: bool) -> Path | None:
        """A file that has been saved from elsewhere since is not replaced unasked."""
        run, title = self._run, "Save the lesson"
        if run.path and stamp_of(run.path) not in (run.stamp, ""):
            title = f"{run.path.name} has changed on disk. Save this version as"
        elif run.path and not ask_name:
            return run.path
        stem = run.path.stem if run.path else "".join(c for c in run.lesson.title if c.isalnum() or c in " -_")[:60]
        return ask_to_save(self._host.window(), self._services.settings, title, stem or "lesson", {SUFFIX: "Lesson"})

    def _write(self, path: Path, remark: str, then: Callable[[], object] = lambda: None) -> None:
        run, lesson = self._run, self._run.lesson

        def saved() -> None:
            if run.history.holds(lesson):
                run.mark_saved(lesson, path, stamp_of(path))
            self.saved.emit()
            self._services.remember_file(path)
            self._services.tell(f"Saved {path.name}{remark}.")
            self._services.post(then)

        self._services.tasks.write(path, partial(save_lesson, path, lesson), saved)
