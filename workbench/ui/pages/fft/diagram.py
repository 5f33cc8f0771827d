"""The base of the FFT page's plots whose rows are indices, counted from the top."""

from PySide6.QtCore import QPointF, QRectF, Qt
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


def fits(canvas: Canvas, texts: list[str], width: float, height: float) -> bool:
    metrics = canvas.look.metrics(small=True)
    return metrics.height() * 0.85 <= height and all(
        canvas.look.text_width(text, small=True) <= width for text in texts
    )


def write(
    canvas: Canvas, text: str, x: float, y: float, colour: Colour, *, plate: bool = False, size: float = 1.0
) -> None:
    """Text centred on a point. Unlike a label it is not moved into view. A `plate` hides the wires behind it."""
    painter, metrics = canvas.painter, canvas.look.metrics(small=True)
    box = QRectF(0, 0, canvas.look.text_width(text, small=True) + canvas.look.px(6), metrics.height() * 0.85)
    box.moveCenter(QPointF(canvas.px(x), canvas.py(y)))
    if plate:
        painter.fillRect(box, canvas.ink(canvas.look.panel))
    font = canvas.look.font(small=True)
    if size != 1:
        font = QFont(font)
        font.setPixelSize(round(font.pixelSize() * size))
    painter.setFont(font)
    painter.setPen(canvas.ink(colour))
    painter.drawText(box, _CENTRED, text)
