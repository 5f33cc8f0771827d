"""The preset waves, one click each."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from workbench.dsp.series.presets import WAVES
from workbench.ui.controls import describe, row
from workbench.ui.look import theme
from workbench.ui.plots import polygon


class _WaveButton(QToolButton):
    def __init__(self, wave: str, clicked: Callable[[], object]) -> None:
        super().__init__()
        describe(self, WAVES[wave].title)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: clicked())
        self._places = np.linspace(0, 1, 12 if wave == "noise" else 120)
        # A little more than a period, so that a jump at its ends shows.
        turns = self._places * 1.2 - 0.1 if wave in ("square", "sawtooth", "pulse") else self._places
        levels = WAVES[wave].shape(turns % 1, 0.25)
        self._levels = (levels - levels.min()) / np.ptp(levels)

    def sizeHint(self) -> QSize:
        return QSize(theme.current().px(30), theme.current().px(30))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        look = theme.current()
        width, height = min(self.width() - look.px(9), look.px(22)), look.px(12)
        x, y = self.width() / 2 + (self._places - 0.5) * width, self.height() / 2 - (self._levels - 0.5) * height
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            colour = QColor(look.accent if self.isChecked() else look.muted)
            painter.setPen(QPen(colour, 0.75 * look.line, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
            painter.drawPolyline(polygon(x, y))


class WaveButtons(QWidget):
    def __init__(self, chosen: Callable[[str], object]) -> None:
        super().__init__()
        describe(self, "Wave", id="wave")
        self._chosen, self._wave = chosen, ""
        self.buttons = {wave: _WaveButton(wave, partial(self._choose, wave)) for wave in WAVES}
        self.setLayout(row(*self.buttons.values(), spacing=0))

    def sizeHint(self) -> QSize:
        return QSize(theme.current().px(30) * len(self.buttons), theme.current().px(30))

    def show_value(self, wave: str) -> None:
        self._wave = wave
        for name, button in self.buttons.items():
            button.setChecked(name == wave)

    def _choose(self, wave: str) -> None:
        self.show_value(self._wave)
        self._chosen(wave)
