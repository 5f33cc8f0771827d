"""Turns the player's wishes into frames for the device. Every change is a short crossfade, so none clicks."""

import math
from dataclasses import dataclass

import numpy as np

from workbench.audio.voice import Reader, Voice
from workbench.dsp.arrays import Array, peak
from workbench.errors import UnavailableError

_FADE_SECONDS = 0.008
_SHORTEST_SPAN_SECONDS = 3 * _FADE_SECONDS
# How fast the limiter lets go.
_DB_A_SECOND = 35


@dataclass(frozen=True, eq=False)
class Take:
    """One press of play, or one seek."""

    start: float


@dataclass(frozen=True)
class Order:
    """What should sound. The GUI thread replaces it whole, so the audio thread needs no lock. Times are seconds."""

    voice: Voice | None = None
    take: Take | None = None
    span: tuple[float, float] | None = None
    loop: bool = False
    gain: float = 0.0

    @property
    def bounds(self) -> tuple[float, float]:
        length = self.voice.seconds if self.voice else 0.0
        start, stop = self.span if self.span and self.span[0] < length else (0.0, length)
        return start, max(min(stop, length), start + _SHORTEST_SPAN_SECONDS)


class Mixer:
    """Lives on the audio thread. `take` is what sounds now, and `finished` the last take that ran to its end."""

    def __init__(self, rate: int, channels: int) -> None:
        self.rate, self.channels = rate, channels
        self.take: Take | None = None
        self.finished: Take | None = None
        self._voice: Voice | None = None
        self._reader: Reader | None = None
        self._waiting_at: float | None = None
        self._fade = round(_FADE_SECONDS * rate)
        self._volume = 0.0
        self._limit = 1.0

    @property
    def position(self) -> float | None:
        return self._reader.position if self._reader else self._waiting_at

    def is_silent(self, order: Order) -> bool:
        return self._reader is None and self._waiting_at is None and self._wanted(order) is None

    def render(self, order: Order, count: int) -> Array:
        """About `count` frames, of shape (frames, channels) and within ±1. A fade has its own length."""
        if self.is_silent(order):
            self._volume = order.gain
            return self.silence(count)
        return self._level(self._next(order, count), order.gain).T.astype(np.float32, order="C")

    def silence(self, count: int) -> Array:
        return np.zeros((count, self.channels), np.float32)

    def hold(self) -> Array:
        """A fade to silence. The next frames fade in again at the same place."""
        reader, self._waiting_at = self._reader, self.position
        self._reader = None
        faded = self._read(reader, self._fade) * (1 - _ramp(self._fade))
        return self._level(faded, self._volume).T.astype(np.float32, order="C")

    def give_up(self, take: Take | None) -> None:
        self.finished = take
        self.take = self._voice = self._reader = self._waiting_at = None

    def _wanted(self, order: Order) -> Take | None:
        return order.take if order.voice and order.take is not self.finished else None

    def _next(self, order: Order, count: int) -> Array:
        take, reader = self._wanted(order), self._reader
        if take is None or take is not self.take or reader is None:
            waiting_at = self._waiting_at if take is self.take else None
            return self._switch(order, take, (take.start if take else 0.0) if waiting_at is None else waiting_at)
        start, stop = order.bounds
        if reader.position < start - 2 * _FADE_SECONDS:
            return self._switch(order, take, start)
        left = round((stop - reader.position) * self.rate) if math.isfinite(stop) else count + 2 * self._fade
        if left <= self._fade:
            if order.loop:
                # The next round fades in ahead of its start, which keeps the loop's period exact.
                return self._switch(order, take, start - max(left, 0) / self.rate)
            self.finished = take
            return self._switch(order, None, 0.0)
        if order.voice is not self._voice and left >= 2 * self._fade:
            return self._switch(order, take, reader.position)
        count = count if order.gain == self._volume else max(count, self._fade)
        return self._read(reader, min(count, left - self._fade))

    def _switch(self, order: Order, take: Take | None, position: float) -> Array:
        old, rise = self._reader, _ramp(self._fade)
        self._reader = self._waiting_at = None
        self._voice, self.take = order.voice if take else None, take
        if order.voice and take:
            try:
                self._reader = order.voice.reader(self.rate, position, old)
            except UnavailableError:
                self._waiting_at = position
        return self._read(old, self._fade) * (1 - rise) + self._read(self._reader, self._fade) * rise

    def _read(self, reader: Reader | None, count: int) -> Array:
        """Where the samples cannot be had, the take waits in silence, and fades in when they can."""
        if reader is None:
            return np.zeros((self.channels, count), np.float32)
        position = reader.position
        try:
            samples = reader.read(count)
        except UnavailableError:
            if reader is self._reader:
                self._reader, self._waiting_at = None, position
            return self._read(None, count)
        if len(samples) > self.channels:
            return samples.mean(axis=0, keepdims=True)
        return np.broadcast_to(samples, (self.channels, count))

    def _level(self, samples: Array, volume: float) -> Array:
        """Limit to full scale, and only then apply the volume, so that no file is louder than the slider allows."""
        highest = peak(samples)
        if not math.isfinite(highest):
            return np.zeros_like(samples)
        count = samples.shape[1]
        limit = min(self._limit * 10 ** (_DB_A_SECOND * count / self.rate / 20), 1 / max(highest, 1.0))
        if min(limit, self._limit) < 1:
            samples = np.clip(samples * (self._limit + (limit - self._limit) * _ramp(count)), -1, 1)
            self._limit = limit
        if volume == self._volume or count < self._fade:
            return samples * self._volume
        gains, self._volume = self._volume + (volume - self._volume) * _ramp(count), volume
        return samples * gains


def _ramp(count: int) -> Array:
    return np.sin(np.linspace(0, np.pi / 2, count, dtype=np.float32)) ** 2
