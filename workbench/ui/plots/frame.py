"""Around and behind the data: grid, tick labels, axis names and legend."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis, Ticks
from workbench.ui.plots.canvas import Canvas, Colour

_ALIGN = Qt.AlignmentFlag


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


def draw_grid(canvas: Canvas, whole: QRectF, *, label_x: bool) -> None:
    painter, look, area = canvas.painter, canvas.look, canvas.area
    font = look.font(small=True)
    metrics = look.metrics(small=True)
    line = metrics.height()
    x_ticks = _ticks(canvas.x, area.width(), 4.5 * line, 2.2 * line)
    # Stacked lanes are close together, so their labels keep clear of the edges.
    margin = 0 if label_x and canvas.lane == 0 else line / 4
    y_ticks = _ticks(canvas.y, area.height(), 2.2 * line, line, margin) if area.height() > 1.5 * line else []
    thin = 1 / look.line
    canvas.vertical(np.array([value for value, _ in x_ticks]), look.grid, thin)
    canvas.horizontal(np.array([value for value, text in y_ticks if text]), look.grid, thin)
    if not canvas.y.log and canvas.y.low < 0 < canvas.y.high:
        canvas.horizontal(0.0, look.border, thin)
    painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), QColor(look.border))

    painter.setFont(font)
    painter.setPen(QColor(look.muted))
    for value, text in y_ticks:
        y = canvas.py(value)
        if text and area.top() + margin - 1 <= y <= area.bottom() - margin + 1:
            left = area.left() - theme.gap(1) - 1 - look.text_width(text, small=True)
            top = min(max(y - line / 2, area.top() - line / 3), area.bottom() - 2 * line / 3)
            painter.drawText(QPointF(left, top + metrics.ascent()), text)
    free_from = whole.left()
    for value, text in x_ticks if label_x else ():
        width = look.text_width(text, small=True)
        left = min(canvas.px(value) - width / 2, whole.right() - width)
        if text and left >= free_from:
            painter.drawText(QPointF(left, area.bottom() + theme.gap(1) + metrics.ascent()), text)
            free_from = left + width + line / 2


def _ticks(axis: Axis, length: float, easy: float, tight: float, margin: float = 0) -> Ticks:
    """About `easy` pixels apart, or as close as `tight` where that would give fewer than three labels."""
    ticks = axis.ticks(int(length / easy))
    for most in range(max(int(length / easy), 2) + 1, int(length / tight) + 2):
        labelled = [value for value, text in ticks if text]
        if margin:
            labelled = [
                value for value in labelled if margin - 1 <= axis.fraction(value) * length <= length - margin + 1
            ]
        if len(labelled) >= 3:
            break
        finer = axis.ticks(most)
        places = [float(axis.fraction(value)) * length for value, text in finer if text]
        if all(abs(second - first) >= tight for first, second in pairwise(places)):
            ticks = finer
    return ticks


def draw_heading(painter: QPainter, title: str, note: str, room: float) -> None:
    """A panel's title and note, in the legend's row. The note gives way first."""
    look = theme.current()
    plain, bold = look.metrics(small=True), look.metrics(bold=True, small=True)
    painter.setFont(look.font(bold=True, small=True))
    painter.setPen(QColor(look.text))
    painter.drawText(QPointF(0, bold.ascent()), bold.elidedText(title, Qt.TextElideMode.ElideRight, room))
    left = bold.horizontalAdvance(title) + look.px(8)
    if plain.horizontalAdvance(note) * 0.6 < room - left:
        painter.setFont(look.font(small=True))
        painter.setPen(QColor(look.muted))
        painter.drawText(QPointF(left, bold.ascent()), plain.elidedText(note, Qt.TextElideMode.ElideRight, room - left))


def draw_names(painter: QPainter, area: QRectF, whole: QRectF, x: Axis, y: Axis) -> None:
    look = theme.current()
    font = look.font(small=True)
    metrics = look.metrics(small=True)
    line = metrics.height()
    painter.setFont(font)
    painter.setPen(QColor(look.muted))
    painter.drawText(
        QRectF(area.left(), area.bottom() + line + theme.gap(1), area.width(), line), _ALIGN.AlignCenter, x.label
    )
    # A short plot drops the remark in brackets before it cuts into the name itself.
    room = whole.bottom() - area.top()
    name = y.label if metrics.horizontalAdvance(y.label) <= room else _shortened(y.label)
    name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room)
    width = metrics.horizontalAdvance(name)
    painter.save()
    painter.translate(whole.left(), min(max(area.center().y() + width / 2, area.top() + width), whole.bottom()))
    painter.rotate(-90)
    painter.drawText(QPointF(0, metrics.ascent()), name)
    painter.restore()


def _shortened(label: str) -> str:
    """“Level (dB full scale)” as “Level (dB)”, and “Amplitude (full scale 1)” as “Amplitude”."""
    name, _, remark = label.partition(" (")
    unit = remark.rstrip(")").split(" ")[0]
    return f"{name} ({unit})" if 0 < len(unit) <= 3 else name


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
