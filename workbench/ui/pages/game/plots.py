"""The game's plots: the two waves, the harmonics to set, and the closeness meter."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from workbench.dsp.units import format_number
from workbench.model.game.scene import AMPLITUDE_STEPS, PHASE_STEP, GameScene
from workbench.model.plotting.ticks import angle_ticks
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot


class WavesPlot(Plot):
    def __init__(self) -> None:
        super().__init__("waves", Axis("Time (periods)", 0, 2), Axis("Amplitude", -1, 1))
        self._scene = GameScene()

    def show_scene(self, scene: GameScene) -> None:
        self._scene = scene
        # By ear, the axis must not give the hidden wave's size away.
        size = scene.rules.sounding if scene.by_ear else np.abs(scene.hidden.values(np.linspace(0, 1, 200))).max()
        self.y_axis.set_home(-1.25 * max(size, 1), 1.25 * max(size, 1), limits=(-9, 9))
        self.redraw()

    def legend(self) -> Sequence[tuple[str, Colour]]:
        return ("Hidden wave", theme.current().original), ("Your wave", theme.current().result)

    def draw(self, canvas: Canvas) -> None:
        scene = self._scene
        look = canvas.look
        t = np.linspace(canvas.x.low, canvas.x.high, 800)
        if scene.solved or not scene.by_ear:
            canvas.curve(t, scene.hidden.values(t), look.original, 3)
        else:
            canvas.label(
                "Press Space; O plays the hidden wave and R yours",
                canvas.x.value(0.5),
                canvas.y.high,
                look.muted,
                (0.5, 0),
            )
        canvas.result.curve(t, scene.guess.values(t), look.result, 1.25)
        if scene.solved:
            canvas.result.label("Matched!", canvas.x.value(0.5), canvas.y.high, look.series[1], (0.5, 0))


class BarsPlot(Plot):
    """One bar for each harmonic. Drag it, or choose it with Left and Right and set it with Up and Down."""

    def __init__(self, name: str, axis: Axis, step: float, change: Callable[[int, float], object]) -> None:
        super().__init__(name, Axis("Harmonic n", 0.5, 1.5, whole=True), axis)
        self._step, self._change = step, change
        self._values: Sequence[float] = ()
        self._chosen = 1

    @classmethod
    def of_amplitudes(cls, change: Callable[[int, float], object]) -> "BarsPlot":
        return cls("amplitudes", Axis("Amplitude", 0, 1.15), 1 / AMPLITUDE_STEPS, change)

    @classmethod
    def of_phases(cls, change: Callable[[int, float], object]) -> "BarsPlot":
        return cls("phases", Axis("Phase (degrees)", -230, 230, ticker=angle_ticks), PHASE_STEP, change)

    def show_values(self, values: Sequence[float]) -> None:
        self._values, self._chosen = values, min(self._chosen, len(values))
        self.x_axis.set_home(0.4, len(values) + 0.6)
        self.setAccessibleDescription(", ".join(map(format_number, values)))
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        look, n = canvas.look, np.arange(1, len(self._values) + 1)
        width = min(0.5 * canvas.unit()[0], look.px(56))
        canvas.result.bars(n, np.array(self._values), width, theme.faded(look.result, 0.45))
        half = width / 2 / canvas.unit()[0]
        canvas.result.segments(n - half, np.array(self._values), n + half, np.array(self._values), look.result, 2.5)
        for at, value in enumerate(self._values, 1):
            canvas.label(format_number(value), at, value, look.text, (0.5, 1.25 if value >= 0 else -0.25))

    def draw_over(self, canvas: Canvas) -> None:
        if self.hasFocus():
            canvas.shade(self._chosen - 0.5, self._chosen + 0.5, theme.faded(canvas.look.text, 0.06))

    def pressed(self, x: float, y: float) -> bool:
        self._chosen = min(max(round(x), 1), len(self._values))
        self.dragged(x, y)
        return True

    def dragged(self, x: float, y: float) -> None:
        self._change(self._chosen, y)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._chosen = min(max(self._chosen + (1 if key == Qt.Key.Key_Right else -1), 1), len(self._values))
            self.update()
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._change(
                self._chosen, self._values[self._chosen - 1] + (self._step if key == Qt.Key.Key_Up else -self._step)
            )
        else:
            super().keyPressEvent(event)
