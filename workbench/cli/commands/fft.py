"""Print the DFT of a vector, and the real operations that the algorithm performed."""

import argparse

from workbench.api.fft import fft
from workbench.cli.options import typed
from workbench.cli.report import Report
from workbench.dsp.fft.algorithms import ALGORITHMS
from workbench.dsp.fft.notation import without_dust
from workbench.dsp.fft.vectors import formula_values, formula_warnings, list_warnings, parse_values
from workbench.dsp.params import Param
from workbench.errors import WorkbenchError

_SIZE = Param(8, "The size", "", low=1, high=1 << 16)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--values", metavar="LIST", help="such as 1,2,3,4 or 10,-2+2i,-2")
    source.add_argument("--formula", metavar="TEXT", help="in k, N and i, such as 'cos(2pi 3k/N)'")
    parser.add_argument("--size", type=typed(_SIZE.parse), metavar="N", help="the formula's length; default: 8")
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="default: recursive, composite or direct, as N allows")
    parser.add_argument("--inverse", action="store_true", help="the inverse DFT, with its division by N")
    parser.add_argument("--skip-trivial", action="store_true", help="save the multiplications by ±1, ±i, (±1 ± i)/√2")


def run(arguments: argparse.Namespace) -> Report:
    if arguments.formula is None and arguments.size:
        raise WorkbenchError("--size goes with --formula. A list of values has its own length.")
    if arguments.formula is None:
        x, warnings = parse_values(arguments.values), list_warnings(arguments.values)
    else:
        x = formula_values(arguments.formula, arguments.size or _SIZE.default)
        warnings = formula_warnings(arguments.formula)
    result = fft(x, arguments.algorithm, inverse=arguments.inverse, skip_trivial=arguments.skip_trivial)
    counts = {"multiplications": result.multiplications, "additions": result.additions}
    rows = (
        (str(index), *(f"{part:z.10g}" for part in (value.real, value.imag, abs(value))))
        for index, value in enumerate(without_dust(result.values))
    )
    return Report(
        {"real": result.values.real, "imag": result.values.imag, **counts, "algorithm": result.algorithm},
        {"Algorithm": result.algorithm, **{f"Real {name}": str(count) for name, count in counts.items()}},
        [("k" if arguments.inverse else "n", "Real", "Imaginary", "Magnitude"), *rows],
        warnings,
    )
