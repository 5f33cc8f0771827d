"""The base of every plot, with what mouse and keys do on it.

The wheel zooms across; over the y axis, or with Ctrl, it zooms up and down; with Shift it pans. A drag moves a handle,
or does what the plot wants, or pans. A double click shows everything. With the focus on a plot, Enter steps through
its handles and the arrows move the one chosen, or else pan and zoom.
"""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent

from workbench.model.plotting.handles import Handle
from workbench.ui.controls import HeldDrag
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.items import without_hovering_in_drags
from workbench.ui.plots.view import PlotView
from workbench.ui.system.faults import reporting

_GRAB_PX = 7
_CLICK_PX = 4
_NUDGE = 0.01
_ZOOM_PER_NOTCH = 1.3
_DIRECTIONS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_Up: 1}


class Plot(PlotView):
    """pyqtgraph's scene drags the handles and pans. A drag that `pressed` claims goes to the hooks here instead."""

    def __init__(self, id: str, x: Axis, y: Axis) -> None:
        super().__init__(id, x, y)
        self._pointed_at: int | None = None
        self._chosen_handle: int | None = None
        self._held_drag: HeldDrag | None = None
        self._grabbed: Handle | None = None
        self._button = Qt.MouseButton.NoButton
        self._start_point = self._last_point = QPointF()
        self._moved = self._claimed = False
        self.graphics.setMoveDistance(0)
        without_hovering_in_drags(self.graphics)

    def hovered(self, point: tuple[float, float] | None) -> None:
        """The pointer moved with no button down, or left."""

    def pressed(self, x: float, y: float) -> bool:
        """Return True to get `dragged` and `released`, whose edits are one step of undo. Otherwise a drag pans."""
        return False

    def dragged(self, x: float, y: float) -> None:
        pass

    def released(self, x: float, y: float, moved: bool) -> None:
        pass

    def lit_handle(self) -> int | None:
        if self.in_figure:
            return None
        return self._chosen_handle if self._pointed_at is None and self.hasFocus() else self._pointed_at

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._held_drag and event.buttons() & self._button and event.button() != self._button:
            return
        at, left = event.position(), event.button() == Qt.MouseButton.LeftButton
        self._let_go()
        self.lay_out()
        self._held_drag = HeldDrag(self, self._let_go)
        self._button = event.button()
        self._start_point = self._last_point = at
        self.hover = None
        self._moved = self._claimed = False
        index = self._pointed_at = self._chosen_handle = self._handle_at(at) if left else None
        self._grabbed = None if index is None else self.handles()[index]
        self._claimed = left and index is None and self.area().contains(at) and self.pressed(*self.to_values(at))
        if not self._claimed:
            for number, line in enumerate(self.handle_lines):
                line.setMovable(number == index)
            self.box.pans_up = self.y_axis.zoomed and self.lanes == 1
            super().mousePressEvent(event)
        event.accept()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._held_drag is None:
            return self._point(at)
        self._moved |= (at - self._start_point).manhattanLength() > _CLICK_PX
        self._last_point = at
        with reporting():
            if self._claimed and self._moved:
                self.dragged(*self.to_values(at))
            elif not self._claimed and (self._moved or self._grabbed):
                super().mouseMoveEvent(event)
                self._follow_line()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held_drag and event.button() == self._button:
            self._last_point = event.position()
            if not self._claimed:
                super().mouseReleaseEvent(event)
            self._let_go(clicked=not self._moved)
            self._point(self._last_point)
        event.accept()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()
        self.mousePressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        if self._held_drag is None:
            self.hover = self._pointed_at = None
            self.hovered(None)
            self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        at = event.position()
        turn = event.angleDelta()
        keys = event.modifiers()
        area, factor = self.lane_area(self.lane_at(at)), _ZOOM_PER_NOTCH ** (turn.y() / 120)
        if keys & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.x_axis.pan(-(turn.x() or turn.y()) / 1200)
        elif keys & Qt.KeyboardModifier.ControlModifier or at.x() < area.left():
            centred = abs(self.y_axis.fraction(0.0) - 0.5) < 1e-9
            self.y_axis.zoom(factor, 0.5 if centred else (area.bottom() - at.y()) / area.height())
        else:
            self.x_axis.zoom(factor, (at.x() - area.left()) / area.width())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        handles, key = self.handles(), event.key()
        direction = _DIRECTIONS.get(key)
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and handles:
            following = 0 if self._chosen_handle is None else self._chosen_handle + 1
            self._chosen_handle = following if following < len(handles) else None
            self.update()
        elif direction is None:
            event.ignore()
        elif self._chosen_handle is not None and self._chosen_handle < len(handles):
            with reporting():
                self._nudge(self._chosen_handle, direction)
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.x_axis.pan(direction / 10)
        else:
            self.x_axis.zoom(_ZOOM_PER_NOTCH**direction)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.focus_shown = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self.update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.update()

    def _axis_of(self, handle: Handle) -> Axis:
        return self.x_axis if handle.axis == "x" else self.y_axis

    def _follow_line(self) -> None:
        line = self.graphics.dragItem
        if self._grabbed and line in self.handle_lines:
            axis = self._axis_of(self._grabbed)
            self._grabbed.move(min(max(float(axis.value_at(line.value())), axis.low), axis.high))

    def _nudge(self, index: int, direction: int) -> None:
        """A handle may snap to coarse values, so push until it gives way."""
        handle = self.handles()[index]
        axis = self._axis_of(handle)
        for push in 1, 2, 4, 8, 16:
            to = min(max(axis.fraction(handle.value), 0), 1) + direction * push * _NUDGE
            handle.move(float(axis.value(min(max(to, 0), 1))))
            if self.handles()[index].value != handle.value:
                break

    def _let_go(self, *, clicked: bool = False) -> None:
        """End the drag, if there is one, where it last was. The scene has had no release if it was interrupted."""
        held, self._held_drag = self._held_drag, None
        if held:
            scene = self.graphics
            scene.dragItem = scene.lastDrag = None
            scene.dragButtons, scene.clickEvents = [], []
            scene.sendHoverEvents(QEvent(QEvent.Type.Leave), exitOnly=True)
            self.viewport().update()
            try:
                if self._claimed:
                    self.released(*self.to_values(self._last_point), not clicked)
            finally:
                held.end()

    def _point(self, at: QPointF) -> None:
        index = self._pointed_at = self._handle_at(at)
        self.hover = at if index is None and self.area().contains(at) else None
        if index is None:
            self.unsetCursor()
        else:
            across = self.handles()[index].axis == "x"
            self.setCursor(Qt.CursorShape.SizeHorCursor if across else Qt.CursorShape.SizeVerCursor)
        self.hovered(None if self.hover is None else self.to_values(at))
        readout = self.current_readout()
        self.setAccessibleDescription(readout.text if readout else "")
        self.update()

    def _handle_at(self, at: QPointF) -> int | None:
        def distance(handle: Handle) -> float:
            share = min(max(float(self._axis_of(handle).fraction(handle.value)), 0.0), 1.0)
            if handle.axis == "x":
                return abs(area.left() + share * area.width() - at.x())
            return abs(area.bottom() - share * area.height() - at.y())

        handles = self.handles()
        area = self.area()
        reach = theme.current().px(_GRAB_PX)
        for index, tag in enumerate(self.handle_tags[: len(handles)]):
            if tag.contains(at):
                return index
        if not handles or not area.adjusted(-reach, -reach, reach, reach).contains(at):
            return None
        nearest = min(range(len(handles)), key=lambda index: distance(handles[index]))
        return nearest if distance(handles[nearest]) <= reach else None
