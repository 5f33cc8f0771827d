"""One recording from an input device.

Its thread opens the device, and reads from PortAudio's buffer, which is long enough to cover for the moments when
drawing holds the GIL. The GUI thread only reads this object's attributes.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from workbench.audio import devices
from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError

LONGEST_MINUTES = 30
_BUFFER_SECONDS = 0.5
_POLL_SECONDS = 0.01
_STALLED_SECONDS = 4.0
_LOST = "The microphone stopped. Reconnect it, then choose Play ▸ Rescan devices."


@contextmanager
def _kept_running(library: Any) -> Iterator[None]:
    """PortAudio counts its users. With one more, a rescan cannot stop it and free the stream under this thread."""
    library._initialize()
    try:
        yield
    finally:
        library._terminate()


class Microphone:
    """Records one channel from `device`, or from the default one, until `stop`.

    `ended` is called on the recording's thread when it is over, for whatever reason. `problem` then says what went
    wrong, if anything. What was recorded until then is kept.
    """

    def __init__(self, device: str | None, ended: Callable[[], object]) -> None:
        self.device_names: list[str] = []
        self.rate = self.frames = self.overflows = 0
        self.peak = 0.0
        self.problem = ""
        self._device, self._ended = device, ended
        self._samples = np.zeros(0, np.float32)
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="microphone", daemon=True)
        self._thread.start()

    def samples(self) -> Array:
        """All that is recorded so far, without a copy."""
        frames = self.frames
        return self._samples[:frames]

    def stop(self, timeout: float = 0.0) -> None:
        self._stopping.set()
        self._thread.join(timeout)

    def _run(self) -> None:
        try:
            library = devices.portaudio()
            try:
                with _kept_running(library):
                    self._record(self._open(library))
            except library.PortAudioError:
                refused = "The microphone would not open. Choose another under Play ▸ Microphone."
                self.problem = _LOST if self.frames else refused
        except WorkbenchError as error:
            self.problem = str(error)
        finally:
            self._ended()

    def _open(self, library: Any) -> Any:
        indices = devices.device_indices("input")
        self.device_names = list(indices)
        if not indices:
            raise WorkbenchError("No microphone was found. Connect one, then choose Play ▸ Rescan devices.")
        index = devices.choose(indices, self._device, "input")
        rate = library.query_devices(index)["default_samplerate"]
        # The block size sets how often frames arrive, and the latency how many can wait.
        options = {"blocksize": round(2 * _POLL_SECONDS * rate), "latency": _BUFFER_SECONDS}
        return library.InputStream(device=index, samplerate=rate, channels=1, dtype="float32", **options)

    def _record(self, stream: Any) -> None:
        try:
            self.rate = round(stream.samplerate)
            stream.start()
            last_frames = time.monotonic()
            while not (self._stopping.wait(_POLL_SECONDS) or self.problem):
                if self._take(stream):
                    last_frames = time.monotonic()
                elif time.monotonic() - last_frames > _STALLED_SECONDS:
                    self.problem = _LOST
        finally:
            stream.close()

    def _take(self, stream: Any) -> int:
        """Only what is waiting is read: an unplugged device would never answer."""
        limit = LONGEST_MINUTES * 60 * self.rate
        count = min(stream.read_available, limit - self.frames)
        if self.frames + count > len(self._samples):
            grown = np.zeros(min(2 * (self.frames + count), limit), np.float32)
            grown[: self.frames] = self.samples()
            self._samples = grown
        if count > 0:
            frames, overflowed = stream.read(count)
            part = self._samples[self.frames : self.frames + count]
            part[:] = np.nan_to_num(frames[:, 0], posinf=1, neginf=-1)
            self.peak = max(self.peak, float(np.abs(part).max()))
            self.overflows += overflowed
            self.frames += count
        if self.frames == limit:
            self.problem = f"Recording stopped at its limit of {LONGEST_MINUTES} minutes."
        return max(count, 0)


CLIPPING = 0.999

SILENT = 1e-4
SILENCE = (
    "The microphone gave only silence. Check that it is not muted and that this program is allowed to use it, "
    "or choose another under Play ▸ Microphone."
)


def warning_about(microphone: Microphone) -> str:
    faults = {
        SILENCE: microphone.peak < SILENT,
        "The recording has gaps, because the computer was too busy.": microphone.overflows,
        "The recording clips. Move away from the microphone, or lower its level.": microphone.peak >= CLIPPING,
    }
    if not microphone.frames:
        return microphone.problem or "Nothing was recorded: the microphone had not started yet."
    return microphone.problem or next((text for text, found in faults.items() if found), "")
