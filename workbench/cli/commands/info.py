"""Print a sound's rate, channels, length, peak and RMS."""

import argparse
import math
from pathlib import Path

from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.files.sound_reader import read_sound


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")


def run(arguments: argparse.Namespace) -> Report:
    sound = with_progress("Reading", read_sound(arguments.file))
    return Report(
        {name: getattr(sound, name) for name in ("rate", "channels", "frames", "seconds", "peak", "rms")},
        {
            "Rate": f"{sound.rate} Hz",
            "Channels": str(sound.channels),
            "Frames": f"{sound.frames} ({sound.seconds:.3f} s)",
            "Peak": _level(sound.peak),
            "RMS": _level(sound.rms),
        },
        warnings=sound.warnings,
    )


def _level(value: float) -> str:
    return f"{value:.6g} ({20 * math.log10(value):z.2f} dB)" if value else "0 (silence)"
