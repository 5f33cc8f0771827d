"""The one output stream.

Its thread opens the device once and writes the mixer's frames to it. After a few silent seconds the stream rests, so
that an idle window costs nothing. The thread writes instead of being called back: PortAudio's whole buffer then covers
for the moments when drawing holds the GIL. The GUI thread only reads this object's attributes.
"""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from workbench.audio import devices
from workbench.audio.mixer import Mixer, Order, Take
from workbench.errors import WorkbenchError

_LATENCY_SECONDS = 0.06
# Core Audio adds a ring of twice the latency, rounded up to a power of two, and writing keeps it full.
_CORE_AUDIO_SECONDS = 0.02
_CHUNK_SECONDS = 0.012
_STALLED_SECONDS = 2.0
_REST_AFTER_SECONDS = 2.0
_NO_DEVICE = "No sound: no output device was found. Connect one, then choose Play ▸ Rescan devices."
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
        self.marks: deque[Mark] = deque(maxlen=64)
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
            try:
                if self._rescan and free:
                    devices.rescan()
                stream = self._open(library)
            except library.PortAudioError:
                self._problem = "No sound: the output device would not open. Choose another under Play ▸ Output device."
                return
            try:
                self._feed(stream)
            except library.PortAudioError:
                self._problem = _LOST
            finally:
                stream.close()
        except WorkbenchError as error:
            self._problem = str(error)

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
            latency=_CORE_AUDIO_SECONDS if devices.host_name(device) == "Core Audio" else _LATENCY_SECONDS,
        )

    def _feed(self, stream: Any) -> None:
        mixer = Mixer(round(stream.samplerate), stream.channels)
        chunk, latency = round(_CHUNK_SECONDS * mixer.rate), stream.latency
        stream.start()
        self.rate = mixer.rate
        last_sound = time.monotonic()
        while not (self._closing and mixer.is_silent(Order())):
            order = Order(gain=self._order().gain) if self._closing else self._order()
            if not mixer.is_silent(order):
                last_sound = time.monotonic()
            elif time.monotonic() - last_sound > _REST_AFTER_SECONDS:
                self._rest(stream, mixer)
                last_sound = time.monotonic()
                continue
            try:
                frames = mixer.render(order, chunk)
            except Exception as error:  # a faulty voice must not end the stream
                self.fault, mixer = error, Mixer(mixer.rate, mixer.channels)
                mixer.finished = order.take
                continue
            self._waiting_since = time.monotonic()
            stream.write(frames)
            self._waiting_since = None
            self.marks.append(Mark(time.monotonic() + latency, mixer.take, mixer.position))
            self.finished = mixer.finished
        if stream.active:
            stream.write(mixer.render(Order(), round(latency * mixer.rate)))  # lets the fade leave the buffer

    def _rest(self, stream: Any, mixer: Mixer) -> None:
        self._waiting_since = time.monotonic()
        stream.abort()
        self._waiting_since = None
        while not self._closing and mixer.is_silent(self._order()):
            self._woken.wait()
            self._woken.clear()
        if not self._closing:
            self._waiting_since = time.monotonic()
            stream.start()
            # Silence first: a device that is waking up may drop or repeat its first frames.
            stream.write(mixer.render(Order(gain=self._order().gain), round(2 * _CHUNK_SECONDS * mixer.rate)))
