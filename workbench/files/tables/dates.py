"""Dates, clock times and months in their usual spellings."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone
from typing import Literal, NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError

DateOrder = Literal["dmy", "mdy"]
_MONTHS = (
    "jan|ene feb|fév mar|mär|mrz apr|abr|avr may|mai jun|juin jul|juil aug|ago|aoû sep oct|okt nov dec|dez|déc|dic"
)
_MONTH = rf"(?:{'|'.join(_MONTHS.split())})[^\W\d]{{0,6}}\.?"
_CLOCK = (
    r"(?P<hour>\d{1,3}):(?P<minute>\d\d?)(?::(?P<second>\d\d?))?(?:[.,:](?P<part>\d+))?\s*(?P<half>[ap]\.?m\.?)?"
    r"\s*(?:z|utc|gmt|[a-z]{1,2}[sd]?t)?\s*(?P<zone>[-+]\d\d:?\d\d)?"
)
_DAYS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<other>\d\d?)(?P=mark)(?P<year>\d{4}|\d\d)",
    rf"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]*(?P<month>{_MONTH})[-/, ]*(?P<year>\d{{4}}|\d\d)",
    rf"(?P<month>{_MONTH})[-/ ]*(?P<day>\d\d?)(?:st|nd|rd|th)?[-/, ]+(?P<year>\d{{4}}|\d\d)",
    rf"(?P<year>\d{{4}})[-/ ](?P<month>{_MONTH})[-/ ](?P<day>\d\d?)",
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_DATES = [re.compile(rf"{_WEEKDAY}{day}(?:(?:t|[,_ ]+|-|:){_CLOCK})?", re.IGNORECASE) for day in _DAYS]
_CLOCKS = re.compile(_CLOCK, re.IGNORECASE)
_MONTHS_ALONE = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<year>[12]\d{{3}})(?:[-/m ]|-m)(?P<month>0?[1-9]|1[0-2]|{_MONTH})",
        r"(?P<month>0[1-9]|1[0-2])[-/](?P<year>[12]\d{3})",
        rf"(?P<month>{_MONTH})(?:[-/,' ]*(?P<year>\d{{4}}|\d\d))?",
    )
]
_COMPACT = re.compile(r"(?:1[89]|20)\d\d[01]\d[0-3]\d(?:T\d{4,6}Z?|[0-2]\d(?:[0-5]\d){0,2})?")
Fault = Callable[[int, str], WorkbenchError]


class DateOrderNeeded(WorkbenchError):
    pass


class Moments(NamedTuple):
    """`epoch` is the date of time 0, if it is known."""

    times: Array
    unit: str
    epoch: str = ""
    remark: str = ""


def is_date(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in _DATES)


def is_compact_date(text: str, column_name: str) -> bool:
    """Such as 20211231 or 202112310830. Only a name tells the shorter ones from other numbers."""
    names = "dat|day|y+m+d|time" if len(text) > 10 else "dat|day|y+m+d"
    return bool(_COMPACT.fullmatch(text) and re.search(names, column_name, re.IGNORECASE))


def is_clock(text: str) -> bool:
    return bool(_CLOCKS.fullmatch(text))


def is_moment(text: str) -> bool:
    return is_date(text) or is_clock(text) or any(pattern.fullmatch(text) for pattern in _MONTHS_ALONE)


def moments(cells: Sequence[str], name: str, order: DateOrder | None, fault: Fault) -> Moments | None:
    """None if the first cell is no date, clock time or month. `fault` makes the error about the cell at an index."""
    first = cells[0]
    if is_date(first):
        return _days(cells, order, fault)
    if is_compact_date(first, name):
        return _days([f"{cell[:8]}T{cell[8:]}" if cell[8:].isdigit() else cell for cell in cells], order, fault)
    if is_clock(first):
        return _clock_times(cells, name, fault)
    return _months(cells, fault) if is_moment(first) else None


def _days(cells: Sequence[str], order: DateOrder | None, fault: Fault) -> Moments:
    if order is None and (example := _DATES[1].fullmatch(cells[0])):
        order = _order_of(cells, example, fault)
    found = []
    for index, cell in enumerate(cells):
        if (moment := _date(cell, order)) is None:
            raise fault(index, "which is not a date.")
        found.append(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
    midnight = min(found).replace(hour=0, minute=0, second=0, microsecond=0)
    days = np.array([(moment - midnight) / timedelta(days=1) for moment in found])
    epoch = midnight.isoformat(" ").removesuffix("+00:00")
    return Moments(days, "d", epoch, f"The dates are counted from the start of {midnight.date()}.")


def _order_of(cells: Sequence[str], example: re.Match[str], fault: Fault) -> DateOrder:
    for match in filter(None, map(_DATES[1].fullmatch, cells)):
        if int(match["first"]) > 12 or int(match["other"]) > 12:
            return "dmy" if int(match["first"]) > 12 else "mdy"
    one_day = len({cell[: example.end("year")] for cell in cells}) == 1
    if example["mark"] == "." or one_day:  # nobody writes the month first with points
        return "dmy" if example["mark"] == "." else "mdy"
    index = next((at for at, cell in enumerate(cells) if _date(cell, "dmy") != _date(cell, "mdy")), 0)
    remedy = "a date whose day and month could be either way round. Give --date-order dmy or mdy."
    raise DateOrderNeeded(str(fault(index, remedy)))


def _date(cell: str, order: DateOrder | None) -> datetime | None:
    with suppress(ValueError):
        return datetime.fromisoformat(cell)
    with suppress(ValueError, StopIteration, OverflowError):
        parts = next(match for pattern in _DATES if (match := pattern.fullmatch(cell))).groupdict()
        if "first" in parts:
            parts["day"], parts["month"] = (parts["first"], parts["other"])[:: 1 if order == "dmy" else -1]
        zone = None
        if offset := parts["zone"]:
            zone = timezone(timedelta(hours=int(offset[1:3]), minutes=int(offset[-2:])) * int(f"{offset[0]}1"))
        day = datetime(_year(parts["year"]), _month(parts["month"]), int(parts["day"]), tzinfo=zone)
        return day + timedelta(seconds=_seconds(parts) if parts["hour"] else 0)
    return None


def _seconds(parts: dict[str, str], *, from_minutes: bool = False) -> float:
    hour, half = int(parts["hour"]), (parts["half"] or "").lower()
    hour = hour % 12 + 12 * (half[0] == "p") if half else hour
    if int(parts["minute"]) > 59 or int(parts["second"] or 0) > 60:
        raise ValueError
    whole = 60 * hour + int(parts["minute"])
    return (whole if from_minutes else 60 * whole + int(parts["second"] or 0)) + float(f"0.{parts['part'] or 0}")


def _clock_times(cells: Sequence[str], name: str, fault: Fault) -> Moments:
    matches = [_CLOCKS.fullmatch(cell) for cell in cells]
    two_parts = not any(match and match["second"] for match in matches)
    named = re.search(r"mm:ss|min:s", name, re.IGNORECASE)
    from_minutes = two_parts and bool(named or any(match and match["part"] for match in matches))
    seconds = np.empty(len(cells))
    for index, match in enumerate(matches):
        try:
            seconds[index] = _seconds(match.groupdict(), from_minutes=from_minutes) if match else float("")
        except ValueError:
            raise fault(index, "which is not a clock time.") from None
    turn = 3600 if from_minutes else 86_400
    seconds += (
        turn * np.r_[0, np.cumsum(np.diff(seconds) < -turn / 2)] if (np.diff(seconds) > 0).sum() > len(cells) / 2 else 0
    )
    if from_minutes or (not two_parts and np.ptp(seconds) < 7200):
        parts = "minutes and seconds, and " * from_minutes
        return Moments(
            (seconds - seconds.min()).round(9),
            "s",
            "",
            f"The clock times are {parts}counted in seconds from the first.",
        )
    return Moments(seconds / 3600, "h", "", "The clock times are read as hours and minutes, and counted in hours.")


def _months(cells: Sequence[str], fault: Fault) -> Moments:
    counts: list[int] = []
    for index, cell in enumerate(cells):
        if not (match := next((match for pattern in _MONTHS_ALONE if (match := pattern.fullmatch(cell))), None)):
            raise fault(index, "which is not a month.")
        month = _month(match["month"]) - 1
        if match["year"]:
            counts.append(12 * _year(match["year"]) + month)
        else:
            counts.append(counts[-1] + (month - counts[-1]) % 12 if counts else month)
    times = np.array(counts, np.float64)
    return Moments(times - times.min(), "months", "", f"The months are counted from {cells[int(times.argmin())]}.")


def _month(text: str) -> int:
    names = enumerate(_MONTHS.split(), 1)
    return (
        int(text) if text.isdigit() else next(number for number, name in names if re.match(name, text, re.IGNORECASE))
    )


def _year(text: str) -> int:
    return int(text) + (0 if len(text) > 2 else 2000 if int(text) < 69 else 1900)
