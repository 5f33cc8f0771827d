"""Dragging the band and the threshold on the song at 1920×1080."""

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_drag
from tests.support import window as ui


def drags(path: str) -> dict[str, list[float]]:
    window = full_screen_window(path)
    page, times = window.page, {}
    spectrum, coefficients, threshold = page.plots.spectrum, page.plots.coefficients, page.scene.stages[1].x
    times["the band"] = time_drag(spectrum, spectrum.to_pixel(3400, -80), spectrum.to_pixel(500, -80))
    ui.press(window, "Ctrl+Z")
    ends = coefficients.to_pixel(100, threshold), coefficients.to_pixel(100, threshold / 300)
    times["the threshold"] = time_drag(coefficients, *ends)
    return times


def run(bench: Bench) -> None:
    for name, times in bench.on_display(drags, bench.song()).items():
        bench.report_frames(f"Dragging {name} on the song", times)
