"""Every method's errors, in a table that also chooses which methods are drawn."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from workbench.dsp.fit.settings import METHODS, Method
from workbench.model.fit.derived import Fitted
from workbench.ui import theme
from workbench.ui.controls.labels import describe
from workbench.ui.pages.fit.look import EXPLANATIONS, colour_of, format_error

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_TIP = "Click a method to draw or hide it."


class ErrorTable(QWidget):
    """A click, or the arrows and Enter, call `toggled` with a method."""

    def __init__(self, toggled: Callable[[Method], object]) -> None:
        super().__init__()
        self.rows: dict[Method, tuple[str, str, str]] = {}
        self._toggled, self._cursor = toggled, 0
        self._fitted: Fitted | None = None
        describe(self, "Table of errors", _TIP)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_fitted(self, fitted: Fitted | None) -> None:
        self._fitted, self.rows = fitted, {}
        for method in METHODS if fitted else ():
            assert fitted
            l2, largest = map(format_error, fitted.errors[method]) if method in fitted.errors else ("–", "–")
            self.rows[method] = fitted.scene.settings_of(method).title, l2, largest
        self.setAccessibleDescription("; ".join(" ".join(row) for row in self.rows.values()))
        self.update()

    def row_area(self, method: Method | None) -> QRectF:
        """None is the heading."""
        height = min(self.height() / (len(METHODS) + 1), theme.current().px(34))
        width = min(self.width(), theme.current().px(480))
        return QRectF(0, 0 if method is None else height * (METHODS.index(method) + 1), width, height)

    def minimumSizeHint(self) -> QSize:
        return QSize(160, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._fitted:
            return
        look, scene, errors = theme.current(), self._fitted.scene, self._fitted.errors
        least = [min(pair[norm] for pair in errors.values()) for norm in (0, 1)]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_row(painter, self.row_area(None), ("Method", "ℓ²", "ℓ∞"), look.muted, (False, False, False))
            for method, cells in self.rows.items():
                area, drawn = self.row_area(method), method in scene.shown_methods
                in_front, focused = method == scene.settings.method, self.hasFocus() and method == METHODS[self._cursor]
                if in_front or focused:
                    painter.setPen(QColor(look.accent if focused else look.field))
                    painter.setBrush(QColor(look.field if in_front else look.panel))
                    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), look.px(4), look.px(4))
                painter.setPen(QPen(QColor(colour_of(method)), 0.8 * look.line))
                painter.setBrush(QColor(colour_of(method) if drawn else look.panel))
                radius = min(look.px(4), area.height() / 3)
                painter.drawEllipse(QPointF(look.px(10), area.center().y()), radius, radius)
                best = [method in errors and errors[method][norm] == least[norm] for norm in (0, 1)]
                self._draw_row(painter, area, cells, look.text if drawn else look.muted, (False, *best))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (method := self._method_at(event.position())):
            self._toggled(method)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._cursor = (self._cursor + (1 if event.key() == Qt.Key.Key_Down else -1)) % len(METHODS)
            self.update()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._toggled(METHODS[self._cursor])
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        over_row = isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip
        if over_row and isinstance(event, QHelpEvent) and (method := self._method_at(QPointF(event.pos()))):
            QToolTip.showText(event.globalPos(), f"{EXPLANATIONS[method]}.\n{_TIP}", self)
            return True
        return super().event(event)

    def _method_at(self, position: QPointF) -> Method | None:
        return next((method for method in self.rows if self.row_area(method).contains(position)), None)

    def _draw_row(
        self, painter: QPainter, area: QRectF, cells: tuple[str, ...], colour: str, bold: tuple[bool, ...]
    ) -> None:
        look = theme.current()
        inner = area.adjusted(look.px(21), 0, -look.px(5), 0)
        # In a small panel the type shrinks, so that no figure is cut off.
        needed = look.metrics(bold=True).horizontalAdvance("Least squares 0.004444 0.004444")
        scale = min(inner.width() / needed, area.height() / (0.95 * look.metrics().height()), 1)
        painter.setPen(QColor(colour))
        for text, strong, right, align in zip(cells, bold, (0, 0.29, 0), (_LEFT, _RIGHT, _RIGHT), strict=True):
            painter.setFont(look.font(bold=strong))
            if scale < 1:
                font = painter.font()
                font.setPixelSize(max(int(font.pixelSize() * scale), 1))
                painter.setFont(font)
            painter.drawText(inner.adjusted(0, 0, -right * inner.width(), 0), align | Qt.TextFlag.TextDontClip, text)
