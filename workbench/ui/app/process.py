"""Starting and ending the window's process."""

import gc
import os
import signal
import socket
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSocketNotifier, QTimer
from PySide6.QtWidgets import QApplication

from workbench.files.atomic import discard_unfinished, requests_to_end
from workbench.ui.app.window import Window
from workbench.ui.system import faults
from workbench.ui.system.qt import application

_COLLECT_MILLISECONDS = 2000


def collect_garbage_on_gui_thread(app: QApplication) -> None:
    """Left to itself, the collector would destroy Qt objects on whichever thread it happened to run."""
    gc.disable()
    gc.freeze()
    timer = QTimer(app, interval=_COLLECT_MILLISECONDS)
    timer.timeout.connect(_collect_what_is_due)
    timer.start()


def run_window(*paths: Path) -> int:
    app = application()
    faults.catch_unexpected()
    gc.disable()  # building the window makes many objects and no garbage
    window = Window(*paths)
    window.show()
    collect_garbage_on_gui_thread(app)
    QTimer.singleShot(0, window.start)
    _quit_on_signals(app, window.quit_now)
    status = app.exec()
    if not window.ended_cleanly:
        # A thread is stuck in a vanished device or a long transform, and Python's own shutdown would wait for it.
        discard_unfinished()
        os._exit(status)
    return status


def _quit_on_signals(app: QApplication, quit_now: Callable[[], None]) -> None:
    """Python handles a signal only while it runs, so a socket wakes it from Qt's loop."""
    ends = socket.socketpair()
    for end in ends:
        end.setblocking(False)
    signal.set_wakeup_fd(ends[0].fileno())
    QSocketNotifier(ends[1].fileno(), QSocketNotifier.Type.Read, app).activated.connect(lambda: ends[1].recv(64))
    for request in signal.SIGINT, *requests_to_end():
        signal.signal(request, lambda *_: QTimer.singleShot(0, quit_now))


def _collect_what_is_due() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    if counts[0] > thresholds[0]:
        gc.collect(2 if counts[2] > thresholds[2] else 1 if counts[1] > thresholds[1] else 0)
