"""Timing the real window, from a mouse event to the painted result."""

import math
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QPointF, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from tests.support import window as ui
from workbench.ui.app.process import collect_garbage_on_gui_thread
from workbench.ui.app.window import Window
from workbench.ui.plots.pacing import pacer_of
from workbench.ui.system.qt import application


def full_screen_window(path: str | None = None, *, presenting: bool = False) -> Window:
    window = ui.shown_window(Path(path) if path else None)
    collect_garbage_on_gui_thread(application())
    if presenting:
        ui.settle(window)
        window.presenting.start()
    window.showFullScreen()
    ui.run_for(0.5)
    ui.settle(window)
    return window


def time_frames(act: Callable[[int], object], count: int = 300) -> list[float]:
    """Call `act` 60 times a second, and give the milliseconds from when each call was due until all is painted.

    An event that finds the window still painting an earlier result is charged for the wait.
    """
    times, due, loop = [], time.perf_counter(), QEventLoop()
    timer = QTimer(singleShot=True, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(loop.quit)
    for step in range(count):
        timer.start(max(int(1000 * (due - time.perf_counter())), 0))
        loop.exec()
        start = min(due, time.perf_counter())
        act(step)
        QApplication.processEvents()
        end = time.perf_counter()
        times.append(1000 * (end - start))
        due = max(start + 1 / 60, end)
    return times


def wait_until_painted(window: Window) -> None:
    """Until the worker has answered, and every panel shows the answer."""
    while not (window.services.worker.idle and pacer_of(window.page.drag).idle):
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def time_drag(widget: QWidget, start: QPointF, end: QPointF, count: int = 300) -> list[float]:
    """Drag back and forth between two of the widget's pixels, once every two seconds."""
    handle = widget.window().windowHandle()
    QTest.mouseMove(handle, ui.in_window(widget, start))
    QTest.mousePress(handle, ui.LEFT, ui.NO_KEYS, ui.in_window(widget, start))

    def move(step: int) -> None:
        share = 2 * abs((step + 1) / 120 - math.floor((step + 1) / 120 + 0.5))
        QTest.mouseMove(handle, ui.in_window(widget, start + (end - start) * share))

    times = time_frames(move, count)
    QTest.mouseRelease(handle, ui.LEFT, ui.NO_KEYS, ui.in_window(widget, start))
    return times
