"""Drawing a period, sliding N up to 2,000 and dragging in the views, at 1920×1080 while it sounds."""

import time

from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_frames, wait_until_painted
from tests.support import window as ui
from workbench.api.series import series


def time_edits(widget: QWidget, start: QPointF, end: QPointF, wobble: float = 0) -> list[float]:
    """Drag back and forth, with a `wobble` in pixels so that each pass draws something new.

    A frame lasts until the worker's answer to its mouse event is painted in every panel.
    """
    window = widget.window()
    handle = window.windowHandle()

    def move(step: int) -> None:
        share = 1 - abs((step + 1) % 120 / 60 - 1)
        QTest.mouseMove(handle, ui.in_window(widget, start + (end - start) * share + QPointF(0, wobble * (step % 7))))
        wait_until_painted(window)

    QTest.mousePress(handle, ui.LEFT, ui.NO_KEYS, ui.in_window(widget, start))
    times = time_frames(move)
    QTest.mouseRelease(handle, ui.LEFT, ui.NO_KEYS, ui.in_window(widget, start))
    return times


def drags() -> dict[str, list[float]]:
    window = full_screen_window()
    window.preferences.start_sound()
    page, times = window.show_page("series"), {}
    ui.settle(window)
    ui.press(window, "Space")
    slider, waveform = page.sum.terms.slider, page.plots.waveform
    ends = QPointF(2, slider.height() / 2), QPointF(slider.width() - 2, slider.height() / 2)
    times["Sliding N between 0 and 2,000"] = time_edits(slider, *ends)
    for terms in 50, 2000:
        ui.type_into(page.sum.terms.field, str(terms))
        ui.click(page.source.waves.buttons["sine"])
        times[f"Drawing with N = {terms:,}"] = time_edits(
            waveform, waveform.to_pixel(0, -1), waveform.to_pixel(1, 1), 3
        )
    ui.type_into(page.sum.terms.field, "9")
    ui.click(page.source.waves.buttons["square"])
    for view, name, start, end in (
        ("Winding", "centre-of-mass", 1, 5),
        ("Series to transform", "pulses", 2, 16),
        ("Wave packet", "packet", 1, 2.5),
    ):
        ui.choose_in_menu_bar(window, "View", "Show", view)
        ui.arrive(window)
        plot = ui.plot(window, name)
        times[view] = time_edits(plot, plot.to_pixel(start, 0.3), plot.to_pixel(end, 0.3))
    return times


def run(bench: Bench) -> None:
    for name, times in bench.on_display(drags).items():
        bench.report_frames(name, times)
    start = time.perf_counter()
    series("1 if t < 0.3137 else -t", terms=2000)
    bench.report("2,000 exact terms of a formula with a jump", 1000 * (time.perf_counter() - start), "ms")
