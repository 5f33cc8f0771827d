"""Reading sounds. The content decides how, never the name."""

import math
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

from workbench.dsp.arrays import Array, peak
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError
from workbench.files.decoders import ffmpeg, libsndfile, ogg_pages, pcm, wav_header
from workbench.files.decoders.stream import CUT_SHORT, SoundStream, UnreadableError, check_shape
from workbench.files.raw_format import RAW_SUFFIXES, RawFormat
from workbench.files.sound_limits import LARGEST_SAMPLE, MOST_SAMPLES
from workbench.files.watched import WatchedFile, shown_name
from workbench.jobs import Job
from workbench.memory import check_room

# So large that the allocator gives each back to the system as soon as it is freed.
_SLAB_SAMPLES = 1 << 24
# Lossy codecs overshoot full scale a little as a matter of course.
_FAR_ABOVE_FULL_SCALE = 2.0
_WAV_MPEG = (0x50, 0x55)
_HEADERS = (*wav_header.SIGNATURES, *libsndfile.SIGNATURES, b"ID3")
HEADERLESS = "it has no header. Give its encoding, rate and channels, as in --raw s16le:44100:2."


@contextmanager
def open_sound(path: Path, raw: RawFormat | None = None) -> Iterator[SoundStream]:
    """A sound of any length, a piece at a time. Every sample is finite."""
    with ExitStack() as resources:
        stream, watched = open_watched(path, resources, raw)
        resources.callback(watched.close)
        yield stream


def open_watched(path: Path, resources: ExitStack, raw: RawFormat | None = None) -> tuple[SoundStream, WatchedFile]:
    """As `open_sound`, for as long as `resources` are open."""
    with _explained(path):
        if not stat.S_ISREG(mode := path.stat().st_mode):  # opening a pipe would wait for ever
            raise UnreadableError("it is a folder." if stat.S_ISDIR(mode) else "it is not a plain file.")
        watched = WatchedFile(path)
        file = resources.enter_context(path.open("rb", buffering=0))
        decoded = _decode_raw(file, raw, resources) if raw else _decode_named(file, path, resources)
        check_shape(decoded.rate, decoded.channels)
    if decoded.length != "guessed":
        _check_length(path, decoded, decoded.expected_frames)
    warnings: list[str] = []
    return replace(decoded, chunks=_screened(decoded, watched, path, warnings), warnings=warnings), watched


def read_sound(path: Path, raw: RawFormat | None = None) -> Job[Sound]:
    """All of it, into memory."""

    def check_fit(frames: int) -> None:
        check_room(
            4 * channels * frames, f"Holding all of {shown_name(path)}", "The window and the commands can open it."
        )

    with open_sound(path, raw) as stream:
        channels, expected = stream.channels, stream.expected_frames
        if stream.length == "measured":
            check_fit(expected)
        slab_frames = _SLAB_SAMPLES // channels
        first_frames = expected if stream.length == "measured" else min(expected, slab_frames)
        slabs = [np.empty((channels, first_frames), np.float32)]
        filled = 0
        frames = 0
        for chunk in stream.chunks:
            frames += chunk.shape[1]
            if filled + chunk.shape[1] > slabs[-1].shape[1]:
                check_fit(2 * slab_frames)
                slabs[-1] = slabs[-1][:, :filled]
                slabs.append(np.empty((channels, max(slab_frames, chunk.shape[1])), np.float32))
                filled = 0
            slabs[-1][:, filled : filled + chunk.shape[1]] = chunk
            filled += chunk.shape[1]
            yield 0.95 * min(frames / max(expected, 1), 1)
    if len(slabs) == 1 and frames == first_frames:
        return Sound(slabs[0], stream.rate, shown_name(path), tuple(stream.warnings))
    slabs[-1] = slabs[-1][:, :filled]
    # Each slab is freed once it is copied, and untouched memory costs nothing: the sound is never held twice.
    samples = np.empty((channels, frames), np.float32)
    while slabs:
        start = frames - slabs[-1].shape[1]
        samples[:, start:frames] = slabs.pop()
        frames = start
        yield 1 - 0.05 * frames / samples.shape[1]
    return Sound(samples, stream.rate, shown_name(path), tuple(stream.warnings))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        raise WorkbenchError(f"Cannot open {shown_name(path)}: {error}") from error
    except FileNotFoundError:
        raise WorkbenchError(f"Cannot open {path}: there is no such file.") from None
    except OSError as error:
        raise WorkbenchError(f"Cannot open {path}: {(error.strerror or str(error)).lower()}.") from error


def decode(file: BinaryIO, resources: ExitStack) -> SoundStream:
    """The decoder's own stream, with nothing checked."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    head = file.read(12)
    if not head:
        raise UnreadableError("the file is empty.")
    if head.startswith(wav_header.SIGNATURES) and head[8:] == b"WAVE":
        return _decode_wav(file, wav_header.read_header(file, size), resources)
    is_ogg = head.startswith(b"OggS")
    cut = is_ogg and ogg_pages.is_cut(file, size)
    known = head.startswith(libsndfile.SIGNATURES) and not (is_ogg and ogg_pages.is_chained(file, size))
    stream = (libsndfile.decode(file, resources) if known else None) or ffmpeg.decode(file, resources)
    if cut:
        stream.warnings.append(CUT_SHORT)
    return stream


def _decode_named(file: BinaryIO, path: Path, resources: ExitStack) -> SoundStream:
    """Bare samples can pass for some stream by chance, so a raw file's name counts unless it has a plain header."""
    if path.suffix.lower() in RAW_SUFFIXES and not file.read(4).startswith(_HEADERS):
        raise UnreadableError(HEADERLESS)
    return decode(file, resources)


def _decode_raw(file: BinaryIO, raw: RawFormat, resources: ExitStack) -> SoundStream:
    if (stream := libsndfile.decode(file, resources, raw)) is None:
        raise UnreadableError("it holds no samples.")
    return stream


def _decode_wav(file: BinaryIO, header: wav_header.WavHeader, resources: ExitStack) -> SoundStream:
    if header.size == 0:
        raise UnreadableError("it holds no samples.")
    if header.encoding in (wav_header.PCM, wav_header.FLOAT):
        return pcm.decode(file, header)
    unfinished = header.damage == wav_header.UNFINISHED
    stream = None if unfinished or header.encoding in _WAV_MPEG else libsndfile.decode(file, resources)
    stream = stream or ffmpeg.decode(file, resources, to_the_end=unfinished)
    if header.damage:
        stream.warnings[:] = [header.damage]
    return stream


def silenced(chunk: Array) -> tuple[Array, int, float]:
    """With NaN and infinity replaced by silence. Also how many were, and the peak."""
    count = 0
    if not math.isfinite(top := peak(chunk)):
        finite = np.isfinite(chunk)
        count = chunk.size - int(np.count_nonzero(finite))
        chunk = np.where(finite, chunk, np.float32(0))
        top = peak(chunk)
    if top > LARGEST_SAMPLE:
        raise UnreadableError(f"it has samples beyond the limit of ±{LARGEST_SAMPLE:g}. Full scale is ±1.")
    return chunk, count, top


def _checked(chunks: Iterator[Array], watched: WatchedFile) -> Iterator[Array]:
    """A decoder takes a file that changes under it for a damaged one, or notices nothing."""
    try:
        for chunk in chunks:
            watched.check()
            yield chunk
    except UnreadableError:
        watched.check()
        raise
    except OSError as error:
        raise watched.unreadable(error) from error
    watched.check()


def _screened(stream: SoundStream, watched: WatchedFile, path: Path, warnings: list[str]) -> Iterator[Array]:
    """The decoder's chunks with NaN and infinity silenced. At their end, all that is odd goes into `warnings`."""
    frames = replaced = 0
    highest = 0.0
    with _explained(path):
        for chunk in _checked(stream.chunks, watched):
            frames += chunk.shape[1]
            _check_length(path, stream, frames)
            if not (stream.bounded and highest):
                chunk, count, top = silenced(chunk)
                replaced += count
                highest = max(highest, top)
            yield chunk
        if not frames:
            raise UnreadableError("it is cut short before its samples." if stream.warnings else "it holds no samples.")
    found = list(dict.fromkeys(stream.warnings))
    if replaced:
        found.append(f"has NaN or infinite samples ({replaced:,}). They were replaced by silence.")
    if highest > _FAR_ABOVE_FULL_SCALE:
        found.append(
            f"peaks at {highest:.6g}, {20 * math.log10(highest):.1f} dB above full scale. Playback is limited."
        )
    if not highest:
        found.append("is silent: every sample is zero.")
    if frames == 1:
        found.append("holds only one frame.")
    warnings += [f"{shown_name(path)} {warning}" for warning in found]


def _check_length(path: Path, stream: SoundStream, frames: int) -> None:
    most = MOST_SAMPLES // stream.channels
    if frames > most:
        claim = f"its header gives {frames / stream.rate / 3600:,.0f} hours" if stream.length == "stated" else ""
        raise WorkbenchError(
            f"Cannot open {shown_name(path)}: {claim or 'it is too long'}, and the limit at its rate and channels is "
            f"{most / stream.rate / 3600:,.0f} hours ({MOST_SAMPLES:,} samples). Cut it into parts."
        )
