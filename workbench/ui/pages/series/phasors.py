"""Rotating arrows, head to tail, whose tip traces the sum."""

import time
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QPen, QShowEvent

from workbench.model.plotting.ticks import Ticks, linear_ticks
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.link import Link
from workbench.ui.look import theme
from workbench.ui.pages.series import base
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Axis, Canvas, Colour

_PERIODS = 2
_SECONDS_PER_TURN = 6.0
_MOST_CIRCLES = 40
_FRAME_MILLISECONDS = 16


class PhasorPlot(SeriesPlot):
    """The arrows stand left of the time axis. An arrow's height is its harmonic's value."""

    def __init__(self, link: Link) -> None:
        super().__init__("phasors", link, Axis("Time t", ticker=self._ticks), Axis("f(t)"))
        self.moment = 0.0
        self._stated = -1.0
        self._last_tick = 0.0
        self._timer = QTimer(self, interval=_FRAME_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._turn)

    @property
    def turning(self) -> bool:
        return self._timer.isActive()

    def fit(self, derived: DerivedSeries) -> None:
        start = derived.sum.start
        period = derived.result.period
        view = derived.scene.view
        self.x_axis.set_home(start - 1.5 * period, start + _PERIODS * period)
        low, high = curves.level_range(derived)
        self.fit_levels(low - 0.15 * (high - low), high + 0.15 * (high - low))
        if view.moment != self._stated or not view.turning:
            self.moment = self._stated = view.moment
        self._run()

    def note(self, derived: DerivedSeries) -> str:
        return "arrow n turns n times in a period"

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ("Target", theme.current().original), ("Sum", theme.current().result)

    def draw_result(self, canvas: Canvas, derived: DerivedSeries) -> None:
        times, levels = curves.target_points(canvas.span, derived.target)
        after = times >= derived.sum.start
        canvas.curve(times[after], levels[after], canvas.look.original, 0.7)

    def draw_over(self, canvas: Canvas) -> None:
        if not self.derived:
            return
        look, cycle = canvas.look, self.derived.sum
        series, now = cycle.series, cycle.start + self.moment * cycle.series.period
        times, values = curves.sum_points(canvas.span, cycle)
        traced = (times >= cycle.start) & (times <= now)
        canvas.result.curve(times[traced], values[traced], look.result)

        n = np.flatnonzero(series.amplitudes[1:]) + 1
        arrows = 1j * series.amplitudes[n] * np.exp(2j * np.pi * n * (now - series.origin) / series.period)
        joints = np.cumsum(np.r_[1j * series.a[0], arrows])
        pixels = canvas.area.height() / (canvas.y.high - canvas.y.low)
        across = pixels * (canvas.x.high - canvas.x.low) / canvas.area.width()
        x, y = cycle.start - 0.75 * series.period + joints.real * across, joints.imag
        canvas.painter.setRenderHint(canvas.painter.RenderHint.Antialiasing)
        canvas.painter.setBrush(Qt.BrushStyle.NoBrush)
        for index, harmonic in enumerate(n[:_MOST_CIRCLES]):
            marked, radius = harmonic == self.link.marked, min(abs(arrows[index]) * pixels, 1e4)
            colour = canvas.result.ink(base.mark_colour() if marked else theme.faded(look.result, 0.4))
            canvas.painter.setPen(QPen(colour, look.line * (1 if marked else 0.5)))
            canvas.painter.drawEllipse(QPointF(canvas.px(x[index]), canvas.py(y[index])), radius, radius)
        few = _MOST_CIRCLES + 1
        canvas.result.path(x[:few], y[:few], look.result)
        canvas.result.path(x[few - 1 :], y[few - 1 :], look.result, 0.5)
        canvas.result.dots(x[:8], y[:8], look.result, 2.2)
        canvas.result.path(np.array([x[-1], now]), y[[-1, -1]], look.difference, 0.6, dashed=True)
        canvas.result.dots(np.array([x[-1], now]), y[[-1, -1]], look.difference, 3.5)

    def pressed(self, x: float, y: float) -> bool:
        self.dragged(x, y)
        return True

    def dragged(self, x: float, y: float) -> None:
        if self.derived:
            moment = (x - self.derived.sum.start) / self.derived.result.period
            self.link.view(moment=min(max(moment, 0.0), _PERIODS), turning=False)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._run()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()

    def _run(self) -> None:
        if not (self.isVisible() and self.link.scene().view.turning):
            self._timer.stop()
        elif not self.turning:
            self._last_tick = time.monotonic()
            self._timer.start()

    def _turn(self) -> None:
        before, self._last_tick = self._last_tick, time.monotonic()
        self.moment = (self.moment + (self._last_tick - before) / _SECONDS_PER_TURN) % _PERIODS
        self.update()

    def _ticks(self, low: float, high: float, most: int) -> Ticks:
        start = self.derived.sum.start if self.derived else low
        return [tick for tick in linear_ticks(low, high, most) if tick[0] >= start]
