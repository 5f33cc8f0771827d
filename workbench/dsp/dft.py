"""The exact DFT of real data, fast at awkward lengths too.

Recordings have lengths with a large prime factor, at which a library FFT is slow. Those that split go to `split_dft`,
and the rest to `chirp_dft`. The length is never changed.
"""

from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.chirp_dft import ChirpDft
from workbench.dsp.cores import for_each
from workbench.dsp.split_dft import SplitDft

_LONG = 1 << 15
# With fewer rows than this, nothing runs side by side.
_FEWEST_ROWS = 6


def real_dft(x: Array) -> Array:
    """yₖ = Σₙ xₙ e^(−2πikn/N) for k = 0…N/2, along the last axis."""
    length = x.shape[-1]
    rows = _rows_of_split(length)
    if rows is None:
        # NumPy stays in single precision only when it has a norm to apply.
        spectrum = np.fft.rfft(x, norm="forward")
        spectrum.view(spectrum.real.dtype)[...] *= length
        return spectrum
    spectrum = np.empty((*x.shape[:-1], length // 2 + 1), np.result_type(x, np.complex64))
    plan = _plan(length, rows, spectrum.dtype)
    for_each(lambda index: plan.forward(x[index], spectrum[index]), list(np.ndindex(x.shape[:-1])))
    return spectrum


def inverse_real_dft(spectrum: Array, length: int) -> Array:
    """The `length` real samples whose `real_dft` is `spectrum`."""
    rows = _rows_of_split(length)
    if rows is None:
        return np.fft.irfft(spectrum, n=length)
    x = np.empty((*spectrum.shape[:-1], length), spectrum.real.dtype)
    plan = _plan(length, rows, spectrum.dtype)
    for_each(lambda index: plan.inverse(spectrum[index], x[index]), list(np.ndindex(x.shape[:-1])))
    return x


def splits(length: int) -> bool:
    """False for a length, such as a long prime, that needs the chirp and its larger tables."""
    return (_rows_of_split(length) or _FEWEST_ROWS) >= _FEWEST_ROWS


@lru_cache(maxsize=64)
def _rows_of_split(length: int) -> int | None:
    """N₁: the largest factor up to √N, or None where a plain FFT does as well."""
    if length < _LONG or (length <= 1 << 17 and length & (length - 1) == 0):
        return None
    candidates = np.arange(1, int(length**0.5) + 1)
    return int(candidates[length % candidates == 0][-1])


@lru_cache(maxsize=1)
def _plan(length: int, rows: int, dtype: np.dtype[np.generic]) -> ChirpDft | SplitDft:
    return ChirpDft(length, dtype) if rows < _FEWEST_ROWS else SplitDft(rows, length // rows, dtype)
