"""Typing a formula, or a constant such as 2pi."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from workbench.errors import WorkbenchError
from workbench.ui.controls.labels import Label, describe, set_style_flag
from workbench.ui.controls.layout import column
from workbench.ui.controls.reading import Reading
from workbench.ui.look import theme

if TYPE_CHECKING:
    from workbench.dsp.formula import Formula

_PAUSE_MILLISECONDS = 500
_LONGEST_PASTE = 200_000  # far more than a formula may have, so that a long paste is refused and not cut short


class _MarkedLine(QLineEdit):
    """`mark` is the range of characters to point out."""

    def __init__(self, finished: Callable[[bool], object]) -> None:
        super().__init__()
        self.mark: tuple[int, int] | None = None
        self._finished = finished

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finished(event.key() != Qt.Key.Key_Escape)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.mark is None:
            return
        look, middle = theme.current(), self.height() // 2
        start, stop = (min(place, len(self.text())) for place in self.mark)
        # Measured from the cursor, whose place is known however the text is scrolled.
        cursor = self.cursorPosition()
        origin = self.cursorRect().center() + QPoint(1 - self._width_of(cursor), 0)
        left, right = origin.x() + self._width_of(start), origin.x() + self._width_of(stop)
        box = QRectF(left, middle - look.px(9), max(right - left, look.px(6)), look.px(18))
        with QPainter(self) as painter:
            painter.fillRect(box, theme.faded(look.warning, 0.25))
            painter.fillRect(box.adjusted(0, box.height() - look.px(2), 0, 0), QColor(look.warning))

    def _width_of(self, characters: int) -> int:
        return self.fontMetrics().horizontalAdvance(self.text()[:characters])


def _parse(text: str) -> "Formula":
    from workbench.dsp.formula import parse  # only now, so that the window starts without it

    return parse(text)


class FormulaField(QWidget):
    """Calls `entered` with text that passes `check`: on Enter, on leaving, and after a pause in typing.

    A mistake stays in the field, marked and explained, and so does any `WorkbenchError` that `entered` raises.
    Esc brings back the last good formula. The text box itself is `line`, and `reading` shows what `check` gave.
    """

    def __init__(
        self,
        name: str,
        tip: str,
        entered: Callable[[str], object],
        *,
        check: Callable[[str], "Formula | None"] = _parse,
        sets_interval: bool = False,
        id: str = "",
    ) -> None:
        super().__init__()
        self._entered = entered
        self._check, self._sets_interval = check, sets_interval
        self._shown = ""
        self._sent: str | None = None
        self.line = _MarkedLine(self._finish)
        self.line.setMaxLength(_LONGEST_PASTE)
        describe(self.line, name, tip)
        describe(self, name, tip, id)
        self.problem = Label("", "warning", wrap=True)
        self.problem.hide()
        self.reading = Reading(self._rewrite)
        self.setLayout(column(self.line, self.problem, self.reading, spacing=1))
        self.setFocusProxy(self.line)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._commit)
        self.line.textEdited.connect(self._typed)
        self.line.editingFinished.connect(self._commit)

    def text(self) -> str:
        return self.line.text()

    def show_text(self, text: str) -> None:
        """What is being typed stays, unless the formula itself is another one."""
        if text != self._shown:
            # An answer to what was sent may come late, when typing has gone on.
            self._shown = text
            answer = text == self._sent
            self._sent = None
            if not answer:
                self.restore()

    def show_problem(self, error: Exception | None) -> None:
        """Also for a fault that is found later, when the formula is worked out."""
        start = getattr(error, "position", None)
        self.line.mark = None if start is None else (start, start + getattr(error, "length", 1))
        self.problem.setText(str(error or ""))
        self.problem.setVisible(error is not None)
        self.line.setAccessibleDescription(str(error or ""))
        set_style_flag(self.line, "wrong", error is not None)
        self.line.update()

    def restore(self) -> None:
        """Drop what was typed, for the last good formula."""
        self._pause.stop()
        if self.line.text() != self._shown:
            self.line.setText(self._shown)
            self.line.setCursorPosition(0)
        self.show_problem(None)
        self._show_reading()

    def _show_reading(self) -> None:
        try:
            formula = self._check(self.text()) if self.text().strip() else None
        except WorkbenchError:
            self.reading.other.hide()
            return self.reading.typeset.fade()
        unused = formula and formula.interval and not self._sets_interval
        self.reading.show_formula(formula, *["Its interval is not used here."] * bool(unused))

    def _rewrite(self, text: str) -> None:
        self.line.setText(text)
        self._show_reading()
        self._commit()

    def _typed(self) -> None:
        self.line.mark = None
        self._show_reading()
        self._pause.start()

    def _finish(self, keep: bool) -> None:
        self._commit() if keep else self.restore()
        if self.line.mark:
            self.line.setCursorPosition(min(self.line.mark[0], len(self.text())))
        else:
            self.window().setFocus()

    def _commit(self) -> None:
        self._pause.stop()
        text = self.line.text()
        self.show_problem(None)
        if text != self._shown:
            try:
                self._check(text)
                self._sent = text
                self._entered(text)
            except WorkbenchError as error:
                self.show_problem(error)
