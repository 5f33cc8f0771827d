"""A sum of pure tones that sounds until stopped, and can be retuned while it sounds."""

import math
from dataclasses import dataclass

import numpy as np

from workbench.audio.voice import Reader
from workbench.dsp.arrays import Array

HIGHEST_HZ = 20_000.0
_LOWEST_HZ = 5.0
_MOST_TONES = 96
_GLIDE_SECONDS = 0.03
# A larger change is another note, not a slide.
_WIDEST_GLIDE_HZ = 250.0


@dataclass(frozen=True, eq=False)
class Tones:
    """Σ |a|·cos(2πνt + arg a) for `hertz` ν, in rising order, and complex `amplitudes` a.

    Tones that cannot be heard, or that the device would fold back, are left out; of very many, the strongest are kept.
    """

    hertz: Array
    amplitudes: Array

    @property
    def seconds(self) -> float:
        return math.inf

    def reader(self, rate: int, position: float, previous: Reader | None) -> Reader:
        playable = np.flatnonzero((self.hertz >= _LOWEST_HZ) & (self.hertz <= min(HIGHEST_HZ, 0.49 * rate)))
        kept = np.sort(playable[np.argsort(-np.abs(self.amplitudes[playable]))[:_MOST_TONES]])
        reader = _Oscillators(self.hertz[kept], self.amplitudes[kept], rate, round(position * rate))
        if isinstance(previous, _Oscillators):
            reader.take_over(previous)
        return reader


class _Oscillators:
    """Phases are in turns."""

    def __init__(self, hertz: Array, amplitudes: Array, rate: int, frame: int) -> None:
        self._rate, self._frame = rate, frame
        self._hertz = self._target = hertz.astype(float)
        self._levels = np.abs(amplitudes).astype(np.float32)
        self._phases = np.angle(amplitudes) / (2 * np.pi)
        self._glide_frames = 0

    @property
    def position(self) -> float:
        return self._frame / self._rate

    def take_over(self, old: "_Oscillators") -> None:
        """Each tone goes on from the phase and pitch of its nearest predecessor, so the crossfade cancels nothing."""
        if not len(old._hertz) or not len(self._target):
            return
        if len(old._target) == len(self._target) and np.allclose(old._target, self._target, rtol=0.1):
            nearest = np.arange(len(self._target))  # harmonics that slide together may pass each other's old places
        else:
            nearest = np.abs(np.subtract.outer(self._target, old._hertz)).argmin(axis=1)
        self._phases = old._phases[nearest]
        near = np.abs(old._hertz[nearest] - self._target) < np.maximum(_WIDEST_GLIDE_HZ, 0.05 * self._target)
        self._hertz = np.where(near, old._hertz[nearest], self._target)
        self._glide_frames = round(_GLIDE_SECONDS * self._rate)

    def read(self, count: int) -> Array:
        frames, glide = np.arange(count + 1.0), self._glide_frames
        turns = self._phases[:, None] + np.outer(self._target / self._rate, frames)
        if glide:
            # The distance from the target shrinks evenly to nothing. This is its integral.
            distance, gliding = self._hertz - self._target, np.minimum(frames, glide)
            turns += np.outer(distance / self._rate, gliding - gliding**2 / (2 * glide))
            self._glide_frames = max(glide - count, 0)
            self._hertz = self._target + distance * self._glide_frames / glide
        turns -= np.floor(turns)
        self._phases, self._frame = turns[:, -1], self._frame + count
        waves = np.cos((2 * np.pi * turns[:, :-1]).astype(np.float32))
        return np.einsum("i,ij->j", self._levels, waves)[None]
