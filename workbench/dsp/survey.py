"""What one pass over a sound finds: its overview, peak and energy."""

import math

import numpy as np

from workbench.dsp import arrays
from workbench.dsp.arrays import Array
from workbench.dsp.envelope import CELL, Envelope, Reader, cells

# Of all channels together: 4 MB, whatever the length.
_MOST_CELLS = 1 << 19


class Survey:
    """Takes a sound in pieces of any size. Each `cell` frames have a lowest and a highest sample in the overview."""

    def __init__(self, channels: int, expected_frames: int, cell: int | None = None) -> None:
        self.cell = cell or max(CELL, 1 << (expected_frames * channels // _MOST_CELLS).bit_length())
        self.frames = 0
        self.energy = self.peak = 0.0
        self._extremes = np.empty((2, channels, expected_frames // self.cell + 1), np.float32)

    def add(self, samples: Array) -> None:
        first, begun = divmod(self.frames, self.cell)
        lows, highs = cells(samples, self.cell, begun)
        stop = first + lows.shape[1]
        if stop > self._extremes.shape[2]:
            self._extremes = np.pad(self._extremes, ((0, 0), (0, 0), (0, stop)))
        if begun:
            lows[:, 0] = np.minimum(lows[:, 0], self._extremes[0, :, first])
            highs[:, 0] = np.maximum(highs[:, 0], self._extremes[1, :, first])
        self._extremes[:, :, first:stop] = lows, highs
        self.frames += samples.shape[1]
        self.peak = max(self.peak, float(highs.max()), -float(lows.min()))
        self.energy += arrays.energy(samples)

    @property
    def extremes(self) -> Array:
        """The lows and the highs so far, of shape (2, channels, cells)."""
        return self._extremes[:, :, : -(-self.frames // self.cell)]

    @property
    def rms(self) -> float:
        return math.sqrt(self.energy / (self.frames * self._extremes.shape[1]))

    def envelope(self, read: Reader) -> Envelope:
        lows, highs = self.extremes
        return Envelope(read, self.frames, lows, highs, self.cell)
