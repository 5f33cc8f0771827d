"""Wrapped text with typeset maths in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QByteArray, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter
from PySide6.QtSvg import QSvgRenderer

from workbench.model.lessons.wording import drawing, pieces
from workbench.model.typesetting import INK, SIZE

_MATHS_SCALE = 1.12  # its letters are smaller than those of the text's font


@dataclass(frozen=True)
class _Box:
    """A word or a formula. `glued` ones follow the one before without a space."""

    content: str | QSvgRenderer
    width: float
    ascent: float
    descent: float
    glued: bool = False
    centred: bool = False


class Prose:
    """`text` set in lines of at most `width`."""

    def __init__(self, text: str, font: QFont, colour: str, width: float) -> None:
        self._font, self._colour, self._width = font, colour, max(width, 1.0)
        self._metrics = QFontMetricsF(font)
        self._placed: list[tuple[QPointF, _Box]] = []
        self.height = 0.0
        self._wrap(self._boxes(text))

    def paint(self, painter: QPainter, corner: QPointF) -> None:
        painter.setFont(self._font)
        painter.setPen(QColor(self._colour))
        for start, box in self._placed:
            at = corner + start
            if isinstance(box.content, str):
                painter.drawText(at, box.content)
            else:
                box.content.render(painter, QRectF(at.x(), at.y() - box.ascent, box.width, box.ascent + box.descent))

    def _boxes(self, text: str) -> Iterator[_Box | None]:
        """None ends a line."""
        glued = False
        for piece in pieces(text):
            svg = None if piece.kind == "text" else drawing(piece)
            if svg and piece.kind == "display":
                yield from (None, self._formula(svg, glued=False, centred=True), None)
            elif svg:
                yield self._formula(svg, glued=glued, centred=False)
                glued = True
            else:
                for word in re.findall(r"\s|\S{1,40}", piece.text if piece.kind == "text" else f"${piece.text}$"):
                    if word == "\n":
                        yield None
                    elif not word.isspace():
                        yield _Box(word, self._metrics.horizontalAdvance(word), 0, 0, glued)
                    glued = not word.isspace()

    def _formula(self, svg: str, *, glued: bool, centred: bool) -> _Box:
        renderer = QSvgRenderer(QByteArray(svg.replace(INK, self._colour).encode()))
        box = renderer.viewBoxF()  # its baseline is at 0
        scale = min(_MATHS_SCALE * self._font.pixelSize() / SIZE, self._width / max(box.width(), 1))
        return _Box(renderer, box.width() * scale, -box.top() * scale, box.bottom() * scale, glued, centred)

    def _wrap(self, boxes: Iterator[_Box | None]) -> None:
        line: list[tuple[float, _Box]] = []
        space = self._metrics.horizontalAdvance(" ")
        for box in boxes:
            x = line[-1][0] + line[-1][1].width + (0 if box and box.glued else space) if line else 0.0
            punctuation = box is not None and box.glued and box.width < 2 * space
            if box is None or (x + box.width > self._width and not punctuation):
                self._add_line(line)
                line, x = [], 0.0
            if box:
                line.append(((self._width - box.width) / 2 if box.centred else x, box))
        self._add_line(line)

    def _add_line(self, line: list[tuple[float, _Box]]) -> None:
        if line:
            room = self._metrics.height() / 2 * line[0][1].centred
            baseline = self.height + room + max(self._metrics.ascent(), *(box.ascent for _, box in line))
            self._placed += [(QPointF(x, baseline), box) for x, box in line]
            self.height = baseline + room + max(self._metrics.descent(), *(box.descent for _, box in line))
