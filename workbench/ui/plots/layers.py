"""The pictures that a plot keeps, so that a frame repaints only what has changed."""

from typing import NamedTuple

from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from workbench.ui.plots.items import Paint


class Content(NamedTuple):
    """`paint` gives the same picture as long as `key` stays the same."""

    key: object
    paint: Paint


class _Layer:
    def __init__(self) -> None:
        self.key: object = None
        self.pixmap = QPixmap()

    def paint(self, widget: QWidget, key: object, below: "_Layer | None", *paints: Paint) -> None:
        self.key, ratio = key, widget.devicePixelRatioF()
        if self.pixmap.size() != widget.size() * ratio:
            self.pixmap = QPixmap(widget.size() * ratio)
        self.pixmap.setDevicePixelRatio(ratio)
        with QPainter(self.pixmap) as painter:
            if below:
                painter.drawPixmap(0, 0, below.pixmap)
            _paint_all(painter, *paints)


class Layers:
    """The grid; the backdrop on top of that; and the whole picture."""

    def __init__(self) -> None:
        self._frame = _Layer()
        self._backdrop = _Layer()
        self._picture = _Layer()
        self._last_frame: object = None
        self._last_backdrop: object = None
        self._last_keys: tuple[object, object] = None, None

    def paint(
        self, painter: QPainter, widget: QWidget, key: object, frame: Content, backdrop: Content, data: Paint
    ) -> None:
        """A layer is worth keeping only once it has stayed the same twice in a row, which in a zoom it never does."""
        steady, self._last_frame = frame.key == self._last_frame, frame.key
        if not steady:
            return _paint_all(painter, frame.paint, backdrop.paint, data)
        changing, self._last_keys = len({key, *self._last_keys}) == 3, (self._last_keys[1], key)
        if (key, frame.key) != self._picture.key:
            below, paints = self._kept_below(widget, frame, backdrop)
            if changing:
                painter.drawPixmap(0, 0, below.pixmap)
                return _paint_all(painter, *paints, data)
            self._picture.paint(widget, (key, frame.key), below, *paints, data)
        painter.drawPixmap(0, 0, self._picture.pixmap)

    def _kept_below(self, widget: QWidget, frame: Content, backdrop: Content) -> tuple[_Layer, list[Paint]]:
        """With what is still to be painted between that and the data."""
        if frame.key != self._frame.key:
            self._frame.paint(widget, frame.key, None, frame.paint)
        wanted = frame.key, backdrop.key
        steady, self._last_backdrop = backdrop.key is not None and wanted == self._last_backdrop, wanted
        if not steady:
            self._backdrop.key = None
            return self._frame, [backdrop.paint]
        if wanted != self._backdrop.key:
            self._backdrop.paint(widget, wanted, self._frame, backdrop.paint)
        return self._backdrop, []


def _paint_all(painter: QPainter, *paints: Paint) -> None:
    for paint in paints:
        painter.save()
        try:
            paint(painter)
        finally:
            painter.restore()
