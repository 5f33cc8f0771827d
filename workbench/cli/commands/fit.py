"""Fit a polynomial plus a trigonometric series to a formula on [0, 1] or to a table, both ends included."""

import argparse
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.api.periods import letter_values, with_remedy
from workbench.cli.options import add_let, typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.cli.table_options import add_table_options, table_from
from workbench.dsp.arrays import Array
from workbench.dsp.fit.fitting import Fit
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.problem import checked_samples
from workbench.dsp.fit.settings import BASES, CRITERIA, METHODS, ORDER, TERMS, FitSettings
from workbench.dsp.formula import MissingValueError, parse
from workbench.dsp.params import Param, params_of
from workbench.errors import WorkbenchError
from workbench.model.fit.deriver import derive
from workbench.model.fit.export import coefficient_columns
from workbench.model.fit.scene import GivenSamples

_SAMPLES = Param(1025, "The number of samples", "of the formula; default: 1025", low=0, high=10_000_000)
_DRAWS = Param(1, "The number of draws", "also give the median errors over this many seeds", low=1, high=10_000)
_COMPACTION = Param(80, "The count", "also give the mean size of the first N coefficients over the rest's", low=1)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    def number(flag: str, declaration: Param, metavar: str, tip: str = "") -> None:
        parser.add_argument(flag, type=typed(declaration.parse), metavar=metavar, help=tip or declaration.tip)

    snr, seed = params_of(FitNoise).values()
    parser.add_argument("--formula", metavar="TEXT", help="a function of x, such as 'x^2.5 + sin(100x^2)'")
    number("--samples", _SAMPLES, "M")
    parser.add_argument("--table", metavar="FILE", help="evenly spaced values, with or without a column of times")
    add_let(parser)
    add_table_options(parser)
    parser.add_argument("--method", choices=METHODS, default="least-squares", help="default: least-squares")
    parser.add_argument("--basis", choices=BASES, default="sine", help="default: sine")
    number("--degree", params_of(FitSettings)["degree"], "P", "of the polynomial, from 0 to 5; default: 3")
    number("--order", ORDER, "M", "of the polyharmonic method, 1 or 2; default: the higher that the degree can hold")
    parser.add_argument("--terms", type=typed(_terms), metavar="Q|auto", help="default: auto")
    parser.add_argument("--criterion", choices=CRITERIA, default="gcv", help="for --terms auto; default: gcv")
    number("--snr", snr, "DB", "add white Gaussian noise, and also give the errors against the clean signal")
    number("--seed", seed, "K", "of the noise; default: 1")
    number("--draws", _DRAWS, "N")
    number("--compaction", _COMPACTION, "N")


def run(arguments: argparse.Namespace) -> Report:
    settings, (clean, warnings) = _settings(arguments), _samples(arguments)
    settings.check_size(len(clean))
    if arguments.degree not in (None, settings.used_degree):
        warnings.append(
            f"The {settings.method} polynomial has degree {settings.used_degree} here, not {settings.degree}."
        )
    noises = _noises(arguments)
    fit = _fit(clean, noises[0], settings)
    values: dict[str, Any] = {
        "method": settings.method,
        "basis": settings.basis,
        "degree": len(fit.legendre) - 1,
        "terms": fit.terms,
        "fitted": fit.fitted,
        "coefficients": fit.coefficients,
    }
    chosen = f", chosen by {settings.criterion.upper()}" if settings.terms is None else ""
    facts = {
        "Method": f"{settings.title}, {settings.basis} basis, degree {settings.used_degree}",
        "Points": str(len(clean)),
        "Terms": f"{fit.terms}{chosen}",
    }

    def add_errors(prefix: str, label: str, l2: float, largest: float) -> None:
        values.update({f"{prefix}l2_error": l2, f"{prefix}max_error": largest})
        facts[label] = f"l2 {l2:.6g}, max {largest:.6g}"

    add_errors("", "Error against the data", *fit.errors(fit.data))
    if noises[0].enabled:
        add_errors("clean_", "Error against the clean signal", *fit.errors(clean))
    if arguments.draws:
        errors = [fit.errors(clean), *(_fit(clean, noise, settings).errors(clean) for noise in noises[1:])]
        add_errors("median_", f"Its median over {len(noises)} draws", *np.median(errors, axis=0).tolist())
    if arguments.compaction:
        ratio = values["compaction"] = fit.compaction(arguments.compaction)
        facts["Compaction"] = "none: no coefficient is left over" if ratio is None else f"{ratio:.6g}"
    columns = coefficient_columns(fit)
    rows = () if arguments.json else zip(*columns.values(), strict=True)
    table = [("Function", "Index", "Coefficient"), *((name, str(k), f"{c: z.9e}") for name, k, c in rows)]
    return Report(values, facts, table, warnings)


def _terms(text: str) -> int | None:
    return None if text.strip().lower() == "auto" else TERMS.parse(text)


def _fit(clean: Array, noise: FitNoise, settings: FitSettings) -> Fit:
    return with_progress("Fitting", derive(GivenSamples(array=clean, noise=noise, settings=settings))).fitted.front


def _settings(arguments: argparse.Namespace) -> FitSettings:
    if arguments.order and arguments.method != "polyharmonic":
        raise WorkbenchError("--order belongs with --method polyharmonic.")
    settings = FitSettings(arguments.method, arguments.basis, 3, arguments.order, arguments.terms, arguments.criterion)
    if arguments.degree is not None:
        return replace(settings, degree=arguments.degree)
    return replace(settings, degree=settings.used_degree) if arguments.order else settings


def _samples(arguments: argparse.Namespace) -> tuple[Array, list[str]]:
    if (arguments.formula is None) == (arguments.table is None):
        raise WorkbenchError("Give the data with either --formula or --table.")
    if (table := table_from(arguments)) is not None:
        if arguments.samples is not None:
            raise WorkbenchError("--samples belongs with --formula: a table has its own rows.")
        return checked_samples(table.values), list(table.warnings)
    try:
        formula = parse(arguments.formula, letter_values(dict(arguments.let)))
    except MissingValueError as error:
        raise with_remedy(error) from None
    start, stop = [end.constant() for end in formula.interval or ()] or (0.0, 1.0)
    count = _SAMPLES.default if arguments.samples is None else arguments.samples
    return checked_samples(formula(np.linspace(start, stop, count), stop - start)), list(formula.warnings)


def _noises(arguments: argparse.Namespace) -> list[FitNoise]:
    if arguments.snr is None:
        if arguments.seed is not None or arguments.draws:
            raise WorkbenchError("--seed and --draws belong with --snr.")
        return [FitNoise(enabled=False)]
    first = 1 if arguments.seed is None else arguments.seed
    return [FitNoise(True, arguments.snr, (first + draw) % 2**32) for draw in range(arguments.draws or 1)]
