"""What a plot draws with. Coordinates are the axes' own values, and NaN leaves a gap."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, QPen

from workbench.dsp.arrays import Array
from workbench.dsp.columns import clipped, column_extents, runs, thickened
from workbench.model.plotting.ranges import Span
from workbench.ui.look import theme
from workbench.ui.plots import raster
from workbench.ui.plots.axis import Axis

Colour = str | QColor
_FAR = 1e5


class Canvas:
    """One plotting area. A `weight` multiplies the theme's line width.

    On a screen, graphs are reduced to pixel columns. In a vector figure they stay lines and polygons.
    """

    def __init__(
        self, painter: QPainter, area: QRectF, x: Axis, y: Axis, lane: int = 0, *, concealed: bool = False
    ) -> None:
        self.painter, self.area, self.x, self.y, self.lane = painter, area, x, y, lane
        self.look = theme.current()
        self._concealed, self._hidden = concealed, False
        self._vector = painter.paintEngine().type() != QPaintEngine.Type.Raster
        self._density = 1.0 if self._vector else abs(painter.deviceTransform().m11())
        self.columns = max(round(area.width() * self._density), 1)
        self._rows = max(round(area.height() * self._density), 1)

    @property
    def result(self) -> "Canvas":
        """Draw on this whatever gives a result away. While a class predicts, it leaves no mark."""
        if not self._concealed:
            return self
        blind = copy(self)
        blind._hidden = True
        return blind

    @property
    def span(self) -> Span:
        return Span(self.x.low, self.x.high, self.columns)

    def ink(self, colour: Colour) -> QColor:
        return QColor(Qt.GlobalColor.transparent if self._hidden else colour)

    def column_edges(self) -> Array:
        """The x values between pixel columns: reduce long data to these before drawing a `band`."""
        return self.x.value(np.arange(self.columns + 1) / self.columns)

    def px(self, x: Any) -> Any:
        return self.area.left() + clipped(self.x.fraction(x) * self.area.width(), -_FAR, _FAR)

    def py(self, y: Any) -> Any:
        return self.area.bottom() - clipped(self.y.fraction(y) * self.area.height(), -_FAR, _FAR)

    def unit(self) -> tuple[float, float]:
        """The pixels of one unit across and down, on linear axes."""
        return self.area.width() / (self.x.high - self.x.low), self.area.height() / (self.y.high - self.y.low)

    def curve(self, x: Array, y: Array, colour: Colour, weight: float = 1.0, *, dashed: bool = False) -> None:
        """The graph of a function: `x` must not fall. Any number of points is quick, unless dashed."""
        x, y = self._in_view(x, y)
        if len(x) < 2:
            return
        if dashed or (self._vector and len(x) <= 8 * self.columns):
            return self.path(x, y, colour, weight, dashed=dashed)
        tops, bottoms = self._extents(x, y)
        width = self.look.line * weight * self._density
        if self._vector:
            return self._fill(*thickened(tops, bottoms, width / 2), colour)
        with self._in_pixels():
            raster.stroke_graph(self.painter, tops, bottoms, self._rows, self.ink(colour), width)

    def area_under(self, x: Array, y: Array, colour: Colour, base: float | None = None) -> None:
        """Fill between a graph and the level `base`, or the bottom of the plot."""
        x, y = self._in_view(x, y)
        if len(x) >= 2:
            tops, bottoms = self._extents(x, y)
            level = self._rows + 1.0 if base is None else self._row(base)
            self._fill(np.minimum(tops, level), np.maximum(bottoms, level), colour)

    def band(self, lows: Array, highs: Array, colour: Colour, weight: float = 0.0) -> None:
        """Fill each pixel column from its low to its high value."""
        if np.isnan(highs).all():
            return
        radius = self.look.line * weight * self._density / 2
        self._fill(*thickened(self._row(highs), self._row(lows), radius), colour)

    def path(self, x: Array, y: Array, colour: Colour, weight: float = 1.0, *, dashed: bool = False) -> None:
        """A line through points in any order. For smooth lines of a few hundred points: noise makes it slow."""
        px, py = self.px(np.asarray(x, float)), self.py(np.asarray(y, float))
        self._use_pen(colour, weight, dashed)
        for run in runs(np.isfinite(px + py)):
            self.painter.drawPolyline(raster.polygon(px[run], py[run]))

    def tangle(self, x: Array, y: Array, colour: Colour, weight: float = 1.0) -> None:
        """A smooth `path` of thousands of points, all of them finite."""
        if self._vector:
            return self.path(x, y, colour, weight)
        across, down = (self.px(x) - self.area.left()) * self._density, (self.py(y) - self.area.top()) * self._density
        with self._in_pixels():
            raster.stroke_tangle(self.painter, across, down, self.ink(colour), self.look.line * weight * self._density)

    def segments(self, x0: Any, y0: Any, x1: Any, y1: Any, colour: Colour, weight: float = 1.0) -> None:
        """Separate straight lines, from numbers or arrays."""
        self._use_pen(colour, weight)
        raster.draw_lines(self.painter, self.px(x0), self.py(y0), self.px(x1), self.py(y1))

    def dots(self, x: Array, y: Array, colour: Colour, weight: float = 3.0) -> None:
        if not len(x):
            return
        px, py = self.px(np.asarray(x, float)), self.py(np.asarray(y, float))
        near = self.area.adjusted(-9, -9, 9, 9)
        seen = (px >= near.left()) & (px <= near.right()) & (py >= near.top()) & (py <= near.bottom())
        self._use_pen(colour, weight)
        self.painter.drawPoints(raster.polygon(px[seen], py[seen]))

    def bars(self, x: Array, y: Array, width: float, colour: Colour, base: float | None = 0.0) -> None:
        """`width` is in pixels. With `base` None they rise from the bottom of the plot."""
        if not len(x):
            return
        level = self.area.bottom() if base is None else self.py(base)
        top, bottom = self.area.top() - 1, self.area.bottom() + 1
        py, level = clipped(self.py(y), top, bottom), min(max(level, top), bottom)
        width = max(round(width * self._density), 1) / self._density
        left = np.rint((self.px(x) - width / 2) * self._density) / self._density
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.ink(colour))
        raster.draw_rectangles(self.painter, left, np.minimum(py, level), width, np.abs(py - level))

    def stems(self, x: Array, y: Array, colour: Colour, base: float | None = 0.0, weight: float = 1.0) -> None:
        """Thin bars that end in dots."""
        self.bars(x, y, self.look.line * weight, colour, base)
        self.dots(x, y, colour, 3 * weight)

    def vertical(self, x: Any, colour: Colour, weight: float = 0.5, *, dashed: bool = False) -> None:
        """Lines across the plot, at one value or at an array of them."""
        self._use_pen(colour, weight, dashed, crisp=True)
        top, bottom = self.area.top(), self.area.bottom()
        self.painter.drawLines([QLineF(at, top, at, bottom) for at in _whole_pixels(self.px(x))])

    def horizontal(self, y: Any, colour: Colour, weight: float = 0.5, *, dashed: bool = False) -> None:
        self._use_pen(colour, weight, dashed, crisp=True)
        left, right = self.area.left(), self.area.right()
        self.painter.drawLines([QLineF(left, at, right, at) for at in _whole_pixels(self.py(y))])

    def shade(self, x0: float, x1: float, colour: Colour) -> None:
        """Fill the plot's whole height between two x values."""
        left, right = (round(min(max(self.px(x), self.area.left()), self.area.right())) for x in (x0, x1))
        self.painter.fillRect(QRectF(left, self.area.top(), right - left, self.area.height()), self.ink(colour))

    def image(self, image: QImage, x0: float, y0: float, x1: float, y1: float) -> None:
        """Stretched so that its bottom left corner is at (x₀, y₀), without smoothing."""
        if self._vector and image.width() < self.columns:  # most viewers would smooth it
            image = image.scaled(image.size() * math.ceil(self.columns / max(image.width(), image.height())))
        if not self._hidden:
            self.painter.drawImage(QRectF(QPointF(self.px(x0), self.py(y1)), QPointF(self.px(x1), self.py(y0))), image)

    def label(self, text: str, x: float, y: float, colour: Colour, anchor: tuple[float, float] = (0.5, 1.0)) -> QRectF:
        """Name a curve where it runs. The point (x, y) is at the fractions `anchor` of the label's width and height."""
        return self.tag(text, QPointF(self.px(x), self.py(y)), colour, theme.faded(self.look.panel, 0.85), anchor)

    def tag(self, text: str, at: QPointF, colour: Colour, back: Colour, anchor: tuple[float, float]) -> QRectF:
        """Text on a rounded plate at a pixel position, moved inside the plot if need be."""
        box = self.tag_box(text, at, anchor)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.ink(back))
        self.painter.drawRoundedRect(box, self.look.px(4), self.look.px(4))
        self.painter.setFont(self.look.font(bold=True, small=True))
        self.painter.setPen(self.ink(colour))
        self.painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        return box

    def tag_box(self, text: str, at: QPointF, anchor: tuple[float, float]) -> QRectF:
        width = self.look.text_width(text, bold=True, small=True) + self.look.px(10)
        height = (text.count("\n") + 1) * self.look.metrics(bold=True, small=True).height() + self.look.px(4)
        left = max(min(at.x() - anchor[0] * width, self.area.right() - width), self.area.left())
        top = max(min(at.y() - anchor[1] * height, self.area.bottom() - height), self.area.top())
        return QRectF(left, top, width, height)

    def message(self, text: str) -> None:
        """Say why the plot is empty."""
        self.painter.setFont(self.look.font())
        self.painter.setPen(QColor(self.look.muted))
        self.painter.drawText(self.area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)

    def _in_view(self, x: Array, y: Array) -> tuple[Array, Array]:
        part = np.s_[max(np.searchsorted(x, self.x.low) - 1, 0) : np.searchsorted(x, self.x.high, side="right") + 1]
        return x[part], y[part]

    def _row(self, y: Any) -> Any:
        return clipped((1 - self.y.fraction(np.asarray(y, np.float64))) * self._rows, -_FAR, _FAR)

    def _extents(self, x: Array, y: Array) -> tuple[Array, Array]:
        return column_extents(self.x.fraction(x) * self.columns, self._row(y), self.columns)

    def _fill(self, tops: Array, bottoms: Array, colour: Colour) -> None:
        with self._in_pixels():
            if not self._vector:
                return raster.fill_columns(self.painter, tops, bottoms, self._rows, self.ink(colour))
            self.painter.setPen(Qt.PenStyle.NoPen)
            self.painter.setBrush(self.ink(colour))
            for run in runs((bottoms >= 0) & (tops <= self._rows)):
                x = np.repeat(np.arange(run.start, run.stop + 1.0), 2)[1:-1]
                top = np.repeat(clipped(tops[run], 0, self._rows), 2)
                bottom = np.maximum(np.repeat(clipped(bottoms[run], 0, self._rows), 2), top + 0.75)
                self.painter.drawPolygon(raster.polygon(np.r_[x, x[::-1]], np.r_[top, bottom[::-1]]))

    @contextmanager
    def _in_pixels(self) -> Iterator[None]:
        self.painter.save()
        try:
            self.painter.translate(self.area.topLeft())
            self.painter.scale(1 / self._density, 1 / self._density)
            yield
        finally:
            self.painter.restore()

    def _use_pen(self, colour: Colour, weight: float, dashed: bool = False, *, crisp: bool = False) -> None:
        cap = Qt.PenCapStyle.FlatCap if dashed or crisp else Qt.PenCapStyle.RoundCap
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        self.painter.setPen(QPen(self.ink(colour), self.look.line * weight, style, cap, Qt.PenJoinStyle.RoundJoin))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, not crisp)


def _whole_pixels(places: Any) -> list[int]:
    return [math.floor(at) for at in ([places] if isinstance(places, float) else places.tolist()) if not math.isnan(at)]
