"""Long work is a generator that yields the share done and returns its result.

Whoever drives it can show progress, interleave it with other work, or cancel it by closing it.
"""

from collections.abc import Callable, Generator
from contextlib import closing
from typing import TypeVar

T = TypeVar("T")
Job = Generator[float, None, T]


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
