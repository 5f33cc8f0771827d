"""The race of Ryan's Exercise 2.24.

It runs in a process of its own. On a thread it would share the interpreter's lock with drawing and sound, which would
stall them and falsify the times, and a transform that takes seconds could not be cancelled.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Sequence
from queue import Empty, SimpleQueue

from workbench.errors import WorkbenchError
from workbench.jobs import Job
from workbench.model.fft.scene import RUNNERS, RaceLap

RACE_SIZES = tuple(1 << power for power in range(3, 16))


def race(timed: Callable[[RaceLap], object], sizes: Sequence[int] = RACE_SIZES) -> Job[None]:
    """Calls `timed` with each lap as it ends. Closing the job ends the process at once."""
    lines: SimpleQueue[str] = SimpleQueue()
    laps, total = 0, len(sizes) * len(RUNNERS)
    with _start_stopwatch(sizes) as process:
        reader = threading.Thread(target=_pass_on, args=(process.stdout, lines), name="race", daemon=True)
        reader.start()
        try:
            while laps < total:
                yield laps / total
                try:
                    line = lines.get(timeout=0.005)
                except Empty:
                    continue
                if not line:
                    raise WorkbenchError("The race ended early: its process was stopped. Start it again.")
                runner, size, seconds = line.split()
                timed(RaceLap(runner, int(size), max(float(seconds), 1e-9)))
                laps += 1
        finally:
            process.kill()
            reader.join()


def _start_stopwatch(sizes: Sequence[int]) -> "subprocess.Popen[str]":
    # The same modules as this program has, and none from whatever folder it was started in.
    words = [sys.executable, "-P", "-m", f"{__package__}.stopwatch", *map(str, sizes)]
    try:
        return subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise WorkbenchError(f"The race could not start: {error.strerror}.") from error


def _pass_on(stream: Iterable[str], lines: "SimpleQueue[str]") -> None:
    for line in stream:
        lines.put(line)
    lines.put("")
