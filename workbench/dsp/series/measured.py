"""Between a record and the sources that hold measured values."""

import numpy as np

from workbench.dsp.records.record import Record
from workbench.dsp.records.units import SAMPLES, Units
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.harmonics import fundamental_period
from workbench.dsp.series.sources import MOST_VALUES, PeriodSource, TableSource
from workbench.jobs import Job


def units_of(source: PeriodSource) -> Units | None:
    return source.record.units if isinstance(source, FoldedSource) else getattr(source, "units", None)


def record_of(source: PeriodSource) -> Record | None:
    if not isinstance(source, TableSource):
        return getattr(source, "record", None)
    if source.units is None:
        return Record(source.values, units=Units("Sample", SAMPLES), name=source.name)
    times, rows = np.unique(source.times, return_index=True)
    return Record.of(times, source.samples[rows], source.units, source.name, even=not source.places)


def folding(record: Record, period: float | None = None) -> Job[FoldedSource]:
    """Without a `period`, it is found."""
    return FoldedSource.of(record, period or (yield from fundamental_period(record)))


def as_data(record: Record) -> TableSource:
    """Evenly spaced, from the first row to the last."""
    step, values = record.even
    values = values[:MOST_VALUES]
    stop = record.start + step * (len(values) - 1)
    return TableSource(tuple(values.tolist()), True, record.name, start=record.start, stop=stop, units=record.units)


def values_of(source: PeriodSource) -> tuple[float, ...] | None:
    return (
        source.record.values
        if isinstance(source, FoldedSource)
        else source.values
        if isinstance(source, TableSource)
        else None
    )
