"""What the stream can play. A voice is an immutable description; a reader is one run through it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from workbench.dsp.arrays import Array

_EDGE_SECONDS = 0.003
_RESAMPLER_RUN_IN = 256


class Reader(Protocol):
    @property
    def position(self) -> float:
        """Seconds into the voice of the next frame."""

    def read(self, count: int) -> Array:
        """The next frames, of shape (channels, count). Runs on the audio thread, so it must take little time."""


class Voice(Protocol):
    @property
    def seconds(self) -> float:
        """Infinite for a voice that sounds until stopped."""

    def reader(self, rate: int, position: float, previous: Reader | None) -> Reader:
        """Start at `position`, at the device's `rate`. A tone takes over the phase of `previous` if it is one too."""


@dataclass(frozen=True, eq=False)
class Recording:
    """Sampled sound. `read(start, stop)` gives frames of shape (channels, count), silent outside 0…`frames`."""

    read: Callable[[int, int], Array]
    rate: int
    frames: int
    gain: float = 1.0

    @property
    def seconds(self) -> float:
        return self.frames / self.rate

    def reader(self, rate: int, position: float, previous: Reader | None) -> Reader:
        return (_DirectReader if rate == self.rate else _ResamplingReader)(self, rate, round(position * rate))

    def audible(self, start: int, stop: int) -> Array:
        """At most two channels, with the very ends faded: a sound that starts off zero would click."""
        samples = self.read(start, stop)
        if len(samples) > 2:
            samples = np.stack([samples[0::2].mean(axis=0), samples[1::2].mean(axis=0)])
        edge = _EDGE_SECONDS * self.rate
        if start < edge or stop > self.frames - edge:
            frames = np.arange(start, stop)
            inside = np.clip(np.minimum(frames + 1, self.frames - frames) / edge, 0, 1)
            samples = samples * np.sin(inside * np.pi / 2).astype(np.float32) ** 2
        return samples if self.gain == 1 else samples * self.gain


class _DirectReader:
    def __init__(self, recording: Recording, rate: int, frame: int) -> None:
        self._recording, self._rate, self._frame = recording, rate, frame

    @property
    def position(self) -> float:
        return self._frame / self._rate

    def read(self, count: int) -> Array:
        self._frame += count
        return self._recording.audible(self._frame - count, self._frame)


class _ResamplingReader(_DirectReader):
    """Starts early, where both rates share a sample, so that any two readers agree frame for frame."""

    def __init__(self, recording: Recording, rate: int, frame: int) -> None:
        import soxr

        super().__init__(recording, rate, frame)
        common = math.gcd(rate, recording.rate)
        run_in = math.ceil(_RESAMPLER_RUN_IN * max(rate / recording.rate, 1))
        periods = (frame - run_in) // (rate // common)
        self._source_frame = periods * (recording.rate // common)
        channels = len(recording.audible(0, 1))
        self._resampler = soxr.ResampleStream(recording.rate, rate, channels)
        self._ready = np.zeros((0, channels), np.float32)
        self._take(frame - periods * (rate // common))

    def read(self, count: int) -> Array:
        self._frame += count
        return self._take(count).T

    def _take(self, count: int) -> Array:
        while len(self._ready) < count:
            start = self._source_frame
            self._source_frame += (count - len(self._ready)) * self._recording.rate // self._rate + 512
            source = np.ascontiguousarray(self._recording.audible(start, self._source_frame).T, np.float32)
            self._ready = np.concatenate([self._ready, self._resampler.resample_chunk(source)])
        taken, self._ready = self._ready[:count], self._ready[count:]
        return taken
