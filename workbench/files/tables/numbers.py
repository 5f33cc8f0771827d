"""The numbers of one column, in one unit."""

import re
from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula import parse_constant
from workbench.errors import WorkbenchError
from workbench.files.tables.cells import CellReader, is_fraction_of_a_period, is_gap
from workbench.files.tables.headings import in_base_unit, split_unit, time_unit
from workbench.files.tables.rows import Row

LARGEST = 1e100
_NO_READING = re.compile(
    r"unavailable|unknown|missing|err(or)?|[-+]?o\.?l\.?|over(load|range|flow)?|\*+", re.IGNORECASE
)
_MISSING_CODE = re.compile(r"-99+(\.9+)?|9{4,}(\.9+)?|999\.9+|-?9\.91?e\+37")
_FEWEST_LEVELS = 5


def place_of(rows: Sequence[Row], index: int, column: int) -> str:
    across = rows[0][0] == rows[-1][0]
    return f"row {rows[index][0]}, {f'value {index + 1}' if across else f'column {column}'}"


def numbers_in(rows: Sequence[Row], column: int, reader: CellReader, *, with_gaps: bool = False) -> tuple[Array, str]:
    """With the unit that the cells carry, if any. `with_gaps` lets a missing value through as NaN."""
    values, units = np.empty(len(rows)), {}
    for index, (_, cells) in enumerate(rows):
        cell = cells[column - 1] if column <= len(cells) else ""
        try:
            if not cell[-1:].isdigit() or "T" in cell:
                if with_gaps and (is_gap(cell) or _NO_READING.fullmatch(cell)):
                    values[index] = np.nan
                    continue
                if is_fraction_of_a_period(cell):
                    values[index], units[index] = parse_constant(cell, {"T": 1.0}), "T"
                    continue
                if unit := split_unit(cell)[1]:
                    units[index] = unit
            values[index] = reader.number(cell)
            if abs(values[index]) > LARGEST:
                raise WorkbenchError(f"holds a number beyond {LARGEST:g}, which is too large to work with.")
        except WorkbenchError as error:
            raise WorkbenchError(f"{place_of(rows, index, column)}, {error}") from None
    return values, _in_one_unit(values, units, rows, column) if units else ""


def code_for_missing(values: Array) -> float | None:
    """A number such as −9999 that stands far from a varying rest, as loggers write for no reading."""
    for code in np.nanmin(values), np.nanmax(values):
        if _MISSING_CODE.fullmatch(f"{code:.10g}"):
            rest = np.unique(values[(values != code) & ~np.isnan(values)])
            if len(rest) >= _FEWEST_LEVELS and np.abs(rest - code).min() > np.ptp(rest):
                return float(code)
    return None


def _in_one_unit(values: Array, units: dict[int, str], rows: Sequence[Row], column: int) -> str:
    """Scales the `values`. Beside bare numbers, m is milli; if every number has it, it is metres."""
    first = next(iter(units.values()))
    bare = np.delete(values, list(units))
    base = in_base_unit(first)[1]
    if len(set(units.values())) == 1 and not np.nan_to_num(bare).any() and (base or first in ("m", "K")):
        return time_unit(first) or first
    for index, unit in units.items():
        factor, name = in_base_unit(unit)
        base = base or name
        if name not in ("", base):
            raise WorkbenchError(f"{place_of(rows, index, column)}, is in {unit}, but others are in {first}.")
        values[index] *= factor
    return base
