"""Figures from the command line, with no display."""

import os
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from workbench.errors import WorkbenchError
from workbench.jobs import Job
from workbench.model.lessons.lesson import Lesson, Slide
from workbench.ui.figures.formats import write_figure
from workbench.ui.figures.handout import write_handout
from workbench.ui.figures.offscreen import OffscreenPages, finish_with_events
from workbench.ui.figures.sheet import Figure
from workbench.ui.look import theme
from workbench.ui.system import faults
from workbench.ui.system.qt import application


def draw_figure(source: Slide | tuple[str, Path], target: Path, figure: Figure) -> list[str]:
    """`source` is a lesson's scene, or a page's key and a file to open on it. Returns warnings."""

    def draw() -> Job[list[str]]:
        with OffscreenPages(figure.size) as studio:
            page = yield from (studio.stage(source) if isinstance(source, Slide) else studio.open(*source))
            _raise_first(problems)
            write_figure(target, page, figure if figure.title else replace(figure, title=page.subject()))
            return [studio.services.messages.text] if studio.services.messages.text else []

    problems = _start(figure.look)
    return finish_with_events(draw())


def draw_handout(lesson: Lesson, target: Path) -> None:
    def checked(job: Job[None]) -> Job[None]:
        with closing(job):
            for share in job:
                _raise_first(problems)
                yield share

    problems = _start(theme.load("light"))
    finish_with_events(checked(write_handout(target, lesson)))


def _start(look: theme.Theme) -> list[str]:
    """Returns the list in which whatever goes wrong on the pages will be collected."""
    # The offscreen platform finds no fonts on Windows, where a session always has a desktop.
    if os.name != "nt":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ.setdefault("QT_LOGGING_RULES", "*.warning=false")
    application()
    theme.apply(look)
    problems: list[str] = []
    faults.show_with(problems.append)
    return problems


def _raise_first(problems: list[str]) -> None:
    if problems:
        raise WorkbenchError(problems[0])
