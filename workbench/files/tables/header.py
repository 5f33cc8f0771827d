"""The names and the units of a table's columns, from the rows or the comments above its data."""

import re
from itertools import compress

from workbench.files.tables.cells import CellReader, looks_numeric
from workbench.files.tables.columns import is_named_as_time
from workbench.files.tables.headings import heading, is_unit
from workbench.files.tables.rows import MOST_COLUMNS, Sheet
from workbench.files.tables.settings import settings_in

Header = tuple[list[str], list[str]]


def header_above(above: list[list[str]], first: list[str], sheet: Sheet, reader: CellReader) -> Header:
    """The row of names, and the row of units that may stand below it."""
    above = [_with_units_joined(cells, first, sheet) for cells in above[-3:]]
    # A logger may say in a third row how each column was measured.
    if len(above) == 3 and len({*map(len, above), len(first)}) == 1 and not _has_units(above[2]):
        above = above[:2] if _has_units(above[1]) and _are_words(above[0], reader) else above
    above, count = above[-2:], sum(map(reader.is_number, first[:MOST_COLUMNS]))
    # A column of row numbers often has no name.
    full = [cells for cells in above if sum(map(bool, cells)) + _lacks_only_the_first(cells, first) >= count]
    full = [cells for cells in full if not (len(cells) > len(first) and _gives_a_step(cells))]
    if len(above) == 2 and full[:1] == above[:1] and len(above[0]) == len(above[1]) and _has_units(above[1]):
        full = above if _are_words(above[0], reader) else full
    if len(full) == 2 and _same_width(*full) and not _gives_a_step(full[0]):
        title = any(map(reader.is_number, full[0])) or sum(map(bool, full[0])) < sum(map(bool, full[1]))
        if _has_units(full[1]) or not (title or any(map(_is_a_name, full[1]))):
            return full[0], ["" if looks_numeric(unit) and "/" not in unit else unit for unit in full[1]]
        return full[1], []
    prose = full and len(first) == 1 and len(full[-1]) > 4
    return ([] if prose or not full else full[-1]), []


def header_in_comments(sheet: Sheet, first: list[str]) -> Header:
    def cells_of(comment: str) -> list[str]:
        words = comment.split() if sheet.separator == " " else comment.split(sheet.separator or ",")
        words = _with_units_joined([word.strip() for word in words], first, sheet)
        return words if len(words) == len(first) > 1 and not any(map(looks_numeric, words)) else []

    before, last = map(cells_of, ["", "", *sheet.comments][-2:])
    return (before, last) if before and _has_units(last) else (last, [])


def _with_units_joined(words: list[str], first: list[str], sheet: Sheet) -> list[str]:
    """Where spaces part the columns, they also part `Time (s)`. They may part the names above tabs, too."""
    spaced = len(words) > len(first) if sheet.separator == " " else sheet.separator == "\t" and len(words) == 1
    if not spaced:
        return words
    line, count = " ".join(" ".join(words).split()), sum(map(bool, first))
    for name in r"\S+(?: [(\[][^)\]]*[)\]])?", r"\S[^(\[]*[(\[][^)\]]*[)\]]":
        if len(names := re.findall(name, line[:2000])) == count > 1:
            return names
    return words


def _has_units(cells: list[str]) -> bool:
    return any(is_unit(cell.strip("()[] ")) for cell in cells)


def _is_a_name(cell: str) -> bool:
    return is_named_as_time(cell) or is_unit(heading(cell).unit)


def _are_words(cells: list[str], reader: CellReader) -> bool:
    return sum(map(bool, cells)) > 1 and not any(map(reader.is_number, cells))


def _gives_a_step(cells: list[str]) -> bool:
    return bool(settings_in([" ".join(cells)]).step)


def _lacks_only_the_first(cells: list[str], first: list[str]) -> bool:
    return len(cells) == len(first) > 1 and not cells[0] and all(compress(cells[1:], first[1:]))


def _same_width(names: list[str], units: list[str]) -> bool:
    return len(names) == len(units) > 1 or (sum(map(bool, names)) == sum(map(bool, units)) and is_unit(units[0]))
