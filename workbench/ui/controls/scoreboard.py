"""The figures under a page's plots."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from workbench.ui import theme
from workbench.ui.controls.labels import Label


class Scoreboard(Label):
    """Named figures in a row, or in two where one is too short. Its `text()` holds them all."""

    def __init__(self) -> None:
        super().__init__()
        self.figures: dict[str, str] = {}
        self._provisional = False
        self.setAccessibleName("Scoreboard")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_figures(self, figures: Mapping[str, str], *, provisional: bool = False) -> None:
        """Provisional figures are greyed: estimates, or those of the scene before."""
        self.figures, self._provisional = dict(figures), provisional
        self.setText(" · ".join(f"{name} {value}" for name, value in figures.items()))
        self.update()

    def twin(self) -> "Scoreboard":
        twin = Scoreboard()
        twin.show_figures(self.figures, provisional=self._provisional)
        twin.set_blank(self.blank)
        return twin

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().height() + 2)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.current()
        plain, bold = look.font(), look.font(bold=True)
        space, between, left = look.px(6), look.px(24), theme.gap(3)
        x, line, placed = float(left), 0, []
        for name, value in () if self.blank else self.figures.items():
            name_width = look.metrics().horizontalAdvance(name) + space
            width = name_width + look.metrics(bold=True).horizontalAdvance(value)
            if x > left and x + width > self.width():
                x, line = left, line + 1
            placed += [(name, plain, look.muted, x, line)]
            placed += [(value, bold, look.muted if self._provisional else look.text, x + name_width, line)]
            x += width + between
        height = self.height() / (line + 1)
        with QPainter(self) as painter:
            for text, font, colour, x, line in placed:
                painter.setFont(font)
                painter.setPen(QColor(colour))
                painter.drawText(QRectF(x, line * height, self.width(), height), Qt.AlignmentFlag.AlignVCenter, text)
