"""Changing a sound's sample rate, a range at a time."""

import math

import numpy as np

from workbench.dsp.arrays import Array, interleaved, padded_slice
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Computed, Track

# In frames of the lower rate. The filter's response has died away long before.
_REACH = 256
# Of the higher rate. The filter is designed anew for each tile.
_TILE_SAMPLES = 1 << 17


def resampled(track: Track, rate: int, frames: int | None = None) -> Track:
    """Band-limited interpolation. What lies above half the new rate is removed first."""
    import soxr

    frames = frames or max(-(-track.frames * rate // track.rate), 1)
    if rate == track.rate:
        return Computed(track, track.read, frames=frames)
    # Both rates have a sample at the start of each period.
    common = math.gcd(rate, track.rate)
    period, old_period = rate // common, track.rate // common
    reach = _REACH * max(track.rate / rate, 1)

    def tile(start: int, stop: int) -> Array:
        periods = max(math.floor((start * track.rate / rate - reach) / old_period), 0)
        around = track.read(periods * old_period, min(math.ceil(stop * track.rate / rate + reach), track.frames))
        if not around.size:
            return np.zeros((track.channels, stop - start), np.float32)
        changed = soxr.resample(interleaved(around), track.rate, rate).T
        return padded_slice(changed, start - periods * period, stop - periods * period).copy()

    size = max(_TILE_SAMPLES // track.channels * rate // max(rate, track.rate), period)
    return Computed(track, Tiles(track.channels, size, size).reader(tile, frames), rate=rate, frames=frames)


def sampled_without_filter(track: Track, rate: int) -> Track:
    """The sound's values at the times k / `rate`, so that what lies above half that rate folds back."""
    every = -(-track.rate // rate)
    dense = resampled(track, every * rate)

    def thinned(start: int, stop: int) -> Array:
        return dense.read(start * every, stop * every)[:, ::every]

    return Computed(track, thinned, rate=rate, frames=-(-dense.frames // every))
