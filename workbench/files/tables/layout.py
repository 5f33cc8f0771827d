"""Where a sheet's header, settings and data are, and which columns hold numbers or dates."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_date_or_clock, is_fraction_of_a_period, is_gap, looks_numeric
from workbench.files.tables.dates import is_clock, is_date, is_moment
from workbench.files.tables.headings import Heading, heading, is_unit
from workbench.files.tables.rows import DecimalMark, Row, Sheet, check_size
from workbench.files.tables.settings import Settings, settings_in, without_side_settings

_SAMPLED_ROWS = 200
_MOST_COLUMNS = 1000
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
    above, rows = _data_rows(rows, reader, warnings)
    header, units = _header([cells for _, cells in above[-2:]], rows[0][1], reader)
    if len(rows) == 1 or (len(rows) == 2 and len(rows[0][1]) > 4 and not header and may_turn):
        header, rows = _transposed(rows, reader)
    check_size(len(rows))
    if not header and sheet.comments and len(words := _commented_header(sheet)) == len(rows[0][1]):
        header = words
    rows, header = _with_whole_dates(rows, header)
    left_out: list[str] = []
    names = _numeric_columns(header, rows, reader, left_out)
    headings = {n: heading(name, units[n - 1] if n <= len(units) else "") for n, name in names.items()}
    settings = settings_in([*sheet.comments, *beside, *(" ".join(cells) for _, cells in above[-200:])])
    return Layout(rows, names, headings, settings, reader, sheet.mark, warnings, left_out)


def _commented_header(sheet: Sheet) -> list[str]:
    last = sheet.comments[-1]
    words = last.split() if sheet.separator == " " else [word.strip() for word in last.split(sheet.separator or ",")]
    return [] if len(words) < 2 or any(map(looks_numeric, words)) else words


def _data_rows(rows: list[Row], reader: CellReader, warnings: list[str]) -> tuple[list[Row], list[Row]]:
    """The rows above the data, and the data up to any closing note."""

    def numbers_in(row: Row) -> int:
        return sum(map(reader.is_number, row[1][:_MOST_COLUMNS]))

    def is_words(row: Row) -> bool:
        return not numbers_in(row) and not all(map(is_gap, row[1]))

    if len(rows) == 2 and len(rows[0][1]) > 4 and sum(map(is_fraction_of_a_period, rows[0][1])) > 1:
        return [], rows
    counts = [numbers_in(row) for row in rows[: 5 * _SAMPLED_ROWS]]
    if not any(counts):
        if not rows:
            raise WorkbenchError("it is empty.")
        raise WorkbenchError(f"it holds no numbers. Row {rows[-1][0]} reads “{' '.join(rows[-1][1])[:40]}”.")
    usual = max(Counter(filter(None, counts)).items(), key=lambda entry: entry[::-1])[0]
    first_full = next(index for index, count in enumerate(counts) if count >= usual)
    start = max((index + 1 for index in range(first_full) if is_words(rows[index])), default=0)
    stop = len(rows)
    while is_words(rows[stop - 1]):
        stop -= 1
    if stop < len(rows):
        warnings.append(
            f"Row {rows[stop][0]}, “{' '.join(rows[stop][1]).strip()[:40]}”, holds no number and was left out."
        )
    # Settings may follow the last row of words, and hold as many numbers as a row of data.
    while start < stop - 2 and _is_setting(rows[start][1], rows[stop - 1][1], reader):
        start += 1
    return rows[:start], rows[start:stop]


def _is_setting(cells: list[str], last: list[str], reader: CellReader) -> bool:
    is_name = cells[0][:1].isalpha() and not (reader.is_number(cells[0]) or is_gap(cells[0]) or is_moment(cells[0]))
    return (is_name and looks_numeric(last[0]) and any(map(reader.is_number, cells[1:]))) or (
        is_name and len(cells) > len(last)
    )


def _header(above: list[list[str]], first: list[str], reader: CellReader) -> tuple[list[str], list[str]]:
    """The row of names, and the row of units that may stand below it."""
    count = sum(map(reader.is_number, first[:_MOST_COLUMNS]))
    full = [cells for cells in above if sum(map(bool, cells)) >= count]
    full = [cells for cells in full if not (len(cells) > len(first) and settings_in([" ".join(cells)]).step)]
    if len(full) == 2 and _same_width(*full) and not settings_in([" ".join(full[0])]).step:
        with_units = any(is_unit(cell.strip("()[] ")) for cell in full[1])
        return (full[0], full[1]) if with_units or not any(map(reader.is_number, full[0])) else (full[1], [])
    prose = full and len(first) == 1 and len(full[-1]) > 4
    return ([] if prose or not full else full[-1]), []


def _same_width(names: list[str], units: list[str]) -> bool:
    return len(names) == len(units) > 1 or (sum(map(bool, names)) == sum(map(bool, units)) and is_unit(units[0]))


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
    if width > _MOST_COLUMNS:
        raise WorkbenchError(f"it has {width:,} columns, and the limit is {_MOST_COLUMNS:,}.")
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
    if len(numeric) == 1 and len(header) > numeric[0] and header[numeric[0]] and not warnings:
        raise WorkbenchError(f"column {numeric[0] + 1}, “{header[numeric[0]][:30]}”, has no values.")
    return {n: header[n - 1] if n <= len(header) and header[n - 1] else f"column {n}" for n in numeric}
