"""A first picture of a long sound, from glimpses of it. The survey and the exact spectrum replace it."""

import time
from itertools import islice

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.envelope import Envelope, reduced
from workbench.dsp.spectrum import Spectrum, SpectrumAverage, SpectrumSettings
from workbench.dsp.track import Track

_GLIMPSES = 512
_GLIMPSES_AT_ONCE = 96
_GLIMPSE_FRAMES = 2048
_GLIMPSING_SECONDS = 0.025
_CELLS = 4096
# No glimpse stands for more than this share of the sound on either side.
_REACH = 1 / 12
_SEGMENTS = 16
_LARGEST_SEGMENT = 1 << 16


def spread(count: int) -> Array:
    """Shares from 0 to 1, in an order in which any first few are spread evenly and fall in step with no beat."""
    return (np.arange(count) * (5**0.5 - 1) / 2) % 1


class Sketch:
    def __init__(self, track: Track) -> None:
        self._track = track
        self._unseen = iter((spread(_GLIMPSES) * max(track.frames - _GLIMPSE_FRAMES, 0)).astype(int).tolist())
        self._found: dict[int, tuple[Array, Array]] = {}

    def envelope(self) -> Envelope:
        """Exact as far as the survey has come. The rest is finer with each call."""
        self._glimpse()
        track, survey, places = self._track, self._track.survey, np.array(sorted(self._found))
        joined = max(track.frames // survey.cell // _CELLS, 1)
        cell = joined * survey.cell
        starts = np.arange(0, track.frames, cell)
        extremes = np.full((2, track.channels, len(starts)), np.nan, np.float32)
        if len(places):
            nearest = np.searchsorted((places[1:] + places[:-1]) / 2, starts)
            near = np.abs(places[nearest] - starts) < _REACH * track.frames
            found = np.array([self._found[place] for place in places.tolist()], np.float32)
            extremes[:, :, near] = found[nearest[near]].transpose(1, 2, 0)
        if known := min(survey.frames // cell, len(starts)):
            lows, highs = survey.extremes[:, :, : known * joined]
            extremes[:, :, :known] = reduced(lows, highs, np.arange(known) * joined)
        return Envelope(track.read, track.frames, extremes[0], extremes[1], cell)

    def _glimpse(self) -> None:
        deadline = time.monotonic() + _GLIMPSING_SECONDS
        for place in islice(self._unseen, _GLIMPSES_AT_ONCE):
            if (samples := self._track.glimpse(place, _GLIMPSE_FRAMES)) is not None:
                self._found[place] = samples.min(axis=1), samples.max(axis=1)
            if time.monotonic() > deadline:
                break


def sketch_spectrum(track: Track, span: tuple[int, int], settings: SpectrumSettings) -> Spectrum | None:
    average, found = SpectrumAverage(settings, track.rate, span[1] - span[0]), False
    length, deadline = average.length, time.monotonic() + _GLIMPSING_SECONDS
    for share in spread(_SEGMENTS if length <= _LARGEST_SEGMENT else 0):
        samples = track.glimpse(span[0] + int(share * (span[1] - span[0] - length)), length)
        if samples is not None and samples.shape[1] == length:
            average.add(samples, np.array([0]))
            found = True
        if time.monotonic() > deadline:
            break
    return average.spectrum() if found else None
