"""Lines that can be dragged, and the read-out under the pointer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from workbench.ui.plots.canvas import Canvas


@dataclass(frozen=True)
class Handle:
    """A line at `value` on one axis. An inactive one is dashed: its stage is off until it is dragged."""

    axis: Literal["x", "y"]
    value: float
    label: str
    move: Callable[[float], object]
    active: bool = True


@dataclass(frozen=True)
class Readout:
    """What is under the pointer. With `x` and `y`, a dot marks the point meant."""

    text: str
    x: float | None = None
    y: float | None = None


def draw_handles(canvas: Canvas, handles: Sequence[Handle], lit: int | None) -> list[QRectF]:
    """Returns each handle's tag, which can be grabbed like its line. One out of view waits at the edge."""
    look, area = canvas.look, canvas.area
    colours = [
        look.accent if at == lit else look.text if each.active else look.muted for at, each in enumerate(handles)
    ]
    places = []
    for index, (handle, colour) in enumerate(zip(handles, colours, strict=True)):
        weight = 1.0 if handle.active or index == lit else 0.5
        if handle.axis == "x":
            value = min(max(handle.value, canvas.x.low), canvas.x.high)
            canvas.vertical(value, colour, weight, dashed=not handle.active)
            places.append((QPointF(canvas.px(value), area.top()), (0.5, 0.0)))
        else:
            value = min(max(handle.value, canvas.y.low), canvas.y.high)
            canvas.horizontal(value, colour, weight, dashed=not handle.active)
            places.append((QPointF(area.right(), canvas.py(value)), (1.0, 0.5)))
    tags: list[QRectF] = []
    for index, (handle, colour, (at, anchor)) in enumerate(zip(handles, colours, places, strict=True)):
        for other in tags:
            if canvas.tag_box(handle.label, at, anchor).intersects(other):
                at = QPointF(at.x(), other.bottom() + 2) if handle.axis == "x" else QPointF(other.left() - 2, at.y())
        solid = handle.active or index == lit
        tags.append(
            canvas.tag(handle.label, at, look.panel if solid else look.muted, colour if solid else look.field, anchor)
        )
    return tags


def draw_readout(canvas: Canvas, readout: Readout, pointer: QPointF) -> None:
    look, at = canvas.look, pointer
    if readout.x is not None:
        canvas.vertical(readout.x, look.original, 1 / look.line)
    if readout.x is not None and readout.y is not None:
        x, y = np.array([readout.x]), np.array([readout.y])
        canvas.dots(x, y, look.panel, 6)
        canvas.dots(x, y, look.text, 4)
        at = QPointF(canvas.px(readout.x), min(max(canvas.py(readout.y), canvas.area.top()), canvas.area.bottom()))
    clear = look.px(10)
    above = at.y() - clear - canvas.tag_box(readout.text, at, (0, 0)).height() > canvas.area.top()
    at = QPointF(at.x(), at.y() - clear if above else at.y() + 2 * clear)
    canvas.tag(readout.text, at, look.panel, look.text, (0.5, float(above)))
