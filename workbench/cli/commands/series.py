"""Print the Fourier series of a wave, a formula or a table. a[0] is the mean."""

import argparse
from pathlib import Path

from workbench.api.series import PartialSum, series
from workbench.cli.options import add_let, add_stage_flags, typed
from workbench.cli.report import Report
from workbench.cli.table_options import add_table_options, table_from
from workbench.dsp.formula import parse_constant
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.params import params_of
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import PresetSource
from workbench.dsp.series.summation import SUMMATIONS
from workbench.dsp.series.target import SERIES_EXTENSIONS
from workbench.dsp.series.typed import FormulaSource
from workbench.errors import WorkbenchError
from workbench.model.series.scene import SeriesScene, series_stage_types
from workbench.model.series.writing import about_source


def add_arguments(parser: argparse.ArgumentParser) -> None:
    declared, constant = params_of(SeriesScene), typed(parse_constant)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--wave", choices=WAVES)
    source.add_argument("--formula", metavar="TEXT", help="a function of t, such as “t^2” or “1 if t < T/2 else -1”")
    source.add_argument("--table", type=Path, metavar="FILE", help="one column of values, or times and values")
    add_table_options(parser)
    parser.add_argument("--width", type=constant, metavar="SHARE", help="of the pulse, in periods; default: 0.25")
    parser.add_argument(
        "--period",
        metavar="T",
        help="such as 2pi, 20ms, or “auto” to find it in a table; default: 1, or a table's length",
    )
    parser.add_argument("--start", metavar="A", help="of the interval, such as -pi; default: 0")
    add_let(parser)
    parser.add_argument("--exact", action="store_true", help="also the coefficients in closed form")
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
    options |= {"summation": arguments.sum, "let": dict(arguments.let)}
    if arguments.exact and arguments.table:
        raise WorkbenchError("--exact belongs with --wave or --formula: a table has no closed form.")
    if table := table_from(arguments, as_signal=arguments.period == "auto"):
        found = series(table, *arguments.stages, **options)
    elif arguments.formula is not None:
        formula = FormulaSource(arguments.formula) if arguments.formula in WAVES else arguments.formula
        found = series(formula, *arguments.stages, **options)
    else:
        wave = PresetSource(arguments.wave)
        wave = wave if arguments.width is None else wave.adjusted("width", arguments.width)
        found = series(wave, *arguments.stages, **options)
    return _with_closed_form(_report(found), found) if arguments.exact else _report(found)


def _with_closed_form(report: Report, found: PartialSum) -> Report:
    form, scene = found.exact_or_reason, found.derived.scene
    report.values["exact"] = None if isinstance(form, str) else form.as_json()
    report.facts |= {"Closed form": form} if isinstance(form, str) else form.facts()
    if found.exact and not (scene.plain and scene.summation == "dirichlet"):
        report.warnings = [*report.warnings, "The closed form is the function's own, before stages and weights."]
    return report


def _report(found: PartialSum) -> Report:
    keys = "a", "b", "period", "origin", "rms_error", "energy_percent", "overshoot_percent", "thd_percent", "latex"
    time = f"(t − {format_constant(found.origin)})".replace("− −", "+ ") if found.origin else "t"
    angle, overshoot = f"2πn{time}/P", found.overshoot_percent
    source = found.derived.scene.source
    facts = {
        "Read as": found.read_as,
        "Series": f"a0 + Σ an·cos({angle}) + bn·sin({angle}), with P = {format_constant(found.period)}",
        "Symmetry": found.derived.symmetry,
        "Record": about_source(source) if isinstance(source, FoldedSource) else "",
        "THD": found.derived.scores().get("THD", ""),
        "RMS error": f"{found.rms_error:.8g}",
        "Energy": f"{found.energy_percent:.6g}%",
        "Overshoot": "" if overshoot is None else f"{overshoot:.3f}% of the jump",
    }
    rows = [(str(n), _figure(a), _figure(b)) for n, (a, b) in enumerate(zip(found.a, found.b, strict=True))]
    return Report(
        {key: getattr(found, key) for key in keys} | ({"read_as": found.read_as} if found.read_as else {}),
        {name: fact for name, fact in facts.items() if fact},
        [("n", "a", "b"), *rows],
        found.warnings,
    )


def _figure(value: float) -> str:
    return f"{value:z.10f}" if not value or 1e-7 <= abs(value) < 1e9 else f"{value:.6e}"
