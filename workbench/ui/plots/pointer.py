"""What mouse and keys do on every plot.

The wheel zooms across; over the y axis, or with Ctrl, it zooms up and down; with Shift it pans. A drag moves a handle,
or does what the plot wants, or pans. A double click shows everything. With the focus on a plot, Enter steps through
its handles and the arrows move the one chosen, or else pan and zoom.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent

from workbench.ui.controls import gesture
from workbench.ui.controls.interruption import InterruptionWatch
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.system.faults import reporting

if TYPE_CHECKING:
    from workbench.ui.plots.plot import Plot

_GRAB_PX = 7
_CLICK_PX = 4
_NUDGE = 0.01
_ZOOM_PER_NOTCH = 1.3
_ARROWS = {
    Qt.Key.Key_Left.value: ("x", -1),
    Qt.Key.Key_Right.value: ("x", 1),
    Qt.Key.Key_Down.value: ("y", -1),
    Qt.Key.Key_Up.value: ("y", 1),
}


class Pointer:
    """The state of one plot's interaction. `hover` is the pointer's place while it merely points at data."""

    def __init__(self) -> None:
        self.hover: QPointF | None = None
        self._lit: int | None = None
        self._chosen: int | None = None
        self._drag: Callable[[QPointF], object] | None = None
        self._watch: InterruptionWatch | None = None
        self._button = Qt.MouseButton.NoButton
        self._start = self._last = QPointF()
        self._moved = self._plot_drags = False

    def lit_handle(self, plot: "Plot") -> int | None:
        return self._lit if self._lit is not None or not plot.hasFocus() else self._chosen

    def press(self, plot: "Plot", event: QMouseEvent) -> None:
        if self._drag and event.buttons() & self._button and event.button() != self._button:
            return
        at, left = event.position(), event.button() == Qt.MouseButton.LeftButton
        self._let_go(plot)
        gesture.begin(plot)
        self._watch = InterruptionWatch(plot, lambda: self._let_go(plot))
        self._button, self._start, self._last = event.button(), at, at
        self.hover, self._moved, self._plot_drags = None, False, False
        self._lit = self._chosen = _handle_at(plot, at) if left else None
        if self._lit is not None:
            handle = plot.handles()[self._lit]
            line = _handle_pixel(plot, handle.value, handle.axis)
            grip = QPointF(line - at.x(), line - at.y())
            self._drag = lambda to: handle.move(plot.to_values(to + grip)[handle.axis == "y"])
        elif left and plot.area().contains(at) and plot.pressed(*plot.to_values(at)):
            self._plot_drags = True
            self._drag = lambda to: plot.dragged(*plot.to_values(to))
        else:
            self._drag = lambda to: self._pan(plot, to)
        plot.update()

    def move(self, plot: "Plot", event: QMouseEvent) -> None:
        at = event.position()
        if self._drag is None:
            return self._point(plot, at)
        self._moved |= (at - self._start).manhattanLength() > _CLICK_PX
        if self._moved or self._lit is not None:
            with reporting():
                self._drag(at)
            self._last = at

    def release(self, plot: "Plot", event: QMouseEvent) -> None:
        if self._drag is not None and event.button() == self._button:
            self._last = event.position()
            self._let_go(plot, clicked=not self._moved)
            self._point(plot, self._last)

    def leave(self, plot: "Plot") -> None:
        if self._drag is None:
            self.hover = self._lit = None
            plot.hovered(None)
            plot.update()

    def wheel(self, plot: "Plot", event: QWheelEvent) -> None:
        at, turn, keys = event.position(), event.angleDelta(), event.modifiers()
        area = plot.lane_area(plot.lane_at(at))
        if keys & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            plot.x_axis.pan(-(turn.x() or turn.y()) / 1200)
        elif keys & Qt.KeyboardModifier.ControlModifier or at.x() < area.left():
            axis = plot.y_axis
            centred = axis.low == -axis.high
            axis.zoom(_ZOOM_PER_NOTCH ** (turn.y() / 120), 0.5 if centred else (area.bottom() - at.y()) / area.height())
        else:
            plot.x_axis.zoom(_ZOOM_PER_NOTCH ** (turn.y() / 120), (at.x() - area.left()) / area.width())

    def key(self, plot: "Plot", event: QKeyEvent) -> bool:
        handles = plot.handles()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and handles:
            following = 0 if self._chosen is None else self._chosen + 1
            self._chosen = following if following < len(handles) else None
            plot.update()
            return True
        if event.key() not in _ARROWS:
            return False
        along, direction = _ARROWS[event.key()]
        if self._chosen is not None and self._chosen < len(handles):
            handle = handles[self._chosen]
            axis = _axis(plot, handle.axis)
            with reporting():
                # A handle may snap to coarse values, so push until it gives way.
                for push in 1, 2, 4, 8, 16:
                    to = min(max(axis.fraction(handle.value), 0), 1) + direction * push * _NUDGE
                    handle.move(float(axis.value(min(max(to, 0), 1))))
                    if plot.handles()[self._chosen].value != handle.value:
                        break
        elif along == "x":
            plot.x_axis.pan(direction / 10)
        else:
            plot.x_axis.zoom(_ZOOM_PER_NOTCH**direction)
        return True

    def _let_go(self, plot: "Plot", *, clicked: bool = False) -> None:
        """End the drag, if there is one, where it last was."""
        if self._watch is None:
            return
        self._watch.stop()
        self._drag = self._watch = None
        try:
            if self._plot_drags:
                plot.released(*plot.to_values(self._last), not clicked)
        finally:
            gesture.end()

    def _point(self, plot: "Plot", at: QPointF) -> None:
        self._lit = _handle_at(plot, at)
        self.hover = at if self._lit is None and plot.area().contains(at) else None
        if self._lit is None:
            plot.unsetCursor()
        else:
            across = plot.handles()[self._lit].axis == "x"
            plot.setCursor(Qt.CursorShape.SizeHorCursor if across else Qt.CursorShape.SizeVerCursor)
        plot.hovered(None if self.hover is None else plot.to_values(at))
        readout = plot.current_readout()
        plot.setAccessibleDescription(readout.text if readout else "")
        plot.update()

    def _pan(self, plot: "Plot", to: QPointF) -> None:
        area, step = plot.lane_area(0), to - self._last
        if self._start.x() >= area.left():
            plot.x_axis.pan(-step.x() / area.width())
        if self._start.x() < area.left() or (plot.y_axis.zoomed and plot.lanes == 1):
            plot.y_axis.pan(step.y() / area.height())


def _axis(plot: "Plot", name: str) -> Axis:
    return plot.x_axis if name == "x" else plot.y_axis


def _handle_pixel(plot: "Plot", value: float, along: str) -> float:
    area, fraction = plot.area(), min(max(float(_axis(plot, along).fraction(value)), 0.0), 1.0)
    return area.left() + fraction * area.width() if along == "x" else area.bottom() - fraction * area.height()


def _handle_at(plot: "Plot", at: QPointF) -> int | None:
    handles, reach = plot.handles(), theme.current().px(_GRAB_PX)
    for index, tag in enumerate(plot.handle_tags[: len(handles)]):
        if tag.contains(at):
            return index
    if not handles or not plot.area().adjusted(-reach, -reach, reach, reach).contains(at):
        return None
    distance, index = min(
        (abs(_handle_pixel(plot, handle.value, handle.axis) - (at.x() if handle.axis == "x" else at.y())), index)
        for index, handle in enumerate(handles)
    )
    return index if distance <= reach else None
