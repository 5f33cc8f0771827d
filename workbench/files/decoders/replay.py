"""Reading ranges from a decoder that only runs forwards."""

from collections.abc import Callable, Iterator

import numpy as np

from workbench.dsp.arrays import Array

# From a wanted frame to chunks that begin no later, with the frame at which they do. None if there is no way.
Restart = Callable[[int], tuple[int, Iterator[Array]] | None]


class Replay:
    """Goes on from the last read where that is at most `reach` frames back, and restarts otherwise."""

    def __init__(self, restart: Restart, reach: float) -> None:
        self._restart, self._reach = restart, reach
        self._chunks: Iterator[Array] | None = None
        self._held: list[tuple[int, Array]] = []
        self._end = 0

    def read(self, start: int, stop: int) -> Array | None:
        if (
            self._chunks is None
            or not (self._held[0][0] if self._held else self._end) <= start < self._end + self._reach
        ):
            self._chunks, self._held = None, []
            if (fresh := self._restart(start)) is None:
                return None
            self._end, self._chunks = fresh
        while self._end < stop:
            if (chunk := next(self._chunks, None)) is None:
                return None
            # One chunk before the range stays, since blocks overlap.
            self._held = [(at, held) for at, held in self._held if at + 2 * held.shape[1] > start]
            self._held.append((self._end, chunk))
            self._end += chunk.shape[1]
        return np.concatenate([held[:, max(start - at, 0) : stop - at] for at, held in self._held if at < stop], axis=1)
