"""Every method's errors, in a table that also chooses which methods are drawn."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from workbench.dsp.fit.settings import EXPLANATIONS, METHODS, Method
from workbench.model.fit.derived import Fitted, format_error
from workbench.ui.controls import describe
from workbench.ui.look import theme
from workbench.ui.pages.fit.look import colour_of

_CELL = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
_RIGHT = _CELL | Qt.AlignmentFlag.AlignRight
_COLUMNS = (0.0, _CELL), (0.29, _RIGHT), (0.0, _RIGHT)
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
        look = theme.current()
        scene = self._fitted.scene
        errors = self._fitted.errors
        least = [min(pair[norm] for pair in errors.values()) for norm in (0, 1)]
        plain, bold = self._fonts()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            _draw_row(painter, self.row_area(None), ("Method", "ℓ²", "ℓ∞"), look.muted, [plain] * 3)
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
                _draw_row(
                    painter,
                    area,
                    cells,
                    look.text if drawn else look.muted,
                    [plain, *(bold if each else plain for each in best)],
                )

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

    def _fonts(self) -> tuple[QFont, QFont]:
        """Plain and bold. In a small panel the type shrinks, so that no figure is cut off."""
        look, room = theme.current(), _text_area(self.row_area(None))
        needed = look.metrics(bold=True).horizontalAdvance("Least squares 0.004444 0.004444")
        scale = min(room.width() / needed, room.height() / (0.95 * look.metrics().height()), 1)
        plain, bold = QFont(look.font()), QFont(look.font(bold=True))
        for font in plain, bold:
            font.setPixelSize(max(int(font.pixelSize() * scale), 1))
        return plain, bold


def _text_area(row: QRectF) -> QRectF:
    return row.adjusted(theme.current().px(21), 0, -theme.current().px(5), 0)


def _draw_row(painter: QPainter, row: QRectF, cells: Sequence[str], colour: str, fonts: Sequence[QFont]) -> None:
    area = _text_area(row)
    painter.setPen(QColor(colour))
    for text, font, (inset, align) in zip(cells, fonts, _COLUMNS, strict=True):
        painter.setFont(font)
        painter.drawText(area.adjusted(0, 0, -inset * area.width(), 0), align, text)
