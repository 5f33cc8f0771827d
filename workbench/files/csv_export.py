"""Writing tables as CSV."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from workbench.dsp.arrays import Array
from workbench.files.atomic import replacing
from workbench.jobs import Job

Columns = Mapping[str, Array | Sequence[Any]]
_ROWS_PER_STEP = 2000
# A spreadsheet in another locale starts a new cell after a semicolon or a tab.
_FORMULA_START = re.compile(r'(^|[;\t\r\n])(?=[\s"]*[=+\-@])')


def csv_text(columns: Columns) -> str:
    return _lines([[name] for name in columns]) + _lines(list(columns.values()))


def write_csv(path: Path, columns: Columns) -> Job[None]:
    rows = len(next(iter(columns.values())))
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(_lines([[name] for name in columns]))
        for start in range(0, rows, _ROWS_PER_STEP):
            file.write(_lines([column[start : start + _ROWS_PER_STEP] for column in columns.values()]))
            yield start / rows


def _lines(columns: Sequence[Array | Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, row) for row in zip(*columns, strict=True))
    return text.getvalue()


def _inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    return _FORMULA_START.sub(r"\1'", cell) if isinstance(cell, str) else cell
