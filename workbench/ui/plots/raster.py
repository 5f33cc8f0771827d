"""Drawing arrays quickly. Coordinates here are pixels.

Qt takes up to a second to stroke a noisy curve with a wide, smooth pen. A graph has one vertical extent in each pixel
column, so it is filled column by column instead, at a cost that does not depend on the data.
"""

import math

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from workbench.dsp.arrays import Array
from workbench.dsp.columns import clipped, thickened

_FEW_PIXELS = 40_000
_HAIRLINE_SPACING = 0.6
# A pixel of a rectangle one pixel wide costs as much as this many of an image.
_RECTANGLE_COST = 10


def polygon(x: Array, y: Array) -> QPolygonF:
    points = QPolygonF()
    if len(x):
        points.resize(len(x))
        memory = np.frombuffer(shiboken6.VoidPtr(points.data(), 16 * len(x), True), np.float64)  # type: ignore[call-overload,call-arg,arg-type]
        memory[0::2], memory[1::2] = x, y
    return points


def draw_lines(painter: QPainter, *ends: Array | float) -> None:
    """From (x₀, y₀) to (x₁, y₁), skipping those with NaN."""
    table = _table(ends)
    if len(table):
        painter.drawLines(shiboken6.wrapInstance(table.ctypes.data, QLineF), len(table))  # type: ignore[call-overload]


def draw_rectangles(painter: QPainter, *boxes: Array | float) -> None:
    """Given as left, top, width and height, skipping those with NaN."""
    table = _table(boxes)
    if len(table):
        painter.drawRects(shiboken6.wrapInstance(table.ctypes.data, QRectF), len(table))  # type: ignore[call-overload]


def fill_columns(painter: QPainter, tops: Array, bottoms: Array, height: int, colour: QColor) -> None:
    """Fill column i from `tops[i]` to `bottoms[i]`, one pixel at least. NaN leaves it empty."""
    columns = np.flatnonzero((bottoms >= 0) & (tops < height))
    if not len(columns):
        return
    first = clipped(np.rint(tops[columns]), 0, height - 1)
    lengths = np.maximum(np.minimum(np.rint(bottoms[columns]), height) - first, 1)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    left, top, bottom = int(columns[0]), int(first.min()), int((first + lengths).max())
    if _RECTANGLE_COST * lengths.sum() < (columns[-1] - left) * (bottom - top):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        draw_rectangles(painter, columns, first, 1, lengths)
        return
    starts, sizes = np.zeros((2, columns[-1] + 1 - left), np.uint16)
    starts[columns - left], sizes[columns - left] = first, lengths
    # Rows above a column's first wrap round to large numbers, so one comparison tests both ends.
    pixels = (np.arange(top, bottom, dtype=np.uint16)[:, None] - starts < sizes).astype(np.uint32)
    pixels *= _premultiplied(colour)
    kind = QImage.Format.Format_ARGB32_Premultiplied
    painter.drawImage(QPointF(left, top), QImage(pixels.data, len(starts), bottom - top, 4 * len(starts), kind))


def stroke_graph(painter: QPainter, tops: Array, bottoms: Array, height: int, colour: QColor, width: float) -> None:
    """Draw the graph whose column extents are given. Hairlines along both edges smooth it, unless it is dense."""
    core = thickened(tops, bottoms, max(width - 1, 0) / 2)
    if np.nansum(clipped(bottoms, 0, height) - clipped(tops, 0, height)) > _FEW_PIXELS:
        fill_columns(painter, core[0] - 0.5, core[1] + 0.5, height, colour)
        return
    fill_columns(painter, *core, height, colour)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, 0))
    x = np.arange(len(tops)) + 0.5
    for edge in core:
        y = clipped(edge, -2, height + 2)
        draw_lines(painter, x[:-1], y[:-1], x[1:], y[1:])


def stroke_tangle(painter: QPainter, x: Array, y: Array, colour: QColor, width: float) -> None:
    """A smooth line that may cross itself, as hairlines side by side: many times quicker than a wide pen."""
    along = np.gradient(x + 1j * y)
    across = 1j * along / np.maximum(np.abs(along), 1e-9)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, 0))
    reach = max(width - 1, 0) / 2
    for shift in np.linspace(-reach, reach, 1 + math.ceil(2 * reach / _HAIRLINE_SPACING)):
        painter.drawPolyline(polygon(x + shift * across.real, y + shift * across.imag))


def _table(columns: tuple[Array | float, ...]) -> Array:
    table = np.empty((np.broadcast(*columns).size, 4))
    for index, column in enumerate(columns):
        table[:, index] = column
    return table if np.isfinite(table.sum()) else table[np.isfinite(table).all(axis=1)]


def _premultiplied(colour: QColor) -> int:
    alpha = colour.alpha()
    red, green, blue = (round(part * alpha / 255) for part in (colour.red(), colour.green(), colour.blue()))
    return alpha << 24 | red << 16 | green << 8 | blue
