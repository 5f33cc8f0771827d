"""MP3, AAC, the sound of videos, and whatever else libsndfile lacks, through PyAV."""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain, islice
from typing import Any, BinaryIO

from workbench.dsp.arrays import Array
from workbench.files.decoders.ffmpeg_frames import converted, decoded_frames, open_container
from workbench.files.decoders.ffmpeg_seeking import FfmpegSeeker, Landmarks
from workbench.files.decoders.stream import CUT_SHORT, Encoding, SoundStream, UnreadableError, check_shape

# Encoders pad both ends, and the stated length may count that.
_PADDING_FRAMES = 4608
_CONTAINER_NAMES = {"mov": "MP4", "matroska": "Matroska", "ogg": "Ogg", "iff": "DFF", "mpc8": "MPC", "wv": "WavPack"}


def decode(file: BinaryIO, resources: ExitStack, *, to_the_end: bool = False) -> SoundStream:
    """`to_the_end` disregards the length in a WAV's header."""
    import av

    counted_mp3 = _has_frame_count(file)
    options = {"ignore_length": "1"} if to_the_end else {}
    try:
        container = open_container(file, resources, options)
    except av.FFmpegError as error:
        file.seek(4)
        if file.read(4) == b"ftyp":
            raise UnreadableError("its MP4 index is missing or damaged, as when a copy is interrupted.") from error
        raise UnreadableError("it is not a sound file in a known format, or its header is damaged.") from error
    if not container.streams.audio:
        raise UnreadableError("it has no sound track.")
    track = container.streams.audio[0]
    if track.codec_context is None:
        raise UnreadableError("its sound is in an encoding that is not supported. Convert it to WAV or FLAC.")
    warnings: list[str] = []
    frames = decoded_frames(container, track, warnings)
    opening = list(islice(frames, 2))
    if not opening:
        raise UnreadableError("it is damaged: no samples could be decoded." if warnings else "it holds no samples.")
    first = opening[0]
    first.sample_rate = opening[-1].sample_rate  # an MP3's first frame carries whichever rate was probed last
    rate, channels = first.sample_rate, first.layout.nb_channels
    check_shape(rate, channels)
    seconds = float(track.duration * track.time_base) if track.duration and track.time_base else 0.0
    expected = max(round((seconds or (container.duration or 0) / av.time_base) * rate), 0)
    kind = container.format.name.split(",")[0]
    if kind == "caf":  # its duration comes from the file's size, but its count from the header
        expected = max(expected, track.frames)
    alone = len(container.streams) == 1
    stated = {"flac": True, "caf": True, "mov": bool(seconds), "mp3": counted_mp3, "matroska": alone}.get(kind, False)

    landmarks, layout = Landmarks(rate), first.layout
    seeker = partial(FfmpegSeeker, options=options, landmarks=landmarks, layout=layout)

    def chunks() -> Iterator[Array]:
        total = 0
        for chunk in converted(landmarks.noting(chain(opening, frames)), rate, layout, warnings):
            total += chunk.shape[1]
            yield chunk
        if stated and not warnings and total < expected - (0 if kind == "flac" else _PADDING_FRAMES):
            warnings.append(CUT_SHORT)

    length: Any = "stated" if stated else "guessed"
    return SoundStream(
        rate, channels, expected, chunks(), warnings, length, seeker=seeker, encoding=_encoding(kind, track)
    )


def _encoding(kind: str, track: Any) -> Encoding:
    container, codec = _CONTAINER_NAMES.get(kind, kind.upper()), track.codec_context.codec
    name = _codec_name(codec)
    if name.startswith(("dsd", "dst")):
        return Encoding(container, "DSD", 1)
    if depth := re.fullmatch(r"pcm_([suf])(\d+).*", name):
        return (
            Encoding(container, "float", int(depth[2]))
            if depth[1] == "f"
            else Encoding.of_integers(container, int(depth[2]))
        )
    sample, title = track.codec_context.format, name.upper() if len(name) < 5 else name.capitalize()
    # Deeper lossless samples come in 32 bits, and PyAV does not say how many of those are used.
    if codec.lossless and sample and sample.bits <= 16:
        return Encoding.of_integers(container, sample.bits, title)
    return Encoding(container, title, None, 1 - 2.0**-23)


def _has_frame_count(file: BinaryIO) -> bool:
    """Whether an MP3 begins with a Xing, Info or VBRI header. Without one, its length is only an estimate."""
    file.seek(0)
    tag = file.read(10)
    tag_bytes = sum(byte << 7 * place for place, byte in enumerate(tag[:5:-1])) if tag.startswith(b"ID3") else 0
    file.seek(tag_bytes)
    first_frame = file.read(64)
    return any(mark in first_frame for mark in (b"Xing", b"Info", b"VBRI"))


def _codec_name(codec: Any) -> str:
    """Older releases of PyAV know only the decoder's name, such as "mp3float"."""
    return getattr(codec, "canonical_name", None) or codec.name.removesuffix("float").removeprefix("lib")
