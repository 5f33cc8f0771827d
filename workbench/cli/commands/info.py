"""Print a sound's rate, channels, length, peak and RMS."""

import argparse
import math
from pathlib import Path

from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.dsp.survey import Survey
from workbench.files.decoders.stream import SoundStream
from workbench.files.sound_reader import open_sound
from workbench.jobs import Job


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")


def run(arguments: argparse.Namespace) -> Report:
    with open_sound(arguments.file) as stream:
        survey = with_progress("Reading", _surveying(stream))
    facts = {"rate": stream.rate, "channels": stream.channels, "frames": survey.frames}
    seconds = survey.frames / stream.rate
    return Report(
        facts | {"seconds": seconds, "peak": survey.peak, "rms": survey.rms},
        {
            "Rate": f"{stream.rate} Hz",
            "Channels": str(stream.channels),
            "Frames": f"{survey.frames} ({seconds:.3f} s)",
            "Peak": _level(survey.peak),
            "RMS": _level(survey.rms),
        },
        warnings=stream.warnings,
    )


def _surveying(stream: SoundStream) -> Job[Survey]:
    survey = Survey(stream.channels, 0, cell=1 << 20)
    for chunk in stream.chunks:
        survey.add(chunk)
        yield min(survey.frames / max(stream.expected_frames, 1), 1.0)
    return survey


def _level(value: float) -> str:
    return f"{value:.6g} ({20 * math.log10(value):z.2f} dB)" if value else "0 (silence)"
