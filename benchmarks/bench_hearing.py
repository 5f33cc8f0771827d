"""How soon an edit is heard, and whether dragging disturbs the sound, both recorded from the virtual card."""

import bisect
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

import numpy as np

from benchmarks.bench import SONG_FRAMES, Bench
from benchmarks.frames import full_screen_window, time_drag
from tests.support import window as ui
from tests.support.signals import tone, write_wav
from workbench.dsp.blocks import Analysis
from workbench.dsp.stages.bands import BandKeep

_RATE = 44100
_TEN_SECONDS = 440_999  # awkward, like a real recording's length
_DRAG_SECONDS = 60


def _playing(path: str):
    window = full_screen_window(path)
    window.preferences.start_sound()
    window.services.transport.set_loop(True)
    return window


def edit_times(path: str, mode: str) -> list[float]:
    """Let the tone through and stop it again, in turn. Gives the times of the edits that let it through."""
    window, times = _playing(path), []
    page = window.page
    page.edit(analysis=Analysis() if mode == "whole" else Analysis(4096, overlap=True), stages=(BandKeep(2000, 3000),))
    ui.settle(window)
    window.services.transport.play(1.0)
    for count in range(10):
        ui.run_for(0.35)
        times.append(time.monotonic())
        page.edit(stages=(BandKeep(300 + count, 3000),))
        ui.run_for(0.35)
        page.edit(stages=(BandKeep(2000 + count, 3000),))
    ui.run_for(0.3)
    return times


def dragging(path: str) -> list[float]:
    window = _playing(path)
    spectrum = window.page.plots.spectrum
    window.services.transport.play(1.0)
    ui.run_for(1)
    start = time.monotonic()
    time_drag(spectrum, spectrum.to_pixel(3400, -80), spectrum.to_pixel(12_000, -80), 60 * _DRAG_SECONDS)
    return [start, time.monotonic(), window.services.transport.player.output.buffer.seconds]


def _frame_at(tape, moment: float) -> int:
    """The frames that had reached the recorder by then. The recorder's own delay is charged to the program."""
    return tape.arrivals[bisect.bisect(tape.arrivals, (moment, 0)) - 1][1]


def delays_ms(tape, edits: list[float]) -> list[float]:
    samples, delays = tape.samples(), []
    for edit in edits:
        start = _frame_at(tape, edit)
        onset = start + int(np.flatnonzero(np.abs(samples[start:]) > 0.1)[0])
        delays.append(1000 * (next(moment for moment, frames in tape.arrivals if frames > onset) - edit))
    return delays


def _dropouts(samples: np.ndarray, hz: float) -> int:
    """A pure tone obeys a two-term recurrence, and any gap or jump breaks it."""
    residue = samples[2:] - 2 * np.cos(2 * np.pi * hz / _RATE) * samples[1:-1] + samples[:-2]
    silent = np.abs(samples[: len(samples) // 100 * 100]).reshape(-1, 100).max(axis=1) < 0.01
    faults = np.union1d(np.flatnonzero(np.abs(residue) > 0.005), 100 * np.flatnonzero(silent))
    return int(np.count_nonzero(np.diff(faults, prepend=-_RATE) > _RATE // 20))


@contextmanager
def _taking_a_core() -> Iterator[None]:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as other:
        try:
            yield
        finally:
            other.kill()


def run(bench: Bench) -> None:
    def tone_file(frames: int):
        return write_wav(bench.folder / "tone.wav", np.stack([tone(700, frames / _RATE).astype(np.float32)] * 2))

    for name, frames, mode in (
        ("in blocks, the song's length", SONG_FRAMES, "blocks"),
        ("in blocks, 10× that", 10 * SONG_FRAMES, "blocks"),
        ("a whole sound of 10 s", _TEN_SECONDS, "whole"),
    ):
        path = tone_file(frames)
        with bench.card.record() as tape:
            edits = bench.on_display(edit_times, path, mode)
        delays = delays_ms(tape, edits)
        bench.report(
            f"From an edit to hearing it, {name}, median",
            float(np.median(delays)),
            "ms",
            aim="≤ 55 ms" if mode == "blocks" else "",
        )
        bench.report("The worst of ten", max(delays), "ms")
    path = tone_file(SONG_FRAMES)
    for busy in False, True:
        with bench.card.record() as tape, _taking_a_core() if busy else nullcontext():
            start, stop, buffer = bench.on_display(dragging, path)
        heard = tape.samples()[_frame_at(tape, start) : _frame_at(tape, stop)]
        work = f"{len(heard) / _RATE:.0f} s of dragging during playback{', with a core taken' if busy else ''}"
        bench.report(f"Dropouts in {work}", _dropouts(heard, 700), "", aim="" if busy else "0")
        if busy:
            bench.report("Those in its second half", _dropouts(heard[len(heard) // 2 :], 700), "", aim="0")
        bench.report("The buffer at the end", 1000 * buffer, "ms")
