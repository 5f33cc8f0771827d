"""Dragging the band and the threshold on the song at 1920×1080: editing, playing and presenting. Also at 4K."""

import time

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_drag
from tests.support import window as ui
from tests.support.desktop import Desktop


def drags(path: str, mode: str) -> dict[str, tuple[list[float], float]]:
    """For each drag, the frame times, and how many new results a second the waveform showed."""
    window = full_screen_window(path, presenting=mode == "presenting")
    if mode == "playing":
        window.preferences.start_sound()
        window.services.transport.play()
    plots, threshold = window.page.plots, window.page.scene.stages[1].x
    draw, drawn = plots.waveform.draw, []
    plots.waveform.draw = lambda canvas: (draw(canvas), drawn.append(canvas.lane))
    measured = {}
    for name, plot, start, end in (
        ("the band", plots.spectrum, (3400, -80), (500, -80)),
        ("the threshold", plots.coefficients, (100, threshold), (100, threshold / 300)),
    ):
        drawn.clear()
        began = time.perf_counter()
        times = time_drag(plot, plot.to_pixel(*start), plot.to_pixel(*end), 600)
        measured[name] = times, drawn.count(0) / (time.perf_counter() - began)
        ui.press(window, "Ctrl+Z")
    return measured


def run(bench: Bench) -> None:
    for mode in "editing", "playing", "presenting":
        for name, (times, results) in bench.on_display(drags, bench.song(), mode).items():
            bench.report_frames(f"Dragging {name} on the song, {mode}", times)
            bench.report("New results drawn meanwhile", results, "a second", aim="≥ 55")
    with Desktop("3840x2160") as large:
        for name, (times, results) in bench.on_display(drags, bench.song(), "presenting", desktop=large).items():
            bench.report_frames(f"Dragging {name} on the song, presenting at 3840×2160", times)
            bench.report("New results drawn meanwhile", results, "a second")
