"""The input and its transform, as a table."""

from PySide6.QtCore import QRectF

from workbench.model.fft.derived import Transformed, table_cells, table_headings
from workbench.model.plotting.ticks import Ticks
from workbench.ui.pages.fft.diagram import Diagram, fits, write
from workbench.ui.plots import Canvas, Colour

ROWS_AT_ONCE = 16
_PLACES = (0.0, 1.0, 1.8, 2.45)


class ValuesPlot(Diagram):
    """The headings take the place of the topmost row in view."""

    def __init__(self) -> None:
        super().__init__("values", "", "Index")
        self.x_axis.ticker, self.y_axis.ticker = lambda *_: [], self._every_row
        self._shown: Transformed | None = None

    def show_transformed(self, shown: Transformed) -> None:
        self._shown, size = shown, len(shown.given)
        self.x_axis.label = shown.definition
        self.x_axis.set_home(-0.5, _PLACES[len(table_headings(shown)) - 1] + 0.35, least_span=4)
        rows = min(max(size, ROWS_AT_ONCE // 2), ROWS_AT_ONCE)
        self.y_axis.set_home(0.5 - rows, 1.5, limits=(0.5 - max(size, rows), 1.5), least_span=3)
        self.redraw()

    def draw(self, canvas: Canvas) -> None:
        shown, look = self._shown, canvas.look
        canvas.painter.fillRect(canvas.area, canvas.ink(look.panel))
        if shown is None:
            return
        rows, (width, height) = self.rows_in_view(len(shown.given)), canvas.unit()
        if not fits(canvas, [], width, height):
            return canvas.message("There is no room for the rows. Double-click, or enlarge the panel.")
        for digits in 7, 5, 3:
            cells = {row: table_cells(shown, row, digits) for row in rows}
            if fits(canvas, [text for texts in cells.values() for text in texts], 0.95 * width, height):
                break
        for row, texts in cells.items():
            _draw_row(canvas, texts, -row, look.panel if row % 2 else look.field)
        _draw_row(canvas, table_headings(shown), canvas.y.high - 0.5, look.panel)

    def _every_row(self, low: float, high: float, most: int) -> Ticks:
        rows = [row for row in self.rows_in_view(len(self._shown.given) if self._shown else 0) if -row < high - 1.2]
        return [(-row, str(row)) for row in rows[:: 1 + len(rows) // (2 * most + 2)]]


def _draw_row(canvas: Canvas, texts: list[str], y: float, back: Colour) -> None:
    look, area = canvas.look, canvas.area
    canvas.painter.fillRect(QRectF(area.left(), canvas.py(y + 0.5), area.width(), canvas.unit()[1]), canvas.ink(back))
    given, result = (canvas, look.text), (canvas.result, look.result)
    for text, place, (on, colour) in zip(texts, _PLACES, (given, result, result, (canvas, look.muted)), strict=False):
        write(on, [text], place, y, colour)
