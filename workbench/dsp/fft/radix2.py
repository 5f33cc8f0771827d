"""The radix-2 FFT, by recursion (Ryan, Theorem 2.15) and in place (Eq. 2.18, Exercises 2.28 and 2.30)."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic


def recursive(x: Array, ops: Arithmetic) -> Array:
    """The two halves of y are DFT(even) ± D·DFT(odd), where D has 1, w, w², … on its diagonal."""
    size = len(x)
    if size == 1:
        return x
    even, odd = recursive(x[0::2], ops), recursive(x[1::2], ops)
    return np.concatenate(ops.butterfly(even, ops.twiddle(odd, np.arange(size // 2), size)))


def iterative(x: Array, ops: Arithmetic) -> Array:
    """The sparse factors of the DFT matrix, from right to left. The result overwrites `x`."""
    reverse_bits(x)
    for width in stage_widths(len(x)):
        join_halves(x, width, ops)
    return x


def stage_widths(size: int) -> list[int]:
    """2, 4, 8, …, N."""
    return [1 << stage for stage in range(1, size.bit_length())]


def reverse_bits(x: Array) -> None:
    """Swap each xᵢ with xⱼ, where j has the bits of i in reverse order."""
    j = 0
    for i in range(len(x)):
        if j > i:
            x[i], x[j] = x[j], x[i]
        # Add one to j from its highest bit down, carrying to the right.
        bit = len(x) // 2
        while j & bit:
            j -= bit
            bit //= 2
        j += bit


def join_halves(x: Array, width: int, ops: Arithmetic) -> None:
    """One stage: each block of `width` values holds two DFTs of half that length, and becomes one DFT."""
    blocks, half = x.reshape(-1, width), width // 2
    odd = ops.twiddle(blocks[:, half:], np.arange(half), width)
    blocks[:, :half], blocks[:, half:] = ops.butterfly(blocks[:, :half], odd)
