"""The DFT of real data of length N = N₁·N₂ as many short transforms, which run side by side (Ryan, Theorem 2.22)."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.cores import LANES, along


class SplitDft:
    """For one precision, N₁ `rows` and N₂ `columns`."""

    def __init__(self, rows: int, columns: int, dtype: np.dtype[np.generic]) -> None:
        self._rows, self._columns = rows, columns
        # e^(−2πi·k₁n₂/N) for k₁ = 0…N₁/2.
        self._twiddles: Array = np.empty((rows // 2 + 1, columns), dtype)
        step = np.arange(columns) * (-2 * np.pi / (rows * columns))
        for k, row in enumerate(self._twiddles):
            angle = (k * step).astype(row.real.dtype)
            row.real, row.imag = np.cos(angle), np.sin(angle)

    def forward(self, x: Array, out: Array) -> None:
        rows, (table, padded) = self._rows, self._half_table()
        along(0, np.fft.rfft, x.reshape(rows, self._columns), table)
        table *= self._twiddles
        along(1, np.fft.fft, padded, padded)
        table.view(table.real.dtype)[...] *= len(x) ** 0.5
        # table[k₁, k₂] is bin k₁ + N₁k₂. The bins with k₁ > N₁/2 are conjugates of their mirror bins.
        known, full = len(table), len(out) // rows
        grid = out[: full * rows].reshape(full, rows)
        grid[:, :known] = table[:, :full].T
        np.conjugate(table[rows - known : 0 : -1, ::-1][:, :full].T, out=grid[:, known:])
        out[full * rows :] = table[: len(out) - full * rows, full]

    def inverse(self, spectrum: Array, out: Array) -> None:
        """The conjugate of the forward steps on conjugates, which lets both share the twiddles."""
        rows = self._rows
        columns = self._columns
        (table, padded) = self._half_table()
        for k, row in enumerate(table):
            lower = spectrum[k::rows]
            np.conjugate(lower, out=row[: len(lower)])
            row[len(lower) :] = spectrum[len(out) - k - rows * len(lower) :: -rows][: columns - len(lower)]
        table.view(table.real.dtype)[...] *= len(out) ** -0.5
        along(1, np.fft.fft, padded, padded)
        table *= self._twiddles
        np.conjugate(table, out=table)
        along(0, np.fft.irfft, table, out.reshape(rows, columns), n=rows)

    def _half_table(self) -> tuple[Array, Array]:
        """Room for k₁ = 0…N₁/2, and the same with rows of zeros that fill the last lanes."""
        known = len(self._twiddles)
        padded: Array = np.empty((known + -known % LANES, self._columns), self._twiddles.dtype)
        padded[known:] = 0
        return padded[:known], padded
