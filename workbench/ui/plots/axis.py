"""An axis in its own unit. Its range, limits and links are those of pyqtgraph's view boxes, which know only places."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from workbench.dsp.columns import clipped
from workbench.model.event import Event
from workbench.model.plotting.ticks import Ticks, linear_ticks, log_ticks
from workbench.ui.plots.library import pg

X, Y = 0, 1
_RANGE = "xRange", "yRange"
_LIMITS = ("xMin", "xMax", "minXRange"), ("yMin", "yMax", "minYRange")


class LinkedViewBox(pg.ViewBox):
    """Linked boxes show the same range. Stock ones line up on the screen instead, and drift at another scale."""

    def linkedViewChanged(self, view: Any, axis: int) -> None:
        if view is not None and not self.linksBlocked:
            view.blockLink(True)
            self.setRange(**{_RANGE[axis]: view.viewRange()[axis]}, padding=0)
            view.blockLink(False)


class Axis:
    """Shows its home range until the user zooms. Plots that share one `Axis` object are linked.

    `whole` keeps ticks on whole numbers. `ticker(low, high, most)` replaces the usual ticks.
    """

    def __init__(
        self,
        label: str,
        low: float = 0.0,
        high: float = 1.0,
        *,
        log: bool = False,
        whole: bool = False,
        ticker: Callable[[float, float, int], Ticks] | None = None,
    ) -> None:
        self.label, self.ticker = label, ticker
        self.log, self.whole = log, whole
        self.low, self.high = self.home = self.limits = low, high
        self.least_span = 0.0
        self.changed: Event[[]] = Event()
        self._boxes: list[LinkedViewBox] = []
        self._dimension = X
        self._unit = 1.0
        self._rescaling = False

    @property
    def zoomed(self) -> bool:
        return (self.low, self.high) != self.home

    @property
    def state(self) -> object:
        """All that decides how the axis is drawn."""
        return self.label, self.low, self.high, self.log, self.whole, self.ticker

    def attach(self, box: LinkedViewBox, dimension: int) -> None:
        self._boxes.append(box)
        self._dimension = dimension
        self._rescale((self.low, self.high))
        if box is self._boxes[0]:
            (box.sigXRangeChanged, box.sigYRangeChanged)[dimension].connect(self._take_range)
        else:
            box.linkView(dimension, self._boxes[0])

    def set_home(
        self,
        low: float,
        high: float,
        *,
        log: bool | None = None,
        limits: tuple[float, float] | None = None,
        least_span: float = 0.0,
    ) -> None:
        """A zoomed view stays where it is, unless the scale changes. The view can be moved within `limits`."""
        home = low, high if high > low else low + (abs(low) or 1.0)
        log = self.log if log is None else log
        if (home, log, limits or home, least_span) != (self.home, self.log, self.limits, self.least_span):
            view = (self.low, self.high) if self.zoomed and log == self.log else home
            self.home, self.limits = home, limits or home
            self.log, self.least_span = log, least_span
            self._rescale(view)

    def reset(self) -> None:
        self.show(*self.home)

    def show(self, low: float, high: float) -> None:
        """As near to this range as the limits allow."""
        if (low, high) != (self.low, self.high):
            self._boxes[0].setRange(**{_RANGE[self._dimension]: self._places((low, high))}, padding=0)

    def zoom(self, factor: float, about: float = 0.5) -> None:
        """Magnify by `factor`, keeping the point at the fraction `about` in place."""
        start, stop = self._places((self.low, self.high))
        factor = min(factor, max((stop - start) / self._least_places(), 1.0))
        centre = start + about * (stop - start)
        self._boxes[0].scaleBy(center=(centre, centre), **{"xy"[self._dimension]: 1 / factor})

    def pan(self, fraction: float) -> None:
        start, stop = self._places((self.low, self.high))
        self._boxes[0].translateBy(**{"xy"[self._dimension]: fraction * (stop - start)})

    def fraction(self, value: Any) -> Any:
        """0 at the low end of the view and 1 at the high end, for a number or an array."""
        low = self.place(self.low)
        return (self.place(value) - low) / (self.place(self.high) - low)

    def value(self, fraction: Any) -> Any:
        low = self.place(self.low)
        return self.value_at(low + fraction * (self.place(self.high) - low))

    def place(self, value: Any) -> Any:
        """The view box's coordinate for a value."""
        if not self.log:
            return value if self._unit == 1 else value / self._unit
        if isinstance(value, float | int):
            return math.log10(max(value, 1e-300))
        return np.log10(np.maximum(value, 1e-300, dtype=np.float64))

    def value_at(self, place: Any) -> Any:
        return 10.0 ** clipped(place, -300, 300) if self.log else place * self._unit

    def ticks(self, most: int) -> Ticks:
        """At most about `most` labelled ticks."""
        if self.ticker:
            return self.ticker(self.low, self.high, most)
        if self.log and self.high > 8 * self.low:
            return log_ticks(self.low, self.high, most, self.whole)
        return linear_ticks(self.low, self.high, most, whole=self.whole)

    def _places(self, values: tuple[float, float]) -> tuple[float, float]:
        low, high = (float(clipped(self.place(float(value)), -1e300, 1e300)) for value in values)
        return low, high

    def _least_places(self) -> float:
        (floor, ceiling), (start, stop) = self._places(self.limits), self._places(self.home)
        least = 1e-5 if self.log else (self.least_span or float(self.whole)) / self._unit
        return min(max((ceiling - floor) * 1e-10, max(-floor, ceiling) * 1e-13, least), stop - start)

    def _rescale(self, view: tuple[float, float]) -> None:
        # Qt takes a transform with a very large or small factor for singular.
        span = self.home[1] - self.home[0]
        self._unit = 1.0 if 1e-4 < span < 1e6 else 2.0 ** max(round(math.log2(span)), -1000)
        bounds = (*self._places(self.limits), *self._places(self.home))
        limits = dict(zip(_LIMITS[self._dimension], (min(bounds), max(bounds), self._least_places()), strict=True))
        self._rescaling = True
        for box in self._boxes:
            box.setLimits(**limits)
        for box in self._boxes:
            box.setRange(**{_RANGE[self._dimension]: self._places(view)}, padding=0)
        self._rescaling = False
        self._take_range()

    def _take_range(self, *_: object) -> None:
        """The home range and the limits come back exactly, whatever the rounding on the way."""
        if self._rescaling:
            return
        start, stop = self._boxes[0].viewRange()[self._dimension] if self._boxes else self._places(self.home)
        self.low, self.high = float(self.value_at(start)), float(self.value_at(stop))
        for exact in self.limits, self.home:
            low, high = self._places(exact)
            if abs(low - start) + abs(high - stop) <= 1e-9 * (stop - start) + 4 * math.ulp(high):
                self.low, self.high = exact
        self.changed.emit()
