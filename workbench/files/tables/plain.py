"""A long table of plain numbers is read by NumPy, once its first rows have shown the layout."""

import io
import re
from contextlib import suppress

import numpy as np

from workbench.errors import WorkbenchError
from workbench.files.tables.dates import Moments, is_compact_date
from workbench.files.tables.grid import Cells, assembled, chosen_columns
from workbench.files.tables.layout import layout_of
from workbench.files.tables.numbers import LARGEST
from workbench.files.tables.options import Options
from workbench.files.tables.rows import check_size
from workbench.files.tables.table import Table
from workbench.files.tables.text import split

_HEAD_CHARACTERS = 40_000


def plain_table(text: str, options: Options) -> Table | None:
    """None if it is short or anything in it is unusual. The slow reader then gives the table or the cause."""
    if len(text) < 5 * _HEAD_CHARACTERS:
        return None
    with suppress(WorkbenchError, ValueError, IndexError):
        head = text[: text.rindex("\n", 0, _HEAD_CHARACTERS)]
        sheet = split(head)
        layout = layout_of(sheet, may_turn=False)
        chosen, first_row = chosen_columns(layout, options), layout.rows[0][0]
        body = text[sum(len(line) + 1 for line in head.split("\n")[: first_row - 1]) :].rstrip("\r\n")
        count, separator = body.count("\n") + 1, sheet.separator
        check_size(count)
        if '"' in head or sheet.warnings or layout.warnings or layout.reader.warnings or re.search("\r(?!\n|$)", head):
            return None
        if layout.reader.marks == {","} and separator != "," and "." not in body:
            body = body.replace(",", ".")
        elif "." not in layout.reader.marks or (len(layout.reader.marks - {""}) > 1 and "." in body):
            return None
        columns = [column - 1 for column in (chosen.time, chosen.value) if column]
        if separator == " ":
            numbers = np.loadtxt(io.StringIO(body), comments=None, ndmin=2)[:, columns]
        else:
            numbers = np.loadtxt(io.StringIO(body), delimiter=separator, usecols=columns, comments=None, ndmin=2)
        regular = separator == " " or body.count(separator) == count * body[: body.index("\n")].count(separator)
        dated = chosen.time and is_compact_date(layout.cells(chosen.time, 1)[0], layout.names[chosen.time])
        if regular and len(numbers) == count and not dated and np.abs(numbers).max() <= LARGEST:
            times = Moments(numbers[:, 0], "") if chosen.time else None
            cells = Cells(times, numbers[:, -1].copy(), "", np.arange(first_row, first_row + count))
            return assembled(layout, options, chosen, cells)
    return None
