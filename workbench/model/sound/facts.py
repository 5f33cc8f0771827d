"""What a sound file is, and its levels."""

import math
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.levels import Levels, Meter, measure_levels
from workbench.dsp.survey import Survey
from workbench.dsp.track import Track
from workbench.dsp.units import format_fixed, format_hz, format_time
from workbench.errors import WorkbenchError
from workbench.files.decoders.stream import Encoding, SoundStream
from workbench.files.raw_format import RawFormat
from workbench.files.sound_reader import open_sound
from workbench.jobs import Job, pause

OUTLINE_COLUMNS = 64
_SETTLE_SECONDS = 0.1


@dataclass(frozen=True, eq=False)
class Facts:
    """`levels` and `outline`, the peak in each of some columns, come after a pass over the sound."""

    rate: int
    channels: int
    frames: int
    encoding: Encoding = field(default_factory=Encoding)
    size: int = 0
    levels: Levels | None = None
    outline: Array | None = None
    warnings: tuple[str, ...] = ()

    @property
    def seconds(self) -> float:
        return self.frames / self.rate

    @property
    def kbit_per_s(self) -> float | None:
        """Of the whole file, on average."""
        return 8 * self.size / self.seconds / 1000 if self.size and self.frames else None

    @property
    def format_text(self) -> str:
        rate = f", {self.kbit_per_s:.0f} kbit/s" if self.kbit_per_s and not self.encoding.bits else ""
        return self.encoding.title + rate

    @property
    def shape_text(self) -> str:
        channels = {1: "mono", 2: "stereo"}.get(self.channels, f"{self.channels} channels")
        return f"{format_hz(self.rate)} · {channels} · {format_time(self.seconds)}"

    def values(self) -> dict[str, Any]:
        encoding = self.encoding
        form = {"format": encoding.container or None, "codec": encoding.codec or None, "bits": encoding.bits}
        shape = {"rate": self.rate, "channels": self.channels, "frames": self.frames, "seconds": self.seconds}
        return shape | form | {"kbit_per_s": self.kbit_per_s} | (self.levels._asdict() if self.levels else {})


def level_texts(levels: Levels) -> dict[str, str]:
    loudness = levels.loudness_lufs
    return {
        "Peak": decibel_text(levels.peak),
        "True peak": decibel_text(levels.true_peak, "dBTP"),
        "RMS": decibel_text(levels.rms),
        "Loudness": "too short or quiet to measure" if loudness is None else f"{format_fixed(loudness)} LUFS",
        "Offset": format_fixed(levels.offset, 6),
        "Clipped": f"{levels.clipped_samples:,} sample{'s' * (levels.clipped_samples != 1)}",
    }


def decibel_text(size: float, unit: str = "dB", decimals: int = 2) -> str:
    return f"{format_fixed(20 * math.log10(size), decimals)} {unit}" if size else "silence"


def stated_facts(path: Path) -> Facts:
    """From the header alone."""
    with open_sound(path) as stream:
        return _stated(path, stream)


def measured_facts(path: Path, raw: RawFormat | None = None, span: tuple[float, float] | None = None) -> Job[Facts]:
    """With a `span` of seconds, the levels are those of that part."""
    with open_sound(path, raw) as stream:
        meter, survey = (
            Meter(stream.rate, stream.channels, stream.encoding.top),
            Survey(stream.channels, stream.expected_frames),
        )
        start, stop = (round(seconds * stream.rate) for seconds in span) if span else (0, 1 << 62)
        for chunk in stream.chunks:
            if (part := chunk[:, max(start - survey.frames, 0) : max(stop - survey.frames, 0)]).size:
                meter.add(part)
            survey.add(chunk)
            yield min(survey.frames / max(stream.expected_frames, 1), 1.0)
    if not meter.frames:
        raise WorkbenchError(f"That part is not in {path.name}, which lasts {survey.frames / stream.rate:.6g} s.")
    sizes = np.abs(survey.extremes).max(axis=(0, 1))
    outline = np.maximum.reduceat(sizes, np.arange(OUTLINE_COLUMNS) * len(sizes) // OUTLINE_COLUMNS)
    measured: dict[str, Any] = {"levels": meter.levels(), "outline": outline, "warnings": tuple(stream.warnings)}
    return replace(_stated(path, stream), frames=survey.frames, **measured)


def shown_facts(sound: Track, path: Path | None, span: tuple[int, int] | None) -> Job[dict[str, str]]:
    """For the window: of the open sound, or of a part of it."""
    yield from pause(_SETTLE_SECONDS)
    try:
        stated = stated_facts(path) if path else None
    except WorkbenchError:
        stated = None
    levels = yield from measure_levels(sound, span, stated.encoding.top if stated else 1.0)
    form = {"Format": replace(stated, frames=sound.frames).format_text} if stated else {}
    return form | level_texts(levels)


def _stated(path: Path, stream: SoundStream) -> Facts:
    try:
        size = path.stat().st_size
    except OSError:
        size = 0
    return Facts(stream.rate, stream.channels, stream.expected_frames, stream.encoding, size)
