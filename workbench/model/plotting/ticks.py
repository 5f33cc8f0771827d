"""Where an axis has its ticks, and what they say. Those with an empty label are finer grid lines."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, Protocol

from workbench.dsp.units import format_fixed, format_seconds

Ticks = list[tuple[float, str]]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


Ticker = Callable[[float, float, int], Ticks]


class Scale(Protocol):
    def ticks(self, most: int) -> Ticks: ...

    def fraction(self, value: Any) -> Any: ...


def spaced_ticks(axis: Scale, length: float, easy: float, tight: float, margin: float = 0) -> Ticks:
    """About `easy` pixels apart, or as close as `tight` where that would give fewer than three labels."""
    ticks = axis.ticks(int(length / easy))
    for most in range(max(int(length / easy), 2) + 1, int(length / tight) + 2):
        labelled = [value for value, text in ticks if text]
        if margin:
            labelled = [
                value for value in labelled if margin - 1 <= axis.fraction(value) * length <= length - margin + 1
            ]
        if len(labelled) >= 3:
            break
        finer = axis.ticks(most)
        places = [float(axis.fraction(value)) * length for value, text in finer if text]
        if all(abs(second - first) >= tight for first, second in pairwise(places)):
            ticks = finer
    return ticks


def short_axis_name(label: str) -> str:
    """“Level (dB full scale)” as “Level (dB)”, and “Amplitude (full scale 1)” as “Amplitude”."""
    name, _, remark = label.partition(" (")
    unit = remark.rstrip(")").split(" ")[0]
    return f"{name} ({unit})" if 0 < len(unit) <= 3 else name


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


def log_ticks(low: float, high: float, most: int, whole: bool) -> Ticks:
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


def size_ticks(measured: Sequence[int], low: float, high: float, most: int) -> Ticks:
    sizes = [size for size in measured if low <= size <= high]
    return [(size, str(size)) for size in sizes[:: 1 + (len(sizes) > 1.1 * most)]]


def time_ticks(low: float, high: float, most: int) -> Ticks:
    times = [float(f"1e{power}") for power in range(-9, 7) if low <= 10.0**power <= high]
    return [(seconds, format_seconds(seconds)) for seconds in times[:: 1 + len(times) // (most + 1)]]


def row_ticks(low: float, high: float, most: int) -> Ticks:
    return [(value, str(round(-value))) for value, _ in linear_ticks(low, high, most, whole=True)]


def angle_ticks(low: float, high: float, most: int) -> Ticks:
    return [
        (angle, format_fixed(angle, 0)) for angle in range(-180, 181, 90 if most > 4 else 180) if low <= angle <= high
    ]


@lru_cache(maxsize=32)
def scaled_ticks(factor: float, offset: float = 0.0, log: bool = False) -> Ticker:
    """For an axis that is labelled with offset + factor · its value."""

    def ticker(low: float, high: float, most: int) -> Ticks:
        low, high = offset + factor * low, offset + factor * high
        ticks = log_ticks(low, high, most, False) if log and high > 8 * low else linear_ticks(low, high, most)
        return [((value - offset) / factor, text) for value, text in ticks]

    return ticker


@lru_cache(maxsize=8)
def period_ticks(factor: float) -> Ticker:
    """For a logarithmic axis of frequency that is labelled with factor / its value."""

    def ticker(low: float, high: float, most: int) -> Ticks:
        ticks = scaled_ticks(1.0, 0.0, True)(factor / high, factor / max(low, 1e-9 * high), most)
        return [(factor / period, text) for period, text in reversed(ticks) if period > 0]

    return ticker
