"""Linear convolution (Ryan, Theorem 1.23): yₙ = Σₖ gₖ xₙ₋ₖ, with silence before and after the sound."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array, padded_slice
from workbench.dsp.dft import inverse_real_dft, real_dft
from workbench.jobs import Job

_FEW_TAPS = 16
_LEAST_SEGMENT = 1 << 14
_CHUNK = 1 << 17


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


def convolve(samples: Array, kernel: Kernel) -> Job[Array]:
    """The part of the convolution that lies where `samples`, of shape (channels, frames), do."""
    frames, result = samples.shape[1], np.zeros(samples.shape, np.float32)
    used = np.flatnonzero(kernel.taps)
    if len(used) <= _FEW_TAPS:
        for start in range(0, frames, _CHUNK):
            stop = min(start + _CHUNK, frames)
            for lag, weight in zip((used - kernel.origin).tolist(), kernel.taps[used].tolist(), strict=True):
                result[:, start:stop] += weight * padded_slice(samples, start - lag, stop - lag)
            yield stop / frames
        return result
    # Overlap-save: each segment's circular convolution is the linear one except at its start, which is left out.
    wrapped = len(kernel.taps) - 1
    size = max(1 << (4 * wrapped).bit_length(), _LEAST_SEGMENT)
    response = np.fft.rfft(kernel.taps, size).astype(np.complex64)
    for start in range(0, frames, size - wrapped):
        first = start + kernel.origin - wrapped
        segment = inverse_real_dft(real_dft(padded_slice(samples, first, first + size)) * response, size)
        result[:, start : start + size - wrapped] = segment[:, wrapped : wrapped + frames - start]
        yield start / frames
    return result
