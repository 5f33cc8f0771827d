"""Which rows of a sheet are its data, and which are the titles, settings and notes around it."""

import re
from collections import Counter

from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_fraction_of_a_period, is_gap, looks_numeric
from workbench.files.tables.dates import is_moment
from workbench.files.tables.rows import MOST_COLUMNS, Row
from workbench.files.tables.settings import Settings, settings_in

_SAMPLED_ROWS = 1000
_MOST_ROWS_AROUND = 200
_MOST_ROWS_ACROSS = 6  # times and values as two rows, with a title and a note
_RULE = re.compile(r"[-=_*~:+]+")
_SUMMARY = re.compile(r"(mean|av(era)?ge?|min|max|sum|total|std|stdev|median|rms|count)(imum)?\b.*", re.IGNORECASE)


def data_rows(rows: list[Row], reader: CellReader, warnings: list[str]) -> tuple[list[Row], list[Row]]:
    """The rows above the data, and the data up to any closing note."""
    for index, (_, cells) in enumerate(rows[:-1] if len(rows) < _MOST_ROWS_ACROSS else []):
        if len(cells) > 4 and sum(map(is_fraction_of_a_period, cells)) > 1:
            below = [row for row in rows[index + 1 :] if not _is_note(row[1], reader)]
            if len(below) == 1:
                return [], [rows[index], *below]
    rows = _without_rules(rows, reader)
    counts = [_count_numbers(cells, reader) for _, cells in rows[:_SAMPLED_ROWS]]
    if not any(counts):
        if not rows:
            raise WorkbenchError("it is empty.")
        raise WorkbenchError(f"it holds no numbers. Row {rows[-1][0]} reads “{_text(rows[-1])}”.")
    usual = max(Counter(filter(None, counts)).items(), key=lambda entry: entry[::-1])[0]
    full = [index for index, count in enumerate(counts) if count >= usual]
    typical = rows[full[len(full) * 3 // 4]][1]
    first = next(index for index in full if rows[index][1] is typical or not _is_preamble(rows, index, typical, reader))
    start = max(
        (index + 1 for index in range(first) if index in full or is_words(rows[index][1], reader)),
        default=0,
    )
    stop = _end_of_data(rows, typical, reader)
    if stop < len(rows):
        cause = "holds no number" if is_words(rows[stop][1], reader) else "is no row of data"
        warnings.append(f"Row {rows[stop][0]}, “{_text(rows[stop])}”, {cause} and was left out.")
    # Settings may follow the last row of words.
    while start < stop - 2 and _is_setting(rows[start][1], rows[stop - 1][1], reader):
        start += 1
    if 2 <= start < stop and _is_spoilt_first_row(rows[start - 2 : start + 1], reader):
        start -= 1
    return rows[:start], rows[start:stop]


def is_words(cells: list[str], reader: CellReader) -> bool:
    return not any(map(reader.is_number, cells[:MOST_COLUMNS])) and not all(map(is_gap, cells))


def _is_note(cells: list[str], reader: CellReader) -> bool:
    return is_words(cells, reader) or bool(_SUMMARY.fullmatch(cells[0]))


def _count_numbers(cells: list[str], reader: CellReader) -> int:
    return sum(map(reader.is_number, cells[:MOST_COLUMNS]))


def _text(row: Row) -> str:
    return " ".join(row[1]).strip()[:40]


def _without_rules(rows: list[Row], reader: CellReader) -> list[Row]:
    """Dashes between two rows of numbers stay, since they may be a missing value."""

    def is_rule(index: int) -> bool:
        own = rows[index][1]
        drawn = all(_RULE.fullmatch(cell) for cell in own if cell) and (len(own) > 1 or len(own[0]) > 2)
        beside = (0 < index < len(rows) - 1) and (rows[index - 1][1], rows[index + 1][1])
        return drawn and (not beside or any(is_words(cells, reader) for cells in beside))

    rules = {index for index, (_, cells) in enumerate(rows) if not cells[0][-1:].isalnum() and is_rule(index)}
    return [row for index, row in enumerate(rows) if index not in rules] if rules else rows


def _is_preamble(rows: list[Row], index: int, typical: list[str], reader: CellReader) -> bool:
    """It has as many numbers as a row of data, but another shape. One odd cell is a slip, which is reported later."""
    cells = rows[index][1]
    kinds = [(_kind(own, reader), _kind(other, reader)) for own, other in zip(cells[:50], typical, strict=False)]
    unlike = sum(own != other and "gap" not in (own, other) for own, other in kinds)
    if unlike > 1 or _is_setting(cells, typical, reader):
        return True
    header_follows = any(is_words(later, reader) for _, later in rows[index + 1 : index + 3])
    return header_follows and (unlike > 0 or len(cells) != len(typical))


def _kind(cell: str, reader: CellReader) -> str:
    return "gap" if is_gap(cell) else "moment" if is_moment(cell) else "number" if reader.is_number(cell) else "word"


def _is_name(cell: str, reader: CellReader) -> bool:
    return cell[:1].isalpha() and _kind(cell, reader) == "word"


def _is_setting(cells: list[str], data: list[str], reader: CellReader) -> bool:
    valued = (looks_numeric(data[0]) or not data[0]) and any(map(reader.is_number, cells[1:]))
    return _is_name(cells[0], reader) and (valued or len(cells) > len(data))


def _is_spoilt_first_row(around: list[Row], reader: CellReader) -> bool:
    """Between the header and the data, with a word in its first cell only. It is kept, so that it is reported."""
    header, cells, below = (cells for _, cells in around)
    fits = len(header) == len(cells) == len(below) and all(header[1:]) and is_words(header, reader)
    rest = [_kind(cell, reader) for cell in cells[1:50]]
    alike = "number" in rest and rest == [_kind(cell, reader) for cell in below[1:50]]
    return fits and alike and _is_name(cells[0], reader) and settings_in([" ".join(cells)]) == Settings()


def _end_of_data(rows: list[Row], typical: list[str], reader: CellReader) -> int:
    """Below it stand rows of words, and named figures such as a mean."""
    stop = named = len(rows)
    while is_words(rows[stop - 1][1], reader):
        stop -= 1
    if _is_name(typical[0], reader):
        return stop
    while named > max(2, len(rows) - _MOST_ROWS_AROUND) and _is_name(rows[named - 1][1][0], reader):
        named -= 1
    if named < stop and (rows[named][0] > rows[named - 1][0] + 1 or _SUMMARY.fullmatch(rows[named][1][0])):
        return named
    return stop
