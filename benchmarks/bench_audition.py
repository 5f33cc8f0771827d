"""A list of 5,000 files: how soon it can be used, and how soon the next file sounds. And hour-long files."""

import os
import sys
import time
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.bench import HOUR_FRAMES, Bench
from benchmarks.bench_hearing import delays_ms
from benchmarks.frames import full_screen_window
from tests.support import window as ui
from tests.support.signals import tone

_FILES = 5000


def stepping(folder: str) -> tuple[float, list[float]]:
    """Silent and sounding files take turns. Gives the seconds to the first picture, and the times of the presses."""
    window, presses = full_screen_window(), []
    window.preferences.start_sound()
    start = time.perf_counter()
    window.open(Path(folder))
    ui.wait_until(lambda: window.page.session.derived.scene.path == Path(folder) / "0.wav")
    usable = time.perf_counter() - start
    window.services.transport.play()
    for _ in range(10):
        ui.run_for(0.5)
        presses.append(time.monotonic())
        window.page.audition.step(1)
        ui.run_for(0.5)
        window.page.audition.step(1)
    ui.run_for(0.3)
    return usable, presses


def run(bench: Bench) -> None:
    (folder := bench.folder / "takes").mkdir()
    for number in range(2):
        samples = np.stack([tone(700, 10.01, 48000, 0.5 * number)] * 2, axis=1)
        soundfile.write(folder / f"{number}.wav", samples, 48000, "PCM_24")
    for number in range(2, _FILES):
        os.link(folder / f"{number % 2}.wav", folder / f"{number}.wav")
    with bench.card.record() as tape:
        usable, presses = bench.on_display(stepping, folder)
    delays = delays_ms(tape, presses)
    bench.report(f"From opening {_FILES:,} files to the first one's picture", usable, "s", aim="≤ 1 s")
    bench.report("From Down to hearing the next 10 s take, median", np.median(delays), "ms", aim="≤ 100 ms")
    bench.report("The same, worst of ten", max(delays), "ms")
    hour, ours = bench.song(HOUR_FRAMES), (sys.executable, "-m", "workbench")
    removing = "process", hour, "--remove-region", "100:200:500:2000", "--into", bench.folder / "out"
    for name, words in (
        ("info", ("info", hour)),
        ("compare", ("compare", hour, hour)),
        ("A batch with a region", removing),
    ):
        seconds, megabytes = bench.time_command(*ours, *words, runs=1)
        bench.report(f"{name}, on an hour", seconds, "s")
        bench.report("Its peak memory", megabytes, "MB")
