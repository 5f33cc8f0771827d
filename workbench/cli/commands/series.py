"""Print the Fourier series of a wave, a formula or a table. a[0] is the mean."""

import argparse
from pathlib import Path

from workbench.api.series import PartialSum, series
from workbench.cli.options import add_stage_flags, typed
from workbench.cli.report import Report
from workbench.cli.table_options import add_table_options, table_from
from workbench.dsp.formula import parse_constant
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.params import params_of
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import FormulaSource, PresetSource
from workbench.dsp.series.summation import SUMMATIONS
from workbench.dsp.series.target import SERIES_EXTENSIONS
from workbench.errors import WorkbenchError
from workbench.model.series.scene import SeriesScene, series_stage_types


def add_arguments(parser: argparse.ArgumentParser) -> None:
    declared, constant = params_of(SeriesScene), typed(parse_constant)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--wave", choices=WAVES)
    source.add_argument("--formula", metavar="TEXT", help="a function of t, such as “t^2” or “1 if t < T/2 else -1”")
    source.add_argument("--table", type=Path, metavar="FILE", help="one column of values, or times and values")
    add_table_options(parser)
    parser.add_argument("--width", type=constant, metavar="SHARE", help="of the pulse, in periods; default: 0.25")
    parser.add_argument("--period", type=constant, metavar="T", help="such as 2pi; default: 1, or from a table's times")
    parser.add_argument("--start", type=constant, metavar="A", help="of the interval, such as -pi; default: 0")
    terms = typed(declared["terms"].parse)
    parser.add_argument("--terms", type=terms, default=10, metavar="N", help=f"up to {MOST_TERMS}; default: 10")
    parser.add_argument("--extension", choices=SERIES_EXTENSIONS, default="periodic", help="default: periodic")
    parser.add_argument("--sum", choices=SUMMATIONS, default="dirichlet", help="default: dirichlet")
    pitch = typed(declared["pitch"].parse)
    parser.add_argument("--pitch", type=pitch, default=440.0, metavar="HZ", help="of n = 1, for bands; default: 440")
    add_stage_flags(parser, series_stage_types())


def run(arguments: argparse.Namespace) -> Report:
    if arguments.width is not None and arguments.wave != "pulse":
        raise WorkbenchError("--width belongs with --wave pulse.")
    options = {name: getattr(arguments, name) for name in ("terms", "period", "start", "extension", "pitch")}
    options["summation"] = arguments.sum
    if table := table_from(arguments):
        found = series(table, *arguments.stages, **options)
    elif arguments.formula is not None:
        found = series(FormulaSource(arguments.formula), *arguments.stages, **options)
    else:
        wave = PresetSource(arguments.wave)
        wave = wave if arguments.width is None else wave.adjusted("width", arguments.width)
        found = series(wave, *arguments.stages, **options)
    return _report(found)


def _report(found: PartialSum) -> Report:
    keys = "a", "b", "period", "origin", "rms_error", "energy_percent", "overshoot_percent", "latex"
    time = f"(t − {format_constant(found.origin)})".replace("− −", "+ ") if found.origin else "t"
    angle, overshoot = f"2πn{time}/P", found.overshoot_percent
    facts = {
        "Series": f"a0 + Σ an·cos({angle}) + bn·sin({angle}), with P = {format_constant(found.period)}",
        "Symmetry": found.derived.symmetry,
        "RMS error": f"{found.rms_error:.8g}",
        "Energy": f"{found.energy_percent:.6g}%",
        "Overshoot": "" if overshoot is None else f"{overshoot:.3f}% of the jump",
    }
    rows = [(str(n), _figure(a), _figure(b)) for n, (a, b) in enumerate(zip(found.a, found.b, strict=True))]
    return Report(
        {key: getattr(found, key) for key in keys},
        {name: fact for name, fact in facts.items() if fact},
        [("n", "a", "b"), *rows],
        found.warnings,
    )


def _figure(value: float) -> str:
    return f"{value:z.10f}" if not value or 1e-7 <= abs(value) < 1e9 else f"{value:.6e}"
