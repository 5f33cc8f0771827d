"""The fundamental and the harmonics of a record that holds any number of cycles."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.record import Record
from workbench.dsp.records.tones import Tone, row_weights, strongest_tones
from workbench.dsp.series.phasors import analysis_sums
from workbench.dsp.series.series import Series
from workbench.dsp.units import tidy
from workbench.errors import WorkbenchError
from workbench.jobs import Job

_MOST_HARMONICS = 400
_MOST_DIVISOR = 8
_TELLING = 0.04  # of the strongest tone's amplitude


def fundamental_period(record: Record) -> Job[float]:
    """The period of which the strong tones are harmonics, refined so that its series fits best."""
    tones = yield from strongest_tones(record.t, record.y, 8)
    span = float(record.t[-1] - record.t[0])
    if not tones or tones[0].frequency * span < 0.6:
        raise WorkbenchError(f"Nothing in {record.name} repeats, so no period can be found. Give the period.")
    frequency = _common_divisor(tones, span)
    cycles = frequency * span
    if cycles < 1.5:
        return tidy(1 / frequency, 7)  # a long enough series fits any single cycle
    count = max(min(most_harmonics(record, 1 / frequency), 40, len(record.t) // 12), 1)
    weights, reach = row_weights(record.t), 0.02 / span
    for _ in range(5):
        yield 1.0
        low, here, high = (_fitted(record, 1 / (frequency + side * reach), count, weights)[1] for side in (-1, 0, 1))
        bend = 2 * here - low - high
        step = (high - low) / (2 * bend) if bend > 0 else float(np.sign(high - low))
        frequency += reach * min(max(step, -2), 2)
        reach /= 1 if abs(step) > 1 else 5
    return tidy(1 / frequency, 7 + int(math.log10(cycles)))


def harmonic_series(record: Record, period: float) -> Series:
    """The series of this period that fits all the rows best."""
    return _fitted(record, period, most_harmonics(record, period), row_weights(record.t))[0]


def most_harmonics(record: Record, period: float) -> int:
    """Those below half the rate that the rows can fix: no gap in the folded cycle may hide half a wave."""
    places = np.sort(record.t / period % 1)
    widest = float(np.diff(places, append=places[0] + 1).max())
    span = float(record.t[-1] - record.t[0])
    limit = min(0.5 / widest - 1e-6, period * (0.5 / record.usual_step - 0.3 / span), max(50, len(places) / 20))
    return min(max(math.floor(limit), 1), _MOST_HARMONICS)


def distortion_percent(series: Series) -> float | None:
    """THD: the RMS of harmonics 2 and up as a share of the first. None if there is no first."""
    sizes = np.abs(series.amplitudes[1:])
    if not len(sizes) or sizes[0] <= 1e-9 * sizes.max():
        return None
    return 100 * float(np.linalg.norm(sizes[1:] / sizes[0]))


def _common_divisor(tones: list[Tone], span: float) -> float:
    """The strongest tone may be a harmonic of a weaker one, or of one that is missing."""
    first, *others = (tone for tone in tones if tone.amplitude >= _TELLING * tones[0].amplitude)

    def explained(fundamental: float) -> float:
        def fits(tone: Tone) -> bool:
            multiple = round(tone.frequency / fundamental)
            room = min(0.1 / span * max(tone.frequency / first.frequency, 1), 0.03 * fundamental)
            return multiple > 0 and abs(tone.frequency - multiple * fundamental) < room

        return sum(tone.amplitude for tone in others if fits(tone))

    candidates = [first.frequency / divisor for divisor in range(1, _MOST_DIVISOR + 1)]
    return max((each for each in candidates if each * span > 1.8 or each == first.frequency), key=explained)


def _fitted(record: Record, period: float, count: int, weights: Array) -> tuple[Series, float]:
    """With the mean square that it explains. The normal equations depend only on the difference of two harmonics."""
    turns, mean = record.t / period % 1, float(weights @ record.y)
    overlaps, sums = (
        analysis_sums(turns, weights, 2 * count + 1),
        analysis_sums(turns, weights * (record.y - mean), count + 1),
    )
    n = np.arange(-count, count + 1)
    gram = np.r_[overlaps[:0:-1].conj(), overlaps][n[:, None] - n + 2 * count]
    sums = np.r_[sums[:0:-1].conj(), sums]
    y = np.linalg.solve(gram + 1e-12 * np.eye(len(n)), sums)
    return Series(np.r_[mean + y[count].real, 2 * y[count + 1 :]], period), float(np.vdot(y, sums).real)
