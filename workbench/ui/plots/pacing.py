"""During a drag, plots are redrawn one at a time, so that the next mouse event never waits for all of them."""

from collections.abc import Callable
from functools import cache

import shiboken6
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from workbench.ui import gesture

_GAP_MILLISECONDS = 1


class Pacer(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._waiting: dict[QWidget, Callable[[], None]] = {}
        self._timer = QTimer(self, singleShot=True, interval=_GAP_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._next)
        gesture.ended.connect(self._flush)

    def request(self, plot: QWidget, redraw: Callable[[], None]) -> None:
        if gesture.current() is None or not plot.isVisible():
            return redraw()
        self._waiting.setdefault(plot, redraw)
        if not self._timer.isActive():
            self._timer.start()

    def _next(self) -> None:
        if self._waiting:
            plot = next(iter(self._waiting))
            redraw = self._waiting.pop(plot)
            if shiboken6.isValid(plot):
                redraw()
                plot.repaint()
        if self._waiting:
            self._timer.start()

    def _flush(self) -> None:
        waiting, self._waiting = self._waiting, {}
        for plot, redraw in waiting.items():
            if shiboken6.isValid(plot):
                redraw()


@cache
def pacer() -> Pacer:
    return Pacer()
