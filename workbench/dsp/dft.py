"""The exact DFT of real data, fast at awkward lengths too.

Recordings have lengths with a large prime factor, at which a library FFT is slow. With N = N₁·N₂ (Ryan, Theorem 2.22)
the work becomes many short transforms, which run side by side. Nothing is padded. Lengths with no such factors
go to `chirp_dft`.
"""

from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.chirp_dft import ChirpDft
from workbench.dsp.short_ffts import along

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
    for index in np.ndindex(x.shape[:-1]):
        if rows < _FEWEST_ROWS:
            _chirp_dft(length, spectrum.dtype).forward(x[index], spectrum[index])
        else:
            _split_dft(x[index], rows, spectrum[index])
    return spectrum


def inverse_real_dft(spectrum: Array, length: int) -> Array:
    """The `length` real samples whose `real_dft` is `spectrum`."""
    rows = _rows_of_split(length)
    if rows is None:
        return np.fft.irfft(spectrum, n=length)
    x = np.empty((*spectrum.shape[:-1], length), spectrum.real.dtype)
    for index in np.ndindex(spectrum.shape[:-1]):
        if rows < _FEWEST_ROWS:
            _chirp_dft(length, spectrum.dtype).inverse(spectrum[index], x[index])
        else:
            _inverse_split_dft(spectrum[index], rows, x[index])
    return x


@lru_cache(maxsize=64)
def _rows_of_split(length: int) -> int | None:
    """N₁: the largest factor up to √N, or None where a plain FFT does as well."""
    if length < _LONG or (length <= 1 << 17 and length & (length - 1) == 0):
        return None
    candidates = np.arange(1, int(length**0.5) + 1)
    return int(candidates[length % candidates == 0][-1])


@lru_cache(maxsize=1)
def _chirp_dft(length: int, dtype: np.dtype[np.generic]) -> ChirpDft:
    return ChirpDft(length, dtype)


@lru_cache(maxsize=1)
def _twiddles(rows: int, columns: int, dtype: np.dtype[np.generic]) -> Array:
    """e^(−2πi·k₁n₂/N) for k₁ = 0…N₁/2."""
    twiddles: Array = np.empty((rows // 2 + 1, columns), dtype)
    step = np.arange(columns) * (-2 * np.pi / (rows * columns))
    for k, row in enumerate(twiddles):
        angle = (k * step).astype(row.real.dtype)
        row.real, row.imag = np.cos(angle), np.sin(angle)
    return twiddles


def _split_dft(x: Array, rows: int, out: Array) -> None:
    columns = len(x) // rows
    table = along(0, np.fft.rfft, x.reshape(rows, columns), np.empty((rows // 2 + 1, columns), out.dtype))
    table *= _twiddles(rows, columns, table.dtype)
    along(1, np.fft.fft, table, table)
    table.view(table.real.dtype)[...] *= len(x) ** 0.5
    # table[k₁, k₂] is bin k₁ + N₁k₂. The bins with k₁ > N₁/2 are conjugates of their mirror bins.
    known, full = len(table), len(out) // rows
    grid = out[: full * rows].reshape(full, rows)
    grid[:, :known] = table[:, :full].T
    np.conjugate(table[rows - known : 0 : -1, ::-1][:, :full].T, out=grid[:, known:])
    out[full * rows :] = table[: len(out) - full * rows, full]


def _inverse_split_dft(spectrum: Array, rows: int, out: Array) -> None:
    length, columns = len(out), len(out) // rows
    # The inverse is the conjugate of the forward steps on conjugates, which lets both share the twiddles.
    table = np.empty((rows // 2 + 1, columns), spectrum.dtype)
    for k, row in enumerate(table):
        lower = spectrum[k::rows]
        np.conjugate(lower, out=row[: len(lower)])
        row[len(lower) :] = spectrum[length - k - rows * len(lower) :: -rows][: columns - len(lower)]
    table.view(table.real.dtype)[...] *= length**-0.5
    along(1, np.fft.fft, table, table)
    table *= _twiddles(rows, columns, table.dtype)
    np.conjugate(table, out=table)
    along(0, np.fft.irfft, table, out.reshape(rows, columns), n=rows)
