"""Reading sounds."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import soundfile

from workbench.dsp.arrays import Array
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError
from workbench.jobs import Job

_CHUNK_SAMPLES = 1 << 17


@dataclass
class SoundStream:
    """A sound being decoded. `chunks` have shape (channels, frames); `warnings` is complete once they are spent.

    `expected_frames` serves progress bars only: headers lie.
    """

    rate: int
    channels: int
    expected_frames: int
    chunks: Iterator[Array]
    warnings: list[str] = field(default_factory=list)


@contextmanager
def open_sound(path: Path) -> Iterator[SoundStream]:
    try:
        file = path.open("rb")
    except FileNotFoundError:
        raise WorkbenchError(f"Cannot open {path}: there is no such file.") from None
    except OSError as error:
        raise WorkbenchError(f"Cannot open {path}: {(error.strerror or '').lower()}.") from error
    with file:
        try:
            with soundfile.SoundFile(file.fileno(), closefd=False) as sound:
                yield SoundStream(sound.samplerate, sound.channels, sound.frames, _chunks(sound, path))
        except soundfile.LibsndfileError as error:
            raise WorkbenchError(f"Cannot open {path.name}: it is damaged, or not a sound file.") from error


def _chunks(sound: soundfile.SoundFile, path: Path) -> Iterator[Array]:
    # soundfile seeks after each read, which corrupts a variable-bit-rate MP3.
    size = -1 if sound.format == "MP3" else _CHUNK_SAMPLES // sound.channels
    empty = True
    while len(chunk := sound.read(size, dtype="float32", always_2d=True)):
        empty = False
        yield chunk.T
    if empty:
        raise WorkbenchError(f"Cannot open {path.name}: it holds no samples.")


def read_sound(path: Path) -> Job[Sound]:
    chunks, frames = [], 0
    with open_sound(path) as stream:
        for chunk in stream.chunks:
            chunks.append(chunk)
            frames += chunk.shape[1]
            yield 0.9 * min(frames / max(stream.expected_frames, 1), 1)
    samples = np.empty((stream.channels, frames), np.float32)
    # From the back, freeing each chunk once it is copied, so that the sound is never in memory twice.
    stop = frames
    while chunks:
        start = stop - chunks[-1].shape[1]
        samples[:, start:stop] = chunks.pop()
        stop = start
        yield 1 - 0.1 * stop / frames
    return Sound(samples, stream.rate, path.name, tuple(stream.warnings))
