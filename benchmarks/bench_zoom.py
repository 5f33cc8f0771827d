"""Zooming and panning the song's waveform, against pyqtgraph's peak downsampling."""

import time
from collections.abc import Callable

import numpy as np
import soundfile
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from benchmarks.bench import SONG_FRAMES, Bench
from benchmarks.frames import full_screen_window, time_frames
from tests.support import window as ui
from workbench.ui.system.qt import application


def _views(seconds: float) -> list[tuple[float, float]]:
    """In from the whole sound to a tenth of it, along it, and out again."""
    widths = seconds * np.geomspace(0.99, 0.1, 40)
    zooms = [((seconds - width) / 2, (seconds + width) / 2) for width in widths]
    pans = [(start, start + seconds / 2) for start in np.linspace(0, seconds / 2, 40)]
    return zooms + pans + zooms[::-1]


def _time_views(show: Callable[[float, float], object], seconds: float) -> list[float]:
    times = []
    for view in _views(seconds):
        start = time.perf_counter()
        show(*view)
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    return times


def ours(path: str) -> dict[str, list[float]]:
    window = full_screen_window(path)
    page, plot = window.page, window.page.plots.waveform
    views = _time_views(plot.x_axis.show, page.scene.sound.seconds)
    ui.click(page.pipeline.rows[0].switch)
    plot.reset_view()

    middle, no_keys = plot.area().center(), Qt.KeyboardModifier.NoModifier
    return {
        "views": views,
        "wheel": time_frames(lambda step: ui.scroll(plot, middle, 0.35 if step < 150 else -0.35, no_keys)),
    }


def peer(path: str) -> list[float]:
    import pyqtgraph

    application()
    samples, rate = soundfile.read(path, dtype="float32")
    widget = pyqtgraph.PlotWidget()
    widget.resize(1600, 480)
    for channel in samples.T:
        curve = widget.plot(np.arange(len(channel)) / rate, np.ascontiguousarray(channel))
        curve.setDownsampling(auto=True, method="peak")
        curve.setClipToView(True)
    widget.setYRange(-1, 1)
    widget.show()
    ui.run_for(0.5)

    def show(low: float, high: float) -> None:
        widget.setXRange(low, high, padding=0)
        widget.viewport().repaint()

    return _time_views(show, len(samples) / rate)


def run(bench: Bench) -> None:
    song, long = (bench.on_display(ours, bench.song(frames)) for frames in (SONG_FRAMES, 10 * SONG_FRAMES))
    median, theirs = np.median(song["views"]), np.median(bench.on_display(peer, bench.song()))
    bench.report("Zoom and pan on the song, a frame", median, "ms", "pyqtgraph", theirs, "≤ 0.2×")
    bench.report("The same at ten times the length", np.median(long["views"]), "ms", "the song", median, "≤ 1×")
    bench.report_frames("Wheel from the whole song to single samples, band on", song["wheel"])
