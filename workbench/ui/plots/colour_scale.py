"""A colour bar for images of levels, with two lines on it that set the range of the colours."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from PySide6.QtCore import QRectF

from workbench.dsp.units import format_fixed
from workbench.ui.look import theme
from workbench.ui.plots.items import AxisLabels
from workbench.ui.plots.library import pg

# Magma, by Nathaniel Smith and Stéfan van der Walt (CC0). Its lightness rises evenly, in either theme and in print.
COLOUR_MAP = (
    *("#000004", "#140e36", "#3b0f70", "#641a80", "#8c2981", "#b73779"),
    *("#de4968", "#f7705c", "#fe9f6d", "#fecf92", "#fcfdbf"),
)
_BAR_PX = 10
_SHADES = 256
_LEAST_RANGE_DB = 6


def without_scale(area: QRectF) -> QRectF:
    """A plotting area that leaves room for the scale at its right."""
    look = theme.current()
    scale = look.px(_BAR_PX) + theme.gap(2) + look.metrics(small=True).horizontalAdvance("−120")
    return QRectF(area.left(), area.top(), max(round(area.width() - scale), 8), area.height())


class ColourScale(pg.ColorBarItem):
    """The images hold shades from 0 at −`range_db` to 255 at 0 dB. `dragged(low_db, high_db)` gets the user's range."""

    def __init__(self, images: Sequence[pg.ImageItem], range_db: float, dragged: Callable[[int, int], object]) -> None:
        super().__init__(values=(0, _SHADES - 1), interactive=False, colorMapMenu=False)
        self._range_db, self._dragged = range_db, dragged
        self._levels = 0, 0
        self._placed: object = None
        self.layout.setContentsMargins(0, 0, 0, 0)
        for side in "left", "right", "top", "bottom":
            self.hideAxis(side)
        self.labels = AxisLabels("right", None, self._labels, lambda painter: None)
        self.vb.setFlag(self.GraphicsItemFlag.ItemClipsChildrenToShape, False)
        self.vb.setFlag(self.GraphicsItemFlag.ItemIsFocusable, False)
        self.grips = pg.LinearRegionItem(
            (0, _SHADES), "horizontal", pg.mkBrush(None), bounds=(0, _SHADES), swapMode="block"
        )
        self.addItem(self.grips)
        self.grips.sigRegionChanged.connect(self._tell_range)
        self.setImageItem(list(images))

    def show_levels(self, low_db: int, high_db: int) -> None:
        if (low_db, high_db) != self._levels:
            self._levels = low_db, high_db
            low, high = (1 + db / self._range_db for db in self._levels)
            self.setColorMap(pg.ColorMap(np.linspace(low, high, len(COLOUR_MAP)), COLOUR_MAP))
        self.grips.blockSignals(True)
        self.grips.setRegion([(1 + db / self._range_db) * _SHADES for db in self._levels])
        self.grips.blockSignals(False)

    def stand_beside(self, area: QRectF, right: float) -> None:
        look = theme.current()
        if self._placed == (look, area):
            return
        self._placed = look, area
        bar = QRectF(area.right() + theme.gap(1) + 2, area.top(), look.px(_BAR_PX), area.height())
        self.layout.setColumnFixedWidth(1, bar.width())
        self.labels.region = QRectF(bar.right(), 0, right - bar.right(), area.bottom() + look.px(10))
        for grip in self.grips.lines:
            grip.setSpan(-0.1, 1.1)
            grip.setPen(look.text, width=look.px(3))
            grip.setHoverPen(look.accent, width=look.px(8))
        self.setGeometry(bar)
        self.layout.activate()

    def _labels(self) -> Iterator[tuple[QRectF, str]]:
        bar, line = self.geometry(), theme.current().metrics(small=True).height()
        step = next((step for step in (20, 40, 60) if bar.height() * step / self._range_db > 2 * line), 120)
        for db in range(0, -int(self._range_db) - 1, -step):
            top = bar.top() - db / self._range_db * bar.height() - line / 2
            yield QRectF(bar.right() + theme.gap(1) + 2, top, 4 * line, line), format_fixed(db, 0) if db else "0 dB"

    def _tell_range(self) -> None:
        low, high = (round((place / _SHADES - 1) * self._range_db) for place in self.grips.getRegion())
        if high - low >= _LEAST_RANGE_DB:
            self._dragged(low, high)
