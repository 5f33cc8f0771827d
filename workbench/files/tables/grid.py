"""From a layout and the user's options to a table."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.units import SAMPLES, SECONDS_IN, Units
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import is_gap
from workbench.files.tables.columns import ColumnChooser, counts_rows, is_named_as_time
from workbench.files.tables.dates import Moments, moments
from workbench.files.tables.headings import heading, time_unit
from workbench.files.tables.layout import Layout
from workbench.files.tables.numbers import code_for_missing, numbers_in, place_of
from workbench.files.tables.options import ALL_CELLS, Options
from workbench.files.tables.table import Table
from workbench.files.tables.timing import FEWEST_ROWS_WITH_GAPS, evenly_spaced

_UNIX_UNITS = {"s": 1.0, "ms": 1e3, "µs": 1e6, "ns": 1e9}


class Chosen(NamedTuple):
    time: int | None
    value: int
    warnings: list[str]


class Cells(NamedTuple):
    """The numbers of the chosen columns, with the unit that the values' cells carry, and the number of each row."""

    times: Moments | None
    values: Array
    value_unit: str
    rows: Sequence[int] | Array


def chosen_columns(layout: Layout, options: Options) -> Chosen:
    timed = [
        n
        for n, (name, unit) in layout.headings.items()
        if time_unit(unit or name) in (*SECONDS_IN, SAMPLES) and (unit or len(name) > 1)
    ]
    chooser = ColumnChooser(layout.names, layout.first_numbers, timed)
    time, value = chooser.choose(options, has_rate=bool(options.rate or layout.settings.step))
    # A column of words may well be the times.
    told = options.time_column is not None and options.value_column is not None
    return Chosen(time, value, [*layout.warnings, *([] if told or time else layout.left_out), *chooser.warnings])


def table_of(layout: Layout, options: Options) -> Table:
    if isinstance(options.value_column, str) and options.value_column.casefold() == ALL_CELLS:
        rows = [(number, [cell]) for number, cells in layout.rows for cell in cells if cell]
        layout = replace(layout, rows=rows, names={1: "Value"}, headings={1: heading("Value")})
        options = replace(options, time_column=None, value_column=None)
    chosen = chosen_columns(layout, options)
    return assembled(layout, options, chosen, _cells(layout, options, chosen))


def _cells(layout: Layout, options: Options, chosen: Chosen) -> Cells:
    time, value, _ = chosen
    rows, values = layout.rows, layout.cells(value)
    stamps = layout.cells(time) if time else values
    # A run that is shorter than the others ends where its cells do.
    while len(layout.names) > 1 + bool(time) and len(rows) > 2 and not (values[len(rows) - 1] or stamps[len(rows) - 1]):
        rows = rows[: max(index for index in range(len(rows)) if values[index] or stamps[index] or index < 2) + 1]
    if len(rows) < 2:
        raise WorkbenchError("it has only one value, and at least two are needed.")
    timed = time or options.rate or layout.settings.step
    with_gaps = bool(timed) and sum(not is_gap(cell) for cell in values[:1000]) >= FEWEST_ROWS_WITH_GAPS
    numbers, unit = numbers_in(rows, value, layout.reader, with_gaps=with_gaps)
    if time is None:
        return Cells(None, numbers, unit, [number for number, _ in rows])

    def fault(index: int, cause: str) -> WorkbenchError:
        return WorkbenchError(f"{place_of(rows, index, time)}, holds “{stamps[index][:40]}”, {cause}")

    times = moments(stamps[: len(rows)], layout.names[time], options.date_order, fault)
    return Cells(
        times or Moments(*numbers_in(rows, time, layout.reader)), numbers, unit, [number for number, _ in rows]
    )


def assembled(layout: Layout, options: Options, chosen: Chosen, cells: Cells) -> Table:
    name, unit = layout.headings[chosen.value]
    unit = next(
        each
        for each in (options.value_unit, cells.value_unit or unit or layout.settings.value_unit)
        if each is not None
    )
    name = "Value" if name.startswith("column ") else f"Channel {name}" if name.isdigit() else name
    warnings = [*chosen.warnings, *layout.reader.warnings]
    time_name, times = _times(layout, options, chosen, cells)
    columns = chosen.time, chosen.value
    if times is None:
        return Table(cells.values, None, tuple(warnings), units=Units("Sample", SAMPLES, name, unit), columns=columns)
    warnings += [times.remark] * bool(times.remark)
    rows, present = np.asarray(cells.rows), ~np.isnan(cells.values)
    if len(rows) >= FEWEST_ROWS_WITH_GAPS and (code := code_for_missing(cells.values)) is not None:
        warnings.append(f"The value {code:.10g} was taken as a mark for a missing reading.")
        present &= cells.values != code
    if not present.all():
        count = np.count_nonzero(~present)
        warnings.append(f"{count:,} row{'s have' if count > 1 else ' has'} no value, first row {rows[~present][0]}.")
    table = evenly_spaced(times.times[present], cells.values[present], rows[present])
    units = Units(time_name, times.unit, name, unit, times.epoch)
    dated = times.unit == "d" and bool(times.epoch)
    return replace(table, warnings=(*warnings, *table.warnings), dated=dated, units=units, columns=columns)


def _times(layout: Layout, options: Options, chosen: Chosen, cells: Cells) -> tuple[str, Moments | None]:
    """With their name."""
    times, step = cells.times, 1 / options.rate if options.rate else layout.settings.step
    name, named_unit = layout.headings[chosen.time] if chosen.time else ("", "")
    unit = times and (times.unit or time_unit(named_unit) or named_unit or (len(name) > 1 and time_unit(name)) or "")
    numbered = times is None or (
        counts_rows(times.times[:200]) and unit not in SECONDS_IN and not is_named_as_time(name)
    )
    if step and (numbered or unit == SAMPLES):
        steps = np.arange(len(cells.values)) if times is None else times.times - times.times[0]
        return "Time", Moments(steps * step + (0 if options.rate else layout.settings.start), "s")
    if times is None:
        return "", None
    if options.rate:
        raise WorkbenchError(
            f"its column {chosen.time} has the times. To use the rate instead, give --time-column none."
        )
    is_time = is_named_as_time(name) or name.startswith("column ") or name == named_unit or bool(time_unit(name))
    label = "Time" if times.remark or (is_time and not is_named_as_time(name) and unit != "°") else name
    if options.time_unit is not None and not times.remark:
        return label, times._replace(unit=time_unit(options.time_unit) or options.time_unit)
    if (
        "dat" in name.lower()
        and not (unit or times.remark)
        and times.times.min() > 20_000
        and times.times.max() < 80_000
    ):
        return label, times._replace(unit="d", remark="The dates are numbers of days, as a spreadsheet keeps them.")
    if is_time and not times.remark and (unix := _unix(times.times, unit or "")):
        return "Time", unix
    return label, times._replace(unit=unit or ("s" if is_named_as_time(name) or step else ""))


def _unix(times: Array, named: str) -> Moments | None:
    """Numbers that fall between 1990 and 2100 in one of the usual units."""
    first = float(times.min())
    unit = next((unit for unit, count in _UNIX_UNITS.items() if 6.3e8 < first / count < 4.1e9), None)
    if unit is None or named not in ("", unit) or times.max() > 2 * first:
        return None
    epoch = datetime.fromtimestamp(first / _UNIX_UNITS[unit], UTC).isoformat(" ")
    remark = f"The times are {unit} since 1970, and are counted from the first, {epoch[:19]} UTC."
    return Moments((times - first).round(6 if unit == "s" else 3), unit, epoch, remark)
