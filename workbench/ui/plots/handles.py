"""Lines that can be dragged, and the read-out under the pointer."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QRegion

from workbench.dsp.stage import Stage
from workbench.dsp.stages.bands import Band, BandRemove
from workbench.model.plotting.handles import Handle, Readout
from workbench.ui.look import theme
from workbench.ui.plots.canvas import Canvas


def handle_pixel(canvas: Canvas, handle: Handle) -> float:
    """One that is out of view waits at the edge."""
    axis, pixel = (canvas.x, canvas.px) if handle.axis == "x" else (canvas.y, canvas.py)
    return pixel(min(max(handle.value, axis.low), axis.high))


def draw_line(canvas: Canvas, handle: Handle, *, lit: bool) -> None:
    axis, line = (canvas.x, canvas.vertical) if handle.axis == "x" else (canvas.y, canvas.horizontal)
    weight = 1.0 if handle.active or lit else 0.5
    line(min(max(handle.value, axis.low), axis.high), _colour(canvas, handle, lit), weight, dashed=not handle.active)


def draw_tags(canvas: Canvas, handles: Sequence[Handle], lit: int | None) -> list[QRectF]:
    """Returns each handle's tag, which can be grabbed like its line."""
    look, area = canvas.look, canvas.area
    tags: list[QRectF] = []
    for index, handle in enumerate(handles):
        across, pixel = handle.axis == "x", handle_pixel(canvas, handle)
        at, anchor = (QPointF(pixel, area.top()), (0.5, 0.0)) if across else (QPointF(area.right(), pixel), (1.0, 0.5))
        for other in tags:
            if canvas.tag_box(handle.label, at, anchor).intersects(other):
                at = QPointF(at.x(), other.bottom() + 2) if across else QPointF(other.left() - 2, at.y())
        solid = handle.active or index == lit
        ink, plate = (look.panel, _colour(canvas, handle, index == lit)) if solid else (look.muted, look.field)
        tags.append(canvas.tag(handle.label, at, ink, plate, anchor))
    return tags


def swept(area: QRect, axis: str, shares: Sequence[float], tags: int) -> QRegion:
    """What changes when a line moves between two shares of its axis. Tags push each other aside."""
    look = theme.current()
    tag = round(look.metrics(bold=True, small=True).height() + look.px(8))
    if axis == "x":
        left, right = (area.left() + round(share * area.width()) for share in shares)
        strip = QRect(left - tag, area.top(), right - left + 2 * tag, area.height())
        return (QRegion(strip) + QRect(area.left(), area.top(), area.width(), tags * tag)) & area
    bottom, top = (area.bottom() - round(share * area.height()) for share in shares)
    return QRegion(QRect(area.left(), top - 2 * tag, area.width(), bottom - top + 4 * tag) & area)


def _colour(canvas: Canvas, handle: Handle, lit: bool) -> str:
    return canvas.look.accent if lit else canvas.look.text if handle.active else canvas.look.muted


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


def shade_dropped_bands(canvas: Canvas, stages: tuple[Stage, ...]) -> None:
    shade = theme.faded(canvas.look.text, 0.05)
    for stage in stages:
        if isinstance(stage, BandRemove) and stage.enabled:
            canvas.shade(stage.low, stage.high, shade)
        elif isinstance(stage, Band) and stage.enabled:
            canvas.shade(canvas.x.low, stage.low, shade)
            canvas.shade(stage.high, canvas.x.high, shade)
