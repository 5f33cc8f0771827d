"""Around and behind the data: grid, tick labels, axis names and legend."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from workbench.model.plotting.ticks import short_axis_name, spaced_ticks
from workbench.ui.controls.labels import shortened
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour


def data_area(whole: QRectF, *, legend: bool) -> QRectF:
    """The margins depend on the font alone, so that axes hold still whatever their labels are."""
    left, top, right, bottom = _margins(theme.current(), legend)
    return QRectF(left, top, max(whole.width() - left - right, 8), max(whole.height() - top - bottom, 8))


@cache
def _margins(look: theme.Theme, legend: bool) -> tuple[int, int, int, int]:
    metrics = look.metrics(small=True)
    line = metrics.height()
    left = round(line + metrics.horizontalAdvance("−0.005") + theme.gap(2))
    top = round(1.1 * line + theme.gap(1) if legend else line / 2)
    return left, top, theme.gap(1), round(2 * line + theme.gap(1))


class Grid:
    """The ticks of one plotting area and its lanes, with the place of each label."""

    def __init__(self, x: Axis, y: Axis, lanes: Sequence[QRectF]) -> None:
        self._x, self._y, self.lanes = x, y, lanes
        self._line = line = theme.current().metrics(small=True).height()
        # Stacked lanes are close together, so their labels keep clear of the edges.
        self._margin = line / 4 if len(lanes) > 1 else 0
        height = lanes[0].height()
        self._x_ticks = spaced_ticks(x, lanes[0].width(), 4.5 * line, 2.2 * line)
        self._y_ticks = spaced_ticks(y, height, 2.2 * line, line, self._margin) if height > 1.5 * line else []

    def draw(self, canvas: Canvas) -> None:
        look, area = canvas.look, canvas.area
        thin = 1 / look.line
        canvas.vertical(np.array([value for value, _ in self._x_ticks]), look.grid, thin)
        canvas.horizontal(np.array([value for value, text in self._y_ticks if text]), look.grid, thin)
        if not canvas.y.log and canvas.y.low < 0 < canvas.y.high:
            canvas.horizontal(0.0, look.border, thin)
        canvas.painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), QColor(look.border))

    def y_labels(self) -> Iterator[tuple[QRectF, str]]:
        look = theme.current()
        line = self._line
        margin = self._margin
        for area in self.lanes:
            for value, text in self._y_ticks:
                y = area.bottom() - self._y.fraction(value) * area.height()
                if text and area.top() + margin - 1 <= y <= area.bottom() - margin + 1:
                    width = look.text_width(text, small=True)
                    top = min(max(y - line / 2, area.top() - line / 3), area.bottom() - 2 * line / 3)
                    yield QRectF(area.left() - theme.gap(1) - 1 - width, top, width, line), text

    def x_labels(self, right: float) -> Iterator[tuple[QRectF, str]]:
        """One that would touch the one before is left out."""
        look = theme.current()
        area = self.lanes[-1]
        free_from = 0.0
        for value, text in self._x_ticks:
            width = look.text_width(text, small=True)
            left = min(area.left() + self._x.fraction(value) * area.width() - width / 2, right - width)
            if text and left >= free_from:
                yield QRectF(left, area.bottom() + theme.gap(1), width, self._line), text
                free_from = left + width + self._line / 2


def draw_heading(painter: QPainter, title: str, note: str, room: float) -> None:
    """A panel's title and note, in the legend's row. The note gives way first, and is never cut in a word."""
    look = theme.current()
    plain, bold = look.metrics(small=True), look.metrics(bold=True, small=True)
    painter.setFont(look.font(bold=True, small=True))
    painter.setPen(QColor(look.text))
    painter.drawText(QPointF(0, bold.ascent()), bold.elidedText(title, Qt.TextElideMode.ElideRight, room))
    left = bold.horizontalAdvance(title) + look.px(8)
    note = shortened(note, plain, room - left)
    if note:
        painter.setFont(look.font(small=True))
        painter.setPen(QColor(look.muted))
        painter.drawText(QPointF(left, bold.ascent()), note)


def draw_x_name(painter: QPainter, area: QRectF, name: str) -> None:
    line = theme.current().metrics(small=True).height()
    box = QRectF(area.left(), area.bottom() + line + theme.gap(1), area.width(), line)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)


def draw_y_name(painter: QPainter, area: QRectF, whole: QRectF, label: str) -> None:
    metrics = theme.current().metrics(small=True)
    # A short plot drops the remark in brackets before it cuts into the name itself.
    room = whole.bottom() - area.top()
    name = label if metrics.horizontalAdvance(label) <= room else short_axis_name(label)
    name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room)
    width = metrics.horizontalAdvance(name)
    painter.save()
    painter.translate(whole.left(), min(max(area.center().y() + width / 2, area.top() + width), whole.bottom()))
    painter.rotate(-90)
    painter.drawText(QPointF(0, metrics.ascent()), name)
    painter.restore()


def draw_legend(painter: QPainter, area: QRectF, entries: Sequence[tuple[str, Colour]]) -> float:
    """In a row above the plot, where it hides nothing. Returns where it begins."""
    look = theme.current()
    font = look.font(small=True)
    metrics = look.metrics(small=True)
    swatch, space = look.px(10), look.px(5)
    widths = [metrics.horizontalAdvance(name) for name, _ in entries]
    x = start = max(area.right() - sum(widths) - len(entries) * (swatch + 3 * space) + 2 * space, 0)
    middle = area.top() - theme.gap(1) - metrics.height() / 2
    painter.setFont(font)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for (name, colour), width in zip(entries, widths, strict=True):
        painter.setPen(QPen(QColor(colour), 2 * look.line, c=Qt.PenCapStyle.RoundCap))
        painter.drawLine(QPointF(x + look.line, middle), QPointF(x + swatch - look.line, middle))
        painter.setPen(QColor(look.muted))
        painter.drawText(QPointF(x + swatch + space, middle + metrics.capHeight() / 2), name)
        x += swatch + width + 3 * space
    return start - space
