"""The flags of the commands that read a table."""

import argparse
from pathlib import Path

from workbench.cli.options import typed
from workbench.errors import WorkbenchError
from workbench.files.tables import Options, Table, TableFile
from workbench.files.tables.options import RATE

_FLAGS = ("time_column", "value_column", "rate", "date_order", "time_unit")


def add_table_options(parser: argparse.ArgumentParser) -> None:
    tip = "a table's column of values, from 1 or by its header; or “all” for every cell, row by row"
    parser.add_argument("--value-column", metavar="K", help=tip)
    parser.add_argument("--time-column", metavar="K", help="its column of times, or “none”")
    parser.add_argument("--rate", type=typed(RATE.parse), metavar="HZ", help="where the file gives none")
    parser.add_argument("--time-unit", metavar="UNIT", help="of its times, such as ms or h, where it names none")
    parser.add_argument("--date-order", choices=("dmy", "mdy"), help="where its day and month could be either")


def table_at(path: Path, arguments: argparse.Namespace, *, as_signal: bool = False) -> Table:
    return TableFile.at(Path(path)).table(
        Options(**{flag: getattr(arguments, flag) for flag in _FLAGS}, as_signal=as_signal)
    )


def refuse_table_options(arguments: argparse.Namespace, belong: str) -> None:
    for flag in _FLAGS:
        if getattr(arguments, flag) is not None:
            raise WorkbenchError(f"--{flag.replace('_', '-')} and the other table options belong with {belong}.")


def table_from(arguments: argparse.Namespace, *, as_signal: bool = False) -> Table | None:
    """None without `--table`."""
    if arguments.table is not None:
        return table_at(arguments.table, arguments, as_signal=as_signal)
    refuse_table_options(arguments, "--table")
    return None
