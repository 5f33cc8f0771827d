"""A measured signal: its rows as they were, with their units."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.units import Units
from workbench.errors import WorkbenchError

MOST_ROWS = 1_000_000
_MOST_EVEN = 1 << 20
_GAP = 4  # usual steps


@dataclass(frozen=True)
class Record:
    """The values lie `step` apart from `start`, unless `times` gives each one's own."""

    tag = "record"

    values: tuple[float, ...] = field(default=(0.0, 0.0), repr=False)
    start: float = 0.0
    step: float = 1.0
    times: tuple[float, ...] = field(default=(), repr=False)
    units: Units = field(default_factory=Units)
    name: str = "Table"

    def __post_init__(self) -> None:
        if not 2 <= len(self.values) <= MOST_ROWS or len(self.times) not in (0, len(self.values)):
            raise WorkbenchError(f"A record has from 2 to {MOST_ROWS:,} values, and one time for each.")
        if not (np.abs(self.y).max() <= 1e100 and np.abs(self.t).max() <= 1e100 and np.diff(self.t).min() > 1e-100):
            raise WorkbenchError("A record needs finite values, and times that rise from each to the next.")

    def __hash__(self) -> int:
        return hash((len(self.values), self.values[:64], self.units))

    @classmethod
    def of(cls, times: Array, values: Array, units: Units, name: str, *, even: bool) -> Self:
        step = float(times[-1] - times[0]) / max(len(times) - 1, 1)
        return cls(tuple(values.tolist()), float(times[0]), step, () if even else tuple(times.tolist()), units, name)

    @cached_property
    def y(self) -> Array:
        return np.array(self.values, np.float64)

    @cached_property
    def t(self) -> Array:
        return np.array(self.times, np.float64) if self.times else self.start + self.step * np.arange(len(self.values))

    @cached_property
    def usual_step(self) -> float:
        return usual_step(self.t) if self.times else self.step

    @cached_property
    def even(self) -> tuple[float, Array]:
        """A step and the values at that step. Between uneven rows, and across gaps, they lie on straight lines."""
        if not self.times:
            return self.step, self.y
        span = float(self.t[-1] - self.t[0])
        steps = min(max(round(span / self.usual_step), 1), _MOST_EVEN)
        return span / steps, np.interp(np.linspace(self.t[0], self.t[-1], steps + 1), self.t, self.y)

    @cached_property
    def gaps(self) -> Array:
        """Rows of a start and a stop."""
        before = np.flatnonzero(np.diff(self.t) > _GAP * self.usual_step)
        return np.stack([self.t[before], self.t[before + 1]], axis=1)

    @property
    def method(self) -> str:
        return "least squares on the uneven rows" if self.times else "least squares"


def usual_step(times: Array) -> float:
    """The mean step outside the gaps."""
    steps = np.diff(times)
    typical = float(np.median(steps))
    if np.count_nonzero(np.abs(steps - typical) < 0.01 * typical) > len(steps) / 2:
        return typical
    return float(steps[steps <= _GAP * np.quantile(steps, 0.75)].mean())
