"""The spectrum of a table."""

from dataclasses import replace

import numpy as np

from workbench.dsp.records.record import Record
from workbench.dsp.records.tones import strongest_tones
from workbench.dsp.spectrum import Spectrum, SpectrumAverage, SpectrumSettings, segment_count, segment_starts
from workbench.errors import WorkbenchError
from workbench.files.tables import Table
from workbench.jobs import Job
from workbench.model.records import whole_spectrum

_SAMPLES_AT_ONCE = 1 << 18


def timed_record(table: Table, name: str = "the table") -> tuple[Record, list[str]]:
    if table.times is None:
        remedy = "Give its rate with --rate HZ, or in Python read_table(path, rate=…). A rate of 1 counts in samples."
        raise WorkbenchError(f"There are no times in {name}. {remedy}")
    record, warnings = table.as_record(name)
    if not record.units.time_unit:
        warnings.append("The times have no unit, and are taken as seconds. For another, give --time-unit.")
    elif record.units.seconds is None:
        warnings.append(
            f"The times are in {record.units.time_unit}, so each frequency is in cycles per that, not in hertz."
        )
    return record, warnings


def record_spectrum(record: Record, size: int | None, window: str) -> Job[Spectrum]:
    """The peaks are fitted to the rows themselves. The curve is that of the evenly spaced values."""
    units, (step, values) = record.units, record.even
    settings = SpectrumSettings(size or whole_spectrum(len(values)).size, window)
    average = SpectrumAverage(settings, units.hertz(1 / step), len(values))
    count = segment_count(0, len(values), settings.size)
    for numbers in np.array_split(np.arange(count), min(count * settings.size // _SAMPLES_AT_ONCE + 1, count)):
        starts = segment_starts(0, len(values), settings.size, numbers)
        average.add(values[None, starts[0] : starts[-1] + average.length], starts - starts[0])
    tones = yield from strongest_tones(record.t, record.y)
    peaks = tuple(tone._replace(frequency=units.hertz(tone.frequency)) for tone in tones)
    return replace(average.spectrum(), peaks=peaks, offset=float(record.y.mean()))
