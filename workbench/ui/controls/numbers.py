"""Typing and sliding a number. `changed` is called for the user's changes only, never by `show_value`."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QSlider, QStyle

from workbench.dsp.params import Param
from workbench.dsp.units import format_number, tidy
from workbench.ui.controls.dragging import HeldDrag
from workbench.ui.controls.labels import describe
from workbench.ui.look import theme
from workbench.ui.system.faults import reporting

_POSITIONS = 1000


class TextField(QLineEdit):
    """Calls `entered` on Enter or on leaving, then gives the keys back to the window. Esc takes back what was typed.

    If `entered` raises `WorkbenchError`, the message bar shows it and the old text returns.
    """

    def __init__(self, name: str, tip: str, entered: Callable[[str], object], *, id: str = "") -> None:
        super().__init__()
        describe(self, name, tip, id)
        self._entered, self._shown = entered, ""
        self.editingFinished.connect(self._commit)

    def show_text(self, text: str) -> None:
        """A new value may arrive just after Tab has led here. What is being typed stays, and so does the selection."""
        self._shown = text
        if text != self.text() and not (self.hasFocus() and self.isModified()):
            self.setText(text)
            self.setCursorPosition(0)
            if self.hasFocus():
                self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
            self.window().setFocus()
        else:
            super().keyPressEvent(event)

    def _commit(self) -> None:
        typed = self.text()
        self.setModified(False)
        if typed != self._shown:
            self.setText(self._shown)
            with reporting():
                self._entered(typed)


class NumberField(TextField):
    """Takes units and a decimal comma. Up and Down step the value."""

    def __init__(self, declaration: Param, changed: Callable[[Any], object], *, id: str = "") -> None:
        super().__init__(declaration.label, declaration.tip, lambda text: changed(declaration.parse(text)), id=id)
        self._declaration = declaration
        self._changed = changed
        self._value = declaration.default
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFont(theme.with_digits(self.font()))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def show_value(self, value: float) -> None:
        self._value = value
        self.show_text(f"{format_number(value, 6)} {self._declaration.unit}".rstrip())

    def sizeHint(self) -> QSize:
        return QSize(theme.current().px(84), super().sizeHint().height())

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        QTimer.singleShot(0, self, self._select_unless_typing)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        direction = {Qt.Key.Key_Up.value: 1, Qt.Key.Key_Down.value: -1}.get(event.key())
        if direction is None:
            return super().keyPressEvent(event)
        self.setModified(False)
        declaration, value = self._declaration, self._value
        step = 1 if isinstance(declaration.default, int) else 10 ** (math.floor(math.log10(abs(value) or 1)) - 1)
        self._changed(declaration.checked(declaration.nearest(tidy(value + direction * step, 12))))

    def _select_unless_typing(self) -> None:
        if self.hasFocus() and not self.isModified():
            self.selectAll()


class Slider(QSlider):
    """Slides over `set_span`, evenly or by ratio. One drag is one step of undo."""

    def __init__(
        self, name: str, tip: str, changed: Callable[[Any], object], *, log: bool = False, whole: bool = False
    ) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._held: HeldDrag | None = None
        describe(self, name, tip)
        self._changed, self._log, self._whole = changed, log, whole
        self._low = 0.0
        self._high = 1.0
        self._value = 0.0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.set_span(1 if log else 0, 10 if log else 1)
        self.valueChanged.connect(self._slid)

    def set_span(self, low: float, high: float) -> None:
        """By ratio, a span of whole numbers may start at zero."""
        self._low, self._high = low, max(high, low + 1e-300)
        steps = round(high - low) if self._whole and not self._log else _POSITIONS
        self.blockSignals(True)
        self.setRange(0, max(steps, 1))
        self.blockSignals(False)
        self.setSingleStep(1 if self._whole else _POSITIONS // 100)

    def show_value(self, value: float) -> None:
        self._value = value
        if not self.isSliderDown():
            low, high, at = (self._warp(x) for x in (self._low, self._high, min(max(value, self._low), self._high)))
            self.blockSignals(True)
            self.setValue(round((at - low) / ((high - low) or 1) * self.maximum()))
            self.blockSignals(False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._let_go()
        self._held = HeldDrag(self, self._let_go)
        # The style moves only a step towards a click, unless the knob is already under it.
        knob = theme.current().px(14)
        under = QStyle.sliderValueFromPosition(
            0, self.maximum(), round(event.position().x() - knob / 2), self.width() - knob
        )
        if (
            event.button() == Qt.MouseButton.LeftButton
            and abs(under - self.value()) * self.width() > self.maximum() * knob / 2
        ):
            self.setValue(under)
            self.blockSignals(True)  # showing the new value may have moved the knob to a whole number
            self.setValue(under)
            self.blockSignals(False)
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._let_go()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held:
            super().mouseMoveEvent(event)

    def _let_go(self) -> None:
        if self._held:
            held, self._held = self._held, None
            self.blockSignals(True)
            self.setSliderDown(False)
            self.blockSignals(False)
            self.show_value(self._value)
            held.end()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {
            Qt.Key.Key_Right.value: 1,
            Qt.Key.Key_Up.value: 1,
            Qt.Key.Key_Left.value: -1,
            Qt.Key.Key_Down.value: -1,
        }
        if not (self._whole and event.key() in steps):
            return super().keyPressEvent(event)
        self._changed(round(min(max(self._value + steps[event.key()], self._low), self._high)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the sidebar must not change a setting

    def _warp(self, value: float) -> float:
        return math.log(max(value + self._whole, 1e-300)) if self._log else value

    def _slid(self, position: int) -> None:
        low, high = self._warp(self._low), self._warp(self._high)
        at = low + (high - low) * position / self.maximum()
        value = math.exp(at) - self._whole if self._log else at
        if not self._log and not self._whole:
            value = round(value, 2 - math.floor(math.log10((high - low) or 1)))
        value = {0: self._low, self.maximum(): self._high}.get(
            position, value if self._whole else tidy(value, 3 if self._log else 9)
        )
        self._changed(round(value) if self._whole else float(min(max(value, self._low), self._high)))
