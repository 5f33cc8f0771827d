"""What the lecturer sees on the laptop while the audience has the other screen."""

import time
from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QColor, QFont, QKeyEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.ui.controls import Button, DragArea, ElidedLabel, Label, column, row
from workbench.ui.controls.prose import Prose
from workbench.ui.look import theme

_LEAST_TEXT_PX = 11


class Preview(QWidget):
    """A picture, or without one a few words."""

    def __init__(self) -> None:
        super().__init__()
        self.picture, self.words = QPixmap(), ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_picture(self, picture: QPixmap | None, words: str = "") -> None:
        self.picture, self.words = picture or QPixmap(), words
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, ratio = theme.current(), self.devicePixelRatioF()
        with QPainter(self) as painter:
            if self.picture.isNull():
                painter.fillRect(self.rect(), QColor(look.panel))
                Prose(self.words, look.font(), look.muted, self.width() - 32).paint(painter, QPointF(16, 16))
                return
            small = self.picture.scaled(
                self.size() * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
            small.setDevicePixelRatio(ratio)
            painter.drawPixmap(0, 0, small)
            painter.setPen(QColor(look.border))
            painter.drawRect(QRectF(QPointF(), small.deviceIndependentSize() - QSizeF(1, 1)))


class Notes(QWidget):
    """Its letters shrink until all of the text fits."""

    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def show_text(self, text: str) -> None:
        self.text = text
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.current()
        font = QFont(look.font())
        for size in range(max(font.pixelSize(), _LEAST_TEXT_PX), _LEAST_TEXT_PX - 1, -1):
            font.setPixelSize(size)
            prose = Prose(self.text, font, look.text, self.width() - theme.gap(2))
            if prose.height <= self.height():
                break
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            prose.paint(painter, QPointF())


class PresenterView(DragArea):
    """`controls` is where the scene's own controls go. Closing it, or Esc, calls `leave`."""

    def __init__(self, buttons: Sequence[Button | None], leave: Callable[[], object]) -> None:
        super().__init__()
        self._leave, self._started = leave, time.monotonic()
        self.setWindowTitle("Presenter’s view – Fourier Workbench")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.place, self.clock = ElidedLabel("", "heading"), Label("", "heading")
        self.press, self.coming = ElidedLabel("", "title"), ElidedLabel("", "muted")
        self.current, self.next = Preview(), Preview()
        self.notes, self.answer = Notes(), Notes()
        self.answer_title = Label("Answer", "muted")
        self.controls = column()
        left = column(self.press, self.current, Label("Notes", "muted"), self.notes, spacing=1)
        right = column(self.coming, self.next, self.answer_title, self.answer, spacing=1)
        top, middle = row(self.place, self.clock), row(left, right, spacing=4)
        layout = column(top, middle, self.controls, row(*buttons, spacing=1))
        for box, stretches in (
            (left, (0, 7, 0, 2)),
            (right, (0, 5, 0, 4)),
            (top, (1, 0)),
            (middle, (3, 2)),
            (layout, (0, 1)),
        ):
            for index, stretch in enumerate(stretches):
                box.setStretch(index, stretch)
        layout.setContentsMargins(*[theme.gap(3)] * 4)
        layout.setSizeConstraint(layout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)
        ticks = QTimer(self, interval=1000)
        ticks.timeout.connect(self._show_time)
        ticks.start()

    def start_clock(self) -> None:
        self._started = time.monotonic()
        self._show_time()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._leave()

    def _show_time(self) -> None:
        minutes, seconds = divmod(round(time.monotonic() - self._started), 60)
        self.clock.setText(f"{minutes}:{seconds:02} so far   ·   {time.strftime('%H:%M')}")
