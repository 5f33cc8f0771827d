"""A min/max pyramid, so that drawing costs the same at any length. NaN means no value there."""

from collections.abc import Callable
from copy import copy

import numpy as np

from workbench.dsp.arrays import Array

CELL = 64
_BRANCHING = 8
Reader = Callable[[int, int], Array]


def cells(samples: Array) -> tuple[Array, Array]:
    """The lowest and highest value in each run of `CELL` samples along the last axis."""
    return _reduce(samples, samples, np.arange(0, samples.shape[-1], CELL))


def _reduce(lows: Array, highs: Array, starts: Array) -> tuple[Array, Array]:
    return np.fmin.reduceat(lows, starts, axis=-1), np.fmax.reduceat(highs, starts, axis=-1)


class Envelope:
    """The extremes of `length` samples that `read(start, stop)` gives, built on their `cells`."""

    def __init__(self, read: Reader, length: int, lows: Array, highs: Array) -> None:
        self.read, self.length = read, length
        self._levels = [(lows, highs)]
        while lows.shape[-1] > 1024:
            lows, highs = _reduce(lows, highs, np.arange(0, lows.shape[-1], _BRANCHING))
            self._levels.append((lows, highs))

    @classmethod
    def of(cls, samples: Array) -> "Envelope":
        return cls(lambda start, stop: samples[..., start:stop], samples.shape[-1], *cells(samples))

    def with_reader(self, read: Reader) -> "Envelope":
        twin = copy(self)
        twin.read = read
        return twin

    def columns(self, edges: Array) -> tuple[Array, Array]:
        """The extremes between neighbouring `edges`, which are rising sample indices. Empty columns are NaN.

        Wide columns are read from the pyramid, which may move a sample into the next column but never loses it.
        """
        edges = np.clip(edges, 0, self.length).astype(np.int64)
        widths = np.diff(edges)
        shape = (*self._levels[0][0].shape[:-1], len(widths))
        lows, highs = np.full(shape, np.nan, np.float32), np.full(shape, np.nan, np.float32)
        filled = np.flatnonzero(widths)
        sizes = CELL * _BRANCHING ** np.arange(len(self._levels))
        # Levels only ever rise from left to right, so that each is one run of columns.
        levels = np.maximum.accumulate(np.searchsorted(2 * sizes, widths[filled], side="right"))
        for level in np.flatnonzero(np.bincount(levels)).tolist():
            run = filled[levels == level]
            start, stop = int(edges[run[0]]), int(edges[run[-1] + 1])
            if level == 0:
                samples = self.read(start, stop)
                lows[..., run], highs[..., run] = _reduce(samples, samples, edges[run] - start)
            else:
                size = int(sizes[level - 1])
                low, high = (part[..., start // size : -(-stop // size)] for part in self._levels[level - 1])
                lows[..., run], highs[..., run] = _reduce(low, high, edges[run] // size - start // size)
        return lows, highs
