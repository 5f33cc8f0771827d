"""Writing sounds."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from workbench.dsp.arrays import Array, peak
from workbench.dsp.units import format_fixed, format_hz
from workbench.errors import WorkbenchError
from workbench.files.atomic import replacing
from workbench.jobs import Job

# One large write kills the Vorbis encoder.
_FRAMES_PER_WRITE = 1 << 15


@dataclass(frozen=True)
class _Format:
    container: str
    subtype: str
    most_channels: int = 1024
    rates: tuple[int, ...] = ()


_FORMATS = {
    ".wav": _Format("WAV", "FLOAT"),
    ".flac": _Format("FLAC", "PCM_24", 8),
    ".ogg": _Format("OGG", "VORBIS", 255),
    ".mp3": _Format("MP3", "MPEG_LAYER_III", 2, (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000)),
    ".aiff": _Format("AIFF", "PCM_24"),
}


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
    warnings, file_rate = [], rate
    if form.rates and rate not in form.rates:
        file_rate = min((allowed for allowed in form.rates if allowed >= rate), default=form.rates[-1])
        warnings.append(f"{path.name} cannot hold {format_hz(rate)}, so it was resampled to {format_hz(file_rate)}.")

    def write(target: Path, gain: float) -> Job[float]:
        highest, written = 0.0, 0
        with soundfile.SoundFile(target, "w", file_rate, channels, form.subtype, format=form.container) as file:
            for piece in _pieces(chunks(), rate, file_rate, channels):
                highest = max(highest, peak(piece))
                file.write(piece if gain == 1 else piece * gain)
                written += len(piece)
                yield min(written * rate / file_rate / max(frames, 1), 1.0)
        return highest

    with replacing(path) as temporary:
        try:
            highest = yield from write(temporary, 1.0)
            if highest > 1 and form.subtype not in ("FLOAT", "DOUBLE"):
                yield from write(temporary, 1 / highest)
                lowered = format_fixed(20 * np.log10(highest), 2)
                warnings.append(f"The sound was scaled down by {lowered} dB so that it does not clip in {path.name}.")
        except soundfile.LibsndfileError as error:
            raise WorkbenchError(
                f"Cannot write {path.name}: the disk is full, or the format cannot hold it."
            ) from error
    return warnings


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
    allowed = soundfile.available_subtypes(form.container)
    if subtype.upper() not in allowed:
        raise WorkbenchError(f"{form.container} has no subtype {subtype}. Choose one of {', '.join(allowed)}.")
    return _Format(form.container, subtype.upper(), form.most_channels, form.rates)


def _pieces(chunks: Iterable[Array], rate: int, file_rate: int, channels: int) -> Iterator[Array]:
    """Short interleaved pieces at the file's rate."""
    pieces = (
        np.stack(list(chunk[:, start : start + _FRAMES_PER_WRITE]), axis=1)
        for chunk in chunks
        for start in range(0, chunk.shape[1], _FRAMES_PER_WRITE)
    )
    if rate == file_rate:
        yield from pieces
        return
    import soxr

    resampler = soxr.ResampleStream(rate, file_rate, channels)
    yield from map(resampler.resample_chunk, pieces)
    yield resampler.resample_chunk(np.zeros((0, channels), np.float32), last=True)
