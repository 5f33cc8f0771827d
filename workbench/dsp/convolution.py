"""Linear convolution (Ryan, Theorem 1.23): yₙ = Σₖ gₖ xₙ₋ₖ, with silence before and after the sound."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.dft import inverse_real_dft, real_dft
from workbench.dsp.envelope import Reader
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Computed, Track

_FEW_TAPS = 16
_LEAST_SEGMENT = 1 << 14


@dataclass(frozen=True, eq=False)
class Kernel:
    """`taps[origin + k]` is gₖ, the weight of the sample k frames earlier."""

    taps: Array
    origin: int = 0

    @property
    def lags(self) -> Array:
        return np.arange(len(self.taps)) - self.origin

    def response(self, size: int) -> Array:
        """λ(ν) = Σₖ gₖ e^(−2πiνk) at ν = 0, 1/size, … ½ cycles a frame."""
        return np.fft.rfft(np.bincount(self.lags % size, self.taps, size))


def convolved(track: Track, kernel: Kernel) -> Track:
    """The part of the convolution that lies where the sound does."""
    used = np.flatnonzero(kernel.taps)
    size, tile = _tap_by_tap(track, kernel, used) if len(used) <= _FEW_TAPS else _overlap_save(track, kernel)
    return Computed(track, Tiles(track.channels, size, size).reader(tile, track.frames))


def _tap_by_tap(track: Track, kernel: Kernel, used: Array) -> tuple[int, Reader]:
    taps = list(zip((used - kernel.origin).tolist(), kernel.taps[used].tolist(), strict=True))

    def tile(start: int, stop: int) -> Array:
        result = np.zeros((track.channels, stop - start), np.float32)
        for lag, weight in taps:
            result += weight * track.read(start - lag, stop - lag)
        return result

    return _LEAST_SEGMENT, tile


def _overlap_save(track: Track, kernel: Kernel) -> tuple[int, Reader]:
    """Each segment's circular convolution is the linear one except at its start, which is left out."""
    wrapped = len(kernel.taps) - 1
    size = max(1 << (2 * wrapped).bit_length(), _LEAST_SEGMENT)
    response = np.fft.rfft(kernel.taps, size).astype(np.complex64)

    def tile(start: int, stop: int) -> Array:
        first = start + kernel.origin - wrapped
        segment = inverse_real_dft(real_dft(track.read(first, first + size)) * response, size)
        return segment[:, wrapped : wrapped + stop - start].copy()

    return size - wrapped, tile
