"""Pages that nobody sees, on which scenes are set up for figures while the window goes on undisturbed."""

import time
from pathlib import Path
from typing import Any, Self

from PySide6.QtCore import QCoreApplication, QSize, Qt

from workbench.jobs import Job, T, finish
from workbench.model.lessons.lesson import Slide
from workbench.ui.lessons.director import Director
from workbench.ui.pages import page_type
from workbench.ui.pages.contract.page import Page
from workbench.ui.services.services import Services


class OffscreenPages:
    """Its jobs run on the GUI thread and yield while they wait, so whoever drives them must let events through."""

    def __init__(self, size: QSize) -> None:
        self.services = Services()
        self._size = size
        self._director = Director(self.services)
        self._pages: dict[str, Page[Any]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.services.close()
        for page in self._pages.values():
            page.close_page()
            page.hide()
            page.deleteLater()

    def stage(self, slide: Slide) -> Job[Page[Any]]:
        page = self._page(slide.page)
        self.services.transport.hear(slide.view.side)
        self._director.show(page, slide, patient=True)
        yield from self._settle()
        return page

    def open(self, key: str, path: Path) -> Job[Page[Any]]:
        page = self._page(key)
        page.open(path)
        yield from self._settle()
        return page

    def _page(self, key: str) -> Page[Any]:
        if key not in self._pages:
            page = self._pages[key] = page_type(key)(self.services)  # type: ignore[call-arg]
            page.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
            page.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
            page.sidebar.hide()
            page.resize(self._size)
            page.show()
        self.services.transport.attach(self._pages[key])
        return self._pages[key]

    def _settle(self) -> Job[None]:
        """Twice, with a painting between: some plots ask for their data only when they know their size."""
        for page in None, *self._pages.values():
            if page:
                page.grab()
            quiet = 0
            while quiet < 3:
                quiet = quiet + 1 if self._director.settled else 0
                yield 0.0


def finish_with_events(job: Job[T]) -> T:
    """For a process that runs no event loop of its own."""

    def let_events_through(_: float) -> None:
        QCoreApplication.processEvents()
        time.sleep(0.002)

    return finish(job, let_events_through)
