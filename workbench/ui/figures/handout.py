"""A lesson as a PDF handout: an A4 worksheet with two scenes a page, and the answers to its questions at the end."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPageSize, QPainter, QPicture

from workbench.model.lessons.lesson import Lesson
from workbench.model.lessons.wording import without_key_presses
from workbench.ui.controls.prose import Prose
from workbench.ui.figures.formats import as_picture, memory_file, pdf_writer
from workbench.ui.figures.offscreen import OffscreenPages
from workbench.ui.figures.sheet import Figure
from workbench.ui.look import theme
from workbench.ui.pages.contract.page import Page

# The page is laid out in units that make it this wide.
_WIDTH, _HEIGHT, _MARGIN, _HEAD = 840.0, 1188.0, 56.0, 36.0
_FIGURE = Figure(1000, 540)
_PER_PAGE = 2
_LINES_TO_WRITE_ON, _WRITING_HEIGHT = 2, 26


@dataclass(frozen=True)
class _Part:
    """Half a page. A `question` shows its scene with the result hidden."""

    number: int
    question: bool = False
    answer: bool = False


def _parts(lesson: Lesson) -> list[_Part]:
    asking = [slide.words.predict for slide in lesson.slides]
    sheet = [_Part(number, question=asks) for number, asks in enumerate(asking, 1)]
    return [*sheet, *(_Part(number, answer=True) for number, asks in enumerate(asking, 1) if asks)]


class Handout:
    """Draws a scene each time that its page is ready, and calls `done` with the PDF's bytes."""

    def __init__(self, lesson: Lesson, done: Callable[[bytes], object], failed: Callable[[Exception], object]) -> None:
        self._lesson, self._done, self._failed = lesson, done, failed
        self._parts = _parts(lesson)
        self._pictures: list[QPicture] = []
        self._pages: OffscreenPages | None = OffscreenPages(_FIGURE.size)
        self._go_on()

    def progress(self) -> float | None:
        return len(self._pictures) / len(self._parts) if self._pages else None

    def close(self) -> None:
        if pages := self._pages:
            self._pages = None
            pages.close()

    def _go_on(self, page: Page[Any, Any] | None = None) -> None:
        try:
            if page:
                page.conceal(self._parts[len(self._pictures)].question)
                self._pictures.append(as_picture(page, _FIGURE))
                page.conceal(False)
            if self._pages and len(self._pictures) < len(self._parts):
                return self._pages.show(self._lesson.slides[self._parts[len(self._pictures)].number - 1], self._go_on)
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
        sheet, place, answering = 0, _PER_PAGE, False
        for part, picture in zip(_parts(lesson), pictures, strict=True):
            if place == _PER_PAGE or part.answer != answering:
                if sheet:
                    writer.newPage()
                sheet, place, answering = sheet + 1, 0, part.answer
                _paint_head(painter, f"Answers: {lesson.title}" if answering else lesson.title, sheet)
            box = QRectF(_MARGIN, _MARGIN + _HEAD + place * room, _WIDTH - 2 * _MARGIN, room - 20)
            _paint_scene(painter, box, lesson, part, picture)
            place += 1
    return bytes(buffer.data().data())


def _paint_head(painter: QPainter, title: str, number: int) -> None:
    look, box = theme.load("light", printed=True), QRectF(_MARGIN, _MARGIN, _WIDTH - 2 * _MARGIN, _HEAD)
    painter.setFont(look.font())
    painter.setPen(QColor(look.muted))
    painter.drawText(box, 0, look.metrics().elidedText(title, Qt.TextElideMode.ElideRight, box.width() - 40))
    painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(number))


def _paint_scene(painter: QPainter, box: QRectF, lesson: Lesson, part: _Part, picture: QPicture) -> None:
    look, rest, slide = theme.load("light", printed=True), QRectF(box), lesson.slides[part.number - 1]
    painter.setFont(theme.load("light", 1.25, printed=True).font(bold=True))
    painter.setPen(QColor(look.text))
    rest.setTop(painter.drawText(rest, Qt.TextFlag.TextWordWrap, f"{part.number}. {slide.words.title}").bottom() + 5)
    text = without_key_presses(f"Predict: {slide.words.asked}" if part.question else slide.words.caption)
    font = theme.load("light", 1.5 if slide.view.words_only else 1.0, printed=True).font()
    prose = Prose(text, font, look.accent if part.question else look.text, rest.width())
    prose.paint(painter, rest.topLeft())
    rest.setTop(rest.top() + prose.height + 5)
    if part.question:
        painter.setPen(QColor(look.border))
        for _ in range(_LINES_TO_WRITE_ON):
            rest.setTop(rest.top() + _WRITING_HEIGHT)
            painter.drawLine(rest.topLeft(), rest.topRight())
        rest.setTop(rest.top() + 8)
    scale = min(rest.width() / _FIGURE.width, rest.height() / _FIGURE.height)
    if scale > 0 and not slide.view.words_only:
        painter.save()
        painter.translate(rest.topLeft())
        painter.scale(scale, scale)
        picture.play(painter)
        painter.restore()
