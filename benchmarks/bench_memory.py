"""The real window's memory after an edit has been played, and its use of the processor when idle."""

import time
from pathlib import Path

from benchmarks.bench import SONG_FRAMES, Bench
from tests.support.desktop import ADD_BAND_KEEP

_HOUR_FRAMES = 3600 * 44100


def _processor_seconds(pid: int) -> float:
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e9


def _share_of_a_core(pid: int, seconds: float) -> float:
    before = _processor_seconds(pid)
    time.sleep(seconds)
    return (_processor_seconds(pid) - before) / seconds


def _peak_megabytes(pid: int) -> float:
    line = next(line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) * 1024 / 1e6


def run(bench: Bench) -> None:
    for name, frames in ("the song", SONG_FRAMES), ("one hour", _HOUR_FRAMES):
        path = bench.song(frames)
        program = bench.desktop.start_workbench(path, environment=bench.card.environment, title=path.name)
        bench.desktop.keys("space", *ADD_BAND_KEEP)
        time.sleep(3)
        bench.desktop.keys("space")
        while _share_of_a_core(program.pid, 1) > 0.1:
            pass
        allowed = 260 if frames == SONG_FRAMES else 1.25 * frames * 8 / 1e6 + 300
        bench.report(f"Window's peak memory with {name}", _peak_megabytes(program.pid), "MB", aim=f"≤ {allowed:.0f} MB")
        if frames == SONG_FRAMES:
            time.sleep(3)
            bench.report("Idle, stopped", 100 * _share_of_a_core(program.pid, 10), "% of a core", aim="< 1%")
        else:
            path.unlink()
        bench.desktop.keys("ctrl+q")
        program.wait(10)
