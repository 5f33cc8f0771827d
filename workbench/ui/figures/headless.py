"""Figures from the command line, with no display."""

import os
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from PySide6.QtCore import QEventLoop, QTimer

from workbench.errors import WorkbenchError
from workbench.files.atomic import write_bytes
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson, Slide
from workbench.ui.figures.formats import figure_bytes
from workbench.ui.figures.handout import Handout
from workbench.ui.figures.offscreen import OffscreenPages
from workbench.ui.figures.sheet import Figure
from workbench.ui.look import theme
from workbench.ui.system import faults
from workbench.ui.system.qt import application

_SIGNAL_MILLISECONDS = 100


def draw_figure(source: Slide | tuple[str, Path], target: Path, figure: Figure) -> list[str]:
    """`source` is a lesson's scene, or a page's id and a file to open on it. Returns warnings."""
    answer = _Answer(figure.look)
    with closing(OffscreenPages(figure.size)) as pages:
        pages.show(source, answer.give) if isinstance(source, Slide) else pages.open(*source, answer.give)
        page = answer.wait()
        titled = replace(figure, title=figure.title or page.subject())
        finish(write_bytes(target, figure_bytes(target.suffix, page, titled)))
        return [pages.services.messages.text] if pages.services.messages.text else []


def draw_handout(lesson: Lesson, target: Path) -> None:
    answer = _Answer(theme.load("light"))
    with closing(Handout(lesson, answer.give, answer.give)):
        finish(write_bytes(target, answer.wait()))


class _Answer:
    """Starts Qt, and runs its loop until there is a value or something has gone wrong on a page."""

    def __init__(self, look: theme.Theme) -> None:
        # The offscreen platform finds no fonts on Windows, where a session always has a desktop.
        if os.name != "nt":
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.setdefault("QT_LOGGING_RULES", "*.warning=false")
        application()
        theme.apply(look)
        faults.show_with(lambda text: self.give(WorkbenchError(text)))
        self._given: SimpleQueue[Any] = SimpleQueue()
        self.give: Callable[[Any], None] = self._given.put

    def wait(self) -> Any:
        wake = QTimer(interval=_SIGNAL_MILLISECONDS)  # Python notices Ctrl+C only while it runs
        wake.start()
        loop = QEventLoop()
        while self._given.empty():
            loop.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        if isinstance(value := self._given.get(), Exception):
            raise value
        return value
