"""SymPy runs in a process of its own, as only a process can be stopped when it takes too long."""

import atexit
import json
import os
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from workbench.dsp.exact.exercise import MOST_SECONDS, Exercise
from workbench.jobs import Job

_MOST_SECONDS_TO_START = 60.0
_SECONDS_FOR_A_DROPPED_ANSWER = 0.7  # about what a new process costs


class Solver:
    """Answers one exercise at a time."""

    def __init__(self) -> None:
        # The child finds its packages where this process did, and never in the user's folder.
        places = os.pathsep.join([str(Path(__file__).parents[3]), *filter(None, sys.path)])
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "workbench.dsp.exact.solver"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env=os.environ | {"PYTHONPATH": places},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._started = self._busy = False
        threading.Thread(target=self._listen, name="algebra", daemon=True).start()

    def is_free(self) -> Job[bool]:
        """Waits for it to start, and a little for an answer that nobody wants any more."""
        with suppress(TimeoutError):
            if not self._started:
                self._started = bool((yield from self._line(_MOST_SECONDS_TO_START)))
            if self._busy:
                self._busy = not (yield from self._line(_SECONDS_FOR_A_DROPPED_ANSWER))
        return self._started and not self._busy and self._process.poll() is None

    def answer(self, exercise: Exercise, seconds: float) -> Job[Any]:
        """None if there is none, or if the process fails."""
        assert self._process.stdin
        self._busy = True
        with suppress(OSError):
            print(json.dumps(asdict(exercise)), file=self._process.stdin, flush=True)
        line = yield from self._line(seconds)
        self._busy = not line
        return json.loads(line or "null")

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()

    def _line(self, seconds: float) -> Job[str]:
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            with suppress(queue.Empty):
                return self._lines.get(timeout=0.002)
            yield 0.0
        raise TimeoutError

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put("")


_spare: list[Solver] = []


def solved(exercise: Exercise, seconds: float = MOST_SECONDS) -> Job[Any]:
    """What `dsp.exact.solver` answers. Raises `TimeoutError` after `seconds`, and the work then really stops."""
    solver: Solver | None = None
    with suppress(IndexError):
        solver = _spare.pop()
    try:
        if solver is None or not (yield from solver.is_free()):
            if solver:
                solver.stop()
            solver = Solver()
            if not (yield from solver.is_free()):
                raise OSError("SymPy could not be started")
        return (yield from solver.answer(exercise, seconds))
    except OSError:
        if solver:
            solver.stop()
        solver = None
        raise
    finally:
        _spare.extend([solver] if solver else [])


@atexit.register
def stop_solvers() -> None:
    while _spare:
        _spare.pop().stop()
