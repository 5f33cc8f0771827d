"""Drawing a plot without its results, so that a class can predict them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage

from workbench.ui.plots.canvas import Canvas, Colour


class ConcealingCanvas(Canvas):
    """A colour has one meaning on every page, so the colour tells what is a result."""

    def ink(self, colour: Colour) -> QColor:
        ink, look = QColor(colour), self.look
        result = ink.name() in (look.result, look.difference, *look.series)
        return QColor(Qt.GlobalColor.transparent) if result else ink

    def image(self, image: QImage, x0: float, y0: float, x1: float, y1: float) -> None:
        """An image's colours are a scale of their own, so all of it is hidden."""
