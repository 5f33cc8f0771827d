"""Progress in the terminal."""

import sys
import time
from typing import TypeVar

from workbench.jobs import Job, finish

T = TypeVar("T")
_QUIET_SECONDS = 0.7


def with_progress(label: str, job: Job[T]) -> T:
    """Finish a job. If it takes a while and a person is watching, count up on standard error."""
    if not sys.stderr.isatty():
        return finish(job)
    start, line = time.monotonic(), ""

    def show(share: float) -> None:
        nonlocal line
        text = f"{label} {share:4.0%}"
        if text != line and time.monotonic() - start > _QUIET_SECONDS:
            line = text
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        return finish(job, show)
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
