"""A complex vector as stems: the input, or its transform."""

from dataclasses import replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.notation import format_complex, subscript
from workbench.dsp.units import format_hz, format_number
from workbench.model.fft.derived import Transformed
from workbench.model.plotting.handles import Readout
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot


class VectorPlot(Plot):
    """Zooming out shows the periodic extension."""

    def __init__(self, name: str, *, is_result: bool) -> None:
        super().__init__(name, Axis("Index", whole=True), Axis("Value", -1, 1))
        self._is_result = is_result
        self._shown: Transformed | None = None
        self._values: Array = np.zeros(1, complex)
        self._letter, self._magnitude = "x", False

    def show_transformed(self, shown: Transformed) -> None:
        before, self._shown = self._shown, shown
        if before and replace(before.scene, step=shown.scene.step) == shown.scene:
            return
        self._letter = shown.letters[self._is_result]
        self._values = shown.result if self._is_result else shown.given
        self._magnitude = shown.scene.magnitude and self._is_result
        size, parts = len(self._values), np.concatenate(list(self._parts().values()))
        low, high = min(float(parts.min()), 0.0), max(float(parts.max()), 0.0)
        margin, side = 0.08 * (high - low) or 1.0, 0.6 + size / 80
        self.x_axis.label = "Index k" if self._letter == "x" else "Frequency index n"
        self.y_axis.label = f"|{self._letter}|" if self._magnitude else self._letter
        self.x_axis.set_home(-side, size - 1 + side, limits=(-size - side, 2 * size - 1 + side), least_span=2)
        self.y_axis.set_home(low - margin, high + margin)
        self.redraw()

    def legend(self) -> list[tuple[str, Colour]]:
        return list(zip(self._parts(), self._colours(), strict=False))

    def draw(self, canvas: Canvas) -> None:
        canvas = canvas.result if self._is_result else canvas
        size, parts = len(self._values), self._parts()
        pitch = canvas.area.width() / (canvas.x.high - canvas.x.low)
        weight = min(max(pitch / canvas.look.px(12), 0.5), 1.3)
        apart = min(canvas.look.px(3) / pitch, 0.17) * (len(parts) - 1)
        index = np.arange(size)
        for part, colour, offset in zip(parts.values(), self._colours(), (-apart, apart), strict=False):
            if canvas.x.zoomed:
                copies = np.r_[index - size, index + size]
                canvas.stems(copies + offset, np.tile(part, 2), theme.faded(colour, 0.35), weight=weight)
            if len(parts) > 1 and pitch < canvas.look.px(3):
                canvas.curve(index, part, colour, 0.7)  # one part's stems would hide the other's
            else:
                canvas.stems(index + offset, part, colour, weight=weight)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        if self._shown is None:
            return None
        index = round(x) % len(self._values)
        value, hertz = self._values[index], self._shown.hertz(index)
        text = f"{self._letter}{subscript(index)} = {format_complex(value)}"
        text += f"\nmagnitude {format_number(abs(value))}" if value.imag else ""
        text += f"\n{format_hz(hertz)}" if hertz is not None and self._is_result else ""
        return Readout(text, round(x), abs(value) if self._magnitude else value.real)

    def _parts(self) -> dict[str, Array]:
        if self._magnitude:
            return {"Magnitude": np.abs(self._values)}
        return {"Real": self._values.real} | ({"Imaginary": self._values.imag} if self._values.imag.any() else {})

    def _colours(self) -> tuple[str, str]:
        look = theme.current()
        return (look.result, look.series[2]) if self._is_result else (look.original, look.text)
