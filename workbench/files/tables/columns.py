"""Which column holds the times, and which the values."""

import re
from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError

Column = int | str | None

_TIME_WORDS = "time|timestamp|zeit|temps|tiempo|tid|date|datum|hours?|days?|seconds?|secs?|minutes?"
_TIME_NAME = re.compile(rf"(t|x|{_TIME_WORDS})\b.*", re.IGNORECASE)
# A capital T is as often a temperature, and so is any t with degrees after it.
_TEMPERATURE_NAME = re.compile(r"T\b.*|t\b.*(°\s*[CF]|deg\s*[CF]|\b[CFK]\b).*")


class ColumnChoiceNeeded(WorkbenchError):
    """`columns` maps the number of each column of numbers, from 1, to its name."""

    def __init__(self, columns: dict[int, str], time: int | None = None) -> None:
        value = next(number for number in columns if number != time)
        flags = f"--time-column {time} --value-column {value}" if time else f"--value-column {value}"
        super().__init__(f"it has {len(columns)} columns of numbers: {_listed(columns)}. Choose, as with {flags}.")
        self.columns = columns


class ColumnChooser:
    """`names` are those of the columns of numbers. `sample` gives a column's first numbers, or None for dates."""

    def __init__(self, names: dict[int, str], sample: Callable[[int], Array | None]) -> None:
        self.warnings: list[str] = []
        self._names, self._sample = names, sample

    def choose(self, time_column: Column, value_column: Column) -> tuple[int | None, int]:
        """The numbers of the columns of times, if any, and of values."""
        time = None if time_column is None else self._find(time_column)
        others = [number for number in self._names if number != time]
        if value_column is not None:
            value = self._find(value_column)
            if value == time:
                raise WorkbenchError("the times and the values cannot be the same column.")
            if time is None and (dropped := self._likely_times([number for number in others if number != value])):
                self.warnings.append(
                    f"Column {self._named(dropped)} looks like times but was not used, so the rows count as evenly "
                    f"spaced from 0. To use it, choose it as the times (--time-column {dropped})."
                )
            return time, value
        if not others:
            raise WorkbenchError("it has no column of values.")
        if len(others) == 1:
            return time, others[0]
        if len(others) > 2 or time is not None:
            raise ColumnChoiceNeeded(self._names, time or self._likely_times(others))
        return self._of_two(*others)

    def _of_two(self, first: int, second: int) -> tuple[int, int]:
        """The times come first, unless the second column's name says otherwise and the numbers do not object."""
        name = self._names[second]
        if _TIME_NAME.fullmatch(self._names[first]) and self._runs_on(first):
            return first, second
        if not _TIME_NAME.fullmatch(name):
            return first, second
        if self._runs_on(first) != self._runs_on(second):
            return (first, second) if self._runs_on(first) else (second, first)
        in_order = _TEMPERATURE_NAME.fullmatch(name) or _TIME_NAME.fullmatch(self._names[first])
        time, value = (first, second) if in_order else (second, first)
        if self._runs_on(first):
            self.warnings.append(
                f"Column {self._named(time)} was taken as the times and column {self._named(value)} as the values. "
                f"For the other way round, give --time-column {value}."
            )
        return time, value

    def _likely_times(self, columns: list[int]) -> int | None:
        named = [number for number in columns if _TIME_NAME.fullmatch(self._names[number])]
        sure = [number for number in named if not _TEMPERATURE_NAME.fullmatch(self._names[number])]
        running = [number for number in (*sure, *columns) if self._runs_on(number)]
        return next(iter(running + [number for number in sure if len(self._names[number].split()[0]) > 1]), None)

    def _runs_on(self, column: int) -> bool:
        """Whether it only rises or only falls, and seldom stands still."""
        numbers = self._sample(column)
        if numbers is None:
            return True
        steps = np.diff(numbers)
        return bool(((steps >= 0).all() or (steps <= 0).all()) and 3 * np.count_nonzero(steps) > len(steps))

    def _find(self, column: int | str) -> int:
        by_name = {name.casefold(): number for number, name in self._names.items()}
        by_number = {str(number): number for number in self._names}
        key = str(column).casefold()
        if key not in by_name | by_number:
            raise WorkbenchError(f"it has no column “{column}” of numbers. It has {_listed(self._names)}.")
        found = (by_name | by_number)[key]
        if by_name.get(key, found) != found:
            self.warnings.append(f"“{column}” was taken as column {self._named(found)}, counted from the left.")
        return found

    def _named(self, number: int) -> str:
        name = self._names[number]
        return str(number) if name == f"column {number}" else f"{number} (“{name[:30]}”)"


def _listed(columns: dict[int, str]) -> str:
    return ", ".join(f"{number} “{name[:30]}”" for number, name in list(columns.items())[:12])
