"""Adding the terms one by one."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, QTimer

from workbench.dsp.arrays import Array
from workbench.model.history import History
from workbench.model.series.scene import SeriesScene

_FEWEST_TERMS = 30
_FIRST_MILLISECONDS, _LAST_MILLISECONDS = 650, 40


class BuildUp(QObject):
    """Goes from no terms to N, slowly at first and past terms that are zero. It is one step of undo, and any other
    change of N ends it. `changed` is told when it starts and stops."""

    def __init__(self, history: History[SeriesScene], changed: Callable[[bool], object]) -> None:
        super().__init__()
        self._history, self._changed = history, changed
        self._steps: list[int] = []
        self._taken, self._run = 0, object()
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._step)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self, present: Array) -> None:
        """`present[n]` says whether harmonic n adds anything."""
        last = max(self._history.scene.terms, _FEWEST_TERMS)
        self._steps = [0]
        self._taken = 0
        self._run = object()
        for n in np.flatnonzero(present[:last]).tolist():
            if n > 1.03 * self._steps[-1]:
                self._steps.append(n)
        self._steps.append(last)
        self._changed(True)
        self._step()

    def stop(self) -> None:
        self._timer.stop()
        self._changed(False)

    def _step(self) -> None:
        scene = self._history.scene
        if self._taken and scene.terms != self._steps[self._taken - 1]:
            return self.stop()
        self._history.edit(replace(scene, terms=self._steps[self._taken]), self._run)
        self._taken += 1
        if self._taken == len(self._steps):
            return self.stop()
        self._timer.start(max(round(_FIRST_MILLISECONDS * 0.93**self._taken), _LAST_MILLISECONDS))
