"""An instrument's settings, above or beside the data: the rate, the start and the units."""

import re
from itertools import pairwise
from typing import NamedTuple

from workbench.files.tables.cells import is_date_or_clock, looks_numeric
from workbench.files.tables.headings import heading, in_base_unit, is_unit, time_unit
from workbench.files.tables.rows import Row

_TOP_ROWS = 60
_NAMES = {
    "rate": r"(?:sampl\w*[ _]*(?:rate|freq\w*)|abtastrate|\bfs|^\W*rate|scan rate)",
    "step": r"(?:sampl\w*[ _]*(?:interval|period)|\bx?[ _]?inc(?:r|rement)?|delta[ _]?[xt]|\bdt"
    r"|time[ _]?(?:step|interval)|h\s?resolution|^\W*interval)",
    "start": r"(?:^\W*start|\bx0|\bt0|x[ _]?zero|x[ _]?origin|\bxorg|h\s?offset)",
}
_VALUE = (
    r"[\s:=,;]*(?:[(\[](?P<before>[^)\]]*)[)\]][\s:=,;]*)?"
    r"(?P<number>[-+]?\d*[.,]?\d+(?:e[-+]?\d+)?)(?![\d:/-])\s*(?P<unit>[^\s,;.()]*)"
)
_SETTINGS = {setting: re.compile(name + _VALUE, re.IGNORECASE) for setting, name in _NAMES.items()}
_VALUE_UNIT = re.compile(r"(?:vertical|\by|\bv)[ _]?units?(?:_label)?[\s:=,;]+([^\s,;]+)", re.IGNORECASE)


class Settings(NamedTuple):
    """`step` and `start` are in seconds."""

    step: float | None = None
    start: float = 0.0
    value_unit: str = ""


def settings_in(lines: list[str]) -> Settings:
    found: dict[str, float] = {}
    for line in lines:
        for setting, pattern in _SETTINGS.items():
            if setting not in found and (match := pattern.search(line[:300])):
                unit = match["before"] or match["unit"]
                found[setting] = _number(match["number"], setting) * _factor(unit, setting)
    step = found.get("step") or (1 / found["rate"] if found.get("rate", 0) > 0 else 0)
    unit = next((match[1] for line in lines if (match := _VALUE_UNIT.search(line[:300]))), "")
    return Settings(step if 1e-18 < step < 1e12 else None, found.get("start", 0.0), heading("", unit).unit)


def _number(text: str, setting: str) -> float:
    grouped = setting == "rate" and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text)
    return float(text.replace(",", "" if grouped else "."))


def _factor(unit: str, setting: str) -> float:
    if setting == "rate":
        return (
            {"k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}.get(unit[:1], 1e-3 if unit == "mHz" else 1.0)
            if len(unit) < 6
            else 1.0
        )
    return in_base_unit(unit)[0] if is_unit(unit) and (time_unit(unit) or len(unit) == 1) else 1.0


def without_side_settings(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """The rows with the settings that stand beside the data blanked, and those settings as lines."""
    top, last = (
        [(number, list(cells)) for number, cells in rows[:_TOP_ROWS]],
        rows[-3 if len(rows) > 30 else -1][1] if rows else [],
    )
    ended = {column for _, cells in top for column in range(len(cells)) if column >= len(last) or not last[column]}
    lines = _named_from_above(top, ended) + _named_from_the_left(top, ended)
    return ([row for row in top if any(row[1])] + rows[_TOP_ROWS:] if lines else rows), lines


def _named_from_above(top: list[Row], ended: set[int]) -> list[str]:
    """Columns `Start` and `Increment` with one number each."""
    lines = []
    for (_, names), (_, numbers) in pairwise(top):
        for column in sorted(ended):
            if (
                column < min(len(names), len(numbers))
                and looks_numeric(numbers[column])
                and any(map(looks_numeric, numbers))
            ):
                line = f"{names[column]} {numbers[column]}"
                alone = sum(column < len(cells) and looks_numeric(cells[column]) for _, cells in top) == 1
                if alone and any(pattern.match(line) for pattern in _SETTINGS.values()):
                    lines.append(line)
                    names[column] = numbers[column] = ""
    return lines


def _named_from_the_left(top: list[Row], ended: set[int]) -> list[str]:
    """A column of names, with their values next to it, in rows that also hold data."""

    def holds_data(cells: list[str]) -> bool:
        return any(looks_numeric(cell) for column, cell in enumerate(cells) if column not in ended)

    rows, lines = [cells for _, cells in top if holds_data(cells)], []
    for column in sorted(ended):
        names = [cells[column] for cells in rows if column < len(cells) and cells[column]]
        if (
            len(names) < 2
            or column + 1 not in ended
            or any(looks_numeric(name) or is_date_or_clock(name) for name in names)
        ):
            continue
        stop = next((each for each in range(column, column + 3) if each not in ended), column + 3)
        for cells in rows:
            lines.append(" ".join(cells[column:stop]))
            cells[column:stop] = [""] * len(cells[column:stop])
    return lines
