"""All that lessons, presenting and figures know of the window."""

from typing import Any, Protocol

from PySide6.QtWidgets import QWidget

from workbench.ui.pages.contract.page import Page
from workbench.ui.services.services import Services


class PageHost(Protocol):
    """`pages` has those that have been built so far, by id. `page` is the one in front."""

    services: Services
    pages: dict[str, Page[Any, Any]]
    page: Page[Any, Any]

    def built_page(self, page_id: str) -> Page[Any, Any]: ...

    def show_page(self, page_id: str) -> Page[Any, Any]: ...

    def window(self) -> QWidget: ...
