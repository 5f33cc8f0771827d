"""Where errors go: bad input to the message bar, and anything unexpected to a log file as well."""

import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

from workbench.errors import WorkbenchError
from workbench.ui.system.folders import data_folder

_LARGEST_LOG_BYTES = 1_000_000
_show: Callable[[str], object] = print


def show_with(show: Callable[[str], object]) -> None:
    """`show` may be called on any thread."""
    global _show
    _show = show


def report(error: BaseException) -> None:
    if isinstance(error, WorkbenchError):
        _show(str(error))
        return
    if isinstance(error, MemoryError):
        _show("There is not enough memory for this. Try blocks, or a shorter sound.")
        return
    log = data_folder() / "faults.log"
    with suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        full = log.exists() and log.stat().st_size > _LARGEST_LOG_BYTES
        with log.open("w" if full else "a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n")
    _show(f"Something went wrong inside the program ({type(error).__name__}). Your work is safe. Details are in {log}.")


@contextmanager
def reporting() -> Iterator[None]:
    """Show bad input instead of raising it."""
    try:
        yield
    except WorkbenchError as error:
        report(error)


def catch_unexpected() -> None:
    sys.excepthook = lambda _kind, error, _trace: report(error)
    threading.excepthook = lambda raised: report(raised.exc_value or RuntimeError())
