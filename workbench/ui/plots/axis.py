"""An axis: its name, the range in view, and its ticks. Values stay in their own unit, on a log axis too."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from workbench.dsp.units import format_fixed
from workbench.model.event import Event

Ticks = list[tuple[float, str]]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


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
        self.label, self.log, self.whole, self.ticker = label, log, whole, ticker
        self.low, self.high = self.home = self.limits = low, high
        self.least_span = 0.0
        self.changed: Event[[]] = Event()

    @property
    def zoomed(self) -> bool:
        return (self.low, self.high) != self.home

    @property
    def state(self) -> object:
        """All that decides how the axis is drawn."""
        return self.label, self.low, self.high, self.log, self.whole, self.ticker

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
        if (home, log, limits or home, least_span) == (self.home, self.log, self.limits, self.least_span):
            return
        view = (self.low, self.high) if self.zoomed and log == self.log else home
        self.home, self.log, self.limits, self.least_span = home, log, limits or home, least_span
        self.low = math.nan
        self.show(*view)

    def reset(self) -> None:
        self.show(*self.home)

    def show(self, low: float, high: float) -> None:
        """As near to this range as the limits allow."""
        if (low, high) != self.home:
            floor, ceiling = (self._warp(limit) for limit in self.limits)
            start, stop = self._warp(low), self._warp(high)
            least = max((ceiling - floor) * 1e-10, 1e-5 if self.log else self.least_span or float(self.whole))
            span = min(max(stop - start, least), ceiling - floor)
            start = min(max((start + stop - span) / 2, floor), ceiling - span)
            whole = span == ceiling - floor
            low, high = self.limits if whole else (float(self._unwarp(start)), float(self._unwarp(start + span)))
        if (low, high) != (self.low, self.high):
            self.low, self.high = low, high
            self.changed.emit()

    def zoom(self, factor: float, about: float = 0.5) -> None:
        """Magnify by `factor`, keeping the point at the fraction `about` in place."""
        if not self.log and self.least_span:
            factor = min(factor, max((self.high - self.low) / self.least_span, 1.0))
        self.show(self.value(about - about / factor), self.value(about + (1 - about) / factor))

    def pan(self, fraction: float) -> None:
        self.show(self.value(fraction), self.value(1 + fraction))

    def fraction(self, value: Any) -> Any:
        """0 at the low end of the view and 1 at the high end, for a number or an array."""
        low = self._warp(self.low)
        return (self._warp(value) - low) / (self._warp(self.high) - low)

    def value(self, fraction: Any) -> Any:
        low = self._warp(self.low)
        return self._unwarp(low + fraction * (self._warp(self.high) - low))

    def ticks(self, most: int) -> Ticks:
        """At most about `most` labelled ticks. Those with an empty label are finer grid lines."""
        if self.ticker:
            return self.ticker(self.low, self.high, most)
        if self.log and self.high > 8 * self.low:
            return _log_ticks(self.low, self.high, most, self.whole)
        return linear_ticks(self.low, self.high, most, whole=self.whole)

    def _warp(self, value: Any) -> Any:
        if not self.log:
            return value
        if isinstance(value, float | int):
            return math.log10(max(value, 1e-300))
        return np.log10(np.maximum(value, 1e-300, dtype=np.float64))

    def _unwarp(self, value: Any) -> Any:
        return 10.0 ** clipped(value, -300, 300) if self.log else value


def clipped(value: Any, low: float, high: float) -> Any:
    """`np.clip`, without its overhead, which is most of the cost of placing a label."""
    if isinstance(value, float | int):
        return min(max(value, low), high)
    return np.minimum(np.maximum(value, low), high)


def linear_ticks(low: float, high: float, most: int, *, whole: bool = False) -> Ticks:
    rough = (high - low) / max(most, 2)
    power = 10.0 ** math.floor(math.log10(rough))
    step = max(next(power * digit for digit in (1, 2, 5, 10) if power * digit >= rough * 0.999), float(whole))
    values = [step * count for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    largest = max(abs(low), abs(high))
    if largest >= 1e7 or largest < 1e-3:
        digits = min(math.ceil(math.log10(largest / step)) + 1, 9)
        return [
            (value, f"{value:.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("-", "−"))
            for value in values
        ]
    if step >= 1000:
        return [(value, f"{format_fixed(value / 1000, 0)}k" if value else "0") for value in values]
    decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
    return [(value, format_fixed(value, decimals) if value else "0") for value in values]


def pi_ticks(low: float, high: float, most: int) -> Ticks:
    """For angles: multiples of π/2 or π."""
    if high - low < math.pi or high - low > most * math.pi:
        return linear_ticks(low, high, most)
    per_pi = 2 if (high - low) * 2 / math.pi <= most else 1

    def name(count: int) -> str:
        top, below = (count // per_pi, "") if count % per_pi == 0 else (count, "/2")
        return f"{'−' * (top < 0)}{abs(top) if abs(top) != 1 else ''}π{below}" if top else "0"

    first, last = math.ceil(low * per_pi / math.pi - 1e-9), math.floor(high * per_pi / math.pi + 1e-9)
    return [(count * math.pi / per_pi, name(count)) for count in range(first, last + 1)]


def _log_ticks(low: float, high: float, most: int, whole: bool) -> Ticks:
    decades = math.log10(high / low)
    stride = math.ceil(decades / max(most, 2))
    named = (1, 2, 5) if decades * 3 <= max(most, 4) else (1,)
    powers = low < 1.1e-5 or high > 1e7
    ticks = []
    for exponent in range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1):
        for digit in range(1, 10) if decades <= 4 and most >= 4 else named:
            value = digit * 10.0**exponent
            if low * 0.999 <= value <= high * 1.001 and not (whole and value < 1):
                labelled = digit in named and exponent % stride == 0
                ticks.append((value, _log_label(digit, exponent, powers) if labelled else ""))
    return ticks


def _log_label(digit: int, exponent: int, powers: bool) -> str:
    if powers and exponent:
        return f"{f'{digit}·' if digit > 1 else ''}10{str(exponent).translate(_SUPERSCRIPTS)}"
    prefix, shift = ("M", 6) if exponent >= 6 else ("k", 3) if exponent >= 3 else ("", 0)
    return f"{digit * 10.0 ** (exponent - shift):g}{prefix}"
