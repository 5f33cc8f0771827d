"""A lesson as a PDF handout: A4, two scenes a page, each with its question, figure and caption."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPageSize, QPainter, QPicture

from workbench.model.lessons.lesson import Lesson, Words
from workbench.ui.figures.formats import as_picture, memory_file, pdf_writer
from workbench.ui.figures.offscreen import OffscreenPages
from workbench.ui.figures.sheet import Figure
from workbench.ui.look import theme
from workbench.ui.pages.contract.page import Page

# The page is laid out in units that make it this wide.
_WIDTH, _HEIGHT, _MARGIN, _HEAD = 840.0, 1188.0, 56.0, 36.0
_FIGURE = Figure(1000, 540)
_PER_PAGE = 2


class Handout:
    """Draws a scene each time that its page is ready, and calls `done` with the PDF's bytes."""

    def __init__(self, lesson: Lesson, done: Callable[[bytes], object], failed: Callable[[Exception], object]) -> None:
        self._lesson, self._done, self._failed = lesson, done, failed
        self._pictures: list[QPicture] = []
        self._pages: OffscreenPages | None = OffscreenPages(_FIGURE.size)
        self._go_on()

    def progress(self) -> float | None:
        return len(self._pictures) / len(self._lesson.slides) if self._pages else None

    def close(self) -> None:
        if pages := self._pages:
            self._pages = None
            pages.close()

    def _go_on(self, page: Page[Any, Any] | None = None) -> None:
        try:
            if page:
                self._pictures.append(as_picture(page, _FIGURE))
            if self._pages and len(self._pictures) < len(self._lesson.slides):
                return self._pages.show(self._lesson.slides[len(self._pictures)], self._go_on)
            self.close()
            self._done(_as_pdf(self._lesson, self._pictures))
        except Exception as error:
            self.close()
            self._failed(error)


def _as_pdf(lesson: Lesson, pictures: list[QPicture]) -> bytes:
    buffer = memory_file()
    writer = pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), lesson.title)
    room = (_HEIGHT - 2 * _MARGIN - _HEAD) / _PER_PAGE
    with QPainter(writer) as painter:
        painter.scale(writer.width() / _WIDTH, writer.width() / _WIDTH)
        for index, (slide, picture) in enumerate(zip(lesson.slides, pictures, strict=True)):
            sheet, place = divmod(index, _PER_PAGE)
            if place == 0:
                if sheet:
                    writer.newPage()
                _paint_head(painter, lesson.title, sheet + 1)
            box = QRectF(_MARGIN, _MARGIN + _HEAD + place * room, _WIDTH - 2 * _MARGIN, room - 20)
            _paint_scene(painter, box, index + 1, slide.words, picture)
    return bytes(buffer.data().data())


def _paint_head(painter: QPainter, title: str, number: int) -> None:
    look, box = theme.load("light", printed=True), QRectF(_MARGIN, _MARGIN, _WIDTH - 2 * _MARGIN, _HEAD)
    painter.setFont(look.font())
    painter.setPen(QColor(look.muted))
    painter.drawText(box, 0, look.metrics().elidedText(title, Qt.TextElideMode.ElideRight, box.width() - 40))
    painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(number))


def _paint_scene(painter: QPainter, box: QRectF, number: int, words: Words, picture: QPicture) -> None:
    look, rest = theme.load("light", printed=True), QRectF(box)
    question = f"Predict: {words.question}" if words.predict and words.question else ""
    for text, font, colour in (
        (f"{number}. {words.title}", theme.load("light", 1.25, printed=True).font(bold=True), look.text),
        (question, look.font(), look.accent),
        (words.caption, look.font(), look.text),
    ):
        if text:
            painter.setFont(font)
            painter.setPen(QColor(colour))
            rest.setTop(painter.drawText(rest, Qt.TextFlag.TextWordWrap, text).bottom() + 5)
    scale = min(rest.width() / _FIGURE.width, rest.height() / _FIGURE.height)
    if scale > 0:
        painter.save()
        painter.translate(rest.topLeft())
        painter.scale(scale, scale)
        picture.play(painter)
        painter.restore()
