"""A table that has been read."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.sources import TableSource
from workbench.dsp.series.timed_table import table_period, uneven_period

RESAMPLED = "The times are unevenly spaced, so the values were resampled"


@dataclass(frozen=True, eq=False)
class Table:
    """`times` rise evenly, or are None for a table of values alone. With `dated`, they are days since the first row.

    If the file's times are uneven, `values` are resampled, and `measured` holds the times and values as they were.
    """

    values: Array
    times: Array | None = None
    warnings: tuple[str, ...] = ()
    measured: tuple[Array, Array] | None = None
    dated: bool = False

    def __post_init__(self) -> None:
        if self.times is not None and (self.measured or self.dated):
            object.__setattr__(self, "times", _OwnTimes.of(self))

    @staticmethod
    def behind(values: object, times: object) -> "Table | None":
        """The table whose own `values` and `times` these are, if it knows more than they tell."""
        table = times.table if isinstance(times, _OwnTimes) else None
        return table if table and values is table.values else None

    def as_data(self, name: str) -> tuple[TableSource, list[str]]:
        """From the first row to the last, with any warnings."""
        start, stop = (0.0, 1.0) if self.times is None else (float(self.times[0]), float(self.times[-1]))
        return TableSource(tuple(self.values.tolist()), True, name, start=start, stop=stop), list(self.warnings)

    def as_period(self, period: float | None = None, name: str = "Table") -> tuple[TableSource, list[str]]:
        """One period of a function, with all the warnings about how it was read."""
        if self.measured:
            times, values = self.measured
            source, remarks = uneven_period(values, times, period, name)
        else:
            source, remarks = table_period(self.values, self.times, period, name, may_repeat=not self.dated)
        return source, [*(text for text in self.warnings if not text.startswith(RESAMPLED)), *remarks]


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
