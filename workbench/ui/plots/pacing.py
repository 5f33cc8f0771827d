"""During a drag, plots are redrawn in short turns, so that the next mouse event never waits for all of them."""

import time
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

import shiboken6
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from workbench.model.drag import Drag
from workbench.ui.controls import drag_of

_GAP_MILLISECONDS = 1
# The last few plots share a turn if they are quick, which spares the gaps. A long queue would hold up the mouse.
_FEW_PLOTS = 2
_TURN_SECONDS = 0.004


class Pacer(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._waiting: dict[Any, Callable[[], None]] = {}
        self._drawing: QWidget | None = None
        self._timer = QTimer(self, singleShot=True, interval=_GAP_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._next)

    @property
    def idle(self) -> bool:
        return not self._waiting

    def request(self, plot: QWidget, redraw: Callable[[], None], *, replace: bool = False) -> None:
        """A plot that is waiting keeps its place, and unless `replace`, the `redraw` it came with."""
        if plot is self._drawing:
            return redraw()
        if replace or plot not in self._waiting:
            self._waiting[plot] = redraw
        if not self._timer.isActive() and self._drawing is None:
            self._timer.start()

    def _next(self) -> None:
        deadline = time.perf_counter() + _TURN_SECONDS
        while self._waiting and time.perf_counter() < deadline:
            plot = next(iter(self._waiting))
            redraw = self._waiting.pop(plot)
            if shiboken6.isValid(plot):
                self._drawing = plot
                try:
                    redraw()
                    plot.viewport().repaint(plot.stale_region())
                finally:
                    self._drawing = None
            if len(self._waiting) > _FEW_PLOTS:
                break
        if self._waiting:
            self._timer.start()

    def flush(self) -> None:
        waiting, self._waiting = self._waiting, {}
        for plot, redraw in waiting.items():
            if shiboken6.isValid(plot):
                redraw()


_pacers: WeakKeyDictionary[Drag, Pacer] = WeakKeyDictionary()


def pacer_of(drag: Drag) -> Pacer:
    if drag not in _pacers:
        _pacers[drag] = Pacer()
        drag.ended.connect(_pacers[drag].flush)
    return _pacers[drag]


def in_turn(plot: QWidget, redraw: Callable[[], None], *, replace: bool = False) -> None:
    """At once, unless something on the plot's page is being dragged."""
    drag = drag_of(plot)
    if drag.active and plot.isVisible():
        pacer_of(drag).request(plot, redraw, replace=replace)
    else:
        redraw()
