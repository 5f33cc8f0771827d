"""From rows of cells to times and values: finding the header, the data and the columns meant."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import islice

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_date_or_clock, is_gap, looks_numeric
from workbench.files.tables.columns import Column, ColumnChooser
from workbench.files.tables.rows import DecimalMark, Sheet, check_size
from workbench.files.tables.table import Table
from workbench.files.tables.timing import evenly_spaced

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_SAMPLED_ROWS = 200
_MOST_COLUMNS = 1000
_LARGEST = 1e100
Row = tuple[int, list[str]]


def table_of(sheet: Sheet, time_column: Column, value_column: Column) -> Table:
    reader = CellReader((cell for _, cells in sheet.rows for cell in cells), sheet.mark)
    warnings = list(sheet.warnings)
    header, rows = _data_rows(sheet.rows, reader, warnings)
    if len(rows) == 1 or (len(rows) == 2 and len(rows[0][1]) > 4 and not header and value_column is None):
        header, rows = _transposed(rows, reader)
    check_size(len(rows))
    left_out: list[str] = []
    names = _numeric_columns(header, rows, reader, left_out)
    chooser = ColumnChooser(names, partial(_first_numbers, rows, sheet.mark))
    time, value = chooser.choose(time_column, value_column)
    # A column of words, such as month names, may well be the times.
    warnings += [*(left_out if time_column is None or value_column is None else []), *chooser.warnings]
    if len(rows) < 2:
        raise WorkbenchError("it has only one value, and at least two are needed.")
    values = _column(rows, value, reader)
    if time is None:
        return Table(values, None, (*warnings, *reader.warnings))
    days = _days(rows, time)
    if days is not None:
        warnings.append("The dates are counted in days, from the start of the first.")
    table = evenly_spaced(_column(rows, time, reader) if days is None else days, values, [number for number, _ in rows])
    return replace(table, warnings=(*warnings, *reader.warnings, *table.warnings), dated=days is not None)


def _data_rows(rows: list[Row], reader: CellReader, warnings: list[str]) -> tuple[list[str], list[Row]]:
    """The header, and the rows between it and any closing note."""

    def numbers_in(row: Row) -> int:
        return sum(map(reader.is_number, row[1][:_MOST_COLUMNS]))

    def is_words(row: Row) -> bool:
        return not numbers_in(row) and not all(map(is_gap, row[1]))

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
    # Below a row of names there may be one of units.
    above = [cells for _, cells in rows[max(start - 2, 0) : start] if sum(map(bool, cells)) >= usual]
    return above[0] if len(above) == 2 and len(above[0]) == len(above[1]) > 1 else above[-1] if above else [], rows[
        start:stop
    ]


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
            if looks_numeric(example):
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


def _sample(rows: list[Row], column: int) -> list[str]:
    return [cells[column - 1] for _, cells in rows[:_SAMPLED_ROWS] if column <= len(cells)]


def _first_numbers(rows: list[Row], mark: DecimalMark, column: int) -> Array | None:
    """None for dates and clock times. It has a reader of its own, whose remarks are dropped."""
    cells = _sample(rows, column)
    if any(map(is_date_or_clock, cells)):
        return None
    reader, numbers = CellReader(cells, mark), []
    for cell in cells:
        with suppress(WorkbenchError):
            numbers.append(reader.number(cell))
    return np.array(numbers)


def _days(rows: list[Row], column: int) -> Array | None:
    """Days since the earliest row's midnight, if the column holds dates such as 2021-12-31 or 2021-12-31 08:30."""
    if not any(map(_ISO_DATE.match, _sample(rows, column)[:1])):
        return None
    moments = []
    for number, cells in rows:
        text = cells[column - 1] if column <= len(cells) else ""
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            raise WorkbenchError(f"row {number}, column {column}, holds “{text[:40]}”, which is not a date.") from None
        moments.append(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
    midnight = min(moments).replace(hour=0, minute=0, second=0, microsecond=0)
    return np.array([(moment - midnight) / timedelta(days=1) for moment in moments])


def _column(rows: list[Row], column: int, reader: CellReader) -> Array:
    values, across = np.empty(len(rows)), rows[0][0] == rows[-1][0]
    for index, (number, cells) in enumerate(rows):
        try:
            values[index] = reader.number(cells[column - 1] if column <= len(cells) else "")
            if abs(values[index]) > _LARGEST:
                raise WorkbenchError(f"holds a number beyond {_LARGEST:g}, which is too large to work with.")
        except WorkbenchError as error:
            place = f"value {index + 1}" if across else f"column {column}"
            raise WorkbenchError(f"row {number}, {place}, {error}") from None
    return values
