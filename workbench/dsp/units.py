"""Numbers as people type and read them."""

import math
import re

from workbench.errors import WorkbenchError

_QUANTITY = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)", re.IGNORECASE)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_MULTIPLES = {"Hz": {"khz": 1e3}, "s": {"ms": 1e-3, "min": 60.0}, "ms": {"s": 1e3}}
_NOTE_NAMES = ("C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B")


def parse_quantity(text: str, unit: str = "") -> float:
    """Read `3400`, `3,4 kHz` or `−6 dB` as a number of `unit`."""
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match:
        raise WorkbenchError(f"“{text}” is not a number.")
    digits, suffix = match.groups()
    if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise WorkbenchError(f"“{digits}” could mean {whole} or {decimal}. Write one of those.")
    factors = {"": 1.0, "k": 1e3, unit.lower(): 1.0, **_MULTIPLES.get(unit, {})}
    if suffix.lower() not in factors:
        raise WorkbenchError(f"“{text}” is not a number{f' of {unit}' if unit else ''}.")
    value = float(digits.replace(",", ".")) * factors[suffix.lower()]
    if not math.isfinite(value):
        raise WorkbenchError(f"“{text}” is too large.")
    return value


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant figures, or all of the whole part, with a true minus sign."""
    text = f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e12 else f"{value + 0.0:.{digits}g}"
    return text.replace("-", "−")


def format_fixed(value: float, decimals: int = 1) -> str:
    return f"{value:z.{decimals}f}".replace("-", "−")


def format_percent(value: float) -> str:
    """Three figures, but never a rounded 100% that is not the whole."""
    if value != 100 and 99.95 <= value < 100.5:
        return ">99.9%" if value < 100 else ">100%" if value < 100.05 else f"{value:.1f}%"
    return "<0.001%" if 0 < value < 0.001 else f"{format_number(value, 3)}%"


def format_hz(hz: float) -> str:
    return f"{format_number(hz / 1000, 6)} kHz" if abs(hz) >= 1000 else f"{format_number(hz)} Hz"


def format_time(seconds: float) -> str:
    minutes, hundredths = divmod(round(max(seconds, 0) * 100), 6000)
    return f"{minutes}:{hundredths / 100:05.2f}"


def note_name(hz: float) -> str:
    """The nearest equal-tempered note with A4 at 440 Hz, and the cents off it: `A4 −32¢`. Empty below C0."""
    if hz < 16:
        return ""
    semitones = 69 + 12 * math.log2(hz / 440)
    nearest = round(semitones)
    cents = round(100 * (semitones - nearest))
    return f"{_NOTE_NAMES[nearest % 12]}{nearest // 12 - 1}" + (f" {cents:+d}¢".replace("-", "−") if cents else "")


def tidy(value: float, digits: int = 3) -> float:
    """A dragged value, rounded to what someone would type."""
    return float(f"{value:.{digits}g}")


def format_seconds(seconds: float) -> str:
    unit, name = next((each for each in ((1, "s"), (1e-3, "ms"), (1e-6, "µs")) if seconds >= each[0]), (1e-9, "ns"))
    return f"{format_number(seconds / unit, 3)} {name}"
