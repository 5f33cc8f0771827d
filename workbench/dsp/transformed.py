"""A sound after a run of coefficient stages in blocks."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.blocks import BlockTransform
from workbench.dsp.score import Score
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Track
from workbench.jobs import Job


class Transformed(Track):
    """Tiles are computed when first read, so what is heard or seen comes first."""

    def __init__(self, source: Track, transform: BlockTransform) -> None:
        self.name, self.warnings = source.name, source.warnings
        self.rate, self.channels, self.frames = source.rate, source.channels, source.frames
        self._source, self._transform = source, transform
        self._tiles = Tiles(source.channels, transform.analysis.hop(source.frames))
        # Each tile's kept and total coefficients. A total of 0 is one that has not been computed.
        self._counts = np.zeros((-(-self.frames // self._tiles.size), 2), np.int64)

    def read_inside(self, start: int, stop: int) -> Array:
        return self._tiles.read(self._compute, start, stop, self.frames)

    def counting(self) -> Job[Score]:
        """The coefficients of the whole sound. After a pass over it, that costs nothing."""
        size = self._tiles.size
        for index in np.flatnonzero(self._counts[:, 1] == 0).tolist():
            self._compute(index * size, min((index + 1) * size, self.frames))
            yield index / len(self._counts)
        return Score(*self._counts.sum(axis=0).tolist())

    def _compute(self, start: int, stop: int) -> Array:
        samples, count = self._transform.render_track(self._source, start, stop)
        index, inside = divmod(start, self._tiles.size)
        if not inside and stop == min(start + self._tiles.size, self.frames):
            self._counts[index] = count.kept, count.coefficients
        return samples
