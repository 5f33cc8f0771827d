"""The real window's memory after an edit has been played, and its use of the processor when idle."""

import time
from pathlib import Path

from benchmarks.bench import HOUR_FRAMES, Bench
from tests.support.desktop import ADD_BAND_KEEP


def _processor_seconds(pid: int) -> float:
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e9


def _share_of_a_core(pid: int, seconds: float) -> float:
    before = _processor_seconds(pid)
    time.sleep(seconds)
    return (_processor_seconds(pid) - before) / seconds


def _peak_megabytes(pid: int) -> float:
    line = next(line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) * 1024 / 1e6


def _playing(bench: Bench, path: Path, *, idle: bool = False) -> float:
    """The peak, once the edit has been measured exactly."""
    program = bench.desktop.start_workbench(path, environment=bench.card.environment, title=path.name)
    bench.desktop.keys("space", *ADD_BAND_KEEP)
    time.sleep(3)
    bench.desktop.keys("space")
    while _share_of_a_core(program.pid, 1) > 0.1:
        pass
    peak = _peak_megabytes(program.pid)
    if idle:
        time.sleep(3)
        bench.report("Idle, stopped", 100 * _share_of_a_core(program.pid, 10), "% of a core", aim="< 1%")
    bench.desktop.keys("ctrl+q")
    program.wait(10)
    return peak


def run(bench: Bench) -> None:
    for kind, song, hour in (
        ("WAV", bench.song(), bench.song(HOUR_FRAMES)),
        ("MP3", bench.song_as_mp3(), bench.song_as_mp3(20)),
    ):
        short, long = _playing(bench, song, idle=kind == "WAV"), _playing(bench, hour)
        bench.report(f"Window's peak memory with an hour of {kind}", long, "MB", "the song", short, "≤ 260 MB, ≤ 1.15×")
