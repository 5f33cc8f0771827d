"""Opening and saving lessons, and asking before unsaved work is lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from workbench.errors import WorkbenchError
from workbench.files.lesson_file import SUFFIX
from workbench.files.lesson_values import sounds_in
from workbench.model.lessons.lesson import Lesson, Slide, Words
from workbench.model.lessons.storage import load_lesson, save_lesson
from workbench.ui.file_dialogs import ask_to_save

if TYPE_CHECKING:
    from workbench.ui.window import Window

_Button = QMessageBox.StandardButton


class Keeper:
    def __init__(self, window: "Window") -> None:
        self._window, self._shell, self._run = window, window.shell, window.teacher.run

    def unsaved_pages(self) -> dict[str, str]:
        """By page, what would be lost for good and is not in the saved lesson either."""
        kept = set(sounds_in(self._run.saved))
        return {
            key: page.unsaved_work()
            for key, page in self._window.pages.items()
            if page.unsaved_work() and not set(sounds_in(page.unsaved_scenes())) <= kept
        }

    def unsaved_slides(self) -> list[Slide]:
        """Scenes for whatever of `unsaved_pages` the open lesson does not hold yet."""
        held = set(sounds_in(self._run.lesson))
        return [
            Slide(key, scene, words=Words(next(sounds_in(scene)).name))
            for key in self.unsaved_pages()
            for scene in self._window.pages[key].unsaved_scenes()
            if not set(sounds_in(scene)) <= held
        ]

    def open(self, path: Path, *, built_in: bool = False) -> None:
        def begin(lesson: Lesson) -> None:
            if not lesson.slides:
                raise WorkbenchError(f"{path.name} has no scenes.")
            if not built_in:
                self._shell.remember_file(path)
            self._shell.messages.dismiss()
            self.ask_then(partial(self._run.begin, lesson, None if built_in else path))

        self._shell.run_task((self, "open"), f"Opening {path.name}", partial(load_lesson, path), begin)

    def close_lesson(self) -> None:
        def close() -> None:
            self._run.begin(Lesson())
            for page in self._window.pages.values():
                page.staging.spotlight(())
            self._window.stage_page()

        self.ask_then(close)

    def save(self, *, ask_name: bool = False, then: Callable[[], object] | None = None) -> None:
        """A lesson without scenes gets the current one, so that Ctrl+S always saves what is on screen."""
        run, path = self._run, self._run.path
        if path is None or ask_name:
            stem = path.stem if path else "".join(c for c in run.lesson.title if c.isalnum() or c in " -_")[:60]
            path = ask_to_save(
                self._window, self._shell.settings, "Save the lesson", stem or "lesson", {SUFFIX: "Lesson"}
            )
        if path is None:
            return
        if not run.lesson.slides:
            run.add(self._window.teacher.capture())
        lesson, target = run.lesson, path

        def saved(_: None) -> None:
            if run.history.holds(lesson):
                run.mark_saved(lesson, target)
            self._shell.remember_file(target)
            self._shell.tell(f"Saved {target.name}.")
            if then:
                then()

        self._shell.run_task(("write", target), f"Saving {target.name}", partial(save_lesson, target, lesson), saved)

    def ask_then(self, go_on: Callable[[], object], *, quitting: bool = False) -> None:
        """Call `go_on` at once if nothing would be lost, and otherwise once the user has saved or discarded it."""
        pages = self.unsaved_pages() if quitting else {}
        losses = [f"the lesson “{self._run.lesson.title}”"] * self._run.unsaved + list(pages.values())
        if not losses:
            go_on()
            return

        def answered(answer: int) -> None:
            if answer == _Button.Discard:
                go_on()
            elif answer == _Button.Save:
                for slide in self.unsaved_slides() if quitting else ():
                    self._run.add(slide)
                self.save(then=go_on)

        self._shell.transport.stop()
        box = QMessageBox(self._window)
        box.setWindowTitle("Unsaved work")
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(f"Save {' and '.join(losses)}{' in a lesson file' if pages else ''} first?")
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.finished.connect(lambda answer: self._shell.post(partial(answered, answer)))
        box.open()
