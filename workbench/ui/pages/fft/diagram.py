"""The base of the FFT page's plots whose rows are indices, counted from the top."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QWheelEvent

from workbench.model.plotting.ticks import row_ticks
from workbench.ui.plots import Axis, Canvas, Colour, Plot

_CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip)


class Diagram(Plot):
    """Row i lies at y = −i."""

    def __init__(self, name: str, across: str, down: str) -> None:
        super().__init__(name, Axis(across), Axis(down, ticker=row_ticks))

    def show_rows(self, count: int) -> None:
        self.y_axis.set_home(0.5 - count, 0.5, least_span=2)

    def rows_in_view(self, count: int) -> range:
        return range(max(round(-self.y_axis.high), 0), min(round(-self.y_axis.low) + 1, count))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls where there are more rows than are shown."""
        if self.y_axis.home != self.y_axis.limits and not event.modifiers():
            self.y_axis.pan(event.angleDelta().y() / 480)
        else:
            super().wheelEvent(event)


def fits(canvas: Canvas, texts: Sequence[str], width: float, height: float) -> bool:
    metrics = canvas.look.metrics(small=True)
    return metrics.height() * 0.85 <= height and all(
        canvas.look.text_width(text, small=True) <= width for text in texts
    )


def write(
    canvas: Canvas, texts: Sequence[str], x: Any, y: Any, colour: Colour, *, plate: bool = False, size: float = 1.0
) -> None:
    """Texts centred on points. Unlike labels they are not moved into view. A `plate` hides the wires behind each."""
    painter, look = canvas.painter, canvas.look
    font, back = QFont(look.font(small=True)), canvas.ink(look.panel)
    font.setPixelSize(round(font.pixelSize() * size))
    painter.setFont(font)
    painter.setPen(canvas.ink(colour))
    height, margin = look.metrics(small=True).height() * 0.85, look.px(6)
    across, down = (np.broadcast_to(at, len(texts)).tolist() for at in (canvas.px(x), canvas.py(y)))
    for text, left, top in zip(texts, across, down, strict=True):
        width = look.text_width(text, small=True) + margin
        box = QRectF(left - width / 2, top - height / 2, width, height)
        if plate:
            painter.fillRect(box, back)
        painter.drawText(box, _CENTRED, text)
