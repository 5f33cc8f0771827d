"""The spectrum with the filters' frequency responses over it, one of which can be drawn by hand."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import Qt

from workbench.dsp.arrays import Array
from workbench.dsp.stage import Stage
from workbench.dsp.stages.filters import DrawnResponse, Point
from workbench.model.plotting.handles import Handle
from workbench.model.sound.filter_view import FilterView
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, SpectrumPlot


def filter_colour(order: int) -> str:
    """For the `order`-th filter that is on. The first of the series is the result's."""
    colours = theme.current().series[1:]
    return colours[order % len(colours)]


def label_in_corner(canvas: Canvas, names: Sequence[tuple[str, Colour]]) -> None:
    """For curves that the legend has no room for. They are stacked from the bottom left."""
    px = canvas.look.px
    for order, (name, colour) in enumerate(names):
        canvas.label(
            name, canvas.x.low, canvas.y.value((order * px(22) + px(4)) / canvas.area.height()), colour, (0, 1)
        )


class FilterSpectrumPlot(SpectrumPlot):
    """A response is in decibels on the spectrum's own axis, where 0 dB changes nothing."""

    def __init__(
        self, frequency: Axis, handles: Callable[[], Sequence[Handle]], replace_stage: Callable[[int, Stage], object]
    ) -> None:
        super().__init__(frequency, handles)
        self.filters: dict[int, FilterView] = {}
        self._replace_stage = replace_stage
        self._stroke: list[Point] = []
        self._drawn_on: tuple[int, DrawnResponse] | None = None

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return [*super().legend(), *([("Response", filter_colour(0))] if len(self.filters) == 1 else [])]

    def draw(self, canvas: Canvas) -> None:
        # Behind the result and translucent, since a comb's teeth fill whole columns.
        for order, view in enumerate(self.filters.values()):
            if not isinstance(view.stage, DrawnResponse):
                first = int(canvas.x.log)
                canvas.result.curve(
                    view.hz[first:], self._response(view.gain_db[first:]), theme.faded(filter_colour(order), 0.65), 0.8
                )
        super().draw(canvas)
        if len(self.filters) > 1:
            label_in_corner(
                canvas.result, [(view.stage.title, filter_colour(at)) for at, view in enumerate(self.filters.values())]
            )

    def draw_over(self, canvas: Canvas) -> None:
        super().draw_over(canvas)
        # Straight from the stage, so that the line keeps up with the pen.
        for order, index in enumerate(self.filters):
            stage = self.stages[index] if index < len(self.stages) else None
            if isinstance(stage, DrawnResponse):
                hz = canvas.column_edges()
                canvas.result.curve(hz, self._response(stage.level_db(hz)), filter_colour(order), 1.2)

    def hovered(self, point: tuple[float, float] | None) -> None:
        if point and self._drawable():
            self.setCursor(Qt.CursorShape.CrossCursor)

    def pressed(self, x: float, y: float) -> bool:
        self._drawn_on, self._stroke = self._drawable(), [(x, self._gain_db(y))]
        return self._drawn_on is not None

    def dragged(self, x: float, y: float) -> None:
        assert self._drawn_on
        index, before = self._drawn_on
        self._stroke.append((x, self._gain_db(y)))
        self._replace_stage(index, before.with_stroke(self._stroke))

    def _gain_db(self, y: float) -> float:
        return 20 * math.log10(max(y / float(self._response(np.zeros(1))[0]), 1e-6)) if self.linear else y

    def _response(self, gain_db: Array) -> Array:
        """On a linear axis, a gain of 1 lies just below the top."""
        return self.height_of(gain_db) * (0.95 * self.y_axis.home[1] if self.linear else 1)

    def _drawable(self) -> tuple[int, DrawnResponse] | None:
        found = [(at, stage) for at, stage in enumerate(self.stages) if isinstance(stage, DrawnResponse)]
        return next((entry for entry in reversed(found) if entry[1].enabled), None)
