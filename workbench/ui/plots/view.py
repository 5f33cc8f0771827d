"""What every plot shows, on pyqtgraph. `plots.plot` adds what mouse and keys do."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPaintEngine, QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView

from workbench.dsp.columns import clipped
from workbench.model.plotting.ghost import Ghost, Stroke
from workbench.model.plotting.handles import Handle, Readout
from workbench.ui.look import theme
from workbench.ui.plots import frame
from workbench.ui.plots.axis import Axis, X, Y
from workbench.ui.plots.canvas import Canvas, Colour
from workbench.ui.plots.ghosts import Tracer, draw_ghost, name_ghost
from workbench.ui.plots.handles import draw_line, draw_readout, draw_tags, swept
from workbench.ui.plots.items import AxisLabels, HandleLine, PixelItem, PlotViewBox
from workbench.ui.plots.layers import Content, Layers
from workbench.ui.plots.library import pg
from workbench.ui.plots.pacing import in_turn

# From the bottom up. A stock item, such as an image, lies at 0.
_DATA, _MARKS, _LINES, _TAGS = -1, 1, 2, 3


class PlotView(pg.GraphicsView):
    """Subclasses override `draw` and whichever other hooks they need. `id` is what a lesson saves its zoom under.

    `draw` is kept in a picture until `redraw()` or a change of view. `draw_over`, handles and read-out are painted on
    top at every `update()`, so a moving play-head costs little.
    """

    def __init__(self, id: str, x: Axis, y: Axis) -> None:
        super().__init__(background=None)
        self.x_axis, self.y_axis = x, y
        self.lanes = 1
        self.concealed = self.in_figure = self.focus_shown = False
        # Where room is short, the panel has its title and note drawn here, in the legend's row.
        self.heading: Callable[[], tuple[str, str]] | None = None
        self.hover: QPointF | None = None
        self.ghost: Ghost | None = None
        self.handle_lines: list[HandleLine] = []
        self.handle_tags: list[QRectF] = []
        self._shown_handles: Sequence[Handle] = ()
        self._kept, self._redraws = Layers(), 0
        self._laid_out: object = None
        self._painted_frame: object = None
        self._inner = QRect()
        self.setObjectName(id)
        self._set_up_scene()
        for axis, dimension in (x, X), (y, Y):
            axis.attach(self.box, dimension)
            axis.changed.connect(self._mark_stale)

    def draw(self, canvas: Canvas) -> None:
        """Draw the data. Called once for each of `lanes`, which are stacked and share both axes."""

    def draw_backdrop(self, canvas: Canvas) -> None:
        """Draw what edits seldom change, such as the original. It is kept until `backdrop_subject()` changes."""

    def backdrop_subject(self) -> object:
        return None

    def draw_over(self, canvas: Canvas) -> None:
        """Draw what moves often and is cheap."""

    def place_items(self) -> None:
        """Put any pyqtgraph items of the plot's own in place. Called before each painting."""

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ()

    def handles(self) -> Sequence[Handle]:
        return ()

    def lit_handle(self) -> int | None:
        return None

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return None

    def redraw(self) -> None:
        """Call when what `draw` shows has changed."""
        in_turn(self, self._mark_stale)

    def redraw_after(self, prepare: Callable[[], object]) -> None:
        """For data that costs time to get: `prepare` is called only when it is this plot's turn to be drawn."""

        def prepare_and_mark() -> None:
            prepare()
            self._mark_stale()

        in_turn(self, prepare_and_mark, replace=True)

    def update(self, *_: object) -> None:
        if self.isVisible():
            self.viewport().update(self.stale_region())

    def stale_region(self) -> QRect:
        """The axes and the legend are painted again only when they have changed."""
        return self._inner if self._frame_key() == self._painted_frame else self.rect()

    def follow_handles(self) -> None:
        """As `update`, but only where handles have moved."""
        old, new = self._shown_handles, self.handles()
        if _states(old) != _states(new) or self.stale_region() != self._inner:
            return self.update()
        for before, after in zip(old, new, strict=True):
            if (before.value, before.label) != (after.value, after.label):
                axis = self.x_axis if before.axis == "x" else self.y_axis
                shares = sorted(clipped(float(axis.fraction(each.value)), 0, 1) for each in (before, after))
                self.viewport().update(swept(self._inner, before.axis, shares, len(new)))

    def conceal(self, on: bool) -> None:
        """Leave out all that is drawn on `Canvas.result`, and the read-out."""
        if on != self.concealed:
            self.concealed = on
            self.redraw()

    def hold(self, label: str) -> Ghost | None:
        """The result as it is in view, if the plot shows one."""
        strokes: list[Stroke] = []
        scrap = QImage(1, 1, QImage.Format.Format_RGB32)
        with QPainter(scrap) as painter:
            for lane in range(self.lanes):
                tracer = Tracer(painter, self.lane_area(lane), self.x_axis, self.y_axis, lane)
                tracer.strokes = strokes
                self.draw(tracer)
        return Ghost(self.objectName(), label, self._axis_names(), tuple(strokes)) if strokes else None

    def show_ghost(self, ghost: Ghost | None) -> None:
        if ghost is not self.ghost:
            self.ghost = ghost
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
        at = self.hover
        return None if at is None or self.concealed else self.readout(*self.to_values(at), self.lane_at(at))

    def lay_out(self) -> None:
        """Bring the scene's items up to date with the plot's size, axes and handles."""
        if (key := self._frame_key()) != self._laid_out:
            self._laid_out = key
            self._place_frame()
        handles = self._shown_handles = [each for each in self.handles() if each.active or not self.in_figure]
        for index in range(len(self.handle_lines), len(handles)):
            self.handle_lines.append(HandleLine())
            self.handle_lines[-1].place(self.box, partial(self._paint_line, index), _LINES)
        for index, line in enumerate(self.handle_lines):
            line.setVisible(index < len(handles))
        for line, handle in zip(self.handle_lines, handles, strict=False):
            axis, angle = (self.x_axis, 90) if handle.axis == "x" else (self.y_axis, 0)
            if line.angle != angle:
                line.setAngle(angle)
            place = float(axis.place(min(max(handle.value, axis.low), axis.high)))
            if place != line.value():
                line.setValue(place)
            line.region = self._whole
        self._tags.setVisible(bool(handles or self.handle_tags or self.hover))
        self.place_items()
        self.box.updateMatrix()

    def sizeHint(self) -> QSize:
        return QSize()

    def minimumSizeHint(self) -> QSize:
        return QSize(160, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        self.lay_out()
        if event.rect().contains(self.rect()):
            self._painted_frame = self._laid_out
        elif self._painted_frame != self._laid_out:
            self.viewport().update()
        super().paintEvent(event)

    def drawBackground(self, painter: QPainter, exposed: QRectF | QRect) -> None:
        self.box.pixels = painter.worldTransform()
        for margin in self._margins:
            painter.fillRect(margin, QColor(theme.current().panel))

    def _set_up_scene(self) -> None:
        self.box = box = PlotViewBox()
        self.graphics: Any = self.scene()
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.NoViewportUpdate)
        self.setOptimizationFlag(QGraphicsView.OptimizationFlag.DontAdjustForAntialiasing)
        self.setAcceptDrops(False)  # files are for the window
        self.viewport().setAcceptDrops(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.viewport().setAutoFillBackground(False)
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self._x_labels = AxisLabels("bottom", box, lambda: self._grid.x_labels(self.width()), self._paint_x_name)
        self._y_labels = AxisLabels("left", box, lambda: self._grid.y_labels(), self._paint_y_name)
        for item in box, self._x_labels, self._y_labels:
            self.addItem(item)
        self._legend, self._data, self._marks, self._tags = (PixelItem() for _ in range(4))
        self._legend.place(box, self._paint_legend, _MARKS)
        self._data.place(box, self._paint_data, _DATA)
        self._marks.place(box, self._paint_marks, _MARKS)
        self._tags.place(box, self._paint_tags, _TAGS)

    def _place_frame(self) -> None:
        area, whole = self._area, self._whole = self.area(), QRectF(self.rect())
        inner = area.adjusted(-1, 0, 1, 1)
        self._inner, self._laid_out_view = inner.toRect(), self._view_key()
        margins: Any = QRegion(self.rect().adjusted(0, 0, 1, 1)) - QRegion(self._inner.adjusted(1, 1, -1, -1))
        self._margins = list(margins)
        self.box.setGeometry(area)
        self._grid = frame.Grid(self.x_axis, self.y_axis, [self.lane_area(lane) for lane in range(self.lanes)])
        self._x_labels.region = QRectF(QPointF(0, inner.bottom() + 2), whole.bottomRight())
        self._y_labels.region = QRectF(0, 0, inner.left() - 2, whole.height())
        self._legend.region = QRectF(0, 0, whole.width(), max(inner.top() - 2, 1))
        self._data.region = self._marks.region = self._tags.region = inner

    def _view_key(self) -> object:
        axes = self.x_axis.state, self.y_axis.state
        return self.size(), self.area(), self.devicePixelRatioF(), theme.current(), axes, self.lanes, self.concealed

    def _frame_key(self) -> object:
        return self._view_key(), self.legend(), self.heading and self.heading()

    def _axis_names(self) -> tuple[str, ...]:
        return self.x_axis.label, self.y_axis.label

    def _draw_with_ghost(self, canvas: Canvas) -> None:
        ghost = self.ghost if self.ghost and self.ghost.axes == self._axis_names() else None
        if ghost:
            draw_ghost(canvas, ghost)
        self.draw(canvas)
        if ghost and canvas.lane == 0:
            name_ghost(canvas, ghost)

    def _mark_stale(self) -> None:
        self._redraws += 1
        self.update()

    def _canvas(self, painter: QPainter, lane: int | None = None) -> Canvas:
        """Of one lane, or of them all together."""
        area = self._area if lane is None else self._grid.lanes[lane]
        return Canvas(painter, area, self.x_axis, self.y_axis, lane or 0, concealed=self.concealed)

    def _paint_x_name(self, painter: QPainter) -> None:
        frame.draw_x_name(painter, self._area, self.x_axis.label)

    def _paint_y_name(self, painter: QPainter) -> None:
        frame.draw_y_name(painter, self._area, self._whole, self.y_axis.label)

    def _paint_legend(self, painter: QPainter) -> None:
        room = frame.draw_legend(painter, self._area, self.legend())
        if self.heading:
            frame.draw_heading(painter, *self.heading(), room)

    def _paint_data(self, painter: QPainter) -> None:
        backdrop = partial(self._in_each_lane, self.draw_backdrop)
        data = partial(self._in_each_lane, self._draw_with_ghost)
        painter.setClipRect(self._inner, Qt.ClipOperation.IntersectClip)
        on_screen = painter.paintEngine().type() == QPaintEngine.Type.Raster
        if on_screen and painter.deviceTransform().m11() == self.devicePixelRatioF():
            grid, kept = Content(self._laid_out_view, self._paint_grid), Content(self.backdrop_subject(), backdrop)
            self._kept.paint(painter, self, self._redraws, grid, kept, data)
        else:
            for paint in self._paint_grid, backdrop, data:
                paint(painter)

    def _paint_grid(self, painter: QPainter) -> None:
        painter.fillRect(self._inner.adjusted(-1, -1, 1, 1), QColor(theme.current().panel))
        for lane in range(self.lanes):
            self._grid.draw(self._canvas(painter, lane))

    def _in_each_lane(self, draw: Callable[[Canvas], None], painter: QPainter) -> None:
        for lane in range(self.lanes):
            canvas = self._canvas(painter, lane)
            painter.save()
            try:
                painter.setClipRect(canvas.area.toRect(), Qt.ClipOperation.IntersectClip)
                draw(canvas)
            finally:
                painter.restore()

    def _overlay(self, painter: QPainter) -> Canvas:
        painter.setClipRect(self._inner, Qt.ClipOperation.IntersectClip)
        return self._canvas(painter)

    def _paint_marks(self, painter: QPainter) -> None:
        canvas = self._overlay(painter)
        if self.focus_shown and self.hasFocus() and not self.in_figure:
            painter.setPen(QColor(canvas.look.accent))
            painter.drawRect(canvas.area)
        self.draw_over(canvas)

    def _paint_line(self, index: int, painter: QPainter) -> None:
        draw_line(self._overlay(painter), self._shown_handles[index], lit=index == self.lit_handle())

    def _paint_tags(self, painter: QPainter) -> None:
        canvas = self._overlay(painter)
        tags = draw_tags(canvas, self._shown_handles, self.lit_handle())
        if self.in_figure:
            return
        self.handle_tags = tags
        if self.hover is not None and (readout := self.current_readout()):
            lane = self._canvas(painter, self.lane_at(self.hover))
            draw_readout(lane if lane.area.height() > canvas.look.px(40) else canvas, readout, self.hover)


def _states(handles: Sequence[Handle]) -> list[object]:
    return [(each.axis, each.active) for each in handles]
