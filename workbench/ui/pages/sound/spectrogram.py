"""The Spectrogram plot. It asks the worker for a picture of each new view, and stretches the last one meanwhile."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import zip_longest
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QMouseEvent, QShowEvent

from workbench.dsp.columns import runs
from workbench.dsp.spectrogram import RANGE_DB
from workbench.jobs import Job, finish
from workbench.model.event import Event
from workbench.model.page_model import PageModel
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.plotting.ruler import SOUND_RULER
from workbench.model.sound.readouts import spectrogram_readout
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SpectrogramSettings, is_long
from workbench.model.sound.spectrogram import Spectrogrammer, SpectrogramPicture, SpectrogramView
from workbench.ui.look import theme
from workbench.ui.plots import COLOUR_MAP, Axis, Canvas, ClippedImage, ColourScale, Plot, without_scale

_JOB = "spectrogram"
MARK = "#ffffff"
_MOST_FIGURE_PX = 3000


class SpectrogramPlot(Plot):
    """`picture_changed` fires when another `picture` is on show. A click calls `seek` with a frame."""

    def __init__(
        self,
        time: Axis,
        model: PageModel[Any, Any],
        handles: Callable[[], Sequence[Handle]],
        seek: Callable[[int], object],
        set_levels: Callable[[int, int], object],
        fail: Callable[[object, Exception], object],
    ) -> None:
        super().__init__("spectrogram", time, Axis("Frequency (Hz)", 20, 22050, log=True))
        self.ruler = SOUND_RULER
        self.cursor_seconds = 0.0
        self.selection: tuple[float, float] | None = None
        self.picture_changed: Event[[]] = Event()
        self._model, self._handles, self._seek = model, handles, seek
        self._fail = fail
        self._maker = Spectrogrammer()
        self._subject: tuple[Rendering, SpectrogramSettings, str] | None = None
        self._asked: SpectrogramView | None = None
        self._waiting = False
        self._pictures: list[SpectrogramPicture] = []
        self._placed: object = None
        self._levels = SpectrogramSettings.low_db, SpectrogramSettings.high_db
        self._held_time = 0.0
        self._images = [ClippedImage(self.box), ClippedImage(self.box)]
        self._set_levels = set_levels
        self.graphics.setClickRadius(4)
        time.changed.connect(self._ask)
        self.y_axis.changed.connect(self._ask)

    @cached_property
    def colour_scale(self) -> ColourScale:
        """Slow to make, so the start does not wait for it."""
        scale = ColourScale(self._images, RANGE_DB, self._set_levels)
        self.addItem(scale)
        self.addItem(scale.labels)
        return scale

    @property
    def picture(self) -> SpectrogramPicture | None:
        return self._pictures[-1] if self._pictures else None

    def show_rendering(self, rendering: Rendering, settings: SpectrogramSettings, window: str) -> None:
        self._subject, nyquist = None, rendering.original.rate / 2
        if settings.log_frequency:
            self.y_axis.set_home(min(40, nyquist / 100), nyquist, log=True, limits=(min(5, nyquist / 100), nyquist))
        else:
            self.y_axis.set_home(0, nyquist, log=False)
        self.y_axis.label = self.ruler.labels["frequency"]
        self.y_axis.ticker = self.ruler.ticker("frequency", log=settings.log_frequency)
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

    def place_items(self) -> None:
        self._ask()  # a new size, theme or screen changes the pixels without any other notice
        pictures = (self.in_figure and self._for_figure()) or self._pictures
        if (wanted := (list(pictures), self.x_axis.state, self.y_axis.state, self.concealed)) != self._placed:
            self._placed = wanted
            for image, picture in zip_longest(self._images, pictures):
                image.setVisible(bool(picture and not self.concealed and self._place(image, picture)))
        self.colour_scale.stand_beside(self.area(), self.width())
        self.colour_scale.show_levels(*self._levels)
        self.colour_scale.grips.setVisible(not (self.in_figure or self.heading))

    def show_levels(self, settings: SpectrogramSettings) -> None:
        if self._levels != (settings.low_db, settings.high_db):
            self._levels = settings.low_db, settings.high_db
            self.viewport().update()

    def draw_over(self, canvas: Canvas) -> None:
        # Only lines: a tint would falsify the colours. A casing keeps the handles visible on the picture.
        canvas.horizontal(np.array([handle.value for handle in self.handles()]), canvas.look.panel, 2.0)
        if self.selection:
            canvas.vertical(np.array(self.selection), MARK, dashed=True)
        canvas.vertical(self.cursor_seconds, MARK, 1.0)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        picture = self.picture
        if picture is None or picture.view != self._view():
            return None
        return spectrogram_readout(picture, x, y, self.x_axis.fraction(x), self.y_axis.fraction(y), self.ruler)

    def pressed(self, x: float, y: float) -> bool:
        self._held_time = x
        return True

    def dragged(self, x: float, y: float) -> None:
        self.x_axis.pan((self._held_time - x) / (self.x_axis.high - self.x_axis.low))

    def released(self, x: float, y: float, moved: bool) -> None:
        if self._subject and not moved:
            self._seek(round(x * self._subject[0].original.rate))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self.colour_scale.geometry().contains(event.position()):
            self.setCursor(Qt.CursorShape.SizeVerCursor)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._ask()

    def hideEvent(self, event: QHideEvent) -> None:
        # Later, since a panel that is only being moved is shown again at once.
        QTimer.singleShot(0, self, self._rest_if_hidden)

    def _rest_if_hidden(self) -> None:
        if self._asked and not self.isVisible():
            self._model.cancel(_JOB)
            self._model.run(_JOB, self._maker.forget)
            self._asked, self._pictures = None, []
            self._waiting = False

    def _view(self) -> SpectrogramView | None:
        if self._subject is None or not self.isVisible():
            return None
        rendering, settings, window = self._subject
        x, y = self.x_axis, self.y_axis
        size = self.area().size() * self.devicePixelRatioF()
        pixels = max(round(size.width()), 2), max(round(size.height()), 2)
        seconds, hz = (x.low, x.high), (y.low, y.high)
        return SpectrogramView(rendering, settings.side, seconds, hz, y.log, pixels, settings.size, window)

    def _for_figure(self) -> list[SpectrogramPicture]:
        """A figure cannot wait for the worker. A short sound is done again at its size; a long one is stretched."""
        view = self._view()
        if view is None or is_long(view.rendering.original):
            return []
        across, up = (min(pixels, _MOST_FIGURE_PX) for pixels in view.pixels)
        view = replace(view, pixels=(across, up), size=self.picture.size if self.picture else view.size)
        return [finish(Spectrogrammer().paint(view, lambda picture: None))]

    def _ask(self) -> None:
        """Not before the last request has shown something, or a steady drag would never show anything."""
        view = None if self._waiting or self.in_figure else self._view()
        if view and view != self._asked:
            self._asked, self._waiting = view, True
            self._model.run(_JOB, partial(self._paint, view), self._show, partial(self._failed, view))

    def _place(self, image: ClippedImage, picture: SpectrogramPicture) -> bool:
        """Only the columns in view, since Qt cannot stretch a picture to many times the screen's width."""
        x, y = self.x_axis, self.y_axis
        view = picture.view
        ready = _longest_ready(picture)
        (start, stop), width = view.seconds, len(picture.ready)
        first, last = ((seconds - start) / (stop - start) * width for seconds in (x.low, x.high))
        first, last = max(int(first), ready.start), min(int(last) + 1, ready.stop)
        if first >= last or view.log != y.log:
            return False
        left, right = (x.place(start + column / width * (stop - start)) for column in (first, last))
        image.setImage(picture.shades[:, first:last], autoLevels=False)
        image.setRect(QRectF(QPointF(left, y.place(view.hz[1])), QPointF(right, y.place(view.hz[0]))))
        return True

    def _paint(self, view: SpectrogramView) -> Job[SpectrogramPicture]:
        return self._maker.paint(view, lambda early: self._model.post(partial(self._show, early)))

    def _show(self, picture: SpectrogramPicture) -> None:
        if picture.view is not self._asked:
            return
        # Where a picture is still incomplete, the last complete one shows through.
        self._pictures = [picture] if picture.ready.all() else [*self._pictures[:1], picture]
        self._waiting = False
        self.redraw()
        self.picture_changed.emit()
        self._ask()

    def _failed(self, view: SpectrogramView, error: Exception) -> None:
        self._waiting = False
        self._ask()
        self._fail(view.rendering.source, error)


def _longest_ready(picture: SpectrogramPicture) -> slice:
    return max(runs(picture.ready), key=lambda run: run.stop - run.start, default=slice(0, 0))
