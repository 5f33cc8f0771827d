"""A caption, with typeset maths between dollar signs."""

from PySide6.QtCore import QEvent, QPointF, QSize
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from workbench.ui.controls.labels import Label
from workbench.ui.controls.prose import Prose
from workbench.ui.look import theme
from workbench.ui.look.theme import gap

_MOST_LINES = 7
_LINES_ALONE = 13  # fit the room of a scene that is words alone


class Caption(Label):
    """Two lines at least, so that the plots stay where they are from scene to scene, and never many.

    `alone`, it takes all the room there is, in the largest letters that fit.
    """

    def __init__(self) -> None:
        super().__init__()
        self.least_px = 0
        self._alone = False
        self._set: tuple[object, Prose] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def text_px(self) -> int:
        return max(self.least_px, theme.current().font().pixelSize())

    def show_text(self, text: str, *, alone: bool = False) -> None:
        self._alone = alone
        self.setSizePolicy(
            QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored if alone else QSizePolicy.Policy.Fixed
        )
        self.setText(text)
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        line = theme.current().metrics().height() * self.text_px / theme.current().font().pixelSize()
        needed = 0 if self._alone or not self.text() else max(self._prose().height, 2 * line)
        return QSize(0, round(min(needed, _MOST_LINES * line)) + 2)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.updateGeometry()

    def changeEvent(self, event: QEvent) -> None:
        self.updateGeometry()

    def paintEvent(self, event: QPaintEvent) -> None:
        prose = self._prose()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            prose.paint(painter, QPointF(self._margin(), max(self.height() - prose.height, 0) * 0.4 * self._alone))

    def _margin(self) -> float:
        return self.width() * 0.08 * self._alone

    def _prose(self) -> Prose:
        look, width = theme.current(), max(self.width(), 200) - 2 * self._margin() - gap(2)
        subject = self.text(), look, width, self.text_px, self._alone and self.height()
        if not self._set or self._set[0] != subject:
            font = QFont(look.font())
            for size in range(max(self.height() // _LINES_ALONE * self._alone, self.text_px), self.text_px - 1, -1):
                font.setPixelSize(size)
                self._set = subject, Prose(self.text(), font, look.text, width)
                if self._set[1].height <= self.height():
                    break
        assert self._set
        return self._set[1]
