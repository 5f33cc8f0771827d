"""Keeping what was lately read or computed, in tiles. All tracks share one small cache, whatever their number."""

import threading
import weakref
from collections import OrderedDict
from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array

_TILE_SAMPLES = 1 << 16
_MOST_BYTES = 16_000_000
# However large they are, a read across a seam and its source need this many.
_FEWEST_TILES = 4


class _Cache:
    def __init__(self) -> None:
        self._tiles: OrderedDict[tuple[object, int], Array] = OrderedDict()
        self._bytes = 0
        self._lock = threading.RLock()

    def get(self, owner: object, index: int) -> Array | None:
        with self._lock:
            if (tile := self._tiles.get((owner, index))) is not None:
                self._tiles.move_to_end((owner, index))
            return tile

    def put(self, owner: object, index: int, tile: Array) -> None:
        with self._lock:
            if self._tiles.setdefault((owner, index), tile) is tile:
                self._bytes += tile.nbytes
            while self._bytes > _MOST_BYTES and len(self._tiles) > _FEWEST_TILES:
                self._bytes -= self._tiles.popitem(last=False)[1].nbytes

    def drop(self, owner: object) -> None:
        with self._lock:
            for key in list(self._tiles):
                if key[0] is owner and (tile := self._tiles.pop(key, None)) is not None:
                    self._bytes -= tile.nbytes


_cache = _Cache()


class Tiles:
    """Reads any range through `compute(start, stop)`, which is only asked for whole multiples of `grain`.

    Where the grain is fine, a short range is computed by itself: the first sound after an edit needs no whole tile.
    """

    def __init__(self, channels: int, grain: int = 1, size: int | None = None) -> None:
        self.size = size or grain * max(_TILE_SAMPLES // channels // grain, 1)
        self._grain = grain
        self._owner = object()
        self._short: tuple[int, Array] = 0, np.empty((channels, 0), np.float32)
        weakref.finalize(self, _cache.drop, self._owner).atexit = False

    def read(self, compute: Callable[[int, int], Array], start: int, stop: int, frames: int) -> Array:
        """The range lies inside `frames`, where the last grain may be cut short."""
        size, grain = self.size, self._grain
        indices = range(start // size, (stop - 1) // size + 1)
        tiles = [_cache.get(self._owner, index) for index in indices]
        if any(tile is None for tile in tiles) and 4 * max(stop - start, grain) <= size:
            first, samples = self._short
            if not first <= start < stop <= first + samples.shape[1]:
                first = start // grain * grain
                samples = compute(first, min(-(-stop // grain) * grain, frames))
                self._short = first, samples
            return samples[:, start - first : stop - first]
        parts = []
        for index, tile in zip(indices, tiles, strict=True):
            first = index * size
            if tile is None:
                tile = compute(first, min(first + size, frames))
                _cache.put(self._owner, index, tile)
            parts.append(tile[:, max(start - first, 0) : stop - first])
        return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)

    def reader(self, compute: Callable[[int, int], Array], frames: int) -> Callable[[int, int], Array]:
        return lambda start, stop: self.read(compute, start, stop, frames)
