"""Starting and ending the window's process."""

import gc
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from workbench.ui import faults
from workbench.ui.window import Window

# Threads hand over the GIL this often. The default of 5 ms starves the audio thread while plots are drawn.
_SWITCH_SECONDS = 0.0005
_COLLECT_MILLISECONDS = 2000


def application() -> QApplication:
    """The process's application, set up for smooth sound and drawing."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    app.setApplicationName("Fourier Workbench")
    app.setDesktopFileName("fourier-workbench")
    sys.setswitchinterval(_SWITCH_SECONDS)
    return app


def collect_garbage_on_gui_thread(app: QApplication) -> None:
    """Left to itself, the collector would destroy Qt objects on whichever thread it happened to run."""
    gc.disable()
    gc.freeze()
    timer = QTimer(app, interval=_COLLECT_MILLISECONDS)
    timer.timeout.connect(_collect_what_is_due)
    timer.start()


def run_window(path: Path | None) -> int:
    app = application()
    faults.catch_unexpected()
    window = Window(path)
    window.show()
    collect_garbage_on_gui_thread(app)
    QTimer.singleShot(0, window.start)
    for request in signal.SIGINT, signal.SIGTERM:
        signal.signal(request, lambda *_: QTimer.singleShot(0, window.quit_now))
    status = app.exec()
    if not window.ended_cleanly:
        # A thread is stuck in a vanished device or a long transform, and Python's own shutdown would wait for it.
        os._exit(status)
    return status


def _collect_what_is_due() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    if counts[0] > thresholds[0]:
        gc.collect(2 if counts[2] > thresholds[2] else 1 if counts[1] > thresholds[1] else 0)
