"""Drawing a period with the mouse."""

import math
from collections.abc import Callable
from typing import Any, Literal, Protocol

from workbench.dsp.series.drawing import Point, traced, with_line
from workbench.dsp.series.sources import PeriodSource

PenMode = Literal["freehand", "lines", "move"]
GRID_COLUMNS = 16
_END_PX = 4
_RUN_UP = 0.15  # a stroke that begins this share of a period outside the interval is meant for the interval


class Paper(Protocol):
    """The plot that is drawn on."""

    y_axis: Any

    def x_range_near(self, x: float, pixels: float) -> tuple[float, float]: ...


class Pen:
    """A plot hands it `pressed`, `dragged`, `released` and `hovered`. `changed` gets each new drawing.

    The plot's x axis is the source's time. With `repeats` set to an extension, its copies can be drawn on too.
    """

    def __init__(
        self, plot: Paper, source: Callable[[], PeriodSource], changed: Callable[[PeriodSource], object]
    ) -> None:
        self.mode: PenMode = "freehand"
        self.repeats = ""
        self._plot, self.source, self._changed = plot, source, changed
        self._copy = 0
        self._from: Point = (0.0, 0.0)
        self._before: PeriodSource | None = None
        self._corner: tuple[PeriodSource, Point] | None = None
        self.aim: Point | None = None

    def pressed(self, x: float, y: float) -> bool:
        if self.mode == "move":
            return False
        source = self._before = self.source()
        place = (x - source.start) / source.period
        self._copy = math.floor(place) if self.repeats and not -_RUN_UP < place < 1 + _RUN_UP else 0
        self._from = self._point(x, y)
        return True

    def dragged(self, x: float, y: float) -> None:
        to = self._point(x, y)
        if self.mode == "lines":
            self.aim = self._snapped(x, y)
            self._draw(self._before or self.source(), self._from, to)
        else:
            self._draw(self.source(), self._from, to)
            self._from = to

    def released(self, x: float, y: float, moved: bool) -> None:
        if self.mode == "lines":
            if not moved and self._corner and self._corner[0] == self.source():
                self._draw(self.source(), self._corner[1], self._point(x, y))
            self._corner = self.source(), self._point(x, y)
        self._before = None

    def hovered(self, point: Point | None) -> None:
        self.aim = self._snapped(*point) if point and self.mode == "lines" else None
        if point is None:
            self._corner = None

    def last_corner(self) -> Point | None:
        """Where a click's line would start, as a time and a level."""
        source = self.source()
        if self._before is None and self._corner and self._corner[0] == source and self._copy == 0:
            place, level = self._corner[1]
            return source.start + place * source.period, level
        return None

    def _draw(self, source: PeriodSource, one: Point, other: Point) -> None:
        under = traced(source)
        drawing = with_line(under, one, other)
        self._changed(source if drawing is under else drawing)

    def level_step(self) -> float:
        rough = (self._plot.y_axis.high - self._plot.y_axis.low) / 16
        power = 10.0 ** math.floor(math.log10(rough))
        return next(power * digit for digit in (1, 2.5, 5, 10) if power * digit >= rough)

    def _snapped(self, x: float, y: float) -> Point:
        source, step = self.source(), self.level_step()
        column = round((x - source.start) / source.period * GRID_COLUMNS)
        return source.start + column * source.period / GRID_COLUMNS, round(y / step) * step + 0.0

    def _point(self, x: float, y: float) -> Point:
        """As a place and a level of the drawing."""
        source = self.source()
        place = (x - source.start) / source.period - self._copy
        if self.mode == "lines":
            place, y = round(place * GRID_COLUMNS) / GRID_COLUMNS, self._snapped(x, y)[1]
        elif abs(place - round(place)) * source.period < self._plot.x_range_near(x, _END_PX)[1] - x:
            place = float(round(place))  # or a sliver of the old curve would stay at the end
        if self._copy % 2 and self.repeats in ("symmetric", "odd"):
            return 1 - place, -y if self.repeats == "odd" else y
        return place, y
