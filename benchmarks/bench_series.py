"""Drawing a period, and sliding N up to 2,000, at 1920×1080 while it sounds."""

import time

from PySide6.QtCore import QPointF

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_drag
from tests.support import window as ui
from workbench.api.series import series


def drags() -> dict[str, list[float]]:
    window = full_screen_window()
    window.start_sound()
    page, times = window.show_page("series"), {}
    ui.settle(window)
    ui.press(window, "Space")
    slider, waveform = page.sum.terms.slider, page.plots.waveform
    ends = QPointF(2, slider.height() / 2), QPointF(slider.width() - 2, slider.height() / 2)
    times["Sliding N between 0 and 2,000"] = time_drag(slider, *ends)
    for terms in 50, 2000:
        ui.type_into(page.sum.terms.field, str(terms))
        times[f"Drawing with N = {terms:,}"] = time_drag(waveform, waveform.to_pixel(0, -1), waveform.to_pixel(1, 1))
        ui.press(window, "Ctrl+Z")
    return times


def run(bench: Bench) -> None:
    for name, times in bench.on_display(drags).items():
        bench.report_frames(name, times)
    start = time.perf_counter()
    series("1 if t < 0.3137 else -t", terms=2000)
    bench.report("2,000 exact terms of a formula with a jump", 1000 * (time.perf_counter() - start), "ms")
