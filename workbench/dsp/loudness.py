"""Integrated loudness after ITU-R BS.1770: K-weighting, blocks of 400 ms, and two gates."""

import math
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.dft import inverse_real_dft, real_dft

_LOWEST_RATE = 8000
_OFFSET_DB, _ABSOLUTE_GATE_DB, _RELATIVE_GATE_DB = -0.691, -70.0, -10.0
_RING_SECONDS = 0.1  # the weighting's response has fallen by 180 dB by then
_SURROUND = 1.41
# In WAV's order. The fourth of six or more is the subwoofer's, which does not count.
_WEIGHTS = {4: (1, 1, 1, _SURROUND), 5: (1, 1, 1, _SURROUND, _SURROUND)}
_WEIGHTS |= {count: (1, 1, 1, 0, *[_SURROUND] * (count - 4)) for count in (6, 7, 8)}


class Loudness:
    """Takes a sound in pieces of any size."""

    def __init__(self, rate: int, channels: int) -> None:
        self._rate, self._weights = rate, np.array(_WEIGHTS.get(channels, [1] * channels), np.float32)
        self._ring = math.ceil(_RING_SECONDS * rate)
        self._size = 1 << (4 * self._ring).bit_length()
        self._waiting = np.zeros((channels, self._ring), np.float32)
        self._powers = np.zeros(0)
        self._tenths: list[float] = []

    def add(self, samples: Array) -> None:
        if self._rate >= _LOWEST_RATE:
            self._waiting = np.concatenate([self._waiting, samples], axis=1)
            while self._waiting.shape[1] >= self._size:
                self._weigh(self._size)

    def lufs(self) -> float | None:
        """Once all is added. None for silence, or for less than one block."""
        self._weigh(self._waiting.shape[1])
        blocks = np.convolve(self._tenths, np.full(4, 0.25), "valid") if len(self._tenths) >= 4 else np.zeros(0)
        blocks = blocks[blocks > 10 ** ((_ABSOLUTE_GATE_DB - _OFFSET_DB) / 10)]
        if not len(blocks):
            return None
        return _OFFSET_DB + 10 * math.log10(blocks[blocks > blocks.mean() * 10 ** (_RELATIVE_GATE_DB / 10)].mean())

    def _weigh(self, count: int) -> None:
        """By overlap-save, since SciPy's filters take a second to import."""
        segment = np.zeros((len(self._waiting), self._size), np.float32)
        segment[:, :count] = self._waiting[:, :count]
        weighted = inverse_real_dft(real_dft(segment) * _k_weighting(self._rate, self._size), self._size)
        self._waiting = self._waiting[:, count - self._ring :]
        powers = np.r_[self._powers, self._weights @ weighted[:, self._ring : count].astype(np.float64) ** 2]
        tenth = round(self._rate / 10)
        whole = len(powers) // tenth * tenth
        self._tenths += powers[:whole].reshape(-1, tenth).mean(axis=1).tolist()
        self._powers = powers[whole:]


@lru_cache(maxsize=4)
def _k_weighting(rate: int, size: int) -> Array:
    """The standard's shelf and high-pass, from the analogue filters that give its coefficients at 48 kHz."""
    warped = 1j * np.tan(np.pi * np.minimum(np.arange(size // 2 + 1) / size, 0.4999999))
    s, gain = warped / math.tan(math.pi * 1681.974451 / rate), 10 ** (3.999843854 / 20)
    shelf = (gain * s**2 + gain**0.4996667742 * s / 0.707175237 + 1) / (s**2 + s / 0.707175237 + 1)
    corner, q = math.tan(math.pi * 38.13547088 / rate), 0.5003270373
    s = warped / corner
    return (shelf * s**2 / (s**2 + s / q + 1) * (1 + corner / q + corner**2)).astype(np.complex64)
