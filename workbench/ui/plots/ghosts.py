"""Taking a plot's result down as strokes, and drawing them again as a ghost."""

from copy import copy

import numpy as np

from workbench.dsp.arrays import Array
from workbench.model.plotting.ghost import Ghost, Stroke, StrokeKind, stroke_of
from workbench.ui.controls.labels import shortened
from workbench.ui.look import theme
from workbench.ui.plots.canvas import Canvas, Colour


class Tracer(Canvas):
    """Adds to `strokes` the graphs that are drawn on its `result`."""

    strokes: list[Stroke]
    _tracing = False

    @property
    def result(self) -> Canvas:
        tracer = copy(self)
        tracer._tracing = True
        return tracer

    def curve(self, x: Array, y: Array, colour: Colour, weight: float = 1.0, *, dashed: bool = False) -> None:
        self._trace("curve", *self._in_view(x, y))

    def path(self, x: Array, y: Array, colour: Colour, weight: float = 1.0, *, dashed: bool = False) -> None:
        self._trace("path", x, y)

    def band(self, lows: Array, highs: Array, colour: Colour, weight: float = 0.0) -> None:
        self._trace("curve", self.column_edges()[:-1].repeat(2), np.c_[lows, highs].ravel())

    def bars(self, x: Array, y: Array, width: float, colour: Colour, base: float | None = 0.0) -> None:
        self._trace("stems" if base is None else "bars", x, y)

    def _trace(self, kind: StrokeKind, x: Array, y: Array) -> None:
        if self._tracing and len(x):
            x, y = np.asarray(x, float), np.asarray(y, float)
            self.strokes.append(stroke_of(kind, x, y, self.x.fraction(x), self.lane))


def draw_ghost(canvas: Canvas, ghost: Ghost) -> None:
    colour = theme.faded(_colour(), 0.75)
    for stroke in ghost.strokes:
        x, y = np.array(stroke.x), np.array(stroke.y)
        if stroke.lane != canvas.lane or not len(x):
            continue
        if stroke.kind == "curve":
            order = np.argsort(x, kind="stable")
            canvas.curve(x[order], y[order], colour, 0.9)
        elif stroke.kind == "path":
            canvas.segments(x[:-1], y[:-1], x[1:], y[1:], colour, 0.7)
        else:
            canvas.bars(x, y, canvas.look.line / 2, colour, None if stroke.kind == "stems" else 0.0)
            canvas.dots(x, y, colour, 4)


def name_ghost(canvas: Canvas, ghost: Ghost) -> None:
    text = shortened(ghost.label, canvas.look.metrics(bold=True, small=True), 0.9 * canvas.area.width())
    canvas.label(text or "Held", canvas.x.value(0.02), canvas.y.low, _colour(), (0.0, 1.2))


def _colour() -> str:
    return theme.current().series[3]
