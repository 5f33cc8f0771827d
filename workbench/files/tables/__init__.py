"""Tables of values as people save, type and paste them. The rules are in docs/files.md."""

import os
from pathlib import Path

from workbench.errors import WorkbenchError
from workbench.files.tables.columns import Column, ColumnChoiceNeeded
from workbench.files.tables.grid import table_of
from workbench.files.tables.rows import MOST_BYTES, Sheet
from workbench.files.tables.table import Table
from workbench.files.tables.text import decode, split
from workbench.files.tables.workbook import read_workbook

__all__ = ["ColumnChoiceNeeded", "Table", "parse_table", "read_table"]


def read_table(path: str | os.PathLike[str], *, time_column: Column = None, value_column: Column = None) -> Table:
    """Read a text table or a workbook. Columns are counted from 1, or named by their header."""
    path = Path(path)
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise WorkbenchError(f"Cannot open {path}: there is no such file.") from None
    except OSError as error:
        raise WorkbenchError(f"Cannot open {path}: {(error.strerror or '').lower()}.") from error
    return _table(data, path.name, time_column, value_column)


def parse_table(text: str, *, time_column: Column = None, value_column: Column = None) -> Table:
    return _table(text, "the pasted table", time_column, value_column)


def _table(data: bytes | str, name: str, time_column: Column, value_column: Column) -> Table:
    try:
        return table_of(_sheet(data), time_column, value_column)
    except WorkbenchError as error:
        error.args = (f"Cannot read {name}: {error}",)
        raise


def _sheet(data: bytes | str) -> Sheet:
    if len(data) > MOST_BYTES:
        raise WorkbenchError(f"it is larger than {MOST_BYTES // 10**6} MB.")
    if isinstance(data, str):
        return split(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise WorkbenchError("it is an old or locked Excel file. Save it as .xlsx without a password, or as CSV.")
    return read_workbook(data) if data.startswith(b"PK\x03\x04") else split(decode(data))
