"""The scores under a page's plots."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from workbench.ui.controls.dragging import drag_of
from workbench.ui.controls.labels import Label
from workbench.ui.look import theme

_LEAST_LINES, _MOST_LINES = 2, 5


class Scoreboard(Label):
    """Named scores in a row, or in several where one is too short. Its `text()` holds them all."""

    def __init__(self) -> None:
        super().__init__()
        self.scores: dict[str, str] = {}
        self.provisional = False
        self._lines = _LEAST_LINES
        self.setAccessibleName("Scoreboard")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_scores(self, scores: Mapping[str, str], *, provisional: bool = False) -> None:
        """Provisional scores are greyed: estimates, or those of the scene before."""
        if (scores, provisional) == (self.scores, self.provisional):
            return
        self.scores, self.provisional = dict(scores), provisional
        self.setText(" · ".join(f"{name} {value}" for name, value in scores.items()))
        # It never shrinks during a drag, or the plots above it would jump.
        self._make_room(self._lines if drag_of(self).active else _LEAST_LINES)
        self.update()

    def grey_out(self) -> None:
        self.show_scores(self.scores, provisional=True)

    def twin(self) -> "Scoreboard":
        twin = Scoreboard()
        twin.show_scores(self.scores, provisional=self.provisional)
        twin.set_blank(self.blank)
        return twin

    def sizeHint(self) -> QSize:
        return QSize(0, self._lines * self.fontMetrics().height() + 2)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._make_room(_LEAST_LINES)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, placed = theme.current(), [] if self.blank else self._placed()
        height = self.height() / (placed[-1][-1] + 1 if placed else 1)
        with QPainter(self) as painter:
            for text, is_value, x, line in placed:
                painter.setFont(look.font(bold=is_value))
                painter.setPen(QColor(look.text if is_value and not self.provisional else look.muted))
                painter.drawText(QRectF(x, line * height, self.width(), height), Qt.AlignmentFlag.AlignVCenter, text)

    def _make_room(self, least: int) -> None:
        placed = self._placed()
        lines = min(max(placed[-1][-1] + 1 if placed else 0, least), _MOST_LINES)
        if lines != self._lines:
            self._lines = lines
            self.updateGeometry()

    def _placed(self) -> list[tuple[str, bool, float, int]]:
        """Each name and value with its x and its line."""
        look, left = theme.current(), theme.gap(3)
        x = float(left)
        line = 0
        placed = []
        for name, value in self.scores.items():
            name_width = look.text_width(name) + look.px(6)
            width = name_width + look.text_width(value, bold=True)
            if x > left and x + width > self.width():
                x, line = left, line + 1
            placed += [(name, False, x, line), (value, True, x + name_width, line)]
            x += width + look.px(22)
        return placed
