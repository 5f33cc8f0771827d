"""Long work is a generator that yields the share done and returns its result.

Whoever drives it can show progress, interleave it with other work, or cancel it by closing it.
"""

import time
from collections.abc import Callable, Generator
from contextlib import closing
from typing import TypeVar

T = TypeVar("T")
Job = Generator[float, None, T]


def pause(seconds: float) -> Job[None]:
    """Wait without holding anyone up, so that a newer request can come before costly work begins."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        yield 0.0
        time.sleep(0.002)


def between(start: float, stop: float, job: Job[T]) -> Job[T]:
    """`job` as the part of a larger one from share `start` to `stop`."""
    with closing(job):
        try:
            while True:
                yield start + (stop - start) * next(job)
        except StopIteration as end:
            return end.value


def finish(job: Job[T], progress: Callable[[float], None] | None = None) -> T:
    """Run a job to its end on this thread."""
    with closing(job):
        while True:
            try:
                share = next(job)
            except StopIteration as end:
                return end.value
            if progress:
                progress(share)


def every(seconds: float, call: Callable[[], object], job: Job[T]) -> Job[T]:
    """`job`, with `call` made at intervals while it lasts."""
    due = time.monotonic() + seconds
    with closing(job):
        try:
            while True:
                yield next(job)
                if time.monotonic() > due:
                    call()
                    due = time.monotonic() + seconds
        except StopIteration as end:
            return end.value
