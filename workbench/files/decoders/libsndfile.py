"""FLAC, Ogg, AIFF, AU, CAF, Wave64 and compressed WAV."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, BinaryIO

import soundfile

from workbench.dsp.arrays import Array
from workbench.files.decoders import ffmpeg
from workbench.files.decoders.replay import Replay
from workbench.files.decoders.stream import (
    CHUNK_SAMPLES,
    CUT_SHORT,
    DAMAGED,
    Encoding,
    NewCursor,
    SoundStream,
    UnreadableError,
)
from workbench.files.raw_format import RawFormat

SIGNATURES = (b"fLaC", b"OggS", b"FORM", b".snd", b"dns.", b"caff", b"riff")
_UNCOMPRESSED = ("PCM_S8", "PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE", "ULAW", "ALAW")
_RUN_IN, _LONGEST_PAGE = 1 << 15, 1 << 19
_CODECS: dict[str, Any] = {
    **{"FLOAT": ("float", 32), "DOUBLE": ("float", 64), "VORBIS": ("Vorbis",), "OPUS": ("Opus",)},
    **{"ULAW": ("µ-law", 8, 0.98), "ALAW": ("A-law", 8, 0.98)},
}
_UNKNOWN_LENGTH = 2**62
_SIZE_IN_LOG = re.compile(r"^\s*(?:SSND|Data Size|data|riff)\s*: (\d+) \(should be (\d+)\)", re.MULTILINE)


class _Forwards(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Or soundfile seeks after each read, which is slow, and fails where the length is unknown."""
        return False


def decode(file: BinaryIO, resources: ExitStack, raw: RawFormat | None = None) -> SoundStream | None:
    """None if libsndfile does not know the file. It must be unbuffered, since its descriptor is shared."""
    if (sound := _open(file, resources, raw)) is None:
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

    def seeker(new_cursor: NewCursor, more_resources: ExitStack) -> _Seeker:
        sought = _open(new_cursor(), more_resources, raw)
        restart = partial(_restart, new_cursor, more_resources.enter_context(ExitStack()), warnings)
        return _Seeker(sought, None if direct else Replay(restart, _LONGEST_PAGE))

    bounded = sound.subtype.startswith("PCM")
    direct = sound.format != "FLAC" and sound.subtype in _UNCOMPRESSED and stated > 0
    shape = sound.samplerate, sound.channels, stated
    return SoundStream(*shape, chunks(), warnings, "stated", bounded, seeker, direct, _encoding(sound))


def _encoding(sound: _Forwards) -> Encoding:
    container, subtype = (
        {"OGG": "Ogg", "RAW": "Raw", "WAVEX": "WAV"}.get(sound.format, str(sound.format)),
        sound.subtype,
    )
    if depth := re.fullmatch(r"(PCM|ALAC)_[SU]?(\d+)", subtype):
        return Encoding.of_integers(container, int(depth[2]), depth[1])
    return Encoding(container, *_CODECS.get(subtype, (subtype.replace("_", " "),)))


def _open(file: BinaryIO, resources: ExitStack, raw: RawFormat | None = None) -> _Forwards | None:
    file.seek(0)
    try:
        # A copy, because libsndfile closes the descriptor of a file that it refuses, even when told not to.
        source = os.dup(file.fileno()) if isinstance(file, io.FileIO) else file
        return resources.enter_context(_Forwards(source, **(raw.options if raw else {})))
    except soundfile.LibsndfileError:
        return None


def _restart(
    new_cursor: NewCursor, resources: ExitStack, warnings: list[str], frame: int
) -> tuple[int, Iterator[Array]] | None:
    """In Ogg, only the first seek after opening is exact, and not if it lands in the last page.

    Where damaged parts were left out, the file's own frame numbers are no longer those of the stream.
    """

    def chunks(sound: _Forwards) -> Iterator[Array]:
        with suppress(soundfile.LibsndfileError):
            while len(chunk := sound.read(CHUNK_SAMPLES // sound.channels, dtype="float32", always_2d=True)):
                yield chunk.T.copy()

    resources.close()
    if DAMAGED not in warnings and (sound := _open(new_cursor(), resources)) is not None:
        start = max(min(frame - _RUN_IN, sound.frames - _LONGEST_PAGE) if sound.format == "OGG" else frame, 0)
        with suppress(soundfile.LibsndfileError):
            sound.seek(start)
            return start, chunks(sound)
    return None


@dataclass(frozen=True)
class _Seeker:
    sound: _Forwards | None
    replay: Replay | None

    def read(self, start: int, stop: int) -> Array | None:
        samples = self.replay.read(start, stop) if self.replay else self.glimpse(start, stop - start)
        return samples if samples is not None and samples.shape[1] == stop - start else None

    def glimpse(self, frame: int, count: int) -> Array | None:
        if self.sound is None:
            return None
        try:
            self.sound.seek(frame)
            return self.sound.read(count, dtype="float32", always_2d=True).T.copy()
        except soundfile.LibsndfileError:
            return None
