"""Align sound B with sound A, and print the delay, the gain and what else differs."""

import argparse
from dataclasses import asdict
from pathlib import Path

from workbench.api.audition import comparing
from workbench.cli.options import add_raw
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.files.file_track import open_track
from workbench.files.raw_format import RAW_SUFFIXES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("a", type=Path, metavar="A", help="the reference")
    parser.add_argument("b", type=Path, metavar="B")
    add_raw(parser)


def run(arguments: argparse.Namespace) -> Report:
    paths = arguments.a, arguments.b
    headerless = [path for path in paths if path.suffix.lower() in RAW_SUFFIXES] or paths
    a, b = (with_progress("Opening", open_track(path, arguments.raw if path in headerless else None)) for path in paths)
    found, facts = with_progress("Comparing", comparing(a, b))
    warnings = [*a.warnings, *b.warnings]
    if not found.related:
        warnings.append(f"{a.name} and {b.name} are unrelated: no delay makes one a copy of the other.")
    elif a.rate != b.rate:
        warnings.append(f"The rates differ. They are compared at the higher, and the delay is in frames of {a.name}.")
    return Report(asdict(found), facts, warnings=warnings)
