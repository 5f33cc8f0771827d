"""From a page to a slide, and from a slide to a page."""

import time
from typing import Any

from PySide6.QtCore import QObject, QTimer

from workbench.model.lessons.lesson import Range, Slide, View, Zoom
from workbench.ui.controls import gesture
from workbench.ui.pages.contract.page import Page
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.plot import Plot
from workbench.ui.services.services import Services

_PATIENCE_SECONDS = 5.0
_QUIET_TICKS = 3


def view_of(page: Page[Any], controls: tuple[str, ...]) -> View:
    def zoom(axis: Axis) -> Range | None:
        return (float(axis.low), float(axis.high)) if axis.zoomed else None

    zooms = (Zoom(plot.objectName(), zoom(plot.x_axis), zoom(plot.y_axis)) for plot in page.findChildren(Plot))
    return View(
        page.arrangement.spotlit,
        controls,
        tuple(each for each in zooms if each.x or each.y),
        page.services.transport.side,
        float(page.play_from()),
    )


class Director(QObject):
    """A page sets up its axes when the worker has answered, so a slide's view is applied again until all is quiet."""

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._showing: tuple[Page[Any], Slide] | None = None
        self._quiet, self._deadline, self._cursor_placed = 0, 0.0, False
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._tick)
        services.closing.connect(self._timer.stop)

    @property
    def settled(self) -> bool:
        return self._showing is None and self._services.worker.idle

    @property
    def applying(self) -> bool:
        """The page's axes are not yet those of the slide."""
        return self._showing is not None

    def show(self, page: Page[Any], slide: Slide, *, patient: bool = False) -> None:
        """Never starts a sound, and stops one that is playing. Unless `patient`, the view is soon left to the user."""
        self._services.transport.stop()
        page.show_scene(slide.scene)
        page.arrangement.spotlight(slide.view.panels)
        self._showing, self._quiet, self._cursor_placed = (page, slide), 0, False
        self._deadline = time.monotonic() + (float("inf") if patient else _PATIENCE_SECONDS)
        self._apply_view(page, slide.view)
        self._timer.start()

    def _tick(self) -> None:
        assert self._showing
        page, slide = self._showing
        self._quiet = self._quiet + 1 if self._services.worker.idle else 0
        taken_over = gesture.current(page) is not None or page.scene != slide.scene
        if not taken_over:
            self._apply_view(page, slide.view)
        if self._quiet and not (self._cursor_placed or taken_over):
            self._cursor_placed = True
            if not self._services.transport.player.playing:
                page.stopped_at(min(max(slide.view.cursor, 0), 1e6))
                self._services.transport.changed.emit()
        elif taken_over or self._quiet >= _QUIET_TICKS or time.monotonic() > self._deadline:
            self._showing = None
            self._timer.stop()
            page.arrangement.page_changed()

    def _apply_view(self, page: Page[Any], view: View) -> None:
        ranges: dict[Axis, Range | None] = {}
        zooms = {zoom.plot: zoom for zoom in view.zooms}
        for plot in page.findChildren(Plot):
            zoom = zooms.get(plot.objectName(), Zoom(""))
            for axis, wanted in (plot.x_axis, zoom.x), (plot.y_axis, zoom.y):
                ranges[axis] = ranges.get(axis) or wanted  # linked plots share an axis
        for axis, wanted in ranges.items():
            axis.show(*(wanted or axis.home))
