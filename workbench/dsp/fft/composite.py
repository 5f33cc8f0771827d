"""The FFT for N = N₁·N₂ (Ryan, Theorem 2.22)."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic
from workbench.dsp.fft.direct import direct


def factors(size: int) -> tuple[int, int]:
    """N₁ ≤ N₂, as near each other as can be. N₁ is 1 for a prime."""
    first = next(factor for factor in range(math.isqrt(size), 0, -1) if size % factor == 0)
    return first, size // first


def composite(x: Array, ops: Arithmetic) -> Array:
    """Along the last axis. The short DFTs are split in the same way, down to primes."""
    *batch, size = x.shape
    n1, n2 = factors(size)
    if size == 2:
        return np.concatenate(ops.butterfly(x[..., :1], x[..., 1:]), axis=-1)
    if n1 == 1:
        return direct(x, ops)
    table = x.reshape(*batch, n2, n1)  # column p is the polyphase component x[p], x[N₁ + p], …
    table = composite(table.mT, ops).mT  # the DFT of each column
    table = ops.twiddle(table, np.outer(np.arange(n2), np.arange(n1)), size)
    table = composite(table, ops)  # the DFT of each row
    return table.mT.reshape(*batch, size)  # the columns, stacked
