"""Writing sounds."""

import math
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from workbench.dsp.arrays import Array, interleaved, peak
from workbench.dsp.track import Track
from workbench.dsp.units import format_fixed, format_hz
from workbench.errors import WorkbenchError
from workbench.files.atomic import replacing
from workbench.jobs import Job

# One large write kills the Vorbis encoder.
_FRAMES_PER_WRITE = 1 << 15
_LARGEST_WAV_BYTES = 2**32 - 1
_SPARE_BYTES = 1 << 14


@dataclass(frozen=True)
class _Format:
    container: str
    subtype: str
    most_channels: int = 1024


_FORMATS = {
    ".wav": _Format("WAV", "FLOAT"),
    ".flac": _Format("FLAC", "PCM_24", 8),
    ".ogg": _Format("OGG", "VORBIS", 255),
    ".opus": _Format("OGG", "OPUS", 255),
    ".mp3": _Format("MP3", "MPEG_LAYER_III", 2),
    ".aiff": _Format("AIFF", "PCM_24"),
    ".aif": _Format("AIFF", "PCM_24"),
}
_RATES = {
    "MPEG_LAYER_III": (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000),
    "OPUS": (8000, 12000, 16000, 24000, 48000),
}
_HIGHEST_VORBIS_RATE = 192_000
_SAMPLE_BYTES = {"PCM_U8": 1, "PCM_S8": 1, "PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8}
_TAKE_FLOATS = ("FLOAT", "DOUBLE", "PCM_24", "PCM_32", "VORBIS", "OPUS", "MPEG_LAYER_III", "DWVW_24")


def write_sound(
    path: Path,
    chunks: Callable[[], Iterable[Array]],
    *,
    rate: int,
    channels: int,
    frames: int,
    subtype: str | None = None,
) -> Job[list[str]]:
    """Write the (channels, frames) pieces that `chunks()` gives, in the format of the suffix. Returns warnings.

    Where the format would clip, `chunks` is called again and the whole sound is scaled down. `frames` may be a guess.
    """
    form = _format_for(path, channels, subtype)
    warnings, file_rate = [], _rate_for(form, rate)
    if file_rate != rate:
        warnings.append(f"{path.name} cannot hold {format_hz(rate)}, so it was resampled to {format_hz(file_rate)}.")

    def write(target: Path, container: str, gain: float) -> Job[float]:
        highest, written = 0.0, 0
        name = str(target) if os.name == "nt" else os.fsencode(target)
        try:
            with soundfile.SoundFile(name, "w", file_rate, channels, form.subtype, format=container) as file:
                for piece in _pieces(chunks(), rate, file_rate, channels):
                    if not math.isfinite(top := peak(piece)):
                        raise WorkbenchError(f"Cannot write {path.name}: the sound has overflowed. Lower its gain.")
                    highest = max(highest, top)
                    file.write(_encodable(piece if gain == 1 else piece * gain, form.subtype))
                    written += piece.shape[1]
                    yield min(written * rate / file_rate / max(frames, 1), 1.0)
        except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts that all was written
            _check_room(target)
            raise WorkbenchError(
                f"Cannot write {path.name}: {container} as {form.subtype} does not take {channels} channel(s) at "
                f"{format_hz(file_rate)}. Use WAV as FLOAT."
            ) from error
        _check_room(target)
        return highest

    with replacing(path) as temporary:
        container = _container_for(path, form, frames * channels * _SAMPLE_BYTES.get(form.subtype, 0))
        highest = yield from write(temporary, container, 1.0)
        gain = 1 / highest if highest > 1 and form.subtype not in ("FLOAT", "DOUBLE") else 1.0
        needed = _container_for(path, form, temporary.stat().st_size)
        if gain != 1 or needed not in (container, form.container):
            yield from write(temporary, needed, gain)
        if gain != 1:
            lowered = format_fixed(20 * math.log10(highest), 2)
            warnings.append(f"The sound was scaled down by {lowered} dB so that it does not clip in {path.name}.")
    return warnings


def can_write(suffix: str) -> bool:
    return suffix.lower() in _FORMATS


def check_writable(path: Path, subtype: str | None = None) -> None:
    """Refuse an unknown format before any long work is done."""
    _format_for(path, 1, subtype)


def _format_for(path: Path, channels: int, subtype: str | None) -> _Format:
    form = _FORMATS.get(path.suffix.lower())
    if form is None:
        raise WorkbenchError(f"Cannot write {path.name}: end the name in one of {', '.join(_FORMATS)}.")
    if channels > form.most_channels:
        raise WorkbenchError(
            f"Cannot write {path.name}: {form.container} holds {form.most_channels} channels, not {channels}. Use WAV."
        )
    if subtype is None:
        return form
    # libsndfile lists MPEG encodings that it can only read.
    listed = soundfile.available_subtypes(form.container)
    allowed = [each for each in listed if each == form.subtype or not each.startswith("MPEG")]
    if subtype.upper() not in allowed:
        raise WorkbenchError(f"{form.container} has no subtype {subtype}. Choose one of {', '.join(allowed)}.")
    return replace(form, subtype=subtype.upper())


def _rate_for(form: _Format, rate: int) -> int:
    if rates := _RATES.get(form.subtype):
        return min((allowed for allowed in rates if allowed >= rate), default=rates[-1])
    return min(rate, _HIGHEST_VORBIS_RATE) if form.subtype == "VORBIS" else rate


def _container_for(path: Path, form: _Format, size: int) -> str:
    """The sizes in a WAV or AIFF header end at 4 GB. RF64 is WAV with longer ones."""
    if size <= _LARGEST_WAV_BYTES or form.container not in ("WAV", "AIFF"):
        return form.container
    if form.container == "AIFF" or not soundfile.check_format("RF64", form.subtype):
        raise WorkbenchError(f"Cannot write {path.name}: this format ends at 4 GB. Use FLAC, or WAV as FLOAT.")
    return "RF64"


def _check_room(written: Path) -> None:
    """libsndfile's encoders do not report every failed write. If one failed, so does this, and it names the cause."""
    size = written.stat().st_size
    with written.open("ab") as file:
        file.write(bytes(_SPARE_BYTES))
    os.truncate(written, size)


def _pieces(chunks: Iterable[Array], rate: int, file_rate: int, channels: int) -> Iterator[Array]:
    """Short (channels, frames) pieces at the file's rate."""
    step = max(_FRAMES_PER_WRITE * rate // max(rate, file_rate), 1)
    pieces = (chunk[:, start : start + step] for chunk in chunks for start in range(0, chunk.shape[1], step))
    if rate == file_rate:
        yield from pieces
        return
    import soxr

    resampler = soxr.ResampleStream(rate, file_rate, channels)
    for piece in pieces:
        yield resampler.resample_chunk(np.ascontiguousarray(piece.T, np.float32)).T
    yield resampler.resample_chunk(np.zeros((0, channels), np.float32), last=True).T


def _encodable(piece: Array, subtype: str) -> Array:
    """Interleaved, and rounded here for 16 bits or fewer: libsndfile rounds down, and lets μ-law wrap round."""
    kind: type = np.float32
    if subtype not in _TAKE_FLOATS:
        levels, kind = 128 if _SAMPLE_BYTES.get(subtype) == 1 else 32768, np.int16
        piece = piece * levels
        np.rint(piece, out=piece).clip(-levels, levels - 1, out=piece)
        if levels == 128:
            piece *= 256
    return interleaved(piece, kind)


def write_track(
    path: Path, track: Track, subtype: str | None = None, span: tuple[int, int] | None = None
) -> Job[list[str]]:
    start, stop = span or (0, track.frames)
    pieces = partial(track.pieces, start, stop)
    return write_sound(path, pieces, rate=track.rate, channels=track.channels, frames=stop - start, subtype=subtype)
