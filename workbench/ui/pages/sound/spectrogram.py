"""The Spectrogram plot. It asks the worker for a picture of each new view, and stretches the last one meanwhile."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QTimer
from PySide6.QtGui import QColor, QHideEvent, QImage, QLinearGradient, QPainter, QPaintEvent, QResizeEvent, QShowEvent

from workbench.dsp.arrays import Array
from workbench.dsp.spectrogram import RANGE_DB, shade_db
from workbench.dsp.units import format_fixed, note_name
from workbench.jobs import Job, finish
from workbench.model.event import Event
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SpectrogramSettings, is_long
from workbench.model.sound.spectrogram import Spectrogrammer, SpectrogramPicture, SpectrogramView
from workbench.model.worker import Worker
from workbench.ui.look import theme
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.canvas import Canvas
from workbench.ui.plots.handles import Handle, Readout
from workbench.ui.plots.plot import Plot
from workbench.ui.system import faults

# Magma, by Nathaniel Smith and Stéfan van der Walt (CC0). Its lightness rises evenly, in either theme and in print.
COLOUR_MAP = (
    *("#000004", "#140e36", "#3b0f70", "#641a80", "#8c2981", "#b73779"),
    *("#de4968", "#f7705c", "#fe9f6d", "#fecf92", "#fcfdbf"),
)
_MARK = "#ffffff"
_SCALE_PX = 10
_MOST_FIGURE_PX = 3000

Layer = tuple[SpectrogramPicture, QImage]


class SpectrogramPlot(Plot):
    """`picture_changed` fires when another `picture` is on show. A click calls `seek` with a frame."""

    def __init__(
        self, time: Axis, worker: Worker, handles: Callable[[], Sequence[Handle]], seek: Callable[[int], object]
    ) -> None:
        super().__init__("Spectrogram", time, Axis("Frequency (Hz)", 20, 22050, log=True))
        self.cursor_seconds = 0.0
        self.selection: tuple[float, float] | None = None
        self.picture_changed: Event[[]] = Event()
        self._worker, self._handles, self._seek = worker, handles, seek
        self._maker = Spectrogrammer()
        self._subject: tuple[Rendering, SpectrogramSettings, str] | None = None
        self._asked: SpectrogramView | None = None
        self._waiting = False
        self._layers: list[Layer] = []
        self._grabbed = 0.0
        time.changed.connect(self._ask)
        self.y_axis.changed.connect(self._ask)

    @property
    def picture(self) -> SpectrogramPicture | None:
        return self._layers[-1][0] if self._layers else None

    def show_rendering(self, rendering: Rendering, settings: SpectrogramSettings, window: str) -> None:
        self._subject, nyquist = None, rendering.original.rate / 2
        if settings.log_frequency:
            self.y_axis.set_home(min(40, nyquist / 100), nyquist, log=True, limits=(min(5, nyquist / 100), nyquist))
        else:
            self.y_axis.set_home(0, nyquist, log=False)
        self._subject = rendering, settings, window
        self._ask()

    def area(self) -> QRectF:
        """Leaves room for the colour scale."""
        area = without_scale(super().area())
        area.setTop(min(area.top() + theme.current().px(3), area.bottom() - 8))
        return area

    def handles(self) -> Sequence[Handle]:
        return [replace(handle, axis="y") for handle in self._handles() if handle.active]

    def draw(self, canvas: Canvas) -> None:
        canvas.shade(canvas.x.low, canvas.x.high, COLOUR_MAP[0])
        for picture, image in (self.in_figure and self._for_figure()) or self._layers:
            view = picture.view
            if view.log == canvas.y.log:
                _draw_part_in_view(canvas, image, view)

    def draw_over(self, canvas: Canvas) -> None:
        # Only lines: a tint would falsify the colours. A casing keeps the handles visible on the picture.
        canvas.horizontal(np.array([handle.value for handle in self.handles()]), canvas.look.panel, 2.0)
        if self.selection:
            canvas.vertical(np.array(self.selection), _MARK, dashed=True)
        canvas.vertical(self.cursor_seconds, _MARK, 1.0)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        picture = self.picture
        if picture is None or picture.view != self._view():
            return None
        rows, columns = picture.shades.shape
        row = min(max(int((1 - self.y_axis.fraction(y)) * rows), 0), rows - 1)
        shade = int(picture.shades[row, min(max(int(self.x_axis.fraction(x) * columns), 0), columns - 1)])
        level = f"{'' if 0 < shade < 255 else '≥ ' if shade else '≤ '}{format_fixed(shade_db(shade), 0)} dB"
        return Readout("   ".join(filter(None, (f"{x:.3f} s", f"{y:.0f} Hz", note_name(y), level))), x, y)

    def pressed(self, x: float, y: float) -> bool:
        self._grabbed = x
        return True

    def dragged(self, x: float, y: float) -> None:
        self.x_axis.pan((self._grabbed - x) / (self.x_axis.high - self.x_axis.low))

    def released(self, x: float, y: float, moved: bool) -> None:
        if self._subject and not moved:
            self._seek(round(x * self._subject[0].original.rate))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            _draw_scale(painter, self.area())
        self._ask()  # a new theme or screen changes the pixels without any other notice

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._ask()

    def showEvent(self, event: QShowEvent) -> None:
        self._ask()

    def hideEvent(self, event: QHideEvent) -> None:
        # Later, since a panel that is only being moved is shown again at once.
        QTimer.singleShot(0, self, self._rest_if_hidden)

    def _rest_if_hidden(self) -> None:
        if self._asked and not self.isVisible():
            self._worker.cancel(self)
            self._worker.submit(self, self._maker.forget)
            self._asked, self._waiting, self._layers = None, False, []

    def _view(self) -> SpectrogramView | None:
        if self._subject is None or not self.isVisible():
            return None
        (rendering, settings, window), x, y = self._subject, self.x_axis, self.y_axis
        size = self.area().size() * self.devicePixelRatioF()
        pixels = max(round(size.width()), 2), max(round(size.height()), 2)
        seconds, hz = (x.low, x.high), (y.low, y.high)
        return SpectrogramView(rendering, settings.side, seconds, hz, y.log, pixels, settings.size, window)

    def _for_figure(self) -> list[Layer]:
        """A figure cannot wait for the worker. A short sound is done again at its size; a long one is stretched."""
        view = self._view()
        if view is None or is_long(view.rendering.original):
            return []
        across, up = (min(pixels, _MOST_FIGURE_PX) for pixels in view.pixels)
        view = replace(view, pixels=(across, up), size=self.picture.size if self.picture else view.size)
        return [_coloured(finish(Spectrogrammer().paint(view, lambda picture: None)))]

    def _ask(self) -> None:
        """Not before the last request has shown something, or a steady drag would never show anything."""
        view = None if self._waiting or self.in_figure else self._view()
        if view and view != self._asked:
            self._asked, self._waiting = view, True
            self._worker.submit(self, partial(self._paint, view), self._show, self._failed)

    def _paint(self, view: SpectrogramView) -> Job[Layer]:
        def first_look(picture: SpectrogramPicture) -> None:
            self._worker.post(partial(self._show, _coloured(picture)))

        return _coloured((yield from self._maker.paint(view, first_look)))

    def _show(self, layer: Layer) -> None:
        if layer[0].view is not self._asked:
            return
        # Where a picture is still incomplete, the last complete one shows through.
        self._layers = [layer] if layer[0].ready.all() else [*self._layers[:1], layer]
        self._waiting = False
        self.redraw()
        self.picture_changed.emit()
        self._ask()

    def _failed(self, error: Exception) -> None:
        self._waiting = False
        faults.report(error)


def without_scale(area: QRectF) -> QRectF:
    look = theme.current()
    scale = look.px(_SCALE_PX) + theme.gap(2) + look.metrics(small=True).horizontalAdvance("−120")
    return QRectF(area.left(), area.top(), max(round(area.width() - scale), 8), area.height())


def _draw_part_in_view(canvas: Canvas, image: QImage, view: SpectrogramView) -> None:
    """A picture from far out is cut first, since Qt cannot stretch one to many times the screen's width."""
    (start, stop), width = view.seconds, image.width()
    first, last = ((seconds - start) / (stop - start) * width for seconds in (canvas.x.low, canvas.x.high))
    first, last = max(int(first), 0), min(int(last) + 1, width)
    if first < last:
        part = image if last - first == width else image.copy(first, 0, last - first, image.height())
        left, right = (start + column / width * (stop - start) for column in (first, last))
        canvas.image(part, left, view.hz[0], right, view.hz[1])


def _draw_scale(painter: QPainter, area: QRectF) -> None:
    look = theme.current()
    bar = QRectF(area.right() + theme.gap(1) + 2, area.top(), look.px(_SCALE_PX), area.height())
    gradient = QLinearGradient(bar.bottomLeft(), bar.topLeft())
    for at, colour in enumerate(COLOUR_MAP):
        gradient.setColorAt(at / (len(COLOUR_MAP) - 1), QColor(colour))
    painter.fillRect(bar, gradient)
    metrics = look.metrics(small=True)
    painter.setFont(look.font(small=True))
    painter.setPen(QColor(look.muted))
    step = next(
        step for step in (20, 40, 60, 120) if step == 120 or area.height() * step / RANGE_DB > 2 * metrics.height()
    )
    for db in range(0, int(RANGE_DB) + 1, step):
        place = QPointF(bar.right() + theme.gap(1), bar.top() + db / RANGE_DB * bar.height() + metrics.capHeight() / 2)
        painter.drawText(place, format_fixed(-db, 0) if db else "0 dB")


@cache
def _colour_table() -> Array:
    stops = np.array([QColor(colour).getRgb() for colour in COLOUR_MAP])
    places = np.linspace(0, len(stops) - 1, 256)
    red, green, blue = (
        np.interp(places, np.arange(len(stops)), stops[:, at]).round().astype(np.uint32) for at in range(3)
    )
    return 0xFF000000 | red << 16 | green << 8 | blue


def _coloured(picture: SpectrogramPicture) -> Layer:
    """Runs on the worker."""
    rows, columns = picture.shades.shape
    image = QImage(columns, rows, QImage.Format.Format_ARGB32_Premultiplied)
    pixels = np.frombuffer(image.bits(), np.uint32).reshape(rows, columns)
    np.take(_colour_table(), picture.shades, out=pixels, mode="clip")
    pixels[:, ~picture.ready] = 0
    return picture, image
