"""Drawing evenly spaced samples at any zoom."""

import math
from typing import Protocol

import numpy as np

from workbench.dsp.arrays import Array
from workbench.ui.plots.canvas import Canvas, Colour

_DENSE_PER_COLUMN = 4
_DOT_SPACING_PX = 7


class Reducible(Protocol):
    def columns(self, edges: Array) -> tuple[Array, Array]: ...


class SampleTrace:
    """The part of an envelope that is in view, for all its rows. Sample k lies at x = `origin` + k / `rate`."""

    def __init__(self, canvas: Canvas, envelope: Reducible, length: int, rate: float, origin: float = 0.0) -> None:
        edges = (canvas.column_edges() - origin) * rate
        in_view = edges[-1] - edges[0]
        self._x: Array | None = None
        self._dots = in_view * canvas.look.px(_DOT_SPACING_PX) < canvas.area.width()
        self._weight = 1.0 if in_view < canvas.area.width() * 2 else 0.6
        if in_view > _DENSE_PER_COLUMN * canvas.columns:
            self._lows, self._highs = _joined(*envelope.columns(np.ceil(edges)))
        else:
            indices = np.arange(max(math.floor(edges[0]), 0), min(math.ceil(edges[-1]) + 1, length) + 1)
            self._x = origin + indices[:-1] / rate
            self._lows = self._highs = envelope.columns(indices)[0]

    def draw(self, canvas: Canvas, row: int, colour: Colour) -> None:
        if self._x is None:
            canvas.band(self._lows[row], self._highs[row], colour, 0.45)
            return
        canvas.curve(self._x, self._lows[row], colour, self._weight)
        if self._dots:
            canvas.dots(self._x, self._lows[row], colour)


def _joined(lows: Array, highs: Array) -> tuple[Array, Array]:
    """Stretch each column to touch the one before, so that a steep slope has no gaps."""
    lows[:, 1:], highs[:, 1:] = np.minimum(lows[:, 1:], highs[:, :-1]), np.maximum(highs[:, 1:], lows[:, :-1])
    return lows, highs
