"""Raising a tone steadily through the Nyquist frequency."""

from collections.abc import Callable
from time import monotonic

from PySide6.QtCore import QObject, QTimer

from workbench.model.event import Event

SWEEP_SECONDS = 10.0


class Sweep(QObject):
    """Calls `tune` with each frequency. `token` is new for each sweep, so that one sweep is one step of undo."""

    def __init__(self, parent: QObject, tune: Callable[[float], object]) -> None:
        super().__init__(parent)
        self.token = object()
        self.changed: Event[[]] = Event()
        self._tune = tune
        self._low = self._high = self._began = 0.0
        self._timer = QTimer(self, interval=25)
        self._timer.timeout.connect(self._advance)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self, low: float, high: float) -> None:
        self._low = low
        self._high = high
        self._began = monotonic()
        self.token = object()
        self._tune(low)
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        if self.running:
            self._timer.stop()
            self.changed.emit()

    def _advance(self) -> None:
        share = min((monotonic() - self._began) / SWEEP_SECONDS, 1.0)
        self._tune(round(self._low + share * (self._high - self._low)))
        if share == 1:
            self.stop()
