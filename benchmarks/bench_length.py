"""What length costs: opening an hour against opening the song, and the commands on long files."""

import sys
import time
from pathlib import Path

import numpy as np

from benchmarks.bench import HOUR_FRAMES, Bench
from benchmarks.frames import full_screen_window
from tests.support import window as ui

_PIPELINES = {
    "sample stages": "--reverse --normalise -1 --noise 0.01 --echo 200 --resample 48000",
    "blocks and stages of both kinds": "--block 4096 --overlap --band 300:3400 --average 101 --quantize 1 --telephone",
}


def opening(path: str) -> list[float]:
    """While another sound plays: the milliseconds until the file is painted, until it is handed to the card, and until
    its waveform is exact."""
    window = full_screen_window()
    window.preferences.start_sound()
    window.services.transport.set_loop(True)
    window.services.transport.play()
    ui.run_for(0.5)
    page, player, times = window.page, window.services.transport.player, {}
    draw, old_take = page.plots.waveform.draw, player.output.marks[-1].take

    def drawn(canvas) -> None:
        draw(canvas)
        if (derived := page.session.derived).scene.path:
            times.setdefault("picture", time.monotonic())
            if derived.surveyed is None:
                times.setdefault("exact", time.monotonic())

    def done() -> bool:
        if marks := [mark for mark in list(player.output.marks) if mark.take not in (old_take, None)]:
            times.setdefault("sound", marks[0].time)
        return len(times) == 3

    page.plots.waveform.draw, start = drawn, time.monotonic()
    window.open(Path(path))
    ui.wait_until(done, 600)
    return [1000 * (times[name] - start) for name in ("picture", "sound", "exact")]


def run(bench: Bench) -> None:
    hours = {"WAV": bench.song(HOUR_FRAMES), "MP3": bench.song_as_mp3(20)}
    for kind, song in ("WAV", bench.song()), ("MP3", bench.song_as_mp3()):
        short, long = (
            np.median([bench.on_display(opening, each) for _ in range(5)], 0) for each in (song, hours[kind])
        )
        for at, what in enumerate(("first picture", "first sound", "exact waveform")):
            aim = "≤ 1.5×" if at < 2 else ""
            bench.report(f"From opening an hour of {kind} to its {what}", long[at], "ms", "the song", short[at], aim)

    ours, target = (sys.executable, "-m", "workbench"), bench.folder / "out.wav"
    for kind, hour in hours.items():
        commands = {"info": ("info", hour), "spectrum": ("spectrum", hour)}
        for name, stages in _PIPELINES.items():
            commands[f"process with {name}"] = "process", hour, target, "--subtype", "PCM_16", *stages.split()
        for name, words in commands.items():
            seconds, megabytes = bench.time_command(*ours, *words, runs=1)
            bench.report(f"{name}, an hour of {kind}", seconds, "s")
            bench.report("Its memory", megabytes, "MB", aim="≤ 150 MB")

    tenth = bench.song(HOUR_FRAMES // 10)
    for name, rest in ("spectrum", ()), ("process", (target, "--block", 4096, "--overlap", "--low", 300, "--reverse")):
        short, long = (bench.time_command(*ours, name, each, *rest, runs=3) for each in (tenth, hours["WAV"]))
        bench.report(f"{name} on an hour", long[0], "s", "on six minutes", short[0], "≤ 10×")
        bench.report("Its memory", long[1], "MB", "on six minutes", short[1])
