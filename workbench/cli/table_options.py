"""The flags of the commands that take `--table`."""

import argparse

from workbench.errors import WorkbenchError
from workbench.files.tables import Table, read_table


def add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--value-column", metavar="K", help="the table's column of values, from 1 or by its header")
    parser.add_argument("--time-column", metavar="K", help="its column of times; with --value-column alone, none")


def table_from(arguments: argparse.Namespace) -> Table | None:
    """None without `--table`."""
    if arguments.table is not None:
        return read_table(arguments.table, time_column=arguments.time_column, value_column=arguments.value_column)
    if arguments.value_column or arguments.time_column:
        raise WorkbenchError("--value-column and --time-column belong with --table.")
    return None
