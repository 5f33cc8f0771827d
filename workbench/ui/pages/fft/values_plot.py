"""The input and its transform, as a table."""

from workbench.dsp.fft.notation import format_complex
from workbench.dsp.units import format_hz, format_number
from workbench.model.fft.derived import Transformed
from workbench.ui.pages.fft.diagram import Diagram, cell_size, fits, write
from workbench.ui.plots.axis import Ticks
from workbench.ui.plots.canvas import Canvas

ROWS_AT_ONCE = 16
_PLACES = (0.0, 1.0, 1.8, 2.45)


class ValuesPlot(Diagram):
    def __init__(self) -> None:
        super().__init__("Values", "Quantity", "Index")
        self._shown: Transformed | None = None

    def show_transformed(self, shown: Transformed) -> None:
        self._shown = shown
        given, result = shown.letters
        names = [f"Input {given}", f"Result {result}", f"|{result}|"] + ["Frequency"] * (shown.hertz(0) is not None)

        def ticks(low: float, high: float, most: int) -> Ticks:
            return [(place, name) for place, name in zip(_PLACES, names, strict=False) if low <= place <= high]

        self.x_axis.ticker, self.y_axis.ticker = ticks, self._every_row
        self.x_axis.set_home(-0.5, _PLACES[len(names) - 1] + 0.35, least_span=4)
        self.show_rows(len(shown.given), ROWS_AT_ONCE)
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        shown, look = self._shown, canvas.look
        canvas.painter.fillRect(canvas.area, canvas.ink(look.panel))
        if shown is None:
            return
        rows, (width, height) = self.rows_in_view(len(shown.given)), cell_size(canvas)
        if len(rows) > 100 or not fits(canvas, [], width, height):
            return canvas.message("There is no room for so many rows. Double-click to see the first.")
        for digits in 7, 5, 3:
            cells = {row: _cells(shown, row, digits) for row in rows}
            if fits(canvas, [text for texts in cells.values() for text in texts], 0.95 * width, height):
                break
        for row, texts in cells.items():
            if row % 2 == 0:
                stripe = canvas.area.adjusted(0, canvas.py(0.5 - row) - canvas.area.top(), 0, 0)
                stripe.setHeight(height)
                canvas.painter.fillRect(stripe, canvas.ink(look.field))
            for text, place, colour in zip(
                texts, _PLACES, (look.text, look.result, look.result, look.muted), strict=False
            ):
                write(canvas, text, place, -row, colour)

    def _every_row(self, low: float, high: float, most: int) -> Ticks:
        rows = self.rows_in_view(len(self._shown.given) if self._shown else 0)
        return [(-row, str(row)) for row in rows[:: max(len(rows) // (2 * most + 1), 1)]]


def _cells(shown: Transformed, row: int, digits: int) -> list[str]:
    value, hertz = shown.result[row], shown.hertz(row)
    cells = [format_complex(shown.given[row], digits), format_complex(value, digits), format_number(abs(value), digits)]
    return cells if hertz is None else [*cells, format_hz(hertz)]
