"""Data in blocks: pages that repeat the header, and runs that stand one below the other."""

from itertools import zip_longest

from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader
from workbench.files.tables.extent import is_words
from workbench.files.tables.rows import Row

_FEWEST_ROWS = 4


def runs_in(rows: list[Row], above: list[Row], reader: CellReader) -> list[list[Row]]:
    """A new run begins after words or an empty line, where the first column starts again."""
    headers = {tuple(cells) for _, cells in above}
    runs, words = [rows[:1]], []
    for row in rows[1:]:
        number, cells = row
        run = runs[-1]
        if not cells[0][:1].isdigit() and (tuple(cells) in headers or _is_remark(cells, reader)):
            words.append(row)
            continue
        if number > run[-1][0] + 1 and _starts_again(run, cells, reader):
            runs.append([row])
        else:
            run += [each for each in words if tuple(each[1]) not in headers]
            run.append(row)
        words = []
    runs[-1] += words
    return runs


def side_by_side(runs: list[list[Row]], header: list[str], units: list[str]) -> tuple[list[Row], list[str], list[str]]:
    """Each run gets columns of its own, so that it is chosen as a channel is. Rows keep the first run's numbers."""
    width = max(len(cells) for run in runs for _, cells in run)

    def filled(cells: list[str]) -> list[str]:
        return cells[:width] + [""] * (width - len(cells))

    rows = [
        (next(filter(None, parts))[0], [cell for part in parts for cell in filled(part[1] if part else [])])
        for parts in zip_longest(*runs)
    ]
    names = [
        name and f"{name}{f' run {run + 1}' if run else ''}" for run in range(len(runs)) for name in filled(header)
    ]
    return rows, names, filled(units) * len(runs)


def _is_remark(cells: list[str], reader: CellReader) -> bool:
    return cells[0][:1].isalpha() and is_words(cells, reader)


def _starts_again(run: list[Row], cells: list[str], reader: CellReader) -> bool:
    if len(run) < _FEWEST_ROWS or len(cells) < 2:
        return False
    try:
        first, second, before_last, last = (reader.number(each[0]) for _, each in run[:2] + run[-2:])
        return reader.number(cells[0]) == first < second < before_last < last
    except WorkbenchError:
        return False
