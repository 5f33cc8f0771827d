"""Cutting one period out of a recording."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.phasors import analysis_sums
from workbench.dsp.series.series import MOST_TERMS, Series
from workbench.dsp.series.sources import RecordedSource
from workbench.dsp.track import Track
from workbench.dsp.units import format_time
from workbench.errors import WorkbenchError

LOWEST_HZ, HIGHEST_HZ = 40.0, 4200.0
_OVERSAMPLING = 8
_CLEAR, _BEARABLE = 0.1, 0.35  # how unlike its next period a sound may be
_HOLD_SECONDS = 0.002
_SEARCH_STEP_SECONDS, _SEARCH_SECONDS = 0.02, 1.5
FAR_SECONDS = 0.1  # a period found further off than this is worth a word


def cut_period(sound: Track, frame: int) -> tuple[RecordedSource, float]:
    """The period at `frame`, scaled to a peak of 1, and the time in seconds at which it was taken.

    Where there is no pitch, as in a pause or a consonant, the nearest place with one is used.
    """
    longest = math.ceil(sound.rate / LOWEST_HZ)
    reach = round(_SEARCH_SECONDS / _SEARCH_STEP_SECONDS)
    hop, margin = max(round(_SEARCH_STEP_SECONDS * sound.rate), 1), min(longest, sound.frames // 2)
    frame = min(max(frame, margin), sound.frames - margin)
    places = [frame + step * hop for step in sorted(range(-reach, reach + 1), key=abs)]
    around = {at: _mono(sound, at - longest, at + longest) for at in places if margin <= at <= sound.frames - margin}
    loudest = max(float(samples.std()) for samples in around.values())
    best: tuple[float, int, float] | None = None
    for at, samples in around.items():
        if samples.std() <= max(0.05 * loudest, 1e-7):
            continue
        lag, unlikeness = _period_length(samples, sound.rate)
        # A clearer place is worth going to only if it is near.
        cost = max(unlikeness, _CLEAR) + abs(at - frame) / sound.rate
        if unlikeness < _BEARABLE and (best is None or cost < best[0]):
            best = cost, at, lag
        if best and best[0] <= _CLEAR + abs(at - frame) / sound.rate:
            break
    if best is None:
        raise WorkbenchError(
            f"{sound.name} has no clear pitch near {format_time(frame / sound.rate)}. "
            "Put the cursor on a held note or a vowel."
        )
    _, at, lag = best
    return RecordedSource(
        tuple(_one_period(sound, at, lag).tolist()), name=sound.name, hz=sound.rate / lag
    ), at / sound.rate


def _mono(sound: Track, start: int, stop: int) -> Array:
    """The mean of the channels, or the loudest one where they cancel."""
    samples = sound.read(start, stop).astype(np.float64)
    mean, loudest = samples.mean(axis=0), samples[samples.std(axis=1).argmax()]
    return mean if mean.std() > 0.3 * loudest.std() else loudest


def _period_length(samples: Array, rate: int) -> tuple[float, float]:
    """In frames, and how unlike itself the sound is that much later: 0 for periodic, 1 for noise.

    This is the YIN method, at fractions of a frame, as a bright tone is unlike itself half a frame off.
    """
    count, half = len(samples), len(samples) // 2
    centred, size = samples - samples.mean(), 1 << (2 * count).bit_length()
    products = np.fft.irfft(np.abs(np.fft.rfft(centred, size)) ** 2, size * _OVERSAMPLING) * _OVERSAMPLING
    lags = np.arange(half * _OVERSAMPLING) / _OVERSAMPLING
    energy, frames = np.r_[0.0, np.cumsum(centred**2)], np.arange(count + 1)
    both = np.interp(count - lags, frames, energy) + energy[-1] - np.interp(lags, frames, energy)
    difference = np.maximum(1 - 2 * products[: len(lags)] / np.maximum(both, 1e-300), 0)
    unlikeness = difference * np.arange(1, len(lags) + 1) / np.maximum(np.cumsum(difference), 1e-300)
    dips = np.flatnonzero((difference[1:-1] < difference[:-2]) & (difference[1:-1] <= difference[2:])) + 1
    dips = dips[lags[dips] >= max(rate / HIGHEST_HZ, 2.5)]
    if not len(dips):
        return 1.0, 1.0
    # Twice the period fits as well as the period, so take the first dip that is nearly the deepest.
    dip = dips[np.argmax(unlikeness[dips] <= 1.5 * unlikeness[dips].min() + 0.03)]
    before, here, after = difference[dip - 1 : dip + 2]
    step = float(dip + (before - after) / (2 * (before - 2 * here + after)))
    # A hiss resembles itself for a few short cycles, but a high note goes on doing so.
    later = min(round(step * math.ceil(_HOLD_SECONDS * rate * _OVERSAMPLING / step)), len(lags) - 1)
    return step / _OVERSAMPLING, float(max(unlikeness[dip], difference[later]))


def _one_period(sound: Track, at: int, lag: float) -> Array:
    """A Hann window of whole periods blends neighbours, so the ends meet, and is exact for a steady tone."""
    reach = lag * max(1, math.ceil(64 / lag))
    offsets = np.arange(-math.floor(reach), math.floor(reach) + 1)
    window = np.cos(np.pi * offsets / (2 * reach)) ** 2
    samples = _mono(sound, at + offsets[0], at + offsets[-1] + 1)
    amplitudes = analysis_sums(offsets / lag, window * samples, min(math.ceil(lag / 2), MOST_TERMS + 1))
    amplitudes[0] = 0
    rising = -(np.angle(amplitudes[1]) + np.pi / 2) / (2 * np.pi)
    values = Series(amplitudes).cycle(max(512, 2 << len(amplitudes).bit_length()), float(rising))
    return values / (np.abs(values).max() or 1.0)
