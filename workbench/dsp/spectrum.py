"""The calibrated spectrum: a full-scale sine at a bin's centre reads 0 dB with every window and size."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array, decibels
from workbench.dsp.params import Declared, param
from workbench.dsp.records.tones import Tone
from workbench.dsp.windows import WINDOWS, window

_ROUNDING_DB = 125
# An offset reaches no further into the spectrum of a full segment than this, with any window.
_BINS_NEAR_ZERO = 128


@dataclass(frozen=True)
class SpectrumSettings(Declared):
    tag = "spectrum"

    size: int = param(4096, "Size", "Frames in each segment: more give finer frequencies", low=2, high=1 << 22)
    window: str = param("hann", "Window", "The taper on each segment", choices=WINDOWS)


@dataclass(frozen=True)
class Peak:
    hz: float
    db: float

    @property
    def amplitude(self) -> float:
        return 10 ** (self.db / 20)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """`level_db[k]` is the level at `frequency_hz[k]`, from segments of `length` frames.

    `spectrum` makes it. Both arrays have shape (size // 2 + 1,). Frequencies are in hertz, and levels in decibels,
    where a full-scale sine is 0. `settings` holds the size and the window.

    `offset` is the mean of the samples, in the channel where it is largest. `varying_db` is the level without it.

    For a table, 0 dB is an amplitude of 1 in its own unit, and `peaks` has the strongest sinusoids, each with its
    `frequency` in hertz, `period` in seconds, `amplitude`, and `phase` in degrees.

    >>> import numpy as np
    >>> from workbench import Sound, spectrum
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(8000) / 8000), 8000)
    >>> levels = spectrum(tone, size=1024)
    >>> float(levels.frequency_hz[128]), round(float(levels.level_db[128]), 2)
    (1000.0, -6.02)
    >>> round(levels.peak().hz)
    1000
    """

    frequency_hz: Array
    level_db: Array
    settings: SpectrumSettings
    length: int
    offset: float = 0.0
    varying_db: Array | None = None
    peaks: tuple[Tone, ...] = ()

    def __repr__(self) -> str:
        peak = self.peak()
        bins = f"{len(self.level_db)} bins to {self.frequency_hz[-1]:.6g} Hz"
        return f"<Spectrum: {bins}, {self.settings.window} window, peak {peak.db:z.1f} dB at {peak.hz:.5g} Hz>"

    def peak(self) -> Peak:
        """The strongest tone, interpolated between bins. The offset is no tone, unless there is nothing else."""
        if self.peaks:
            return Peak(self.peaks[0].frequency, 20 * math.log10(self.peaks[0].amplitude))
        varying = self.level_db if self.varying_db is None else self.varying_db
        if varying.max() < self.level_db[0] - _ROUNDING_DB:
            return Peak(0.0, float(self.level_db[0]))
        return replace(self, level_db=varying)._interpolated(int(varying.argmax()))

    def peak_near(self, low_hz: float, high_hz: float, hz: float) -> Peak:
        """The highest peak between two frequencies, or where there is none, the bin nearest `hz`."""
        level, step = self.level_db, self.frequency_hz[1]
        bins = np.arange(max(round(low_hz / step), 1), min(round(high_hz / step) + 1, len(level) - 1))
        peaks = bins[(level[bins] > level[bins - 1]) & (level[bins] >= level[bins + 1])]
        nearest = min(max(round(hz / step), 0), len(level) - 1)
        return self._interpolated(int(peaks[level[peaks].argmax()]) if len(peaks) else nearest)

    def _interpolated(self, k: int) -> Peak:
        hz, level = self.frequency_hz, self.level_db
        if not 0 < k < len(hz) - 1 or level[k] <= level[k - 1] or level[k] < level[k + 1]:
            return Peak(float(hz[k]), float(level[k]))
        # A tone between bins lifts one neighbour above the other by an amount that the window's shape fixes.
        side = 1 if level[k + 1] > level[k - 1] else -1
        offsets, drops, losses = _main_lobe(self.settings, self.length)
        offset = float(np.interp(level[k + side] - level[k], drops, offsets))
        return Peak(float(hz[k] + side * offset * hz[1]), float(level[k] - np.interp(offset, offsets, losses)))


@lru_cache(maxsize=8)
def _main_lobe(settings: SpectrumSettings, length: int) -> tuple[Array, Array, Array]:
    """For tones 0…½ bin off centre: the nearer neighbour's level against the top bin's, and the top bin's loss."""
    taper = window(settings.window, min(length, 512))
    offsets = np.linspace(0, 0.5, 65)
    turns = np.arange(len(taper)) / len(taper) * length / settings.size

    def response_db(bins: Array) -> Array:
        return decibels(np.abs((np.exp(2j * np.pi * np.outer(bins, turns)) * taper).sum(axis=1) / taper.sum()) ** 2)

    losses = response_db(offsets)
    return offsets, np.maximum.accumulate(response_db(1 - offsets) - losses), losses


def segment_count(start: int, stop: int, size: int) -> int:
    return -(-max(stop - start - size, 0) // max(size // 2, 1)) + 1


def segment_starts(start: int, stop: int, size: int, numbers: Array) -> Array:
    """Where the segments with these numbers begin: evenly spread, overlapping by at least half, the last one ending
    at `stop`."""
    step = max(stop - start - size, 0) / max(segment_count(start, stop, size) - 1, 1)
    return (numbers * step + start).round().astype(np.int64)


def segment_power(segments: Array, settings: SpectrumSettings) -> Array:
    """The squared amplitude in each bin of each segment, for `segments` of shape (..., length ≤ size)."""
    return _power(_transform(segments, settings), settings.size)


def _transform(segments: Array, settings: SpectrumSettings) -> Array:
    taper = window(settings.window, segments.shape[-1])
    return np.fft.rfft(segments * (taper / taper.sum()), n=settings.size)


def _power(transform: Array, size: int) -> Array:
    power = np.square(transform.real) + np.square(transform.imag)
    # 0 Hz and Nyquist have no mirror bin, so they are not doubled.
    power[..., 1 : (size + 1) // 2] *= 4
    return power


class SpectrumAverage:
    """Averages segments and channels in power, so that opposite phases do not cancel."""

    def __init__(self, settings: SpectrumSettings, rate: float, frames: int) -> None:
        self.length = min(settings.size, frames)
        self._settings, self._rate = settings, rate
        self._power = np.zeros(settings.size // 2 + 1)
        self._segments = 0
        # By channel, the sums from which the offset can be taken out afterwards.
        self._near_zero = _BINS_NEAR_ZERO if self.length == settings.size else len(self._power)
        self._means: Array = np.zeros(1)
        self._low_sums: Array = np.zeros(1)
        self._low_power: Array = np.zeros(1)

    def add(self, samples: Array, starts: Array) -> None:
        """Add the segments of `samples`, of shape (channels, frames), that begin at `starts`."""
        segments = np.lib.stride_tricks.sliding_window_view(samples, self.length, axis=1)[:, starts]
        transform, size = _transform(segments, self._settings), self._settings.size
        low = transform[..., : self._near_zero].astype(np.complex128)
        self._power += _power(transform, size).sum(axis=(0, 1))
        self._segments += len(starts)
        self._means = self._means + samples.mean(axis=1).astype(np.float64) * len(starts)
        self._low_sums = self._low_sums + low.sum(axis=1)
        self._low_power = self._low_power + _power(low, size).sum(axis=1)

    def spectrum(self) -> Spectrum:
        settings, means = self._settings, self._means / self._segments
        hz = np.arange(len(self._power)) * self._rate / settings.size
        power = self._power / (self._segments * len(means))
        # The mean of |X − c|² is the variance of X plus |mean X − c|².
        steady = self._low_sums / self._segments
        of_offset = means[:, None] * _transform(np.ones(self.length), settings)[: self._near_zero]
        spread = np.maximum(self._low_power / self._segments - _power(steady, settings.size), 0)
        varying = power.copy()
        varying[: self._near_zero] = (spread + _power(steady - of_offset, settings.size)).mean(axis=0)
        offset = float(means[np.abs(means).argmax()])
        return Spectrum(hz, decibels(power), settings, self.length, offset, decibels(varying))


def spectrum_of_segment(samples: Array, rate: float, settings: SpectrumSettings) -> Spectrum:
    """The spectrum of one segment of shape (channels, length ≤ size)."""
    average = SpectrumAverage(settings, rate, samples.shape[1])
    average.add(samples, np.array([0]))
    return average.spectrum()
