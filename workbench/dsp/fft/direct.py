"""The DFT from its definition (Ryan, Eq. 2.5 and Example 2.4)."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic


def direct(x: Array, ops: Arithmetic) -> Array:
    """yₙ = Σₖ xₖ wⁿᵏ along the last axis, one row of the matrix at a time."""
    size = x.shape[-1]
    k = np.arange(size)
    y = np.empty(x.shape, complex)
    for n in range(size):
        y[..., n] = ops.total(ops.twiddle(x, n * k, size))
    return y
