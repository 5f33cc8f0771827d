"""MP3, AAC, the sound of videos, and whatever else libsndfile lacks, through PyAV."""

from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain, groupby, islice
from typing import Any, BinaryIO

import numpy as np

from workbench.dsp.arrays import Array
from workbench.files.decoders.stream import CHUNK_SAMPLES, CUT_SHORT, DAMAGED, SoundStream, UnreadableError, check_shape

# Only containers that hold their own sound. Playlists, manifests and scripts would lead to other files and hosts.
_CONTAINERS = "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,loas,matroska,mov,mp3,mpeg,mpegts,ogg,w64,wav,wv"
_OPTIONS = {"format_whitelist": _CONTAINERS, "protocol_whitelist": "none"}
_MOST_FAULTS_IN_A_ROW = 2000
# Encoders pad both ends, and the stated length may count that.
_PADDING_FRAMES = 4608
_CHANGES = "changes its rate or channels on the way. All of it was converted to those of its start."


class _Nameless:
    """Hides the file's name, so that FFmpeg goes by the content and has no folder to look in."""

    def __init__(self, file: BinaryIO) -> None:
        self.read = file.read
        self.tell = file.tell
        self._file = file

    def seek(self, offset: int, whence: int = 0) -> int:
        try:
            return self._file.seek(offset, whence)
        except (OSError, OverflowError):  # a damaged index points anywhere
            return -1


def decode(file: BinaryIO, resources: ExitStack, *, to_the_end: bool = False) -> SoundStream:
    """`to_the_end` disregards the length in a WAV's header."""
    import av

    counted_mp3 = _has_frame_count(file)
    file.seek(0)
    source: Any = _Nameless(file)
    options = _OPTIONS | ({"ignore_length": "1"} if to_the_end else {})
    # Before PyAV 19, a tag that is not UTF-8 raises without this argument. Since then, the argument itself does.
    lenient: dict[str, Any] = {"metadata_errors": "replace"} if int(av.__version__.split(".")[0]) < 19 else {}
    try:
        container = resources.enter_context(av.open(source, "r", container_options=options, **lenient))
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
    frames = _frames(container, track, warnings)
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

    def chunks() -> Iterator[Array]:
        total = 0
        for chunk in _converted(chain(opening, frames), rate, first.layout, warnings):
            total += chunk.shape[1]
            yield chunk
        if stated and not warnings and total < expected - (0 if kind == "flac" else _PADDING_FRAMES):
            warnings.append(CUT_SHORT)

    return SoundStream(rate, channels, expected, chunks(), warnings, "stated" if stated else "guessed")


def _frames(container: Any, track: Any, warnings: list[str]) -> Iterator[Any]:
    """Every frame that can be decoded. A fault with no sound after it means that the file is cut short."""
    import av

    faults = 0
    damaged = False
    due = None
    numbered = container.format.name == "flac"  # its reader skips a bad stretch without a word
    try:
        for packet in container.demux(track):
            try:
                decoded = packet.decode()
            except av.FFmpegError:
                # Files that were joined have tags between their frames.
                faults += not bytes(packet).startswith((b"ID3", b"TAG"))
                if faults > _MOST_FAULTS_IN_A_ROW:
                    damaged = True
                    break
                continue
            if decoded:
                skipped = numbered and due is not None and packet.pts != due
                damaged = damaged or skipped or faults > 0
                faults = 0
                due = (packet.pts or 0) + decoded[0].samples
            yield from decoded
    except (av.FFmpegError, IndexError):  # PyAV's IndexError is a track that appears on the way
        faults += 1
    if damaged or faults:
        warnings.append(DAMAGED if damaged else CUT_SHORT)


def _converted(frames: Iterator[Any], rate: int, layout: Any, warnings: list[str]) -> Iterator[Array]:
    import av

    channels = layout.nb_channels
    for (_, _, own_rate), run in groupby(frames, lambda each: (each.format.name, each.layout.name, each.sample_rate)):
        first = next(run)
        own_channels = first.layout.nb_channels
        check_shape(own_rate, own_channels)
        if (own_rate, own_channels) != (rate, channels) and _CHANGES not in warnings:
            warnings.append(_CHANGES)
        wanted = first.layout if own_channels == channels else layout
        converter: Any = av.AudioResampler("flt", wanted, rate, CHUNK_SAMPLES // channels)
        try:
            for frame in chain([first], run, [None]):
                if frame is not None:
                    frame.pts = None
                for packed in converter.resample(frame):
                    samples = np.frombuffer(packed.planes[0], np.float32, packed.samples * channels)
                    yield samples.reshape(-1, channels).T.copy()
        except av.FFmpegError as error:
            raise UnreadableError(f"its layout of {own_channels} channels is not supported.") from error


def _has_frame_count(file: BinaryIO) -> bool:
    """Whether an MP3 begins with a Xing, Info or VBRI header. Without one, its length is only an estimate."""
    file.seek(0)
    tag = file.read(10)
    tag_bytes = sum(byte << 7 * place for place, byte in enumerate(tag[:5:-1])) if tag.startswith(b"ID3") else 0
    file.seek(tag_bytes)
    first_frame = file.read(64)
    return any(mark in first_frame for mark in (b"Xing", b"Info", b"VBRI"))
