"""FLAC, Ogg, AIFF, AU, CAF, Wave64 and compressed WAV."""

import os
import re
from collections.abc import Iterator
from contextlib import ExitStack
from typing import BinaryIO

import soundfile

from workbench.dsp.arrays import Array
from workbench.files.decoders import ffmpeg
from workbench.files.decoders.stream import CHUNK_SAMPLES, CUT_SHORT, DAMAGED, SoundStream, UnreadableError

SIGNATURES = (b"fLaC", b"OggS", b"FORM", b".snd", b"dns.", b"caff", b"riff")
_UNKNOWN_LENGTH = 2**62
_SIZE_IN_LOG = re.compile(r"^\s*(?:SSND|Data Size|data|riff)\s*: (\d+) \(should be (\d+)\)", re.MULTILINE)


class _Forwards(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Or soundfile seeks after each read, which is slow, and fails where the length is unknown."""
        return False


def decode(file: BinaryIO, resources: ExitStack) -> SoundStream | None:
    """None if libsndfile does not know the file. It must be unbuffered, since its descriptor is shared."""
    file.seek(0)
    try:
        # A copy, because libsndfile closes the descriptor of a file that it refuses, even when told not to.
        sound = resources.enter_context(_Forwards(os.dup(file.fileno())))
    except soundfile.LibsndfileError:
        return None
    stated = sound.frames if sound.frames < _UNKNOWN_LENGTH else 0
    if sound.frames == 0:
        return None
    cut = any(int(given) > int(there) + 1 for given, there in _SIZE_IN_LOG.findall(sound.extra_info))
    warnings = [CUT_SHORT] if cut else []

    def chunks() -> Iterator[Array]:
        frames = 0
        try:
            while len(chunk := sound.read(CHUNK_SAMPLES // sound.channels, dtype="float32", always_2d=True)):
                frames += len(chunk)
                yield chunk.T
        except soundfile.LibsndfileError:
            yield from rest_after(frames)
            return
        if frames < stated and not warnings:
            warnings.append(CUT_SHORT if sound.format == "FLAC" else DAMAGED)

    def rest_after(frames: int) -> Iterator[Array]:
        """libsndfile gives up at the first fault. FFmpeg goes on past it."""
        found = [DAMAGED]
        try:
            again = ffmpeg.decode(file, resources)
            if (again.rate, again.channels) == (sound.samplerate, sound.channels):
                for chunk in again.chunks:
                    if frames < chunk.shape[1]:
                        yield chunk[:, max(frames, 0) :]
                    frames -= chunk.shape[1]
                found = again.warnings or found
        except UnreadableError:
            pass
        warnings.extend(warning for warning in found if warning not in warnings)

    bounded = sound.subtype.startswith("PCM")
    return SoundStream(sound.samplerate, sound.channels, stated, chunks(), warnings, "stated", bounded)
