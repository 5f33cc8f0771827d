"""The exact DFT of real data whose length has no useful factor, as a convolution with a chirp (Bluestein).

With wₙ = e^(−πin²/N), yₖ = wₖ Σₙ (xₙwₙ)·w̄ₖ₋ₙ. Only k ≤ N/2 is needed, so the convolution is 1.5N long instead of 2N.
It is done by FFTs of a length that splits well. Their results are only multiplied, so they are never put in order.
"""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.cores import along

_FINE = 64
_STEP = 1 << 16


class ChirpDft:
    """For one length and precision."""

    def __init__(self, length: int, dtype: np.dtype[np.generic]) -> None:
        self._length, self._bins = length, length // 2 + 1
        least = length + self._bins
        rows = _fast_length(math.isqrt(least) // 16)
        columns = _FINE * _fast_length(-(-least // (rows * _FINE)))
        self._shape = rows, columns
        # e^(−2πi·k₁n₂/M) as a coarse and a fine factor, which spares a table as large as the data.
        turns = np.arange(rows)[:, None, None] / (rows * columns)
        self._coarse = np.exp(-2j * np.pi * turns * np.arange(0, columns, _FINE)[:, None]).astype(dtype)
        self._fine = np.exp(-2j * np.pi * turns * np.arange(_FINE)).astype(dtype)
        self._chirp: Array = np.empty(length, dtype)
        for start in range(0, length, _STEP):
            part, n = self._chirp[start : start + _STEP], np.arange(start, min(start + _STEP, length))
            angle = ((length - (n * n + length) % (2 * length)) * (np.pi / length)).astype(part.real.dtype)
            part.real, part.imag = np.cos(angle), np.sin(angle)
        kernel = np.zeros(rows * columns, dtype)
        np.conjugate(self._chirp[: self._bins], out=kernel[: self._bins])
        np.conjugate(self._chirp[:0:-1], out=kernel[1 - length :])
        self._kernel = self._spread(kernel)
        self._kernel *= math.sqrt(rows * columns)  # the transforms are orthonormal

    def forward(self, x: Array, out: Array) -> None:
        work = np.zeros(self._kernel.size, self._kernel.dtype)
        np.multiply(x, self._chirp, out=work[: self._length])
        table = self._spread(work)
        table *= self._kernel
        np.multiply(self._gather(table)[: self._bins], self._chirp[: self._bins], out=out)
        out[0] = out[0].real
        if self._length % 2 == 0:
            out[-1] = out[-1].real

    def inverse(self, spectrum: Array, out: Array) -> None:
        """xₙ is the real part of the forward sum over conjugates, in which each bin also stands for its mirror."""
        work = np.zeros(self._kernel.size, self._kernel.dtype)
        # The kernel reaches N back and N/2 ahead, so the bins go in backwards and the samples come out backwards.
        bins = work[: self._bins][::-1]
        np.conjugate(spectrum, out=bins)
        bins *= self._chirp[: self._bins]
        bins *= 2 / self._length
        bins[[0, -1] if self._length % 2 == 0 else 0] /= 2
        table = self._spread(work)
        table *= self._kernel
        sums = self._gather(table)
        for chirp, part, samples in (
            (self._chirp[: self._bins], sums[: self._bins][::-1], out[: self._bins]),
            (self._chirp[self._bins :], sums[: self._bins - self._length - 1 : -1], out[self._bins :]),
        ):
            part *= chirp
            samples[:] = part.real

    def _spread(self, values: Array) -> Array:
        table = values.reshape(self._shape)
        along(0, np.fft.fft, table, table)
        self._turn(table, self._coarse, self._fine)
        return along(1, np.fft.fft, table, table)

    def _gather(self, table: Array) -> Array:
        along(1, np.fft.ifft, table, table)
        self._turn(table, self._coarse.conj(), self._fine.conj())
        return along(0, np.fft.ifft, table, table).reshape(-1)

    @staticmethod
    def _turn(table: Array, coarse: Array, fine: Array) -> None:
        for row, first, second in zip(table, coarse, fine, strict=True):
            row *= (first * second).reshape(-1)


def _fast_length(least: int) -> int:
    """The first length from `least` on whose prime factors are all below 12."""
    length = max(least, 1)
    while pow(2 * 3 * 5 * 7 * 11, length.bit_length(), length):
        length += 1
    return length
