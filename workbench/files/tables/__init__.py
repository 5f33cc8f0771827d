"""Tables of values as people save, type and paste them. The rules are in docs/files.md."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from workbench.dsp.arguments import checked_path
from workbench.errors import WorkbenchError
from workbench.files.tables.columns import ColumnChoiceNeeded
from workbench.files.tables.dates import DateOrder, DateOrderNeeded
from workbench.files.tables.grid import table_of
from workbench.files.tables.layout import Layout, layout_of
from workbench.files.tables.options import Column, Options
from workbench.files.tables.plain import plain_table
from workbench.files.tables.rows import MOST_BYTES, Sheet
from workbench.files.tables.table import Table
from workbench.files.tables.text import decode, split
from workbench.files.tables.workbook import read_workbook

__all__ = ["ColumnChoiceNeeded", "DateOrderNeeded", "Options", "Table", "TableFile", "parse_table", "read_table"]
_PREVIEW_CHARACTERS = 40_000


def read_table(
    path: str | os.PathLike[str],
    *,
    time_column: Column = None,
    value_column: Column = None,
    rate: float | None = None,
    date_order: DateOrder | None = None,
    time_unit: str | None = None,
) -> Table:
    """Read a text table or a workbook. Columns are counted from 1, or named by their header.

    `path` is text or a `Path`. `time_column` and `value_column` are found by themselves in a table of one or two
    columns. The `Table` has `values` and `times` of shape (rows,), in the file's own units; dates become days.

    `rate` is in hertz, for a table without times. `date_order` is "dmy" or "mdy", where the dates leave that open.
    `time_unit` is one such as "ms", where the header names none.

    >>> from pathlib import Path
    >>> from workbench import read_table
    >>> _ = Path("weather.csv").write_text("hour,wind,rain\\n0,3,0.5\\n6,4,1.5\\n12,2,0\\n")
    >>> table = read_table("weather.csv", time_column=1, value_column="rain")
    >>> table.times.tolist(), table.values.tolist()
    ([0.0, 6.0, 12.0], [0.5, 1.5, 0.0])
    """
    return TableFile.at(checked_path(path, "values.csv")).table(
        Options(time_column, value_column, rate, date_order, time_unit)
    )


def parse_table(text: str, *, time_column: Column = None, value_column: Column = None) -> Table:
    return TableFile(text).table(Options(time_column, value_column))


@dataclass(frozen=True, eq=False)
class TableFile:
    """A file's bytes or pasted text, which can be read in several ways."""

    data: bytes | str
    name: str = "the pasted table"

    @classmethod
    def at(cls, path: Path) -> "TableFile":
        try:
            with path.open("rb") as file:
                return cls(file.read(MOST_BYTES + 1), path.name)
        except FileNotFoundError:
            raise WorkbenchError(f"Cannot open {path}: there is no such file.") from None
        except OSError as error:
            raise WorkbenchError(f"Cannot open {path}: {(error.strerror or '').lower()}.") from error

    def table(self, options: Options) -> Table:
        with self._named_faults():
            content = self._content
            if isinstance(content, str) and (quick := plain_table(content, options)):
                return quick
            sheet = split(content) if isinstance(content, str) else content
            return table_of(layout_of(sheet, may_turn=options.value_column is None), options)

    def first_rows(self) -> Layout:
        """The layout of its start, which is quick to find however long it is."""
        with self._named_faults():
            if isinstance(content := self._content, str):
                end = content.find("\n", _PREVIEW_CHARACTERS)
                content = split(content if end < 0 else content[:end])
            return layout_of(content, may_turn=True)

    @cached_property
    def _content(self) -> str | Sheet:
        return _content(self.data)

    @contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except WorkbenchError as error:
            error.args = (f"Cannot read {self.name}: {error}",)
            raise


def _content(data: bytes | str) -> str | Sheet:
    if len(data) > MOST_BYTES:
        raise WorkbenchError(f"it is larger than {MOST_BYTES // 10**6} MB.")
    if isinstance(data, str):
        return data
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise WorkbenchError("it is an old or locked Excel file. Save it as .xlsx without a password, or as CSV.")
    return read_workbook(data) if data.startswith(b"PK\x03\x04") else decode(data)
