"""The DFT matrix: exact entries where there is room, else clock hands, else a picture of its real part."""

import numpy as np
from PySide6.QtGui import QColor, QImage, QWheelEvent

from workbench.dsp.arrays import Array
from workbench.dsp.fft.notation import superscript
from workbench.model.fft.derived import Transformed
from workbench.model.fft.matrix import exact_entry, matrix_readout, roots
from workbench.model.plotting.handles import Readout
from workbench.ui.look import theme
from workbench.ui.pages.fft.diagram import Diagram, fits, write
from workbench.ui.plots import Canvas, Colour

_MOST_HANDS = 34 * 34


class MatrixPlot(Diagram):
    def __init__(self) -> None:
        super().__init__("matrix", "Column k", "Row n")
        self.x_axis.whole = True
        self._size, self._inverse = 1, False

    def show_transformed(self, shown: Transformed) -> None:
        if (len(shown.given), shown.scene.inverse) != (self._size, self._inverse):
            self._size, self._inverse = len(shown.given), shown.scene.inverse
            self.redraw()
        self.x_axis.label, self.y_axis.label = ("Column n", "Row k") if self._inverse else ("Column k", "Row n")
        self.x_axis.set_home(-0.5, self._size - 0.5, least_span=2)
        self.show_rows(self._size)

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        return [("Real part positive", look.result), ("Real part negative", look.difference)]

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Both axes zoom together."""
        at = event.position()
        area = self.area()
        factor = 1.3 ** (event.angleDelta().y() / 120)
        self.x_axis.zoom(factor, (at.x() - area.left()) / area.width())
        self.y_axis.zoom(factor, (area.bottom() - at.y()) / area.height())

    def draw(self, canvas: Canvas) -> None:
        size, (width, height) = self._size, canvas.unit()
        rows = np.array(self.rows_in_view(size))
        columns = np.arange(max(round(canvas.x.low), 0), min(round(canvas.x.high) + 1, size))
        powers = (np.outer(rows.astype(np.int32), columns.astype(np.int32))) % size
        detailed = powers.size <= _MOST_HANDS and min(width, height) >= canvas.look.px(10)
        picture = self._shading(powers, 0.22 if detailed else 1.0)
        canvas.result.image(picture, columns[0] - 0.5, -rows[-1] - 0.5, columns[-1] + 0.5, -rows[0] + 0.5)
        if not detailed:
            return
        x, y = (grid.ravel().astype(float) for grid in np.meshgrid(columns, -rows))
        texts = self._texts(canvas, powers.ravel().tolist(), width, height)
        metrics = canvas.look.metrics(small=True)
        widest = max(map(metrics.horizontalAdvance, set(texts)), default=1.0)
        enlarged = max(min(0.8 * width / widest, 0.25 * height / metrics.height(), 1.8), 1.0)
        line = enlarged * metrics.height() if texts else 0.0
        radius = 0.36 * min(width, height - 1.3 * line, canvas.look.px(70))
        with_hands = not texts or radius >= canvas.look.px(7)
        if with_hands:
            hands, hub = roots(self._size, self._inverse)[powers.ravel()] * radius, y + 0.55 * line / height
            tips = x + hands.real / width, hub + hands.imag / height
            canvas.result.dots(x, hub, theme.faded(canvas.look.panel, 0.7), 2 * radius / canvas.look.line)
            canvas.result.segments(x, hub, *tips, canvas.look.series[-1], 0.7)
            canvas.result.dots(*tips, canvas.look.series[-1], min(radius / canvas.look.px(4), 2.5))
        below = (radius + 0.1 * line) / height * with_hands
        if texts:
            write(canvas.result, texts, x, y - below, canvas.look.series[-1], size=enlarged)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return matrix_readout(self._size, self._inverse, x, y)

    def _texts(self, canvas: Canvas, powers: list[int], width: float, height: float) -> list[str]:
        """Exact forms, or else powers of w, or else none."""
        if len(powers) > 17 * 17:
            return []
        plain = {power: f"w{superscript(power)}" for power in set(powers)}
        for names in (
            {power: exact_entry(power, self._size, self._inverse) or name for power, name in plain.items()},
            plain,
        ):
            if fits(canvas, list(names.values()), 0.97 * width, height):
                return [names[power] for power in powers]
        return []

    def _shading(self, powers: Array, strength: float) -> QImage:
        look, real = theme.current(), roots(self._size, self._inverse).real[:, None]
        back, positive, negative = (
            np.array([QColor(colour).red(), QColor(colour).green(), QColor(colour).blue()])
            for colour in (look.panel, look.result, look.difference)
        )
        shades = back + strength * np.abs(real) * (np.where(real > 0, positive, negative) - back)
        pixels = (shades.round().astype(np.uint32) @ np.array([1 << 16, 1 << 8, 1], np.uint32) | 0xFF000000)[powers]
        return QImage(pixels.data, powers.shape[1], powers.shape[0], QImage.Format.Format_RGB32).copy()
