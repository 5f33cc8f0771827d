"""The split-radix FFT (Ryan, Exercise 2.29)."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic


def split_radix(x: Array, ops: Arithmetic) -> Array:
    """One DFT of length N/2 and two of length N/4. G has wⁿ on its diagonal, and H has w³ⁿ."""
    size = len(x)
    if size == 1:
        return x
    if size == 2:
        return np.concatenate(ops.butterfly(x[:1], x[1:]))
    n = np.arange(size // 4)
    even = split_radix(x[0::2], ops)
    g_part = ops.twiddle(split_radix(x[1::4], ops), n, size)
    h_part = ops.twiddle(split_radix(x[3::4], ops), 3 * n, size)
    both, between = ops.butterfly(g_part, h_part)
    odd = np.concatenate([both, ops.quarter_turn(between)])
    return np.concatenate(ops.butterfly(even, odd))
