"""What a script gives as one period, made into a source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from workbench.dsp.arguments import described
from workbench.dsp.arrays import Array, unmasked
from workbench.dsp.formula import FormulaError, MissingValueError, parse, parse_constant
from workbench.dsp.formula.words import letter_name
from workbench.dsp.records.units import SECONDS_IN, Units
from workbench.dsp.series.function import FunctionSource
from workbench.dsp.series.letters import own_interval, with_values
from workbench.dsp.series.measured import folding
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.sources import PeriodSource, PresetSource
from workbench.dsp.series.timed_table import table_period
from workbench.dsp.series.typed import FormulaSource
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError
from workbench.files.tables import Table
from workbench.files.tables.headings import split_unit, time_unit
from workbench.jobs import finish
from workbench.model.records import FEWEST_ROWS, excerpt_record

Given = str | Callable[[Any], Any] | Sequence[float] | Array | Table | Sound | PeriodSource
Amount = float | str | None


def period_source(
    function: Given, times: Sequence[float] | Array | None, start: Amount, period: Amount, let: object
) -> tuple[PeriodSource, list[str]]:
    """With its warnings."""
    values = letter_values(let)
    if folded := _folded(function, times, period, values):
        source, warnings = folded
        first = _number(start, "start", values)
        return (source if first is None else source.on(first, first + source.period)), warnings
    if isinstance(function, Table):
        period = _in_own_unit(period, function.units)
    try:
        first, length = _number(start, "start", values), _number(period, "period", values)
        if length is not None and not length > 0:
            raise WorkbenchError(f"The period must be above zero, not {length:g}.")
        if isinstance(function, str) and function not in WAVES and times is None:
            return _formula(function, start, period, values)
    except MissingValueError as error:
        raise with_remedy(error) from None
    source, warnings = _source(function, times, length)
    if first is None:
        return source, warnings
    if times is not None or (isinstance(function, Table) and function.times is not None):
        raise WorkbenchError("The table's times already say where it starts.")
    return source.on(first, first + source.period), warnings


def _folded(
    function: Given, times: Sequence[float] | Array | None, period: Amount, values: dict[str, float]
) -> tuple[PeriodSource, list[str]] | None:
    """For rows that hold more than the period."""
    finds = isinstance(period, str) and period.strip().lower() == "auto"
    if isinstance(function, str | PeriodSource) or callable(function):
        if finds:
            raise WorkbenchError("A period can be found only in a table or a sound. Give it as a number.")
        return None
    if isinstance(function, Sound):
        record, warnings = excerpt_record(function, (0, function.frames)), []
        warnings += [f"Only the first {len(record.values):,} frames are used."] * (len(record.values) < function.frames)
        length = None if finds or period is None else _number(_in_own_unit(period, record.units), "period", values)
        return finish(folding(record, length)), warnings
    if period is None or isinstance(function, Path):
        return None
    table = function if isinstance(function, Table) else Table.behind(function, times) or Table(*_rows(function, times))
    if table.times is None and not finds:
        return None
    # Dates stay in days, the unit of the table's times.
    record, warnings = replace(table, dated=False).as_record()
    length = None if finds else _number(_in_own_unit(period, table.units), "period", values)
    if length is not None and not 0 < length < float(record.t[-1] - record.t[0]) - 0.06 * record.usual_step:
        return None
    warnings += ["The table has no times, so the period is counted in rows."] * (table.times is None)
    source = finish(folding(record, length))
    if finds and table.times is not None and len(record.values) < FEWEST_ROWS and abs(source.cycles - 1) < 0.2:
        return table.as_period()  # a few rows of about one cycle were surely meant as one
    return source, warnings


def _in_own_unit(period: Amount, units: Units) -> Amount:
    """A period such as "20 ms", in the unit of the table's times."""
    number, unit = split_unit(period.strip()) if isinstance(period, str) else ("", "")
    if not (name := time_unit(unit)):
        return period
    if name == units.time_unit:
        return number
    if name not in SECONDS_IN or units.seconds is None:
        raise WorkbenchError(f"The table's times are not known in {name}. Give the period as a plain number.")
    return parse_constant(number) * SECONDS_IN[name] / units.seconds


def letter_values(let: object) -> dict[str, float]:
    if not isinstance(let, Mapping | None):
        raise WorkbenchError(f'Give the letters as let={{"L": 2}}, not as {described(let)}.')
    values: dict[str, float] = {}
    for name, value in (let or {}).items():
        letter = letter_name(name) if isinstance(name, str) else ""
        if not letter[:1].isalpha() or len(letter.partition("_")[0]) != 1 or letter == "π" or value is None:
            raise WorkbenchError(f"Give a value to a single letter, such as L, omega or V0, not to {described(name)}.")
        values[letter] = _number(value, f"value of {name}", values) or 0.0
    return values


def with_remedy(error: MissingValueError) -> FormulaError:
    letter = error.letter
    remedy = f'Give it as --let {letter}=2, or in Python as let={{"{letter}": 2}}.'
    return FormulaError(f"The value of the letter “{letter}” is not known. {remedy}", error.position, error.length)


def _number(amount: object, name: str, values: Mapping[str, float]) -> float | None:
    if amount is None or isinstance(amount, str):
        return None if amount is None else parse_constant(amount, values)
    amount = amount.item() if isinstance(amount, np.ndarray) and amount.size == 1 else amount
    if not isinstance(amount, Real) or not -1e300 < amount < 1e300:  # type: ignore[operator]
        raise WorkbenchError(f'The {name} must be a finite number, or text such as "2pi", not {described(amount)}.')
    return float(amount)


def _formula(text: str, start: Amount, period: Amount, values: dict[str, float]) -> tuple[PeriodSource, list[str]]:
    """The interval stays text, so that a closed form can keep its letters."""
    formula, own = parse(text, values), own_interval(text, values)
    low, high = own or ("0", "1")
    first = low if start is None else _text(start)
    last = (
        high
        if start is None and period is None
        else f"({first}) + ({f'({high}) - ({low})' if period is None else _text(period)})"
    )
    source, warnings = with_values(text, values, (first, last)), list(formula.warnings)
    named = [end.constant() for end in formula.interval or ()]
    if named and not np.allclose(named, [source.start, source.stop], rtol=1e-12, atol=0):
        warnings.append(f"The interval that is given replaces the formula's own, from {low} to {high}.")
    used = {*formula.letters, *(letter for end in (first, last) for letter in parse(end, values).letters)}
    return source, warnings + [f"The letter {name} is not in the formula." for name in values if name not in used]


def _text(amount: float | str) -> str:
    return amount if isinstance(amount, str) else repr(float(np.asarray(amount).item()))


def _source(
    function: Given, times: Sequence[float] | Array | None, period: float | None
) -> tuple[PeriodSource, list[str]]:
    if isinstance(function, Path):
        raise WorkbenchError("Read the file first: series(read_table(path)).")
    if isinstance(function, str):
        function = PresetSource(function) if function in WAVES else FormulaSource(function)
    elif callable(function) and not isinstance(function, type):
        function = FunctionSource(function)
    if not isinstance(function, PeriodSource | Table):
        values: Any = function
        table = Table.behind(values, times)
        return table.as_period(period) if table else table_period(*_rows(values, times), period)
    if times is not None:
        raise WorkbenchError("Times belong with a list of values.")
    if isinstance(function, Table):
        return function.as_period(period)
    warnings = list(function.parts()[0][0].warnings) if isinstance(function, FormulaSource) else []
    return function if period is None else function.on(function.start, function.start + period), warnings


def _rows(values: Any, times: Sequence[float] | Array | None) -> tuple[Array, Array | None]:
    try:
        numbers = unmasked(values, "the values").astype(
            np.float64, casting="unsafe" if np.isrealobj(values) else "safe"
        )
        moments = None if times is None else unmasked(times, "the times").astype(np.float64)
    except WorkbenchError:
        raise
    except (TypeError, ValueError) as error:
        raise WorkbenchError("Give a wave's name, a formula as text, a function, or a list of real numbers.") from error
    if values is None:
        raise WorkbenchError("Give a wave's name, a formula as text, a function, or a list of real numbers.")
    if numbers.ndim != 1 or (moments is not None and moments.shape != numbers.shape):
        raise WorkbenchError("A table is one row of values, with one time for each if times are given.")
    if moments is not None and not (np.isfinite(moments).all() and (np.diff(moments) > 0).all()):
        raise WorkbenchError("The times must be finite, and rise from each value to the next.")
    return numbers, moments
