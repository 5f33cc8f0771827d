"""The pen's chooser and its guides."""

import math
from collections.abc import Callable

import numpy as np

from workbench.model.plotting.pen import GRID_COLUMNS, Pen, PenMode
from workbench.ui.controls import Segmented
from workbench.ui.look import theme
from workbench.ui.plots.canvas import Canvas


def pen_chooser(chosen: Callable[[PenMode], object]) -> Segmented:
    """For a panel's tools."""
    tips = {
        "freehand": "Drag on the plot to draw",
        "lines": "Drag a straight line, or click corner after corner. Corners snap to the grid",
        "move": "Drag to move the view",
    }
    return Segmented("Pen", {"freehand": "Draw", "lines": "Lines", "move": "Move"}, chosen, tips, id="pen")


def draw_pen_guides(canvas: Canvas, pen: Pen) -> None:
    """The grid, the corner that a click would set, and the line that it would draw."""
    if pen.mode != "lines" or pen.aim is None:
        return
    source, step = pen.source(), pen.level_step()
    times = source.start + np.arange(GRID_COLUMNS + 1) * source.period / GRID_COLUMNS
    levels = step * np.arange(math.ceil(canvas.y.low / step), canvas.y.high / step)
    across, up = np.meshgrid(times, levels)
    canvas.dots(across.ravel(), up.ravel(), theme.faded(canvas.look.muted, 0.6), 1.3)
    if corner := pen.last_corner():
        ends = np.array([corner, pen.aim])
        canvas.path(ends[:, 0], ends[:, 1], canvas.look.text, 0.6, dashed=True)
    canvas.dots(np.array(pen.aim[:1]), np.array(pen.aim[1:]), canvas.look.text, 4)
