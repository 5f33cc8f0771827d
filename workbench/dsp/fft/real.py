"""The FFT of real data, in half the operations (Ryan, Exercise 2.27).

The DFT of a real vector has y[N−n] = conj(y[n]), so only y[0]…y[N/2] are ever computed. The first and last are real.
"""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import Arithmetic
from workbench.errors import WorkbenchError


def real_input(x: Array, ops: Arithmetic) -> Array:
    """`x` is real, or for the inverse the DFT of something real."""
    if not x.imag.any():
        half = _half_dft(x.real, ops)
        return np.concatenate([half, half[-2:0:-1].conj()])
    if not ops.inverse:
        raise WorkbenchError("The real algorithm needs real values. Choose another algorithm for complex ones.")
    if np.abs(x - np.roll(x[::-1], 1).conj()).max() > 1e-12 * np.abs(x).max():
        raise WorkbenchError(
            "The inverse real algorithm needs real values, or y[N−n] = conj(y[n]). Choose another algorithm for these."
        )
    return _from_half_dft(x[: len(x) // 2 + 1], ops).astype(complex)


def _half_dft(x: Array, ops: Arithmetic) -> Array:
    """y[n] = even[n] + wⁿ·odd[n], and the same product gives y[N/2−n] = conj(even[n] − wⁿ·odd[n])."""
    size = len(x)
    if size == 1:
        return x.astype(complex)
    even, odd = _half_dft(x[0::2], ops), _half_dft(x[1::2], ops)
    y = np.empty(size // 2 + 1, complex)
    y[:1], y[-1:] = ops.butterfly(even[:1].real, odd[:1].real)
    if size >= 4:
        middle = size // 4
        y[middle] = complex(even[middle].real, odd[middle].real * (1 if ops.inverse else -1))
        n = np.arange(1, middle)
        y[n], mirrored = ops.butterfly(even[n], ops.twiddle(odd[n], n, size))
        y[size // 2 - n] = mirrored.conj()
    return y


def _from_half_dft(y: Array, ops: Arithmetic) -> Array:
    """Those steps undone in reverse order. Each level doubles the values, so this gives N·x."""
    size = 2 * (len(y) - 1)
    if size == 0:
        return y.real
    even, odd = np.empty((2, size // 4 + 1), complex)
    even[:1], odd[:1] = ops.butterfly(y[:1].real, y[-1:].real)
    if size >= 4:
        middle = size // 4
        parts = np.array([y[middle].real, -y[middle].imag])
        even[middle], odd[middle] = ops.add(parts, parts)
        n = np.arange(1, middle)
        even[n], between = ops.butterfly(y[n], y[size // 2 - n].conj())
        odd[n] = ops.twiddle(between, n, size)
    x = np.empty(size)
    x[0::2], x[1::2] = _from_half_dft(even, ops), _from_half_dft(odd, ops)
    return x
