"""Unsaved work comes back after a crash or a kill.

Each running program keeps a locked folder up to date. A folder whose lock is stale belongs to one that died.
"""

import os
import shutil
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from workbench.files.lesson_file import INDEX
from workbench.files.lesson_values import sounds_in
from workbench.jobs import Job, finish
from workbench.model.lessons.lesson import Lesson, Slide
from workbench.model.lessons.storage import Packer
from workbench.model.lessons.unsaved import UnsavedWork, read_unsaved, write_unsaved
from workbench.ui.lessons.saving import LessonSaving
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.pages.registry import scene_class
from workbench.ui.system.folders import data_folder

_DELAY_MILLISECONDS = 1000
# A file that was merely opened and filtered is not worth copying when it is large: it is still on disk.
_CASUAL_BYTES = 20_000_000


class Recovery(QObject):
    """Keeps the unsaved lesson, and the "desk": the scenes that were being worked on."""

    def __init__(self, host: PageHost, saving: LessonSaving) -> None:
        super().__init__(host.window())
        self._host, self._services = host, host.services
        self._saving, self._run = saving, saving.lessons.run
        self._folder = data_folder() / "recovery" / os.urandom(6).hex()
        self._lock = _lock_of(self._folder)
        self._packer = Packer()
        self._inherited: list[Path] = []
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._save)
        self._run.changed.connect(self.note_change)
        saving.saved.connect(self._catch_up)

    def note_change(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _catch_up(self) -> None:
        """After a save, at once: an older state must not come back over it."""
        with suppress(OSError):
            (self._folder / INDEX).unlink(missing_ok=True)
        self._services.worker.submit((self, "save"), partial(self._write, self._work()), failed=self._cannot_save)

    def has_work(self) -> bool:
        return bool(self._abandoned())

    def offer(self) -> None:
        """For a start with a file, which the work must not displace. It stays until it is restored."""
        if self.has_work():
            self._services.tell("Unsaved work from last time is kept.", ("Recover it", self.restore))

    def restore(self) -> None:
        """Bring back the newest abandoned work, if there is any."""

        def read(folder: Path) -> None:
            done, failed = partial(self._restored, folder), partial(self._set_aside, folder)
            self._services.tasks.run(
                (self, "restore"), "Recovering unsaved work", partial(read_unsaved, folder, scene_class), done, failed
            )

        if abandoned := self._abandoned():
            read(max(abandoned, key=lambda each: (each / INDEX).stat().st_mtime))

    def close(self, *, keep: bool) -> None:
        """At the end, after the worker has stopped. With `keep`, the work comes back at the next start."""
        self._timer.stop()
        if keep:
            with suppress(ValueError, OSError):
                finish(self._write(self._work()))
        else:
            for folder in self._folder, *self._inherited:
                shutil.rmtree(folder, ignore_errors=True)
        self._lock.unlock()

    def _abandoned(self) -> list[Path]:
        found = []
        for folder in self._folder.parent.glob("*/"):
            lock = _lock_of(folder)
            if folder.is_dir() and folder not in (self._folder, *self._inherited) and lock.tryLock(0):
                lock.unlock()
                if (folder / INDEX).exists():
                    found.append(folder)
                else:
                    shutil.rmtree(folder, ignore_errors=True)
        return found

    def _work(self) -> tuple[UnsavedWork, tuple[Path, ...]]:
        """With the inherited folders that it replaces.

        What a page could lose for good joins the lesson, so that it counts as unsaved after recovery too.
        """
        host, run = self._host, self._run
        extra = self._saving.unsaved_slides()
        lesson = run.lesson if run.modified or extra else Lesson()
        lesson = replace(lesson, slides=(*lesson.slides, *extra))
        held = set(sounds_in(lesson))
        temporary = run.slide.page if run.slide and self._saving.lessons.presenting.active else None
        changed = run.slide.page if run.slide and run.scene_changed else None
        desk = tuple(
            page.as_slide()
            for page in sorted(host.pages.values(), key=lambda page: page is host.page)
            if page.id != temporary
            and (page.id == changed or (page.history.can_undo and not _holds((*run.lesson.slides, *extra), page.scene)))
            and sum(sound.nbytes for sound in set(sounds_in(page.scene)) - held) < _CASUAL_BYTES
        )
        work = UnsavedWork(lesson, desk, run.index, run.path, run.stamp) if lesson.slides else UnsavedWork(lesson, desk)
        return work, tuple(self._inherited)

    def _save(self) -> None:
        if self._host.page.drag.active or self._services.worker.progress((self, "save")) is not None:
            return self.note_change()
        self._services.worker.submit((self, "save"), partial(self._write, self._work()), failed=self._cannot_save)

    def _write(self, state: tuple[UnsavedWork, tuple[Path, ...]]) -> Job[None]:
        work, replaced = state
        if work.empty:
            (self._folder / INDEX).unlink(missing_ok=True)
        else:
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            yield from write_unsaved(self._folder, work, self._packer)
        for folder in replaced:
            shutil.rmtree(folder, ignore_errors=True)

    def _cannot_save(self, error: Exception) -> None:
        if self._run.modified:
            self._services.warn(f"Unsaved work could not be backed up, so save it with Ctrl+S. {error}")

    def _restored(self, folder: Path, work: UnsavedWork) -> None:
        def take_over() -> None:
            self._inherited.append(folder)
            self._run.begin(work.lesson, work.path, work.stamp, saved=False, index=work.index)
            for slide in work.desk:
                self._host.show_page(slide.page).show_slide(slide)
            text = "The program did not end properly last time. Your unsaved work is back."
            self._services.tell(f"{text} File ▸ Recover unsaved work has more." if self.has_work() else text)
            self.note_change()

        self._saving.ask_then(take_over)

    def _set_aside(self, folder: Path, error: Exception) -> None:
        aside = data_folder() / f"unrecovered-{folder.name}"
        with suppress(OSError):
            folder.rename(aside)
        self._services.warn(f"Unsaved work from last time could not be recovered, and was moved to {aside}. {error}")


def _holds(slides: tuple[Slide, ...], scene: object) -> bool:
    return any(slide.scene == scene for slide in slides)


def _lock_of(folder: Path) -> QLockFile:
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock
