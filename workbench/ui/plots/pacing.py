"""During a drag, plots are redrawn in short turns, in the time that is left before the next mouse event."""

import time
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary, proxy

import shiboken6
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from workbench.model.drag import Drag
from workbench.ui.controls import drag_of

_GAP_MILLISECONDS = 1
_FRAME_SECONDS = 1 / 60
_PATIENCE_SECONDS = 0.002


class Pacer(QObject):
    """One plot is drawn after each edit, and then as many as should be done before the next is due."""

    def __init__(self, drag: Drag) -> None:
        super().__init__()
        self._drag = proxy(drag)
        self._served = self._patient_until = 0.0
        self._held_back = False
        self._costs: WeakKeyDictionary[QWidget, float] = WeakKeyDictionary()
        self._waiting: dict[Any, Callable[[], None]] = {}
        self._drawing: QWidget | None = None
        self._timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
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
            self._timer.start(_GAP_MILLISECONDS)

    def _next(self) -> None:
        if not self._waiting:
            return
        edited = self._drag.edited
        rests = edited == self._served and time.perf_counter() >= self._patient_until
        # After an edit, the handle and the controls are painted first. Once the mouse rests, all the rest is drawn.
        wait = not (rests or self._next_fits()) if edited == self._served else self._held_back
        self._held_back = wait and edited == self._served
        if not wait:
            self._served, plot = edited, next(iter(self._waiting))
            self._draw(plot, self._waiting.pop(plot))
            if not rests:
                self._patient_until = edited + _FRAME_SECONDS + _PATIENCE_SECONDS
                self._held_back = bool(self._waiting) and not self._next_fits()
        if self._waiting:
            self._timer.start(_GAP_MILLISECONDS if wait or self._held_back else 0)

    def _next_fits(self) -> bool:
        return time.perf_counter() + self._costs.get(next(iter(self._waiting)), 0) < self._served + _FRAME_SECONDS

    def _draw(self, plot: Any, redraw: Callable[[], None]) -> None:
        if shiboken6.isValid(plot):
            self._drawing, start = plot, time.perf_counter()
            try:
                redraw()
                plot.viewport().repaint(plot.stale_region())
            finally:
                self._drawing = None
            self._costs[plot] = (self._costs.get(plot, 0) + time.perf_counter() - start) / 2

    def flush(self) -> None:
        waiting, self._waiting = self._waiting, {}
        for plot, redraw in waiting.items():
            if shiboken6.isValid(plot):
                redraw()


_pacers: WeakKeyDictionary[Drag, Pacer] = WeakKeyDictionary()


def pacer_of(drag: Drag) -> Pacer:
    if drag not in _pacers:
        _pacers[drag] = Pacer(drag)
        drag.ended.connect(_pacers[drag].flush)
    return _pacers[drag]


def in_turn(plot: QWidget, redraw: Callable[[], None], *, replace: bool = False) -> None:
    """At once, unless something on the plot's page is being dragged."""
    drag = drag_of(plot)
    if drag.active and plot.isVisible():
        pacer_of(drag).request(plot, redraw, replace=replace)
    else:
        redraw()
