"""What the window, the command line and the API make of a record."""

import math
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from workbench.dsp.records.record import MOST_ROWS, Record
from workbench.dsp.records.tones import Tone, strongest_tones
from workbench.dsp.records.units import Units
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.track import Track
from workbench.dsp.units import format_fixed, format_number, format_time
from workbench.errors import WorkbenchError
from workbench.jobs import Job

PEAK_HEADINGS = ("Frequency", "Period", "Amplitude", "Phase")
FEWEST_ROWS = 32
_FEWEST_CYCLES = 1.5
_MOST_ROWS_OF_A_PERIOD = 50_000


def is_long_record(record: Record) -> Job[bool]:
    """Whether it holds more than one period."""
    if len(record.values) < FEWEST_ROWS or len(record.values) > _MOST_ROWS_OF_A_PERIOD or record.units.epoch:
        return len(record.values) >= FEWEST_ROWS
    tones = yield from strongest_tones(record.t, record.y, 1)
    span = float(record.t[-1] - record.t[0])
    # A narrow pulse has no strongest harmonic to speak of.
    return bool(tones) and tones[0].frequency * span >= _FEWEST_CYCLES and tones[0].amplitude > 0.05 * np.ptp(record.y)


def whole_spectrum(frames: int) -> SpectrumSettings:
    """One segment for the whole record, padded so that a peak between bins is drawn at its height."""
    return SpectrumSettings(1 << min(max(math.ceil(math.log2(frames)) + (2 if frames < 1 << 16 else 0), 9), 21))


def excerpt_record(sound: Track, span: tuple[int, int], most: int = MOST_ROWS) -> Record:
    """The mean of the channels, for at most `most` frames."""
    start, stop = span[0], min(span[1], span[0] + most)
    if stop - start < 2:
        raise WorkbenchError("Select more of the sound first.")
    name = f"{sound.name} from {format_time(start / sound.rate)}" if start else sound.name
    values = sound.read(start, stop).mean(axis=0, dtype=np.float64)
    return Record(tuple(values.tolist()), 0.0, 1 / sound.rate, (), Units("Time", "s", "Amplitude"), name)


def part_of(record: Record, low: float, high: float) -> Record:
    """The rows between two shares of its length."""
    first, last = record.t.searchsorted(
        record.t[0] + (record.t[-1] - record.t[0]) * np.array([low, high]) * (1 + 1e-12)
    )
    rows = slice(min(first, len(record.values) - 2), max(last, first + 2))
    return replace(record, values=record.values[rows], times=record.times[rows], start=float(record.t[rows][0]))


def peak_row(tone: Tone, units: Units) -> tuple[str, str, str, str]:
    texts = units.frequency_text(tone.frequency), units.period_text(tone.period), units.value_text(tone.amplitude)
    return *texts, f"{format_fixed(tone.phase, 0)}°"


def about_record(record: Record) -> str:
    units, step = record.units, record.usual_step
    fast = units.seconds is not None and step * units.seconds < 1
    spacing = f"at {units.frequency_text(1 / step)}" if fast else f"every {units.time_text(step, 4)}"
    return f"{len(record.values):,} {'uneven ' * bool(record.times)}rows {spacing}"


def about_speed(factor: float, seconds: float) -> str:
    """`seconds` is how long it then lasts."""
    times = max(factor, 1 / factor)
    size, word = next((each for each in ((1e9, " billion"), (1e6, " million")) if times >= 0.9995 * each[0]), (1, ""))
    speed = f"{format_number(times / size, 3)}{word} times {'faster' if factor > 1 else 'slower'}"
    brief = " It is brief, so switch on Loop." * (seconds < 0.3)
    return f"Heard {'at its own speed' if math.isclose(factor, 1, rel_tol=1e-3) else speed}.{brief}"


def time_column(record: Record) -> dict[str, list[Any]]:
    """As dates, if that is how they came."""
    units = record.units
    with suppress(ValueError, OverflowError):
        if units.epoch and units.seconds:
            epoch, seconds = datetime.fromisoformat(units.epoch), (record.t * units.seconds).round(6)
            dates = [(epoch + timedelta(seconds=each)).isoformat(" ") for each in seconds.tolist()]
            return {"Date": dates if (seconds % 86_400).any() else [date.removesuffix(" 00:00:00") for date in dates]}
    return {units.time_label: [float(f"{time:.13g}") for time in record.t]}
