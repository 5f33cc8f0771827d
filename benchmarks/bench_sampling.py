"""Dragging on the Sampling and FFT pages at 1920×1080, and drawing while the race runs."""

from PySide6.QtCore import QPointF

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_drag, time_frames
from tests.support import window as ui


def drags() -> dict[str, list[float]]:
    window, times = full_screen_window(), {}

    def slide(slider) -> list[float]:
        ui.settle(window)
        return time_drag(slider, *(QPointF(share * slider.width(), slider.height() / 2) for share in (0.1, 0.9)))

    page = window.show_page("sampling")
    times["Dragging the tone through Nyquist"] = slide(page.signal.tone.controls["frequency"].slider)
    page.edit(kernels=True)
    times["Dragging the sample rate, with kernels"] = slide(page.sampling.timing.controls["rate"].slider)
    page = window.show_page("fft")
    page.edit(vector="sin(k^2)", size=32)
    times["Dragging through the butterflies of N = 32"] = slide(page.view.step.slider)
    page.toggle_race()
    times["Drawing during the race"] = time_frames(lambda _: page.plots.race.redraw())
    page.racing.stop()
    ui.settle(window)
    return times


def run(bench: Bench) -> None:
    for name, times in bench.on_display(drags).items():
        bench.report_frames(name, times)
