"""Names and units, from a header such as `Time (ms)`, `t/ms` or `time_ms`, and from cells such as `1.5 mV`."""

import re
from typing import NamedTuple

from workbench.dsp.records.units import SAMPLES, SECONDS_IN

_TIME_UNITS = {
    "ps": "ps picosecond",
    "ns": "ns nsec nanosecond nano",
    "µs": "µs μs us usec µsec microsecond micro",
    "ms": "ms msec millisecond milli millisekunde",
    "s": "s sec second sekunde seconde segundo",
    "min": "min minute",
    "h": "h hr hour stunde heure hora",
    "d": "d day tag jour día",
    "weeks": "week wk",
    "months": "month monat",
    "years": "year yr jahr",
    "°": "° deg degree grad º",
    "rad": "rad radian",
    SAMPLES: "sample index sequence",
}
_TIME_SPELLINGS = {
    word + end: unit
    for unit, words in _TIME_UNITS.items()
    for word in words.split()
    for end in ("", "s", "n")[: 1 + 2 * (len(word) > 1)]
}
_TIME_SPELLINGS |= {unit: unit for unit in _TIME_UNITS}
_VALUE_SPELLINGS = {"volt": "V", "volts": "V", "ampere": "A", "amp": "A", "amps": "A", "watt": "W", "degc": "°C"}
_VALUE_SPELLINGS |= {"deg c": "°C", "degf": "°F", "deg f": "°F", "meters": "m", "metres": "m"}
_PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "μ": 1e-6, "u": 1e-6, "m": 1e-3, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
_PREFIXES |= {"Meg": 1e6, "meg": 1e6, "c": 1e-2, "h": 1e2}
_BASES = "V|A|W|Hz|Pa|N|g|m|Ω|Ohm|ohm|T|bar|Sa/s|S/s|sps|SPS"
_PREFIXED = re.compile(rf"({'|'.join(sorted(_PREFIXES, key=len, reverse=True))})?({_BASES})?")
_OTHER_UNITS = "°C|°F|°|K|dB[A-Za-z]*|%|rpm|lx|ppm|m/s|m/s²|m/s2|psi|ft|mph"
_PLAIN_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETED = re.compile(r"(.*?)(\s*)[(\[]\s*(?:in )?([^()\[\]]{1,16}?)\s*[)\]](.*)")
_APPENDED = re.compile(r"(.+?)(?:\s*/\s*|\s+in\s+|_|,\s*|\s+)([^\s_]+)")
_WITH_UNIT = re.compile(r"([-+]?[\d.,]*\d\.?(?:[eE][-+]?\d+)?)\s?([^\d\s.,].{0,11})")


class Heading(NamedTuple):
    name: str
    unit: str = ""


def time_unit(text: str) -> str:
    """Empty if it names none."""
    return _TIME_SPELLINGS.get(text.strip("()[] .").lower(), "")


def is_unit(text: str) -> bool:
    known = time_unit(text) or text.lower() in _VALUE_SPELLINGS or re.fullmatch(_OTHER_UNITS, text)
    return bool(text and (known or _PREFIXED.fullmatch(text)))


def heading(header: str, below: str = "") -> Heading:
    """`below` is the cell in a row of units."""
    header = header.translate(_PLAIN_BRACKETS)
    name, unit = header, below.strip("()[] ")
    if (match := _BRACKETED.fullmatch(header)) and (match[2] or not match[1] or "[" in header or is_unit(match[3])):
        name, unit = (match[1] + match[4]).strip() or match[3], match[3]
    elif (
        (match := _APPENDED.fullmatch(header))
        and is_unit(match[2])
        and ("/" in header or len(match[2]) > 1 or match[2] in "sV")
    ):
        name, unit = match[1], match[2]
    return Heading(name, _VALUE_SPELLINGS.get(unit.lower(), unit))


def split_unit(cell: str) -> tuple[str, str]:
    """The number and the unit of a cell such as `10 ms`. Anything else has no unit."""
    match = _WITH_UNIT.fullmatch(cell)
    if match and re.fullmatch(r"\*?[CF]", match[2]):
        return match[1], f"°{match[2][-1]}"
    return (match[1], match[2]) if match and match[2] not in ("%", "T") and is_unit(match[2]) else (cell, "")


def in_base_unit(unit: str) -> tuple[float, str]:
    """mV as 0.001 V. A prefix by itself, as simulators write it, has no unit, so `m` is milli."""
    if (name := time_unit(unit)) in SECONDS_IN:
        return SECONDS_IN[name], "s"
    match = _PREFIXED.fullmatch(unit)
    return (_PREFIXES.get(match[1], 1.0), match[2] or "") if match else (1.0, unit)
