"""From rows of cells to times and values: finding the header, the data and the columns meant."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_gap, looks_numeric
from workbench.files.tables.rows import Sheet, check_size
from workbench.files.tables.timing import evenly_spaced

_TIME_NAME = re.compile(r"(t|x|time|zeit|temps|tiempo|tid)\b.*", re.IGNORECASE)
_SAMPLED_ROWS = 200
_MOST_COLUMNS = 1000
_LARGEST = 1e100
Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class Table:
    """`times` rise evenly, or are None for a table of values alone."""

    values: Array
    times: Array | None = None
    warnings: tuple[str, ...] = ()


class ColumnChoiceNeeded(WorkbenchError):
    """`columns` maps the number of each column of numbers, from 1, to its name."""

    def __init__(self, columns: dict[int, str]) -> None:
        super().__init__(f"it has {len(columns)} columns of numbers: {_listed(columns)}. Choose with --value-column.")
        self.columns = columns


def table_of(sheet: Sheet, time_column: int | str | None, value_column: int | str | None) -> Table:
    reader = CellReader((cell for _, cells in sheet.rows for cell in cells), sheet.mark)
    warnings = list(sheet.warnings)
    header, rows = _data_rows(sheet.rows, reader, warnings)
    if len(rows) == 1 or (len(rows) == 2 and len(rows[0][1]) > 4 and not header and value_column is None):
        header, rows = _transposed(rows, reader)
    check_size(len(rows))
    left_out: list[str] = []
    names = _numeric_columns(header, rows, reader, left_out)
    warnings += left_out if value_column is None else []
    time, value = _chosen(names, time_column, value_column)
    if len(rows) < 2:
        raise WorkbenchError("it has only one value, and at least two are needed.")
    values = _column(rows, value, reader)
    if time is None:
        return Table(values, None, (*warnings, *reader.warnings))
    times, values, remarks = evenly_spaced(_column(rows, time, reader), values, [number for number, _ in rows])
    return Table(values, times, (*warnings, *reader.warnings, *remarks))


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


def _chosen(
    names: dict[int, str], time_column: int | str | None, value_column: int | str | None
) -> tuple[int | None, int]:
    def find(column: int | str) -> int:
        known = {name.casefold(): number for number, name in names.items()} | {str(number): number for number in names}
        if str(column).casefold() not in known:
            raise WorkbenchError(f"it has no column “{column}” of numbers. It has {_listed(names)}.")
        return known[str(column).casefold()]

    time = None if time_column is None else find(time_column)
    others = [number for number in names if number != time]
    if value_column is not None:
        if find(value_column) == time:
            raise WorkbenchError("the times and the values cannot be the same column.")
        return time, find(value_column)
    if len(others) == 1:
        return time, others[0]
    if len(others) != 2 or time is not None:
        raise ColumnChoiceNeeded(names) if others else WorkbenchError("it has no column of values.")
    first, second = others
    swapped = _TIME_NAME.fullmatch(names[second]) and not _TIME_NAME.fullmatch(names[first])
    return (second, first) if swapped else (first, second)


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


def _listed(columns: dict[int, str]) -> str:
    return ", ".join(f"{number} “{name[:30]}”" for number, name in list(columns.items())[:12])
