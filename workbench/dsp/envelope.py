"""A min/max pyramid, so that drawing costs the same at any length. NaN means no value there."""

from collections.abc import Callable
from contextlib import suppress
from copy import copy

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.columns import clipped
from workbench.errors import UnavailableError

CELL = 64
_BRANCHING = 8
Reader = Callable[[int, int], Array]


def cells(samples: Array, cell: int = CELL, begun: int = 0) -> tuple[Array, Array]:
    """The lowest and highest value in each run of `cell` samples. The first run is shorter by `begun`."""
    return reduced(samples, samples, np.maximum(np.arange(-begun, samples.shape[-1], cell), 0))


def reduced(lows: Array, highs: Array, starts: Array) -> tuple[Array, Array]:
    return np.fmin.reduceat(lows, starts, axis=-1), np.fmax.reduceat(highs, starts, axis=-1)


class Envelope:
    """The extremes of `length` samples that `read(start, stop)` gives, built on those of each `cell` samples.

    The cells of a very long sound are too coarse for a close view, yet its samples are too many to read while drawing.
    `detail` then holds the start of the part in view, and a finer envelope of that part.
    """

    def __init__(self, read: Reader, length: int, lows: Array, highs: Array, cell: int = CELL) -> None:
        self.read, self.length, self.cell = read, length, cell
        self.detail: tuple[int, Envelope] | None = None
        self._last: tuple[object, tuple[Array, Array]] | None = None
        self._levels = [(lows, highs)]
        while lows.shape[-1] > 1024:
            lows, highs = reduced(lows, highs, np.arange(0, lows.shape[-1], _BRANCHING))
            self._levels.append((lows, highs))

    @classmethod
    def of(cls, samples: Array) -> "Envelope":
        return cls(lambda start, stop: samples[..., start:stop], samples.shape[-1], *cells(samples))

    @property
    def peak(self) -> float:
        lows, highs = self._levels[-1]
        return float(np.fmax.reduce(np.fmax(-lows, highs), axis=None, initial=0))

    def with_reader(self, read: Reader) -> "Envelope":
        twin = copy(self)
        twin.read = read
        twin.detail = twin._last = None
        return twin

    def lacks_detail(self, start: int, stop: int, width: float) -> bool:
        """Whether columns of `width` samples would be drawn from cells that are too coarse for them."""
        if not 2 * CELL <= width < 2 * self.cell:
            return False
        detail = self._detail_over(max(start, 0), min(stop, self.length))
        return detail is None or width < 2 * detail[1].cell

    def columns(self, edges: Array) -> tuple[Array, Array]:
        """The extremes between neighbouring `edges`, which are rising sample indices. Empty columns are NaN.

        Wide columns are read from the pyramid, which may move a sample into the next column but never loses it.
        """
        edges = clipped(edges, 0, self.length).astype(np.int64)
        widths = edges[1:] - edges[:-1]
        if detail := self._detail_over(edges[0], edges[-1]):
            return detail[1].columns(edges - detail[0])
        shape = (*self._levels[0][0].shape[:-1], len(widths))
        lows, highs = np.full(shape, np.nan, np.float32), np.full(shape, np.nan, np.float32)
        filled = np.flatnonzero(widths)
        sizes = [self.cell * _BRANCHING**level for level in range(len(self._levels))]
        narrowest = np.array([2 * size for size in (CELL, *sizes[1:])])
        # Levels only ever rise from left to right, so that each is one run of columns.
        levels = np.maximum.accumulate(narrowest.searchsorted(widths[filled], side="right"))
        for level in np.flatnonzero(np.bincount(levels)).tolist():
            run = filled[levels == level]
            start, stop = int(edges[run[0]]), int(edges[run[-1] + 1])
            if level == 0:
                with suppress(UnavailableError):
                    samples = self.read(start, stop)
                    lows[..., run], highs[..., run] = reduced(samples, samples, edges[run] - start)
            else:
                size = sizes[level - 1]
                low, high = (part[..., start // size : -(-stop // size)] for part in self._levels[level - 1])
                lows[..., run], highs[..., run] = reduced(low, high, edges[run] // size - start // size)
        return lows, highs

    def remembered_columns(self, edges: Array) -> tuple[Array, Array]:
        """`columns`, for the same view again and again. Do not change them."""
        key = edges.tobytes(), self.detail
        if self._last is None or self._last[0] != key:
            self._last = key, self.columns(edges)
        return self._last[1]

    def _detail_over(self, start: int, stop: int) -> "tuple[int, Envelope] | None":
        detail = self.detail
        return detail if detail and detail[0] <= start and stop <= detail[0] + detail[1].length else None
