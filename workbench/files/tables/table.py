"""A table that has been read."""

from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Self

import numpy as np

from workbench.dsp.arguments import described
from workbench.dsp.arrays import Array
from workbench.dsp.records.record import Record, usual_step
from workbench.dsp.records.units import SECONDS_IN, Units, unit_for
from workbench.dsp.series.sources import TableSource
from workbench.dsp.series.timed_table import table_period, uneven_period
from workbench.errors import WorkbenchError

RESAMPLED = "The times are unevenly spaced, so the values were resampled"
FILLED = ", and were filled in along straight lines"


@dataclass(frozen=True, eq=False)
class Table:
    """`times` rise evenly, or are None for a table of values alone. With `dated`, they are days since the first row.

    `read_table` makes it. `values` and `times` have shape (rows,) and the file's own units. `warnings` tells of
    anything that was skipped or guessed.

    If the file's times are uneven, `values` are resampled, and `measured` holds the times and values as they were.
    `recorded` holds them also when rows are only missing. `units` has the names and units of times and values, and
    `columns` their numbers in the file.

    >>> import numpy as np
    >>> from workbench import Table
    >>> Table(np.array([3.0, 4.0, 2.0]), times=np.array([0.0, 6.0, 12.0]))
    <Table: 3 values, times 0 to 12>
    """

    values: Array
    times: Array | None = None
    warnings: tuple[str, ...] = ()
    measured: tuple[Array, Array] | None = None
    dated: bool = False
    _: KW_ONLY
    units: Units = field(default_factory=Units)
    recorded: tuple[Array, Array] | None = None
    columns: tuple[int | None, int] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", _checked_row(self.values, "values"))
        if self.times is None:
            return
        object.__setattr__(self, "times", _checked_row(self.times, "times"))
        if len(self.times) != len(self.values):
            raise WorkbenchError(
                f"A table needs a time for each of its {len(self.values)} values, not {len(self.times)}."
            )
        if self.measured or self.dated:
            object.__setattr__(self, "times", _OwnTimes.of(self))

    def __repr__(self) -> str:
        parts = [f"{len(self.values)} value{'' if len(self.values) == 1 else 's'}"]
        if self.times is not None and len(self.times):
            parts.append(f"{'days' if self.dated else 'times'} {self.times[0]:.10g} to {self.times[-1]:.10g}")
        if self.warnings:
            parts.append("see .warnings")
        return f"<Table: {', '.join(parts)}>"

    @staticmethod
    def behind(values: object, times: object) -> "Table | None":
        """The table whose own `values` and `times` these are, if it knows more than they tell."""
        table = times.table if isinstance(times, _OwnTimes) else None
        return table if table and values is table.values else None

    def as_data(self, name: str) -> tuple[TableSource, list[str]]:
        """From the first row to the last, with any warnings."""
        start, stop = (0.0, 1.0) if self.times is None else (float(self.times[0]), float(self.times[-1]))
        source = TableSource(tuple(self.values.tolist()), True, name, start=start, stop=stop, units=self._own_units)
        return source, list(self.warnings)

    def as_record(self, name: str = "Table") -> tuple[Record, list[str]]:
        """The rows that were measured, and none that were filled in. Dates get a unit that suits their step."""
        units, even = self.units, self.times if self.times is not None else np.arange(len(self.values))
        times, values = self.recorded or self.measured or (np.asarray(even, np.float64), self.values)
        if len(values) < 2:
            raise WorkbenchError("A table needs at least two values.")
        if self.dated:
            unit = max(unit_for(usual_step(times) * SECONDS_IN["d"] * 1.01), "s", key=SECONDS_IN.__getitem__)
            times, units = times * (SECONDS_IN["d"] / SECONDS_IN[unit]), replace(units, time_unit=unit)
        steps = np.diff(times)
        record = Record.of(times, values, units, name, even=bool(np.ptp(steps) <= 1e-6 * abs(steps[0])))
        warnings = [text.replace(FILLED, "") for text in self.warnings if not text.startswith(RESAMPLED)]
        if record.times:
            gaps = f", with {len(record.gaps):,} gap{'s' * (len(record.gaps) > 1)}" * bool(len(record.gaps))
            warnings.append(f"The times are uneven{gaps}, so sinusoids are fitted to the rows by least squares.")
        return record, warnings

    @property
    def _own_units(self) -> Units | None:
        return None if self.times is None else self.units

    def as_period(self, period: float | None = None, name: str = "Table") -> tuple[TableSource, list[str]]:
        """One period of a function, with all the warnings about how it was read."""
        if self.measured:
            times, values = self.measured
            source, remarks = uneven_period(values, times, period, name)
        else:
            source, remarks = table_period(self.values, self.times, period, name, may_repeat=not self.dated)
        return replace(source, units=self._own_units), [
            *(text for text in self.warnings if not text.startswith(RESAMPLED)),
            *remarks,
        ]


def _checked_row(numbers: object, what: str) -> Array:
    with suppress(TypeError, ValueError, OverflowError):
        row = np.asanyarray(numbers)
        if row.ndim == 1 and np.isrealobj(row):
            return row.astype(np.float64, copy=False)
    raise WorkbenchError(
        f"A table's {what} must be a row of real numbers, not {described(numbers)}. For a file, use read_table(path)."
    )


class _OwnTimes(np.ndarray):
    """Lets `series(table.values, times=table.times)` find the rows as they were measured."""

    table: Table | None = None

    @classmethod
    def of(cls, table: Table) -> Self:
        times = np.asarray(table.times).view(cls)
        times.table = table
        return times

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False, /) -> Any:
        """What is computed from the times is a plain array or number."""
        return np.asarray(array)[()] if return_scalar else np.asarray(array)
