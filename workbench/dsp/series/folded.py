"""A record of many cycles as one period."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.record import Record
from workbench.dsp.series.harmonics import harmonic_series
from workbench.dsp.series.series import Series
from workbench.dsp.series.sources import PeriodSource
from workbench.errors import WorkbenchError

_MOST_DOTS = 2500


@dataclass(frozen=True)
class FoldedSource(PeriodSource):
    """The record's cycles laid over each other. Its values are those of the series that fits them all best."""

    tag = "folded"

    record: Record = field(default_factory=Record)

    def __post_init__(self) -> None:
        super().__post_init__()
        units, step = self.record.units, self.record.usual_step
        if self.period <= 2 * step:
            raise WorkbenchError(f"The period must be more than two steps of the table, {units.time_text(2 * step)}.")
        if self.cycles < 0.5:
            raise WorkbenchError(f"The table covers less than half of a period of {units.time_text(self.period)}.")

    @classmethod
    def of(cls, record: Record, period: float) -> "FoldedSource":
        return cls(record, start=record.start, stop=record.start + period)

    @property
    def title(self) -> str:
        return self.record.name

    @property
    def cycles(self) -> float:
        return (float(self.record.t[-1] - self.record.t[0]) + self.record.usual_step) / self.period

    @cached_property
    def series(self) -> Series:
        return harmonic_series(self.record, self.period)

    @cached_property
    def folded(self) -> tuple[Array, Array]:
        """Enough rows to draw, as rising places from 0 to 1 and their values."""
        t, y = self.record.t, self.record.y
        rows = np.random.default_rng(0).permutation(len(t))[:_MOST_DOTS]
        places = (t[rows] - self.start) / self.period % 1
        return np.sort(places), y[rows][np.argsort(places)]

    def at(self, t: Array) -> Array:
        return self.series(t)

    def outline(self) -> tuple[Array, Array]:
        levels = self.series.cycle(4096, self.start)
        return np.linspace(0, 1, len(levels) + 1), np.r_[levels, levels[0]]
