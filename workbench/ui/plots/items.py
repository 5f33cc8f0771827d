"""Our items in pyqtgraph's scene. They paint in the plot's pixels, which every SVG and PDF renderer draws alike."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform

from workbench.ui.look import theme
from workbench.ui.plots.axis import LinkedViewBox
from workbench.ui.plots.library import pg

Paint = Callable[[QPainter], None]
_AS_PLACED = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextDontClip)

pg.setConfigOptions(mouseRateLimit=0, imageAxisOrder="row-major")


def without_hovering_in_drags(scene: Any) -> None:
    """pyqtgraph looks for the items under the pointer at every move, which is a tenth of a frame's work."""
    send = scene.sendHoverEvents
    scene.sendHoverEvents = lambda *event, **options: scene.dragItem or send(*event, **options)


class PlotViewBox(LinkedViewBox):
    """Every button pans. `pixels` is the painter's transform for the plot's own pixels, during a painting."""

    def __init__(self) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.pixels = QTransform()
        self.pans_up = False
        self.disableAutoRange()
        self.setFlag(self.GraphicsItemFlag.ItemIsFocusable, False)
        self.setFlag(self.GraphicsItemFlag.ItemClipsChildrenToShape, False)
        self.setFlag(self.GraphicsItemFlag.ItemHasNoContents)
        self.borderRect.hide()

    def mouseDragEvent(self, ev: Any, axis: int | None = None) -> None:
        """`axis` is given for a drag on that axis's labels."""
        ev.accept()
        step = self.mapSceneToView(ev.lastScenePos()) - self.mapSceneToView(ev.scenePos())
        up = axis == self.YAxis or (axis is None and self.pans_up)
        self.translateBy(x=None if axis == self.YAxis else step.x(), y=step.y() if up else None)


class _InPixels:
    """Mixed into an item: it covers `region` of the plot, and `draw` paints it."""

    def place(self, box: PlotViewBox, draw: Paint, level: float) -> None:
        self.region = QRectF()
        self._box, self._draw = box, draw
        box.addItem(self, ignoreBounds=True)
        self.setZValue(level)  # type: ignore[attr-defined]

    def boundingRect(self) -> QRectF:
        return self.mapRectFromScene(self.region) if hasattr(self, "region") else QRectF()  # type: ignore[attr-defined]

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setWorldTransform(self._box.pixels)
        self._draw(painter)


class PixelItem(_InPixels, pg.GraphicsObject):
    """For what is drawn by pixel column, and for labels."""


class HandleLine(_InPixels, pg.InfiniteLine):
    """It covers the whole plot, so that its tag can be grabbed too, and is movable only while it is the one grabbed."""


class ClippedImage(pg.ImageItem):
    """Stays inside its view box."""

    def __init__(self, box: PlotViewBox) -> None:
        super().__init__()
        self._box = box
        box.addItem(self, ignoreBounds=True)

    def paint(self, painter: QPainter, *arguments: object) -> None:
        own = painter.worldTransform()
        painter.setWorldTransform(self._box.pixels)
        painter.setClipRect(self._box.geometry(), Qt.ClipOperation.IntersectClip)
        painter.fillRect(QRectF(0, 0, 1, 1), Qt.GlobalColor.black)  # unseen; an SVG clip takes its first transform
        painter.setWorldTransform(own)
        super().paint(painter, *arguments)


class AxisLabels(pg.AxisItem):
    """Shows the labels that `labels` places, and the axis's name through `draw_name`. A drag on it pans its axis."""

    def __init__(
        self, side: str, box: PlotViewBox | None, labels: Callable[[], Iterable[tuple[QRectF, str]]], draw_name: Paint
    ) -> None:
        self.region = QRectF()
        super().__init__(side, linkView=box)
        self._labels, self._draw_name = labels, draw_name
        self.autoSIPrefix = False

    def boundingRect(self) -> QRectF:
        return self.region

    def shape(self) -> QPainterPath:
        outline = QPainterPath()
        outline.addRect(self.region)
        return outline

    def generateDrawSpecs(self, painter: QPainter) -> Any:
        no_line = QPen(Qt.PenStyle.NoPen), QPointF(), QPointF(0, 1)
        return no_line, [], [(box, _AS_PLACED, text) for box, text in self._labels()]

    def textPen(self) -> QPen:
        return QPen(QColor(theme.current().muted))

    def paint(self, painter: QPainter, *_: object) -> None:
        """It is painted only when it has changed, so there is nothing to gain from a recording of it."""
        painter.setFont(theme.current().font(small=True))
        self.drawPicture(painter, *self.generateDrawSpecs(painter))
        self._draw_name(painter)
