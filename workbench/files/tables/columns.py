"""Which column holds the times, and which the values."""

import re
from collections.abc import Callable, Collection

import numpy as np

from workbench.dsp.arguments import described
from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError
from workbench.files.tables.options import NO_TIMES, Options

_TIME_WORDS = "time|timestamp|zeit|temps|tiempo|tid|date|datum|hours?|days?|seconds?|secs?|minutes?"
_TIME_NAME = re.compile(rf"(t|x|{_TIME_WORDS})\b.*", re.IGNORECASE)
_JOINED_TIME_NAME = re.compile(rf"({_TIME_WORDS}|elapsed)_.*|.*[_ ](time|timestamp|date|datum)|datetime", re.IGNORECASE)
# A capital T is as often a temperature, and so is any t with degrees after it.
_TEMPERATURE_NAME = re.compile(r"T\b.*|t\b.*(°\s*[CF]|deg\s*[CF]|\b[CFK]\b).*")


class ColumnChoiceNeeded(WorkbenchError):
    """`columns` maps the number of each column of numbers, from 1, to its name."""

    def __init__(self, columns: dict[int, str], time: int | None = None) -> None:
        value = next(number for number in columns if number != time)
        flags = f"--time-column {time} --value-column {value}" if time else f"--value-column {value}"
        super().__init__(f"it has {len(columns)} columns of numbers: {_listed(columns)}. Choose, as with {flags}.")
        self.columns, self.time = columns, time


class ColumnChooser:
    """`names` are those of the columns of numbers. `sample` gives a column's first numbers, or None for dates.

    The columns that are `timed` have a unit of time.
    """

    def __init__(self, names: dict[int, str], sample: Callable[[int], Array | None], timed: Collection[int]) -> None:
        self.warnings: list[str] = []
        self._names, self._sample, self._timed = names, sample, timed

    def choose(self, options: Options, has_rate: bool) -> tuple[int | None, int]:
        """The numbers of the columns of times, if any, and of values. A table that `has_rate` may need no times."""
        untimed = str(options.time_column).casefold() == NO_TIMES and options.time_column is not None
        time = None if options.time_column is None or untimed else self._find(options.time_column)
        others = [number for number in self._names if number != time]
        if options.value_column is not None:
            value = self._find(options.value_column)
            if value == time:
                raise WorkbenchError("the times and the values cannot be the same column.")
            return (time if time or untimed else self._times_for(value, options.as_signal, has_rate)), value
        if not others:
            raise WorkbenchError("it has no column of values.")
        if len(others) == 1:
            return time, others[0]
        if len(others) == 2 and not (time or untimed or has_rate):
            return self._of_two(*others)
        time = time or (None if untimed else self._likely_times(others, surely=has_rate))
        channels = [number for number in others if number != time and not (time and self._is_time(number))]
        numbering = [number for number in channels if number < (time or 2) and counts_rows(self._sample(number))]
        varying = [number for number in channels if self._varies(number) and number not in numbering]
        varying.sort(key=lambda number: _counts_up(self._sample(number)))
        if len(channels) == 1:
            return time, channels[0]
        if not varying or not (options.as_signal or (len(varying) == 1 and time and self._is_time(time))):
            raise ColumnChoiceNeeded(self._names, time)
        self.warnings.append(f"Column {self._named(varying[0])} was read. For another, give --value-column.")
        return time, varying[0]

    def _times_for(self, value: int, as_signal: bool, has_rate: bool) -> int | None:
        """Of several runs, each has its times to its left. In two plain columns, naming one means just that one."""
        others = [number for number in self._names if number != value]
        to_the_left = [
            number for number in others if number < value and self._is_time(number) and self._runs_on(number)
        ]
        time = to_the_left[-1] if to_the_left else self._likely_times(others, surely=has_rate)
        if time and (as_signal or self._sample(time) is None or (len(others) > 1 and self._is_time(time))):
            if not self._is_time(time):
                self.warnings.append(
                    f"Column {self._named(time)} was taken as the times. For none, give --time-column none."
                )
            return time
        if time and not has_rate:
            self.warnings.append(
                f"Column {self._named(time)} looks like times but was not used, so the rows count as evenly "
                f"spaced from 0. To use it, choose it as the times (--time-column {time})."
            )
        return None

    def _is_time(self, column: int) -> bool:
        name = self._names[column]
        plainly = _TIME_NAME.fullmatch(name) and not _TEMPERATURE_NAME.fullmatch(name)
        named = (plainly or _JOINED_TIME_NAME.fullmatch(name)) and self._runs_on(column)
        return bool(named or column in self._timed or self._sample(column) is None)

    def _varies(self, column: int) -> bool:
        numbers = self._sample(column)
        return numbers is not None and len(numbers) > 0 and bool(np.ptp(numbers))

    def _of_two(self, first: int, second: int) -> tuple[int, int]:
        """The times come first, unless the second column's name says otherwise and the numbers do not object."""
        name = self._names[second]
        if (self._sample(first) is None) != (self._sample(second) is None):
            return (first, second) if self._sample(first) is None else (second, first)
        if _TIME_NAME.fullmatch(self._names[first]) and self._runs_on(first):
            return first, second
        if not _TIME_NAME.fullmatch(name):
            return (
                (second, first)
                if self._is_time(second) and self._runs_on(second) > self._runs_on(first)
                else (first, second)
            )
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

    def _likely_times(self, columns: list[int], *, surely: bool = False) -> int | None:
        certain = [number for number in columns if self._is_time(number) and self._runs_on(number)]
        counting = [number for number in columns if counts_rows(self._sample(number))]
        if certain or surely:
            stepping = [number for number in columns if _steps_evenly(self._sample(number))]
            return next(iter(sorted(certain or stepping, key=lambda number: number in counting)), None)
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
            if not isinstance(column, int | str | np.integer):
                raise WorkbenchError(
                    f"give a column's number or name, not {described(column)}. It has {_listed(self._names)}."
                )
            raise WorkbenchError(f"it has no column “{column}” of numbers. It has {_listed(self._names)}.")
        found = (by_name | by_number)[key]
        if by_name.get(key, found) != found:
            self.warnings.append(f"“{column}” was taken as column {self._named(found)}, counted from the left.")
        return found

    def _named(self, number: int) -> str:
        name = self._names[number]
        return str(number) if name == f"column {number}" else f"{number} (“{name[:30]}”)"


def _steps_evenly(numbers: Array | None) -> bool:
    steps = np.diff(numbers) if numbers is not None else np.zeros(0)
    return len(steps) > 1 and bool(np.ptp(steps) < 0.2 * steps.mean())


def _counts_up(numbers: Array | None) -> bool:
    return numbers is not None and len(numbers) > 2 and bool((np.diff(numbers) == 1).all())


def counts_rows(numbers: Array | None) -> bool:
    return numbers is not None and _counts_up(numbers) and numbers[0] in (0, 1)


def is_named_as_time(name: str) -> bool:
    return bool(re.match(rf"(t|{_TIME_WORDS}|elapsed|unix|epoch|x-axis)(\b|_|stamp)", name, re.IGNORECASE))


def _listed(columns: dict[int, str]) -> str:
    return ", ".join(f"{number} “{name[:30]}”" for number, name in list(columns.items())[:12])
