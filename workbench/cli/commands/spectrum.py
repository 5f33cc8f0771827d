"""Print a sound's average spectrum in dB against a full-scale sine, or a table's strongest peaks."""

import argparse
from pathlib import Path

from workbench.api.sounds import measuring_spectrum
from workbench.cli.options import add_raw, typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.cli.table_options import add_table_options, refuse_table_options
from workbench.cli.table_reports import spectrum_report
from workbench.dsp.params import params_of
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.units import note_name
from workbench.errors import WorkbenchError
from workbench.files.file_track import open_track
from workbench.files.kinds import kind_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    size, window = params_of(SpectrumSettings).values()
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--size", type=typed(size.parse), metavar="N", help="default: 4096, or a whole table")
    parser.add_argument("--window", choices=window.choices, default=window.default, help="default: hann")
    parser.add_argument("--channel", type=int, metavar="K", help="counted from 1; default: all, averaged in power")
    add_raw(parser)
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> Report:
    if not arguments.raw and kind_of(arguments.file) == "table":
        if arguments.channel not in (None, 1):
            raise WorkbenchError("Choose a table's channel with --value-column.")
        return spectrum_report(arguments)
    refuse_table_options(arguments, "a table")
    settings = SpectrumSettings(arguments.size or SpectrumSettings.size, arguments.window)
    sound = with_progress("Opening", open_track(arguments.file, arguments.raw))
    measured = with_progress("Measuring", measuring_spectrum(sound, settings, arguments.channel))
    hz = measured.frequency_hz
    level = measured.level_db
    peak = measured.peak()
    return Report(
        {
            "frequency_hz": hz,
            "level_db": level,
            "peak_hz": peak.hz,
            "peak_db": peak.db,
            "peak_amplitude": peak.amplitude,
            "offset": measured.offset,
        },
        {
            "Peak": f"{peak.hz:.2f} Hz  {peak.db:z.2f} dB  {note_name(peak.hz)}".rstrip(),
            "Offset": f"{measured.offset:z.6f}",
        },
        [("Hz", "dB"), *((f"{f:.2f}", f"{db:z.2f}") for f, db in zip(hz, level, strict=True))],
        sound.warnings,
    )
