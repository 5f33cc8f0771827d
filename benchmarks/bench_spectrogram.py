"""Panning the spectrogram of a 30-minute stereo file at 1920×1080."""

import time

from PySide6.QtCore import QPointF

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_drag, time_frames
from tests.support import window as ui

_FRAMES = 30 * 60 * 44100


def pans(path: str) -> dict[str, object]:
    window = full_screen_window(path)
    page, plot = window.page, window.page.plots.spectrogram
    start = time.perf_counter()
    page.history.edit(page.scene.with_next_spectrogram_place())
    ui.wait_until(lambda: plot.picture and plot.picture.ready.sum() == round(plot.area().width()) > 100)
    first = time.perf_counter() - start
    ui.settle(window)
    waits, frames = {"first picture": first, "exact picture": time.perf_counter() - start}, {}

    plot.x_axis.show(600, 1200)
    middle, reach = plot.area().center(), QPointF(plot.area().width() / 3, 0)
    frames["dragging 10 minutes"] = time_drag(plot, middle + reach, middle - reach)
    for name in "sweeping 10 s through new sound", "the same with the band on":
        plot.x_axis.show(100, 110)
        frames[name] = time_frames(lambda step: plot.x_axis.pan(0.02))
        ui.click(page.pipeline.rows[0].switch)
    return {"waits": waits, "frames": frames}


def run(bench: Bench) -> None:
    measured = bench.on_display(pans, bench.song(_FRAMES))
    for name, seconds in measured["waits"].items():
        bench.report(f"Spectrogram of all 30 minutes, {name}", seconds, "s")
    for name, times in measured["frames"].items():
        bench.report_frames(f"Spectrogram of 30 minutes, {name}", times)
