"""The wires of the in-place FFT, with the values on them."""

from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.notation import subscript, superscript
from workbench.model.fft.butterflies import LEVEL, Butterfly, Wiring, active_wires, known_wires, nearest_wire, step_of
from workbench.model.fft.derived import Transformed
from workbench.model.fft.readouts import wire_readout, wire_texts
from workbench.model.fft.scene import MOST_WIRES
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ticks import Ticks
from workbench.ui.look import theme
from workbench.ui.pages.fft.diagram import Diagram, fits, write
from workbench.ui.plots import Canvas, Colour

_FACTOR_OFFSET = 0.12


class ButterflyPlot(Diagram):
    """Column c lies at x = c. A click goes to the step that makes the value under it."""

    def __init__(self, go_to: Callable[[int], object]) -> None:
        super().__init__("butterflies", "Stage", "Place in memory")
        self._tickers = _column_ticks, self.y_axis.ticker
        self._go_to = go_to
        self._wiring: Wiring | None = None
        self._step, self._letter = 0, "x"

    def show_transformed(self, shown: Transformed) -> None:
        wiring = self._wiring = shown.wiring
        self._letter = shown.letters[0]
        if wiring:
            self._step = min(shown.scene.step, wiring.last_step)
            factor = "" if shown.scene.scale == 1 else f"; then all is times {shown.scene.scale:.4g}"
            self.x_axis.label = f"Stage, with w = exp({'' if wiring.inverse else '−'}2πi/{wiring.size}){factor}"
            self.x_axis.set_home(-0.45, len(wiring.columns) - 0.5, least_span=1.5)
            self.show_rows(wiring.size)
        else:
            self.x_axis.label = "Stage"
        self.x_axis.ticker, self.y_axis.ticker = self._tickers if wiring else (_no_ticks, _no_ticks)
        self.redraw()

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        return [("Added", look.original), ("Subtracted", look.series[2]), ("This step", look.result)]

    def draw(self, canvas: Canvas) -> None:
        wiring, look = self._wiring, canvas.look
        canvas.painter.fillRect(canvas.area, canvas.ink(look.panel))  # grid lines would look like wires
        if wiring is None:
            return canvas.message(f"The butterflies are drawn for N = 2, 4, 8, 16 or {MOST_WIRES}.")
        rows, step = np.arange(wiring.size), self._step
        thin = 0.7 if wiring.size <= 16 else 0.5
        known = known_wires(wiring, step)
        for wires, colour in (~known, look.border), (known, look.original):
            columns, places = np.nonzero(wires)
            canvas.segments(columns - LEVEL, -places, columns + LEVEL, -places, colour, thin)
        colour = look.border if step < 1 else look.result if step == 1 else look.original
        canvas.segments(LEVEL, -np.array(wiring.order), 1 - LEVEL, -rows, colour, 1 if step == 1 else thin)
        _draw_butterflies(canvas, wiring.butterflies[max(step - 1, 0) :], look.border, look.border, thin)
        _draw_butterflies(canvas, wiring.butterflies[: max(step - 2, 0)], look.original, look.series[2], thin)
        if step >= 2:
            _draw_butterflies(canvas.result, wiring.butterflies[step - 2 : step - 1], look.result, look.series[2], 1.5)
        self._draw_values(canvas, wiring, known)
        self._draw_factors(canvas, wiring)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return wire_readout(self._wiring, self._step, self._letter, x, y) if self._wiring else None

    def pressed(self, x: float, y: float) -> bool:
        return self._wiring is not None and not (self.x_axis.zoomed or self.y_axis.zoomed)

    def released(self, x: float, y: float, moved: bool) -> None:
        if self._wiring:
            self._go_to(step_of(self._wiring, *nearest_wire(self._wiring, x, y)))

    def _draw_values(self, canvas: Canvas, wiring: Wiring, known: Array) -> None:
        """Where there is no room for all, only those that this step reads and writes."""
        look, (width, height) = canvas.look, canvas.unit()
        room = 0.9 * width
        active = active_wires(wiring, self._step)
        in_view = np.isin(np.arange(wiring.size), self.rows_in_view(wiring.size))
        for column in range(len(wiring.columns)):
            forms = wire_texts(wiring, column, self._letter, bits=self._step <= 1)
            texts = next((each for each in forms if fits(canvas, each, 0.75 * room, np.inf)), forms[-1])
            others = ~active[column] & fits(canvas, texts, room, height)
            on, plain = (canvas, look.text) if column < 2 else (canvas.result, look.series[-1])
            for wanted, colour in (others, plain), (active[column], look.result):
                rows = np.flatnonzero(wanted & known[column] & in_view)
                write(on, [texts[row] for row in rows], column, -rows, colour, plate=True)

    def _draw_factors(self, canvas: Canvas, wiring: Wiring) -> None:
        """Each stands over the wire that it multiplies, just before the crossing. Without room, only this step's."""
        look, (width, height) = canvas.look, canvas.unit()
        line = look.metrics(small=True).height()
        if wiring.butterflies and height >= 1.8 * line:
            column, _, bottom, powers = np.array(wiring.butterflies).T
            current = np.arange(len(powers)) == self._step - 2
            texts = np.array([f"× w{superscript(power)}" for power in powers.tolist()])
            others = ~current & fits(canvas, texts.tolist(), 2 * (LEVEL - _FACTOR_OFFSET) * width, height)
            x, y = column - 1 + _FACTOR_OFFSET, 0.92 * line / height - bottom
            for wanted, colour in (others, look.muted), (current, look.result):
                write(canvas, texts[wanted].tolist(), x[wanted], y[wanted], colour)


def _draw_butterflies(
    canvas: Canvas, butterflies: tuple[Butterfly, ...], adding: Colour, subtracting: Colour, weight: float
) -> None:
    if butterflies:
        column, top, bottom, _ = np.array(butterflies).T
        left, right = column - 1 + LEVEL, column - LEVEL
        starts, ends = -np.r_[top, top, bottom], -np.r_[top, bottom, top]
        canvas.segments(np.tile(left, 3), starts, np.tile(right, 3), ends, adding, weight)
        canvas.segments(left, -bottom, right, -bottom, subtracting, weight)


def _no_ticks(low: float, high: float, most: int) -> Ticks:
    return []


def _column_ticks(low: float, high: float, most: int) -> Ticks:
    names = ["Input", "Bit-reversed" if most > 1.3 * (high - low) else "Reversed"]
    names += [f"DFT{subscript(2 << stage)}" for stage in range(5)]
    return [(column, name) for column, name in enumerate(names) if low <= column <= high]
