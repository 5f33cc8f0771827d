"""The one output stream.

Its thread opens the device and writes the mixer's frames to it. It opens it again only to change the buffer's length.
After a few silent seconds the stream rests, so that an idle window costs nothing. The thread writes instead of being
called back: PortAudio's whole buffer then covers for the moments when drawing holds the GIL. The GUI thread only reads
this object's attributes.
"""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from workbench.audio import devices
from workbench.audio.buffer_length import BufferLength
from workbench.audio.mixer import Mixer, Order, Take
from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError

# Core Audio adds a ring of twice the latency, rounded up to a power of two, and writing keeps it full.
_CORE_AUDIO_SHARE = 1 / 3
_CHUNK_SECONDS = 0.005
# A device that is waking up may drop or repeat its first frames, and report an underflow that nobody heard.
_WAKING_SECONDS = 0.024
# PulseAudio reports no underflow if the whole process was held up. A gap of this many buffers between writes is one.
_STARVED_BUFFERS = 1.5
_STALLED_SECONDS = 2.0
_REST_AFTER_SECONDS = 2.0
_NO_DEVICE = "No sound: no output device was found. Connect one, then choose Play ▸ Rescan devices."
_REFUSED = "No sound: the output device would not open. Choose another under Play ▸ Output device."
_LOST = "The sound device has stopped. Reconnect it, then choose Play ▸ Rescan devices."


class Mark(NamedTuple):
    """At `time` on the monotonic clock, `position` of `take` leaves the speaker."""

    time: float
    take: Take | None
    position: float | None


class Output:
    """Opens `device`, or the default one if that is None or gone. `previous` is the output that this one replaces."""

    def __init__(
        self, order: Callable[[], Order], device: str | None, previous: "Output | None" = None, rescan: bool = False
    ) -> None:
        self.device_names: list[str] = previous.device_names if previous else []
        self.rate = 0
        self.buffer = BufferLength()
        self.marks: deque[Mark] = deque(maxlen=256)
        self.finished: Take | None = None
        self.fault: Exception | None = None
        self._order, self._device, self._previous, self._rescan = order, device, previous, rescan
        self._problem = ""
        self._waiting_since: float | None = None
        self._closing = False
        self._woken = threading.Event()
        self._thread = threading.Thread(target=self._run, name="audio", daemon=True)
        self._thread.start()

    @property
    def problem(self) -> str:
        """Why there is no sound, and the remedy. An unplugged device may give no error: it just stops taking frames."""
        since = self._waiting_since
        return self._problem or (_LOST if since and time.monotonic() - since > _STALLED_SECONDS else "")

    def wake(self) -> None:
        """Call after each new order."""
        self._woken.set()

    def close(self, timeout: float) -> bool:
        """Fade out and end. True if the thread, and those of all the outputs before it, ended in time."""
        self._closing = True
        self.wake()
        self._thread.join(timeout)
        previous = self._previous
        return not self._thread.is_alive() and (previous is None or previous.close(0))

    def _run(self) -> None:
        # Restarting PortAudio under a thread that hangs inside it would crash.
        if free := self._previous is None or self._previous.close(_STALLED_SECONDS):
            self._previous = None
        try:
            library = devices.portaudio()
            self._play(library, rescan=self._rescan and free)
        except WorkbenchError as error:
            self._problem = str(error)

    def _play(self, library: Any, *, rescan: bool) -> None:
        mixer, again = None, True
        while again:
            try:
                if rescan and mixer is None:
                    devices.rescan()
                stream = self._open(library)
            except library.PortAudioError:
                self._problem = _LOST if mixer else _REFUSED
                return
            try:
                shape = round(stream.samplerate), stream.channels
                mixer = mixer if mixer and (mixer.rate, mixer.channels) == shape else Mixer(*shape)
                again = self._feed(stream, mixer)
            except library.PortAudioError:
                self._problem = _LOST
                return
            finally:
                self._waiting_since = time.monotonic()
                stream.close()
                self._waiting_since = None

    def _open(self, library: Any) -> Any:
        indices = devices.device_indices("output")
        self.device_names = list(indices)
        if not indices:
            raise WorkbenchError(_NO_DEVICE)
        index = devices.choose(indices, self._device, "output")
        device = library.query_devices(index)
        return library.OutputStream(
            device=index,
            samplerate=device["default_samplerate"],
            channels=min(device["max_output_channels"], 2),
            dtype="float32",
            latency=self.buffer.seconds * (_CORE_AUDIO_SHARE if devices.host_name(device) == "Core Audio" else 1),
        )

    def _feed(self, stream: Any, mixer: Mixer) -> bool:
        """True if the stream is to be opened again, with another buffer."""
        chunk, latency = round(_CHUNK_SECONDS * mixer.rate), stream.latency
        awake = last_sound = now = self._start(stream, mixer)
        self.rate = mixer.rate
        while not (self._closing and mixer.is_silent(Order())):
            order = Order(gain=self._order().gain) if self._closing else self._order()
            if sounding := not mixer.is_silent(order):
                last_sound = time.monotonic()
            elif time.monotonic() - last_sound > _REST_AFTER_SECONDS:
                if self._rest(stream, mixer):
                    return not self._closing
                awake = last_sound = now = self._start(stream, mixer)
                continue
            # After a hold-up, the whole buffer is filled at once.
            count = min(max(chunk, stream.write_available), round(self.buffer.seconds * mixer.rate))
            underflowed = self._write(stream, self._rendered(mixer, order, count))
            before, now = now, time.monotonic()
            underflowed |= now - before > _STARVED_BUFFERS * max(latency, self.buffer.seconds)
            self.marks.append(Mark(now + latency, mixer.take, mixer.position))
            self.finished = mixer.finished
            if underflowed and sounding and now > awake + 2 * latency and self.buffer.lengthen(now):
                self._write(stream, mixer.hold())
                self._drain(stream, mixer)
                return not self._closing
        self._drain(stream, mixer)
        return False

    def _rendered(self, mixer: Mixer, order: Order, count: int) -> Array:
        try:
            return mixer.render(order, count)
        except Exception as error:  # a faulty voice must not end the stream
            self.fault = error
            mixer.give_up(order.take)
            return mixer.silence(count)

    def _write(self, stream: Any, frames: Array) -> bool:
        self._waiting_since = time.monotonic()
        underflowed = stream.write(frames)
        self._waiting_since = None
        return bool(underflowed)

    def _start(self, stream: Any, mixer: Mixer) -> float:
        self._waiting_since = time.monotonic()
        stream.start()
        self._write(stream, mixer.silence(round(_WAKING_SECONDS * mixer.rate)))
        return time.monotonic()

    def _drain(self, stream: Any, mixer: Mixer) -> None:
        """Lets a fade leave the buffer."""
        self._write(stream, mixer.silence(round(stream.latency * mixer.rate)))

    def _rest(self, stream: Any, mixer: Mixer) -> bool:
        """Until there is something to play. True if this stream is done with instead."""
        self._waiting_since = time.monotonic()
        stream.abort()
        self._waiting_since = None
        while not self._closing and mixer.is_silent(self._order()):
            if self.buffer.shorten(time.monotonic()):
                return True
            self._woken.wait(self.buffer.wait_to_shorten(time.monotonic()))
            self._woken.clear()
        return self._closing
