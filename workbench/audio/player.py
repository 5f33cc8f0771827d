"""The transport, as the GUI thread sees it. No call here waits for the device."""

import time
from dataclasses import replace
from typing import Any

from workbench.audio.mixer import Order, Take
from workbench.audio.output import Output
from workbench.audio.voice import Voice

DEFAULT_VOLUME = 0.7


class Player:
    """Silent until `connect` is called. Times are seconds into the voice."""

    def __init__(self) -> None:
        self.device: str | None = None
        self.output: Output | None = None
        self._volume, self._muted = DEFAULT_VOLUME, False
        self._order = Order(gain=self._gain())

    def connect(self, device: str | None = None, *, rescan: bool = False) -> None:
        """Open a device in the background, and go on from the same place if playing."""
        position = self.position
        self.device = device
        if position is not None:
            self.play(position)
        self.output = Output(lambda: self._order, device, self.output, rescan)

    def close(self, timeout: float = 0.6) -> bool:
        return self.output is None or self.output.close(timeout)

    @property
    def problem(self) -> str:
        return self.output.problem if self.output else ""

    @property
    def voice(self) -> Voice | None:
        return self._order.voice

    def set_voice(self, voice: Voice | None, span: tuple[float, float] | None = None) -> None:
        """While playing, the new voice takes over at the same place. Playing ends, or loops, at the end of `span`."""
        self._change(voice=voice, span=span)

    def play(self, position: float = 0.0) -> None:
        """Start, or seek. From outside the span, it starts at the span's start."""
        start, stop = self._order.bounds
        self._change(take=Take(position if start <= position < stop else start))

    def stop(self) -> None:
        self._change(take=None)

    @property
    def playing(self) -> bool:
        order = self._order
        return bool(order.take and order.voice and not (self.output and self.output.finished is order.take))

    @property
    def position(self) -> float | None:
        """What is being heard now, which is behind what has been handed to the device. None when stopped."""
        take = self._order.take
        if take is None or not self.playing:
            return None
        now = time.monotonic()
        for mark in reversed(list(self.output.marks) if self.output else []):
            if mark.time <= now and mark.take is take and mark.position is not None:
                return max(mark.position + min(now - mark.time, 0.05), 0.0)
        return take.start

    @property
    def loop(self) -> bool:
        return self._order.loop

    @loop.setter
    def loop(self, on: bool) -> None:
        self._change(loop=on)

    @property
    def volume(self) -> float:
        """From 0 to 1. The gain is its square, which feels even."""
        return self._volume

    @volume.setter
    def volume(self, volume: float) -> None:
        self._volume = min(max(volume, 0.0), 1.0)
        self._change(gain=self._gain())

    @property
    def muted(self) -> bool:
        return self._muted

    @muted.setter
    def muted(self, on: bool) -> None:
        self._muted = on
        self._change(gain=self._gain())

    def _change(self, **wishes: Any) -> None:
        self._order = replace(self._order, **wishes)
        if self.output:
            self.output.wake()

    def _gain(self) -> float:
        return 0.0 if self._muted else self._volume**2
