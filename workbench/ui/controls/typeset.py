"""A typeset formula."""

from functools import partial
from typing import Any

import shiboken6
from PySide6.QtCore import QByteArray, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter, QPaintEvent, QShowEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.model.page_model import PageModel
from workbench.model.typesetting import INK, typesetting
from workbench.ui.controls.dragging import drag_of
from workbench.ui.controls.labels import describe
from workbench.ui.look import theme

_TALLEST_SMALL = 120
_LINE_GAP = 16


class TypesetFormula(QWidget):
    """Typesetting takes several frames, so it waits until a drag rests. Meanwhile the old formula is pale.

    A `small` one stands at the left and takes only its own height. Any other fills the room that it is given.
    """

    def __init__(self, name: str, tip: str, *, small: bool = False) -> None:
        super().__init__()
        self.latex = self._asked = self._shown = ""
        self._svgs: tuple[str, ...] = ()
        self._small, self._stale = small, False
        self._renderer: tuple[object, list[QSvgRenderer]] | None = None
        describe(self, name, tip)
        if small:
            self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_latex(self, latex: str) -> None:
        self.latex, self._stale = latex, False
        self.setAccessibleDescription(latex)
        if self.isVisible() or not self._small:
            self._typeset()
        self.update()

    def fade(self) -> None:
        """What is shown no longer holds."""
        self._stale = True
        self.update()

    def showEvent(self, event: QShowEvent) -> None:
        self._typeset()

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self.sizeHint().height() if self._small else 40)

    def sizeHint(self) -> QSize:
        if not self._small:
            return super().sizeHint()
        look = theme.current()
        return QSize(100, min(max(round(self._natural_size().height()), look.px(18)), look.px(_TALLEST_SMALL)) + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        if (size := self._natural_size()).isEmpty():
            return
        area = QRectF(self.rect())
        area.setSize(size * min(self.width() / size.width(), self.height() / size.height(), 1))
        area.moveCenter(QRectF(self.rect()).center())
        if self._small:
            area.moveLeft(0)
        with QPainter(self) as painter:
            painter.setOpacity(1.0 if self._shown == self.latex and not self._stale else 0.35)
            scale, top = area.height() / self._whole_size().height(), area.top()
            for line in self._lines():
                box = QRectF(QPointF(), line.viewBoxF().size() * scale)
                box.moveTo(area.center().x() - box.width() / 2, top)
                line.render(painter, box)
                top = box.bottom() + _LINE_GAP * scale

    def _natural_size(self) -> QSizeF:
        return self._whole_size() * (0.7 if self._small else 1.2) * theme.current().scale

    def _whole_size(self) -> QSizeF:
        boxes = [line.viewBoxF() for line in self._lines()]
        height = sum(box.height() + _LINE_GAP for box in boxes) - _LINE_GAP
        return QSizeF(max((box.width() for box in boxes), default=0), height)

    def _lines(self) -> list[QSvgRenderer]:
        subject = self._svgs, theme.current().text
        if not self._renderer or self._renderer[0] != subject:
            lines = [QSvgRenderer(QByteArray(svg.replace(INK, subject[1]).encode())) for svg in self._svgs]
            self._renderer = subject, lines
        return self._renderer[1]

    def _typeset(self) -> None:
        latex, model = self.latex, _model_of(self)
        if model and latex != self._asked:
            self._asked = latex
            work = partial(typesetting, latex, wait=self._small or drag_of(self).active)
            model.run(("typeset", id(self)), work, partial(self._arrive, latex))

    def _arrive(self, latex: str, svgs: tuple[str, ...]) -> None:
        if shiboken6.isValid(self):
            self._shown, self._svgs = latex, svgs
            self.updateGeometry()
            self.update()


def _model_of(widget: QWidget | None) -> PageModel[Any, Any] | None:
    while widget is not None and not isinstance(getattr(widget, "model", None), PageModel):
        widget = widget.parentWidget()
    return getattr(widget, "model", None)
