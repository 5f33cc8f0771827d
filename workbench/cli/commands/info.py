"""Print the format, length and levels of sounds, of a folder of them, or of a table."""

import argparse
from pathlib import Path
from typing import Any

from workbench.cli.options import add_raw, typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.cli.table_options import add_table_options, refuse_table_options
from workbench.dsp.units import parse_quantity
from workbench.errors import WorkbenchError
from workbench.files.folder import sounds_among
from workbench.files.kinds import kind_of
from workbench.model.sound.facts import decibel_text, level_texts, measured_facts

_LISTED = ("Format", "Rate", "Channels", "Length", "Peak", "True peak", "Loudness", "Clipped")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE", help="or a folder")
    parser.add_argument("--selection", type=typed(_span), metavar="T0:T1", help="the seconds whose levels to measure")
    add_raw(parser)
    add_table_options(parser)


def run(arguments: argparse.Namespace) -> Report:
    paths = sounds_among(arguments.files)
    if len(arguments.files) == 1 and paths == arguments.files:
        return _report(paths[0], arguments)
    files: list[dict[str, Any]] = []
    rows: list[tuple[str, ...]] = [("File", *_LISTED)]
    warnings: list[str] = []
    failures = []
    for path in paths:
        try:
            report = _report(path, arguments)
        except WorkbenchError as error:
            files.append({"path": str(path), "error": str(error)})
            failures.append(str(error))
            continue
        files.append({"path": str(path), **report.values, "warnings": list(report.warnings)})
        rows.append((path.name, *(_brief(name, report) for name in _LISTED)))
        warnings += report.warnings
    # A folder of one file is still one file.
    alone = files[0] if len(files) == 1 else {}
    return Report(
        {**alone, "files": files}, table=rows if rows[1:] else (), warnings=warnings, failure=" ".join(failures)
    )


def _report(path: Path, arguments: argparse.Namespace) -> Report:
    if not arguments.raw and kind_of(path) == "table":
        from workbench.cli.table_reports import info_report

        return info_report(path, arguments)
    if len(arguments.files) == 1:
        refuse_table_options(arguments, "a table")
    facts = with_progress("Reading", measured_facts(path, arguments.raw, arguments.selection))
    assert facts.levels
    shape = {
        "Format": facts.format_text,
        "Rate": f"{facts.rate} Hz",
        "Channels": str(facts.channels),
        "Frames": f"{facts.frames} ({facts.seconds:.3f} s)",
    }
    sizes = {"Peak": _level(facts.levels.peak), "RMS": _level(facts.levels.rms)}
    values = facts.values() | {"frames": facts.frames}
    return Report(values, shape | level_texts(facts.levels) | sizes, warnings=facts.warnings)


def _brief(name: str, report: Report) -> str:
    values = report.values
    if name == "Length" and values["seconds"]:
        return f"{values['seconds']:.3f} s"
    if name == "Loudness" and values.get("loudness_lufs") is None:
        return "–"
    return decibel_text(values["peak"]) if name == "Peak" and "true_peak" in values else report.facts.get(name, "–")


def _level(value: float) -> str:
    return f"{value:.6g} ({decibel_text(value).replace('−', '-')})" if value else "0 (silence)"


def _span(text: str) -> tuple[float, float]:
    start, colon, stop = text.partition(":")
    if not colon or not 0 <= parse_quantity(start, "s") < parse_quantity(stop, "s") < 1e9:
        raise WorkbenchError(f"give a start and a later end in seconds, such as 1.5:3, not “{text}”.")
    return parse_quantity(start, "s"), parse_quantity(stop, "s")
