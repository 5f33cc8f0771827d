"""What the window offers to every page."""

import time
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from workbench.audio.player import Player
from workbench.dsp.sound import Sound
from workbench.files.atomic import same_file
from workbench.jobs import Job
from workbench.model.event import Event
from workbench.model.worker import Worker
from workbench.ui.services.message_bar import MessageBar, TaskBar
from workbench.ui.services.transport import Transport
from workbench.ui.system import faults
from workbench.ui.system.folders import open_settings

T = TypeVar("T")
_QUIET_SECONDS = 0.3
_MOST_RECENT = 10


class SoundInHand(NamedTuple):
    """What the Sound page has open, for the pages that take a piece of it. Positions are frames."""

    sound: Sound
    cursor: int
    selection: tuple[int, int] | None


class _Task(NamedTuple):
    text: str
    since: float
    cancelled: Callable[[], object]


class Services(QObject):
    """The one long-lived object through which other threads reach the GUI thread."""

    _posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._posted.connect(self._run_posted, Qt.ConnectionType.QueuedConnection)
        self.settings = open_settings()
        self.worker = Worker(self.post, faults.report)
        self.transport = Transport(Player())
        self.messages = MessageBar()
        self.task_bar = TaskBar(self._cancel_newest_task)
        # With a page's key, and a function that is given the page once it is in front.
        self.page_wanted: Event[[str, Callable[[Any], object]]] = Event()
        self.closing: Event[[]] = Event()
        self.open_wanted: Event[[Path | None]] = Event()
        self.sound_in_hand: Callable[[], SoundInHand | None] = lambda: None
        self.open_files: Callable[[], list[Path]] = list
        # The files being written, each with what waits for it.
        self.writing: dict[Path, list[Callable[[], object]]] = {}
        self._closed = False
        self._unfinished: list[Job[Any]] = []
        self._tasks: dict[Hashable, _Task] = {}
        self._task_timer = QTimer(self, interval=100)
        self._task_timer.timeout.connect(self._show_tasks)

    def post(self, call: Callable[[], object]) -> None:
        """Run `call` on the GUI thread. Safe from any thread."""
        if not self._closed:
            self._posted.emit(call)

    def warn(self, text: str, remedy: tuple[str, Callable[[], object]] | None = None) -> None:
        """Show a problem. `remedy` is a button's text and what it does."""
        self.messages.say(text, problem=True, remedy=remedy)

    def tell(self, text: str, remedy: tuple[str, Callable[[], object]] | None = None) -> None:
        self.messages.say(text, problem=False, remedy=remedy)

    def run_task(
        self,
        key: Hashable,
        text: str,
        job: Callable[[], Job[T]],
        done: Callable[[T], object],
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """Run long work on the worker. If it takes a while, its progress shows with a Cancel button."""
        self.worker.submit(key, job, done, failed)
        self.watch_task(key, text)

    def watch_task(self, key: Hashable, text: str, cancelled: Callable[[], object] = lambda: None) -> None:
        """The same for work that the worker already has."""
        self._tasks[key] = _Task(text, time.monotonic(), cancelled)
        self._task_timer.start()

    def write_file(
        self, path: Path, job: Callable[[], Job[Any]], written: Callable[[Any], object] | None = None
    ) -> None:
        """Run a job that writes `path` and returns its warnings or None. Without `written`, say how it went."""

        def done(warnings: list[str] | None) -> None:
            if written:
                written(warnings)
            else:
                (self.warn if warnings else self.tell)(" ".join([f"Saved {path.name}.", *(warnings or [])]))
            self._end_writing(path, well=True)

        def failed(error: Exception) -> None:
            self._end_writing(path, well=False)
            faults.report(error)

        if any(same_file(path, each) for each in self.open_files()):
            return self.warn(f"{path.name} is the open file. Give another name, so that the original is kept.")
        self.writing.setdefault(path, [])
        self.worker.submit(("write", path), job, done, failed)
        self.watch_task(("write", path), f"Saving {path.name}", partial(self._end_writing, path, well=False))

    def after_writing(self, path: Path | None, go_on: Callable[[], object]) -> None:
        """At once, unless `path` is being written. Never, if that fails or is cancelled."""
        if path in self.writing:
            self.writing[path].append(go_on)
        else:
            go_on()

    def on_gui_thread(self, job: Job[T]) -> Job[T]:
        """A job for the worker that drives `job` on the GUI thread, which gives it progress and a Cancel button."""
        steps: SimpleQueue[float | Exception] = SimpleQueue()

        def step() -> None:
            try:
                steps.put(next(job))
            except Exception as end:
                steps.put(end)

        share = 0.0
        try:
            while True:
                self.post(step)
                while steps.empty():
                    yield share
                    time.sleep(0.005)
                outcome = steps.get()
                if isinstance(outcome, StopIteration):
                    return outcome.value
                if isinstance(outcome, Exception):
                    raise outcome
                share = outcome
        finally:
            self._unfinished.append(job)
            self.post(self._close_unfinished)

    def recent_files(self) -> list[Path]:
        stored = self.settings.value("recent") or []
        return [Path(name) for name in (stored if isinstance(stored, list) else [str(stored)])]

    def remember_file(self, path: Path) -> None:
        recent = dict.fromkeys([path.absolute(), *self.recent_files()])
        self.settings.setValue("recent", [str(each) for each in recent][:_MOST_RECENT])

    def close(self) -> bool:
        """Sound first, then work. True if every thread has ended."""
        self._closed = True
        self.closing.emit()
        self._task_timer.stop()
        self.settings.sync()
        ended = all([self.transport.close(), self.worker.close()])
        self._close_unfinished()
        return ended

    def _end_writing(self, path: Path, *, well: bool) -> None:
        waiting = self.writing.pop(path, [])
        for go_on in waiting if well else ():
            self.post(go_on)

    def _close_unfinished(self) -> None:
        while self._unfinished:
            self._unfinished.pop().close()

    def _run_posted(self, call: Callable[[], object]) -> None:
        if not self._closed:
            with faults.reporting():
                call()

    def _show_tasks(self) -> None:
        self._tasks = {key: task for key, task in self._tasks.items() if self.worker.progress(key) is not None}
        if not self._tasks:
            self._task_timer.stop()
            self.task_bar.hide()
            return
        key, (text, since, _) = list(self._tasks.items())[-1]
        if time.monotonic() - since > _QUIET_SECONDS:
            self.task_bar.show_task(text, self.worker.progress(key) or 0.0)

    def _cancel_newest_task(self) -> None:
        if self._tasks:
            key, task = self._tasks.popitem()
            self.worker.cancel(key)
            task.cancelled()
        self._show_tasks()
