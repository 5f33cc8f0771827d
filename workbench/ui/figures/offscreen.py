"""Pages that nobody sees, on which scenes are set up for figures while the window goes on undisturbed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt

from workbench.model.lessons.lesson import Slide
from workbench.ui.figures.sheet import lay_out
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.registry import PAGES
from workbench.ui.services.services import Services

Done = Callable[[Page[Any, Any]], object]


class OffscreenPages:
    """Each request calls `done` with its page, once that is ready to be drawn. `close` must follow the last."""

    def __init__(self, size: QSize) -> None:
        self.services = Services(attended=False)
        self._size = size
        self._pages: dict[str, Page[Any, Any]] = {}

    def show(self, slide: Slide, done: Done) -> None:
        page = self._page(slide.page)
        self.services.transport.hear(slide.view.side)
        page.show_slide(slide)
        page.when_ready(partial(self._finish, page, done))

    def open(self, page_id: str, path: Path, done: Done) -> None:
        page = self._page(page_id)
        page.open(path)
        page.when_ready(partial(self._finish, page, done))

    def close(self) -> None:
        while self._pages:
            page = self._pages.popitem()[1]
            page.close_page()
            page.hide()
            page.deleteLater()
        self.services.close()

    def _page(self, page_id: str) -> Page[Any, Any]:
        if page_id not in self._pages:
            page = self._pages[page_id] = PAGES[page_id].build(self.services)
            page.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
            page.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
            page.sidebar.hide()
            page.resize(self._size)
        self._pages[page_id].show()
        self.services.transport.attach(self._pages[page_id])
        return self._pages[page_id]

    def _finish(self, page: Page[Any, Any], done: Done) -> None:
        """A plot that learns its size here may ask for more data, which is then waited for too."""
        page.arrangement.follow_page()
        lay_out(page)
        page.grab()
        if page.model.is_ready:
            done(page)
        else:
            page.when_ready(partial(self._finish, page, done))
