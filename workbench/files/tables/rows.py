"""A table as rows of text, and the limits on its size."""

from dataclasses import dataclass, field
from typing import Literal

from workbench.errors import WorkbenchError

MOST_BYTES = 100_000_000
MOST_ROWS = 1_000_000
MOST_COLUMNS = 1000
MOST_CELLS = 10_000_000
_ROOM_FOR_HEADERS = 1000

DecimalMark = Literal[".", ",", ""]
Row = tuple[int, list[str]]
Lines = list[tuple[int, str]]


@dataclass
class Sheet:
    """Rows that are not empty, each with its number in the file. `mark` is the decimal mark that the layout implies."""

    rows: list[Row] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    separator: str = ""
    mark: DecimalMark = ""
    warnings: list[str] = field(default_factory=list)
    _cells: int = 0

    def add(self, number: int, cells: list[str]) -> None:
        self.rows.append((number, cells))
        self._cells += len(cells)
        check_size(len(self.rows) - _ROOM_FOR_HEADERS, self._cells)


def check_size(rows: int, cells: int = 0) -> None:
    if rows > MOST_ROWS or cells > MOST_CELLS:
        raise WorkbenchError(f"it is too large. The limits are {MOST_ROWS:,} rows and {MOST_CELLS:,} cells.")
