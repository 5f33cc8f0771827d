"""Long work that the user can watch and cancel, and the files that are being written."""

import time
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer

from workbench.errors import WorkbenchError
from workbench.files.atomic import same_file
from workbench.jobs import Job
from workbench.model.worker import Worker
from workbench.ui.services.message_bar import MessageBar, TaskBar

_QUIET_SECONDS = 0.3
Progress = Callable[[], float | None]
Action = Callable[[], object]


class _Task(NamedTuple):
    text: str
    since: float
    progress: Progress
    cancel: Action


class Tasks(QObject):
    """`writing` has the files being written, each with what waits for it. None may be among `open_files()`."""

    def __init__(self, worker: Worker, messages: MessageBar) -> None:
        super().__init__()
        self.bar = TaskBar(self._cancel_newest)
        self.writing: dict[Path, list[Action]] = {}
        self.open_files: Callable[[], list[Path]] = list
        self._worker, self._messages = worker, messages
        self._tasks: dict[Hashable, _Task] = {}
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._show_newest)

    def watch(self, key: Hashable, text: str, progress: Progress, cancel: Action) -> None:
        """If it takes a while, its progress shows with a Cancel button. `progress` gives None once it has ended."""
        self._tasks[key] = _Task(text, time.monotonic(), progress, cancel)
        self._timer.start()

    def run(
        self,
        key: Hashable,
        text: str,
        job: Callable[[], Job[Any]],
        done: Callable[[Any], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        self._worker.submit(key, job, done, failed)
        self.watch_worker(key, text)

    def watch_worker(self, key: Hashable, text: str) -> None:
        self.watch(key, text, partial(self._worker.progress, key), partial(self._worker.cancel, key))

    def begin_writing(self, path: Path, progress: Progress, cancel: Action) -> None:
        """For a file whose content takes time to make. `write` or `give_up_writing` must follow."""

        def give_up() -> None:
            cancel()
            self.give_up_writing(path)

        if any(same_file(path, each) for each in self.open_files()):
            raise WorkbenchError(f"{path.name} is the open file. Give another name, so that the original is kept.")
        self.writing.setdefault(path, [])
        self.watch(path, f"Saving {path.name}", progress, give_up)

    def write(self, path: Path, job: Callable[[], Job[Any]], written: Action | None = None) -> None:
        """Run a job that writes `path` and returns its warnings or None. Without `written`, say how it went."""

        def done(warnings: list[str] | None) -> None:
            if written:
                written()
            else:
                self._messages.say(" ".join([f"Saved {path.name}.", *(warnings or [])]), problem=bool(warnings))
            for go_on in self.writing.pop(path, []):
                self._worker.post(go_on)

        def failed(error: Exception) -> None:
            self.give_up_writing(path)
            self._worker.failed(error)

        self.begin_writing(path, partial(self._worker.progress, path), partial(self._worker.cancel, path))
        self._worker.submit(path, job, done, failed)

    def give_up_writing(self, path: Path) -> None:
        self.writing.pop(path, None)

    def after_writing(self, path: Path | None, go_on: Action) -> None:
        """At once, unless `path` is being written. Never, if that fails or is cancelled."""
        if path in self.writing:
            self.writing[path].append(go_on)
        else:
            go_on()

    def close(self) -> None:
        self._timer.stop()
        while self._tasks:
            self._tasks.popitem()[1].cancel()

    def _show_newest(self) -> None:
        self._tasks = {key: task for key, task in self._tasks.items() if task.progress() is not None}
        if not self._tasks:
            self._timer.stop()
            self.bar.hide()
        elif time.monotonic() - (task := list(self._tasks.values())[-1]).since > _QUIET_SECONDS:
            self.bar.show_task(task.text, task.progress() or 0.0)

    def _cancel_newest(self) -> None:
        if self._tasks:
            self._tasks.popitem()[1].cancel()
        self._show_newest()
