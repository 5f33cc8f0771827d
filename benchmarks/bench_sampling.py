"""Dragging on the Sampling and FFT pages at 1920×1080, and drawing while the race runs."""

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_frames, wait_until_painted
from tests.support import window as ui
from workbench.model.sampling.scene import SamplingScene


def drags() -> dict[str, list[float]]:
    window, times = full_screen_window(), {}

    def slide(slider) -> list[float]:
        """A frame ends when the worker's answer is painted."""

        def move(step: int) -> None:
            slider.setValue(round(abs((step + 1) % 120 / 60 - 1) * slider.maximum()))
            wait_until_painted(window)

        ui.settle(window)
        window.page.drag.begin()
        found = time_frames(move)
        window.page.drag.end()
        return found

    page = window.show_page("sampling")
    times["Dragging the tone through Nyquist"] = slide(page.signal.tone.controls["frequency"].slider)
    page.go_to(SamplingScene(kernels=True))  # the drag above leaves a tone of 0 Hz, which is quick to draw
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
