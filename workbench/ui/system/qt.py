"""Starting Qt, which aborts the process when it finds no display or cannot load its plugin for it."""

import ctypes
import os
import sys
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from workbench.memory import keep_freed_memory
from workbench.ui.system.libraries import missing_library

_WITHOUT_WINDOW = "The commands in “workbench --help” need no display."
# Threads hand over the GIL this often. The default of 5 ms starves the audio thread while plots are drawn.
# Windows waits in whole milliseconds, so less than one would round to none, and waiting threads would spin.
_SWITCH_SECONDS, _SWITCH_SECONDS_ON_WINDOWS = 0.0005, 0.001


def application() -> QApplication:
    """The process's application, set up for smooth sound and drawing."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else _start_qt()
    app.setApplicationName("Fourier Workbench")
    app.setDesktopFileName("fourier-workbench")
    sys.setswitchinterval(_SWITCH_SECONDS_ON_WINDOWS if sys.platform == "win32" else _SWITCH_SECONDS)
    keep_freed_memory()
    return app


def _start_qt() -> QApplication:
    """The application, or one line on standard error and status 2. Nothing is checked unless Qt gives up."""
    held: list[str] = []

    def hear(kind: QtMsgType, _context: object, text: str) -> None:
        held.append(text)
        if kind == QtMsgType.QtFatalMsg:
            print(f"workbench: {_cause(held[0])}", file=sys.stderr, flush=True)
            os._exit(2)  # Qt aborts as soon as this returns

    usual = qInstallMessageHandler(hear)
    app = QApplication(sys.argv[:1])
    qInstallMessageHandler(usual)
    for text in held:
        print(text, file=sys.stderr)
    return app


def _cause(first_complaint: str) -> str:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform != "linux" or not (platform in ("", "xcb") or platform.startswith("wayland")):
        remedy = "Unset QT_QPA_PLATFORM" if platform else "Reinstall the program"
        return f"Qt could not start: {' '.join(first_complaint.split()).rstrip('.')}. {remedy}."
    display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    if not display:
        return f"There is no display for the window. Start it from a desktop, or use “ssh -X”. {_WITHOUT_WINDOW}"
    try:
        ctypes.CDLL(str(Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")))
    except OSError as error:
        return missing_library(str(error))
    return f"The display {display} cannot be reached. Check DISPLAY, or start from a desktop. {_WITHOUT_WINDOW}"
