"""Print a sound's average spectrum, in dB against a full-scale sine."""

import argparse
from pathlib import Path

from workbench.api.sounds import measuring_spectrum
from workbench.cli.options import typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.dsp.params import params_of
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.units import note_name
from workbench.files.file_track import open_track


def add_arguments(parser: argparse.ArgumentParser) -> None:
    size, window = params_of(SpectrumSettings).values()
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--size", type=typed(size.parse), default=size.default, metavar="N", help="default: 4096")
    parser.add_argument("--window", choices=window.choices, default=window.default, help="default: hann")
    parser.add_argument("--channel", type=int, metavar="K", help="counted from 1; default: all, averaged in power")


def run(arguments: argparse.Namespace) -> Report:
    settings = SpectrumSettings(arguments.size, arguments.window)
    sound = with_progress("Opening", open_track(arguments.file))
    measured = with_progress("Measuring", measuring_spectrum(sound, settings, arguments.channel))
    hz = measured.frequency_hz
    level = measured.level_db
    peak = measured.peak()
    return Report(
        {"frequency_hz": hz, "level_db": level, "peak_hz": peak.hz, "peak_db": peak.db, "offset": measured.offset},
        {
            "Peak": f"{peak.hz:.2f} Hz  {peak.db:z.2f} dB  {note_name(peak.hz)}".rstrip(),
            "Offset": f"{measured.offset:z.6f}",
        },
        [("Hz", "dB"), *((f"{f:.2f}", f"{db:z.2f}") for f, db in zip(hz, level, strict=True))],
        sound.warnings,
    )
