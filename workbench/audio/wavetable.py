"""A steady tone made of harmonics."""

import math
from dataclasses import dataclass, field

import numpy as np

from workbench.audio.voice import Reader
from workbench.dsp.arrays import Array
from workbench.dsp.series.series import highest_heard

# With this many table entries in a cycle of the top harmonic, cubic interpolation adds nothing above −110 dB.
_OVERSAMPLING = 32


@dataclass(frozen=True, eq=False)
class Wavetable:
    """A voice: `gain` times the real part of Σ amplitudes[n]·e^(2πi·n·pitch·t), so amplitudes[n] is aₙ − i·bₙ.

    The mean, amplitudes[0], and harmonics from half the device's rate up are left out. A wavetable that follows
    another goes on from its phase.
    """

    amplitudes: Array = field(repr=False)
    pitch: float
    gain: float = 1.0

    @property
    def seconds(self) -> float:
        return math.inf

    def reader(self, rate: int, position: float, previous: Reader | None) -> Reader:
        phase = previous.phase if isinstance(previous, _WavetableReader) else 0.0
        return _WavetableReader(self._table(rate), self.pitch, rate, position, phase)

    def _table(self, rate: int) -> Array:
        """One cycle, with one entry from before it and two from after it."""
        heard = np.array(self.amplitudes[: highest_heard(self.pitch, rate) + 1], complex)
        heard[:1] = 0
        size = max(1 << (_OVERSAMPLING * len(heard)).bit_length(), 1024)
        cycle = np.fft.irfft(heard * self.gain / 2, size, norm="forward")
        return np.r_[cycle[-1], cycle, cycle[:2]]


class _WavetableReader:
    def __init__(self, table: Array, pitch: float, rate: int, position: float, phase: float) -> None:
        self.position, self.phase = position, phase
        self._table = table
        self._step = pitch / rate
        self._rate = rate

    def read(self, count: int) -> Array:
        at = (self.phase + self._step * np.arange(count)) % 1 * (len(self._table) - 3)
        self.phase = (self.phase + self._step * count) % 1
        self.position += count / self._rate
        index = at.astype(np.intp)
        x = at - index
        p, q, r, s = (self._table[index + offset] for offset in range(4))
        cubic = q + x * (r - p / 3 - q / 2 - s / 6 + x * ((p + r) / 2 - q + x * ((s - p) / 6 + (q - r) / 2)))
        return cubic.astype(np.float32)[None]
