"""Where a sheet's header, settings and data are, and which columns hold numbers or dates."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_date_or_clock, is_gap, looks_numeric
from workbench.files.tables.dates import is_clock, is_date, is_moment
from workbench.files.tables.extent import data_rows
from workbench.files.tables.header import header_above, header_in_comments
from workbench.files.tables.headings import Heading, heading
from workbench.files.tables.rows import MOST_COLUMNS, DecimalMark, Row, Sheet, check_size
from workbench.files.tables.runs import runs_in, side_by_side
from workbench.files.tables.settings import Settings, settings_in, without_side_settings

_SAMPLED_ROWS = 200
_DATE_PARTS = ("year|yyyy|yr|yy|jahr", "month|mm|mo|monat", "day|dd|dy|tag", "hour|hh|hr", "minute|mm|mn|min")


@dataclass(frozen=True, eq=False)
class Layout:
    """`names` and `headings` are by column, from 1. `left_out` tells of the columns that hold words."""

    rows: list[Row]
    names: dict[int, str]
    headings: dict[int, Heading]
    settings: Settings
    reader: CellReader
    mark: DecimalMark
    warnings: list[str]
    left_out: list[str]

    def cells(self, column: int, count: int | None = None) -> list[str]:
        return [cells[column - 1] if column <= len(cells) else "" for _, cells in self.rows[:count]]

    def first_numbers(self, column: int) -> Array | None:
        """None for dates and clock times. It has a reader of its own, whose remarks are dropped."""
        cells = self.cells(column, _SAMPLED_ROWS)
        if any(map(is_date_or_clock, cells)) or is_moment(cells[0]):
            return None
        reader, numbers = CellReader(cells, self.mark), []
        for cell in cells:
            with suppress(WorkbenchError):
                numbers.append(reader.number(cell))
        return np.array(numbers)


def layout_of(sheet: Sheet, *, may_turn: bool) -> Layout:
    """With `may_turn`, two long rows are times and values."""
    reader = CellReader((cell for _, cells in sheet.rows for cell in cells), sheet.mark)
    warnings = list(sheet.warnings)
    rows, beside = without_side_settings(sheet.rows)
    above, rows = data_rows(rows, reader, warnings)
    header, units = header_above([cells for _, cells in above], rows[0][1], sheet, reader)
    if len(rows) == 1 or (len(rows) == 2 and len(rows[0][1]) > 4 and not header and may_turn):
        header, rows = _transposed(rows, reader)
    check_size(len(rows))
    if not header:
        header, units = header_in_comments(sheet, rows[0][1])
    rows, *more = runs = runs_in(rows, above, reader)
    if more:
        warnings.append(f"It holds {len(runs)} runs, the second from row {more[0][0][0]}. Each got its own columns.")
        rows, header, units = side_by_side(runs, header, units)
    rows, header = _with_whole_dates(rows, header)
    left_out: list[str] = []
    names = _numeric_columns(header, rows, reader, left_out)
    headings = {n: heading(name, units[n - 1] if n <= len(units) else "") for n, name in names.items()}
    settings = settings_in([*sheet.comments, *beside, *(" ".join(cells) for _, cells in above[-200:])])
    only = min(names) if len(names) == 1 and not (left_out or settings.step) else 0
    if only and any(header[only : only + 1]):
        raise WorkbenchError(f"column {only + 1}, “{header[only][:30]}”, has no values.")
    return Layout(rows, names, headings, settings, reader, sheet.mark, warnings, left_out)


def _with_whole_dates(rows: list[Row], header: list[str]) -> tuple[list[Row], list[str]]:
    """A date and its clock time, or a year, month and day, may stand in columns of their own. They are joined."""
    first = rows[0][1]
    for at, cell in enumerate(first[:8]):
        after = first[at + 1 : at + 3]
        named = [
            bool(re.fullmatch(part, name.strip("# "), re.IGNORECASE))
            for part, name in zip(_DATE_PARTS, header[at:], strict=False)
        ]
        if is_date(cell) and ":" not in cell and after and is_clock(after[0]):
            count = 3 if after[1:] and after[1].upper() in ("AM", "PM") else 2
            form = " ".join(["{}"] * count)
        elif named[:2] == [True, True] and re.fullmatch(r"[12]\d{3}", cell):
            count = [*named, False].index(False)
            form = ("{}-{:0>2}", "{}-{:0>2}-{:0>2}", "{}-{:0>2}-{:0>2} {:0>2}:00", "{}-{:0>2}-{:0>2} {:0>2}:{:0>2}")[
                count - 2
            ]
            header = [*header[:at], "Date", *header[at + 1 :]]
        else:
            continue
        blanks, stop = [""] * (count - 1), at + count
        if header and len(header) == len(first) - len(blanks):  # one name over a date with a space in it
            header = [*header[: at + 1], *blanks, *header[at + 1 :]]
        header = header and [*header[: at + 1], *blanks, *header[stop:]]
        return [
            (n, [*cells[:at], form.format(*cells[at:stop], *blanks, ""), *blanks, *cells[stop:]]) for n, cells in rows
        ], header
    return rows, header


def _transposed(rows: list[Row], reader: CellReader) -> tuple[list[str], list[Row]]:
    lines = [cells[: max(index for index, cell in enumerate(cells) if cell or not index) + 1] for _, cells in rows]
    labelled = all(not reader.is_number(line[0]) and not (line[0] and is_gap(line[0])) for line in lines)
    width = max(map(len, lines))
    columns = [[line[index] if index < len(line) else "" for line in lines] for index in range(width)]
    return columns[0] if labelled else [], [(rows[-1][0], cells) for cells in columns[labelled:]]


def _numeric_columns(header: list[str], rows: list[Row], reader: CellReader, warnings: list[str]) -> dict[int, str]:
    width = max((len(cells) for _, cells in rows), default=0)
    if width > MOST_COLUMNS:
        raise WorkbenchError(f"it has {width:,} columns, and the limit is {MOST_COLUMNS:,}.")
    numeric = []
    for index in range(width):
        filled = list(islice((row for row in rows if index < len(row[1]) and row[1][index]), _SAMPLED_ROWS))
        if not any(reader.is_number(cells[index]) for _, cells in filled):
            example = filled[0][1][index] if len(filled) > min(len(rows), _SAMPLED_ROWS) / 2 else ""
            if looks_numeric(example) or is_moment(example):
                numeric.append(index + 1)  # dates, or numbers with units: reading them will say what is wrong
            elif example:
                warnings.append(f"Column {index + 1} holds no numbers (“{example[:20]}”), and was left out.")
        elif index >= Counter(len(cells) for _, cells in rows[:_SAMPLED_ROWS]).most_common(1)[0][0]:
            raise WorkbenchError(f"row {filled[0][0]} has more cells than the other rows.")
        else:
            numeric.append(index + 1)
    return {n: header[n - 1] if n <= len(header) and header[n - 1] else f"column {n}" for n in numeric}
