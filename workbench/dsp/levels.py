"""The levels of a sound, from one pass over it."""

import math
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from workbench.dsp import arrays
from workbench.dsp.arrays import Array
from workbench.dsp.loudness import Loudness
from workbench.dsp.track import Track
from workbench.jobs import Job

_REACH = 24
_STEPS = 8
_WORTH_A_LOOK = 0.5  # of the highest sample


class Levels(NamedTuple):
    """With full scale at 1. `offset` is the mean, in the channel where it is largest."""

    frames: int
    peak: float
    true_peak: float
    rms: float
    loudness_lufs: float | None
    offset: float
    clipped_samples: int


class Meter:
    """Takes a sound in pieces of any size. A sample counts as clipped if its size is `top` or more."""

    def __init__(self, rate: int, channels: int, top: float = 1.0) -> None:
        self.frames = self._clipped = 0
        self._top = top
        self._peak = self._true_peak = self._energy = 0.0
        self._sums = np.zeros(channels)
        self._recent = np.zeros((channels, 0), np.float32)
        self._loudness = Loudness(rate, channels)

    def add(self, samples: Array) -> None:
        peak = arrays.peak(samples)
        self.frames += samples.shape[1]
        self._peak = max(self._peak, peak)
        self._energy += arrays.energy(samples)
        self._sums += samples.sum(axis=1, dtype=np.float64)
        self._clipped += int(np.count_nonzero(np.abs(samples) >= self._top)) if peak >= self._top else 0
        self._loudness.add(samples)
        self._look_between(np.concatenate([self._recent, samples], axis=1))

    def levels(self) -> Levels:
        means = self._sums / max(self.frames, 1)
        rms, offset = math.sqrt(self._energy / max(self.frames * len(means), 1)), float(means[np.abs(means).argmax()])
        peaks = self._peak, max(self._peak, self._true_peak)
        return Levels(self.frames, *peaks, rms, self._loudness.lufs(), offset, self._clipped)

    def _look_between(self, samples: Array) -> None:
        """Interpolates on both sides of each crest that is high enough to matter.

        The very ends are left out: a sound that is cut off there would seem to ring.
        """
        self._recent = samples[:, -2 * _REACH :]
        if samples.shape[1] <= 2 * _REACH:
            return
        inner = samples[:, _REACH - 1 : 1 - _REACH]
        rises = np.diff(inner, axis=1) > 0
        crests = (rises[:, :-1] != rises[:, 1:]) & (np.abs(inner[:, 1:-1]) > _WORTH_A_LOOK * self._peak)
        around = np.lib.stride_tricks.sliding_window_view(samples, 2 * _REACH + 1, axis=1)[crests]
        self._true_peak = max(self._true_peak, float(np.abs(around @ _interpolators()).max(initial=0)))


def measure_levels(track: Track, span: tuple[int, int] | None = None, top: float = 1.0) -> Job[Levels]:
    yield from track.scanning()
    start, stop = span or (0, track.frames)
    return (yield from metered(track.pieces(start, stop), Meter(track.rate, track.channels, top), stop - start))


def metered(pieces: Iterable[Array], meter: Meter, expected_frames: int) -> Job[Levels]:
    for piece in pieces:
        meter.add(piece)
        yield min(meter.frames / max(expected_frames, 1), 1.0)
    return meter.levels()


@cache
def _interpolators() -> Array:
    """A column of Kaiser-windowed sinc weights for each place between the neighbours of the middle sample."""
    distances = np.arange(-_REACH, _REACH + 1)[:, None] - np.arange(1 - _STEPS, _STEPS) / _STEPS
    taper = np.i0(7 * np.sqrt(1 - (distances / (_REACH + 1)) ** 2)) / np.i0(7)
    return (np.sinc(distances) * taper).astype(np.float32)
