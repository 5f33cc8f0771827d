"""Reading a table for the window, which asks only where there is a real choice."""

from dataclasses import dataclass, field, replace

from workbench.dsp.records.record import Record
from workbench.errors import WorkbenchError
from workbench.files.tables import ColumnChoiceNeeded, DateOrderNeeded, Options, Table, TableFile
from workbench.jobs import Job
from workbench.model.records import is_long_record

_SHOWN_ROWS, _SHOWN_COLUMNS, _LONGEST_CELL = 5, 6, 20
_KEPT_START, _KEPT_END = 9, 6


@dataclass(frozen=True, eq=False)
class Attempt:
    """What came of reading a file with some options: a `table`, or a `problem`. `asks` if the user should look."""

    options: Options
    table: Table | None = None
    record: Record | None = None
    is_long: bool = False
    problem: str = ""
    asks: bool = False
    needs_date_order: bool = False
    columns: dict[int, str] = field(default_factory=dict)


def attempted(file: TableFile, options: Options) -> Job[Attempt]:
    """Raises the faults that no choice would mend."""
    try:
        table = file.table(options)
    except DateOrderNeeded:
        found = yield from attempted(file, replace(options, date_order="dmy"))
        return replace(found, asks=True, needs_date_order=True)
    except ColumnChoiceNeeded as error:
        first = next(number for number in error.columns if number != error.time)
        found = yield from previewed(file, replace(options, value_column=first, time_column=error.time))
        return replace(found, asks=True, columns=error.columns)
    record = table.as_record()[0]
    is_long = yield from is_long_record(record)
    return Attempt(options, table, record, is_long, asks=is_long and table.times is None)


def previewed(file: TableFile, options: Options) -> Job[Attempt]:
    try:
        return (yield from attempted(file, options))
    except WorkbenchError as error:
        return Attempt(options, problem=str(error), asks=True)


def first_rows(file: TableFile, attempt: Attempt) -> tuple[dict[int, str], list[list[str]]]:
    """The names of the columns, and the first cells under them. A later run is known only to the `attempt`."""
    layout = file.first_rows()
    columns = [[name, *layout.cells(number, _SHOWN_ROWS)] for number, name in layout.names.items()][:_SHOWN_COLUMNS]
    return layout.names | attempt.columns, [
        [_shortened(cell) for cell in cells] for cells in zip(*columns, strict=True)
    ]


def _shortened(cell: str) -> str:
    """The end stays, since it may be an exponent or a unit."""
    return cell if len(cell) <= _LONGEST_CELL else f"{cell[:_KEPT_START]}…{cell[-_KEPT_END:]}"
