"""The base of every plot: what it shows. `plots.pointer` has what mouse and keys do to it."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPaintEngine,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.ui.look import theme
from workbench.ui.plots import frame
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.concealing import ConcealingCanvas
from workbench.ui.plots.handles import Handle, Readout, draw_handles, draw_readout
from workbench.ui.plots.layers import Content, Layers
from workbench.ui.plots.pacing import pacer
from workbench.ui.plots.pointer import Pointer


class Plot(QWidget):
    """Subclasses override `draw` and whichever other hooks they need.

    `draw` is kept in a picture until `redraw()` or a change of view. `draw_over`, handles and read-out are painted on
    top at every `update()`, so a moving play-head costs little.
    """

    def __init__(self, name: str, x: Axis, y: Axis) -> None:
        super().__init__()
        self.x_axis, self.y_axis = x, y
        self.lanes = 1
        self.concealed = self.in_figure = False
        # Where room is short, the panel has its title and note drawn here, in the legend's row.
        self.heading: Callable[[], tuple[str, str]] | None = None
        self.pointer = Pointer()
        self.handle_tags: list[QRectF] = []
        self._kept, self._redraws = Layers(), 0
        self._keyboard_focus = False
        self.setObjectName(name)
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        x.changed.connect(self._mark_stale)
        y.changed.connect(self._mark_stale)

    def draw(self, canvas: Canvas) -> None:
        """Draw the data. Called once for each of `lanes`, which are stacked and share both axes."""

    def draw_backdrop(self, canvas: Canvas) -> None:
        """Draw what edits seldom change, such as the original. It is kept until `backdrop_subject()` changes."""

    def backdrop_subject(self) -> object:
        return None

    def draw_over(self, canvas: Canvas) -> None:
        """Draw what moves often and is cheap."""

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ()

    def handles(self) -> Sequence[Handle]:
        return ()

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return None

    def hovered(self, point: tuple[float, float] | None) -> None:
        """The pointer moved with no button down, or left."""

    def pressed(self, x: float, y: float) -> bool:
        """Return True to get `dragged` and `released`, whose edits are one step of undo. Otherwise a drag pans."""
        return False

    def dragged(self, x: float, y: float) -> None:
        pass

    def released(self, x: float, y: float, moved: bool) -> None:
        pass

    def redraw(self) -> None:
        """Call when what `draw` shows has changed."""
        pacer().request(self, self._mark_stale)

    def redraw_after(self, prepare: Callable[[], object]) -> None:
        """For data that costs time to get: `prepare` is called only when it is this plot's turn to be drawn."""

        def prepare_and_mark() -> None:
            prepare()
            self._mark_stale()

        pacer().request(self, prepare_and_mark, replace=True)

    def conceal(self, on: bool) -> None:
        """Leave out all that is drawn in a result's colour, and the read-out."""
        if on != self.concealed:
            self.concealed = on
            self.redraw()

    def reset_view(self) -> None:
        self.x_axis.reset()
        self.y_axis.reset()

    def area(self) -> QRectF:
        """Where the data is, in pixels."""
        return frame.data_area(QRectF(self.rect()), legend=bool(self.heading or self.legend()))

    def lane_area(self, lane: int) -> QRectF:
        area = self.area()
        pitch = (area.height() + theme.gap(1)) / self.lanes
        return QRectF(area.left(), round(area.top() + lane * pitch), area.width(), max(round(pitch - theme.gap(1)), 1))

    def lane_at(self, position: QPointF) -> int:
        area = self.area()
        return min(max(int((position.y() - area.top()) / area.height() * self.lanes), 0), self.lanes - 1)

    def to_pixel(self, x: float, y: float, lane: int = 0) -> QPointF:
        area = self.lane_area(lane)
        across, up = float(self.x_axis.fraction(x)), float(self.y_axis.fraction(y))
        return QPointF(area.left() + across * area.width(), area.bottom() - up * area.height())

    def to_values(self, position: QPointF) -> tuple[float, float]:
        """Of the nearest point inside the plot."""
        area = self.lane_area(self.lane_at(position))
        across = min(max((position.x() - area.left()) / area.width(), 0.0), 1.0)
        up = min(max((area.bottom() - position.y()) / area.height(), 0.0), 1.0)
        return float(self.x_axis.value(across)), float(self.y_axis.value(up))

    def x_range_near(self, x: float, pixels: float) -> tuple[float, float]:
        """The x values within `pixels` of `x`."""
        at, reach = self.x_axis.fraction(x), theme.current().px(pixels) / self.area().width()
        return float(self.x_axis.value(at - reach)), float(self.x_axis.value(at + reach))

    def current_readout(self) -> Readout | None:
        at = self.pointer.hover
        return None if at is None or self.concealed else self.readout(*self.to_values(at), self.lane_at(at))

    def minimumSizeHint(self) -> QSize:
        return QSize(160, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            on_screen = painter.paintEngine().type() == QPaintEngine.Type.Raster
            if on_screen and painter.deviceTransform().m11() == self.devicePixelRatioF():
                self._paint_from_layers(painter)
            else:
                self._paint_frame(painter)
                self._in_each_lane(painter, self.draw_backdrop)
                self._in_each_lane(painter, self.draw)
            self._paint_overlay(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.pointer.press(self, event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer.move(self, event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.pointer.release(self, event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()
        self.pointer.press(self, event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.pointer.wheel(self, event)

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer.leave(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.pointer.key(self, event):
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._keyboard_focus = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        super().focusInEvent(event)

    def _mark_stale(self) -> None:
        self._redraws += 1
        self.update()

    def _paint_from_layers(self, painter: QPainter) -> None:
        axes = self.x_axis.state, self.y_axis.state
        view = self.size(), self.devicePixelRatioF(), theme.current(), axes, self.lanes, self.concealed
        self._kept.paint(
            painter,
            self,
            (view, self._redraws),
            Content((view, self.legend(), self.heading and self.heading()), self._paint_frame),
            Content(self.backdrop_subject(), lambda painter: self._in_each_lane(painter, self.draw_backdrop)),
            lambda painter: self._in_each_lane(painter, self.draw),
        )

    @property
    def _canvas_type(self) -> type[Canvas]:
        return ConcealingCanvas if self.concealed else Canvas

    def _canvas(self, painter: QPainter, lane: int) -> Canvas:
        return self._canvas_type(painter, self.lane_area(lane), self.x_axis, self.y_axis, lane)

    def _paint_frame(self, painter: QPainter) -> None:
        whole, area = QRectF(self.rect()), self.area()
        painter.fillRect(whole.adjusted(0, 0, 1, 1), QColor(theme.current().panel))
        frame.draw_names(painter, area, whole, self.x_axis, self.y_axis)
        room = frame.draw_legend(painter, area, self.legend())
        if self.heading:
            frame.draw_heading(painter, *self.heading(), room)
        for lane in range(self.lanes):
            frame.draw_grid(self._canvas(painter, lane), whole, label_x=lane == self.lanes - 1)

    def _in_each_lane(self, painter: QPainter, draw: Callable[[Canvas], None]) -> None:
        for lane in range(self.lanes):
            canvas = self._canvas(painter, lane)
            painter.save()
            try:
                painter.setClipRect(canvas.area.toRect(), Qt.ClipOperation.IntersectClip)
                draw(canvas)
            finally:
                painter.restore()

    def _paint_overlay(self, painter: QPainter) -> None:
        canvas = Canvas(painter, self.area(), self.x_axis, self.y_axis)
        if self._keyboard_focus and self.hasFocus() and not self.in_figure:
            painter.setPen(QColor(canvas.look.accent))
            painter.drawRect(canvas.area)
        painter.setClipRect(canvas.area.toRect().adjusted(-1, 0, 1, 1), Qt.ClipOperation.IntersectClip)
        self.draw_over(self._canvas_type(painter, canvas.area, self.x_axis, self.y_axis) if self.concealed else canvas)
        if self.in_figure:
            draw_handles(canvas, [handle for handle in self.handles() if handle.active], None)
            return
        self.handle_tags = draw_handles(canvas, self.handles(), self.pointer.lit_handle(self))
        hover, readout = self.pointer.hover, self.current_readout()
        if hover is not None and readout:
            lane = self._canvas(painter, self.lane_at(hover))
            draw_readout(lane if lane.area.height() > canvas.look.px(40) else canvas, readout, hover)
