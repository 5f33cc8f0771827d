"""The series as a typeset formula."""

from functools import lru_cache, partial
from typing import Any

from PySide6.QtCore import QByteArray, QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QWidget

from workbench.jobs import Job, pause
from workbench.model.page_model import PageModel
from workbench.ui.controls import describe, drag_of
from workbench.ui.look import theme

_INK = "#010203"
_SIZE = 24
_SETTLE_SECONDS = 0.12


@lru_cache(maxsize=64)
def _typeset(latex: str) -> str:
    import ziamath

    ziamath.config.svg2 = False  # Qt cannot draw SVG 2 symbols
    return ziamath.Latex(latex, size=_SIZE, color=_INK).svg()


class TypesetFormula(QWidget):
    """Typesetting takes several frames, so it waits until a drag rests. Meanwhile the old formula is pale."""

    def __init__(self, model: PageModel[Any, Any]) -> None:
        super().__init__()
        self.latex = self._shown = self._svg = ""
        self._model = model
        self._renderer: tuple[object, QSvgRenderer] | None = None
        describe(self, "Series formula", "The partial sum. a₀ is the mean")

    def show_latex(self, latex: str) -> None:
        def work(wait: bool) -> Job[str]:
            yield from pause(_SETTLE_SECONDS * wait)
            return _typeset(latex)

        def done(svg: str) -> None:
            self._shown, self._svg = latex, svg
            self.update()

        if latex != self.latex:
            self.latex = latex
            self.setAccessibleDescription(latex)
            self._model.run("typeset", partial(work, drag_of(self).active), done)
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(100, 40)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._svg:
            return
        look = theme.current()
        if not self._renderer or self._renderer[0] != (self._svg, look.text):
            drawing = QSvgRenderer(QByteArray(self._svg.replace(_INK, look.text).encode()))
            self._renderer = (self._svg, look.text), drawing
        renderer = self._renderer[1]
        size = renderer.viewBoxF().size()
        scale = min(self.width() / size.width(), self.height() / size.height(), 1.2 * look.scale)
        area = QRectF(0, 0, size.width() * scale, size.height() * scale)
        area.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.setOpacity(1.0 if self._shown == self.latex else 0.35)
            renderer.render(painter, area)
