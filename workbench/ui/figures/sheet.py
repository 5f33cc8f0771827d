"""Painting a page's panels as a figure, at any size and in any theme, on any paint device."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from workbench.errors import WorkbenchError
from workbench.model.lessons.wording import pieces
from workbench.ui.controls import BorrowedWidget, ElidedLabel, Label, Scoreboard, column
from workbench.ui.controls.caption import Caption
from workbench.ui.look import theme
from workbench.ui.look.theme import Theme
from workbench.ui.pages.contract.page import Page
from workbench.ui.plots import Panel, Plot

SMALLEST, LARGEST = QSize(320, 240), QSize(10_000, 10_000)
_PLAIN_SIZE = QSize(1152, 648)


@dataclass(frozen=True)
class Figure:
    """`panel` is one panel's id or title, or empty for all that the page shows, with its scoreboard."""

    width: int = 1920
    height: int = 1080
    theme: str = "light"
    panel: str = ""
    title: str = ""
    caption: str = ""

    def __post_init__(self) -> None:
        if not (
            SMALLEST.width() <= self.width <= LARGEST.width() and SMALLEST.height() <= self.height <= LARGEST.height()
        ):
            raise WorkbenchError(
                f"A figure's size must be from 320x240 to 10000x10000, not {self.width}x{self.height}."
            )

    @property
    def size(self) -> QSize:
        return QSize(self.width, self.height)

    @property
    def look(self) -> Theme:
        """Text and lines grow with the figure, so a larger one is the same picture, sharper."""
        scale = min(self.width / _PLAIN_SIZE.width(), self.height / _PLAIN_SIZE.height())
        return theme.load(self.theme, max(round(scale, 2), 1.0), printed=True)


def paint_figure(page: Page[Any, Any], figure: Figure, painter: QPainter) -> None:
    """The page's own widgets are borrowed for the moment, so the figure is exactly what the window shows."""
    source = _source(page, figure.panel)
    panels = [panel for panel in page.findChildren(Panel) if panel.tools_shown]
    plots = page.findChildren(Plot)
    with theme.using(figure.look):
        borrowed = BorrowedWidget(source)
        sheet = _sheet(figure, source, None if figure.panel else page.scoreboard)
        try:
            for panel in panels:
                panel.show_tools(False)
            for plot in plots:
                plot.in_figure = True
            source.show()
            sheet.show()
            lay_out(sheet)
            sheet.render(painter, QPoint())
        finally:
            borrowed.give_back()
            for panel in panels:
                panel.show_tools(True)
            for plot in plots:
                plot.in_figure = False
            sheet.hide()
            sheet.deleteLater()
    lay_out(page)


def _source(page: Page[Any, Any], name: str) -> QWidget:
    if not name:
        return page.arrangement.shown_part()
    panels = page.arrangement.shown_panels()
    for panel in panels:
        if name.casefold() in (panel.objectName(), panel.title.text().casefold()):
            return panel
    raise WorkbenchError(
        f"There is no panel “{name}”. Choose one of {', '.join(each.title.text() for each in panels)}."
    )


def _sheet(figure: Figure, source: QWidget, scores: Scoreboard | None) -> QWidget:
    parts: list[QWidget] = []
    if figure.title:
        parts.append(ElidedLabel(figure.title, "heading"))
    if any(piece.kind != "text" for piece in pieces(figure.caption)):
        caption = Caption()
        caption.show_text(figure.caption)
        parts.append(caption)
    elif figure.caption:
        parts.append(Label(figure.caption, wrap=True))
    parts.append(source)
    if scores and scores.scores:
        parts.append(scores.twin())
    layout = column(*parts)
    layout.setStretch(parts.index(source), 1)
    layout.setContentsMargins(*[figure.look.px(theme.gap(3))] * 4)
    sheet = QWidget()
    sheet.setObjectName("sheet")
    sheet.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    sheet.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
    sheet.setPalette(theme.palette(figure.look))
    sheet.setFont(figure.look.font())
    sheet.setStyleSheet(theme.style_sheet(figure.look))
    sheet.setLayout(layout)
    sheet.setFixedSize(figure.size)
    return sheet


def lay_out(top: QWidget) -> None:
    """Size hints depend on the theme, which Qt cannot know."""
    for widget in top, *top.findChildren(QWidget):
        widget.updateGeometry()
    for _ in range(4):  # each round carries a change one level further up
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
