"""The one compute thread.

The GUI thread submits work under a key, and a newer request replaces an older one with the same key. Work that is a
`Job` runs a slice at a time, in turn with the rest, so a long export never holds up an edit.
"""

import threading
import time
from collections.abc import Callable, Generator, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar, overload

from workbench.jobs import Job

T = TypeVar("T")
_SLICE_SECONDS = 0.01


@dataclass(eq=False)
class _Request:
    key: Hashable
    work: Callable[[], Any]
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object]
    job: Job[Any] | None = None
    share: float = 0.0
    superseded: bool = False
    cancelled: bool = False


class Worker:
    """`post` carries a call to the thread that owns the model. `failed` gets the errors that no request handles."""

    def __init__(self, post: Callable[[Callable[[], object]], None], failed: Callable[[Exception], object]) -> None:
        self.post = post
        self.failed = failed
        self._wake = threading.Condition()
        self._queue: list[_Request] = []
        self._undelivered: list[_Request] = []
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name="worker", daemon=True)
        self._thread.start()

    @overload
    def submit(
        self,
        key: Hashable,
        work: Callable[[], Job[T]],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None: ...

    @overload
    def submit(
        self,
        key: Hashable,
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None: ...

    def submit(self, key: Hashable, work: Any, done: Any = None, failed: Any = None) -> None:
        """Call `work` on the worker, and post `done` with its result.

        An older request is dropped at its next yield. One that never yields is still delivered once it has begun,
        which keeps results coming during a drag.
        """
        request = _Request(key, work, done, failed or self.failed)
        with self._wake:
            for older in [older for older in self._undelivered if older.key == key]:
                older.superseded = True
                if older.job is None and older in self._queue:
                    self._queue.remove(older)
                    self._undelivered.remove(older)
            self._undelivered.append(request)
            self._queue.append(request)
            self._wake.notify()

    def cancel(self, key: Hashable) -> None:
        """Nothing more is delivered for `key`."""
        with self._wake:
            for request in self._undelivered:
                request.cancelled |= request.key == key

    def progress(self, key: Hashable) -> float | None:
        """The share done of the newest request under `key`, or None when all of them are delivered."""
        with self._wake:
            shares = [request.share for request in self._undelivered if request.key == key and not request.cancelled]
        return shares[-1] if shares else None

    @property
    def idle(self) -> bool:
        return not self._undelivered

    def close(self, timeout: float = 1.0) -> bool:
        """Cancel everything. True if the thread ended in time."""
        with self._wake:
            self._closed = True
            for request in self._undelivered:
                request.cancelled = True
            self._wake.notify()
        self._thread.join(timeout)
        return not self._thread.is_alive()

    def _serve(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._queue or self._closed)
                if not self._queue:
                    return
                request = self._queue.pop(0)
            self._advance(request)
            del request  # or it would keep a closed file's samples alive while idle

    def _advance(self, request: _Request) -> None:
        try:
            if request.job is None and not request.cancelled:
                outcome = request.work()
                if not isinstance(outcome, Generator):
                    return self._deliver(request, request.done, outcome)
                request.job = outcome
                request.share = next(outcome)
            deadline = time.monotonic() + _SLICE_SECONDS
            while request.job is not None and not (request.superseded or request.cancelled):
                request.share = next(request.job)
                with self._wake:
                    if time.monotonic() > deadline or any(waiting.job is None for waiting in self._queue):
                        return self._queue.append(request)
            if request.job is not None:
                request.job.close()
            self._deliver(request, None, None)
        except StopIteration as end:
            self._deliver(request, request.done, end.value)
        except Exception as error:
            self._deliver(request, request.failed, error)

    def _deliver(self, request: _Request, receive: Callable[[Any], object] | None, outcome: object) -> None:
        def arrive() -> None:
            with self._wake:
                self._undelivered.remove(request)
            if receive and not request.cancelled:
                receive(outcome)

        if not self._closed:
            self.post(arrive)
