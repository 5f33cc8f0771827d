"""Unsaved work comes back after a crash or a kill.

Each running program keeps a locked folder up to date. A folder whose lock is stale belongs to one that died.
"""

import os
import shutil
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLockFile, QObject, QTimer

from workbench.dsp.sound import Sound
from workbench.files.lesson_file import INDEX, read_container, refusing, write_folder
from workbench.files.lesson_values import sounds_in
from workbench.jobs import Job, finish
from workbench.model.lessons.lesson import Lesson
from workbench.model.lessons.storage import Packer, unpack
from workbench.ui import gesture
from workbench.ui.folders import data_folder

if TYPE_CHECKING:
    from workbench.ui.window import Window

_DELAY_MILLISECONDS = 1000
# A file that was merely opened and filtered is not worth copying when it is large: it is still on disk.
_CASUAL_BYTES = 20_000_000


class Recovery(QObject):
    """Keeps the unsaved lesson, and the "desk": the scenes that were being worked on."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._shell, self._run = window, window.shell, window.teacher.run
        self._folder = data_folder() / "recovery" / os.urandom(6).hex()
        self._lock = _lock_of(self._folder)
        self._packer = Packer()
        self._inherited: Path | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._save)
        self._run.changed.connect(self.note_change)

    def note_change(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def restore(self, *, desk_too: bool) -> bool:
        """Bring back the newest abandoned work. False if there is none."""
        abandoned = []
        for folder in self._folder.parent.glob("*/"):
            lock = _lock_of(folder)
            if folder.is_dir() and folder != self._folder and lock.tryLock(0):
                lock.unlock()
                if (folder / INDEX).exists():
                    abandoned.append(folder)
                else:
                    shutil.rmtree(folder, ignore_errors=True)
        if abandoned:
            folder = max(abandoned, key=lambda each: (each / INDEX).stat().st_mtime)
            done, failed = partial(self._restored, folder, desk_too), partial(self._set_aside, folder)
            self._shell.run_task((self, "restore"), "Recovering unsaved work", partial(_read, folder), done, failed)
        return bool(abandoned)

    def close(self, *, keep: bool) -> None:
        """At the end, after the worker has stopped. With `keep`, the work comes back at the next start."""
        self._timer.stop()
        if keep:
            with suppress(ValueError, OSError):
                finish(self._write(*self._work()))
        else:
            for folder in filter(None, (self._folder, self._inherited)):
                shutil.rmtree(folder, ignore_errors=True)
        self._lock.unlock()

    def _work(self) -> tuple[Lesson, Lesson]:
        """What a page could lose for good joins the lesson, so that it counts as unsaved after recovery too."""
        window, run = self._window, self._run
        lesson = run.lesson if run.unsaved else Lesson()
        for slide in window.keeper.unsaved_slides():
            lesson = lesson.inserting(len(lesson.slides), slide)
        desk = [
            window.teacher.capture(key)
            for key, page in sorted(window.pages.items(), key=lambda item: item[0] == window.page_key)
            if page.history.can_undo
            and not any(page.scene is slide.scene for slide in (*run.lesson.slides, *lesson.slides))
            and sum(sound.samples.nbytes for sound in sounds_in(page.scene)) < _CASUAL_BYTES
        ]
        return lesson, Lesson("", tuple(desk))

    def _save(self) -> None:
        if gesture.current() is not None or self._shell.worker.progress((self, "save")) is not None:
            return self.note_change()
        self._shell.worker.submit((self, "save"), partial(self._write, *self._work()), failed=self._cannot_save)

    def _write(self, lesson: Lesson, desk: Lesson) -> Job[None]:
        if lesson.slides or desk.slides:
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            sounds: dict[int, Sound] = {}
            document = {**self._packer.pack(lesson, sounds), "desk": self._packer.pack(desk, sounds)}
            yield from write_folder(self._folder, document, sounds)
        else:
            (self._folder / INDEX).unlink(missing_ok=True)
        if self._inherited:
            shutil.rmtree(self._inherited, ignore_errors=True)

    def _cannot_save(self, error: Exception) -> None:
        if self._run.unsaved:
            self._shell.warn(f"Unsaved work could not be backed up, so save it with Ctrl+S. {error}")

    def _restored(self, folder: Path, desk_too: bool, work: tuple[Lesson, Lesson]) -> None:
        lesson, desk = work
        self._inherited = folder
        if lesson.slides:
            self._run.begin(lesson, saved=False, show=desk_too)
        for slide in desk.slides if desk_too else ():
            self._run.reveal()
            self._window.teacher.director.show(self._window.show_page(slide.page), slide)
        if lesson.slides or desk_too:
            self._shell.tell("The program did not end properly last time. Your unsaved work is back.")
        self.note_change()

    def _set_aside(self, folder: Path, error: Exception) -> None:
        aside = data_folder() / f"unrecovered-{folder.name}"
        with suppress(OSError):
            folder.rename(aside)
        self._shell.warn(f"Unsaved work from last time could not be recovered, and was moved to {aside}. {error}")


def _lock_of(folder: Path) -> QLockFile:
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def _read(folder: Path) -> Job[tuple[Lesson, Lesson]]:
    document, sounds = yield from read_container(folder)
    with refusing(folder.name):
        return unpack(document, sounds), unpack(document.get("desk"), sounds)
