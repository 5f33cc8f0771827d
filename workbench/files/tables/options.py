"""What a user may say about how to read a table."""

from dataclasses import dataclass
from typing import get_args

from workbench.dsp.arguments import described
from workbench.dsp.params import Param
from workbench.errors import WorkbenchError
from workbench.files.tables.dates import DateOrder

Column = int | str | None
NO_TIMES, ALL_CELLS = "none", "all"
RATE = Param(1.0, "Rate", "Rows a second", unit="Hz", low=1e-12, high=1e15)


@dataclass(frozen=True)
class Options:
    """None leaves a thing to the table. With `as_signal`, times are always sought, and any channel will do."""

    time_column: Column = None
    value_column: Column = None
    rate: float | None = None
    date_order: DateOrder | None = None
    time_unit: str | None = None
    value_unit: str | None = None
    as_signal: bool = False

    def __post_init__(self) -> None:
        if self.rate is not None:
            object.__setattr__(self, "rate", RATE.checked(self.rate))
        if not isinstance(self.date_order, str | None) or self.date_order not in (None, *get_args(DateOrder)):
            raise WorkbenchError(f'The date order is "dmy" or "mdy", not {described(self.date_order)}.')
        for unit in self.time_unit, self.value_unit:
            if not isinstance(unit, str | None):
                raise WorkbenchError(f'A unit is text such as "ms", not {described(unit)}.')
