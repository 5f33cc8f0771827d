"""The thirty exercises in closed form, after the first, against SymPy's plain `integrate` on a simple one."""

import csv
import time
from pathlib import Path

import sympy

from benchmarks.bench import Bench
from workbench import series

_HOMEWORK = Path(__file__).parents[1] / "tests" / "model" / "series" / "homework.tsv"


def _seconds(formula: str, start: str, end: str, extension: str) -> float:
    began = time.perf_counter()
    assert series(formula, start=start, period=f"{end} - ({start})", extension=extension).exact
    return time.perf_counter() - began


def run(bench: Bench) -> None:
    with _HOMEWORK.open(encoding="utf-8") as file:
        first, *others = (_seconds(**row) for row in csv.DictReader(file, delimiter="\t"))
    x, n, began = sympy.Symbol("x", real=True), sympy.Symbol("n", integer=True, positive=True), time.perf_counter()
    sympy.integrate(x * sympy.sin(x) * sympy.cos(n * x), (x, -sympy.pi, sympy.pi))
    peer = time.perf_counter() - began
    bench.report("The first closed form, with SymPy's start", first, "s")
    bench.report("The slowest of the other 29", max(others), "s", "integrate, for aₙ of x sin x", peer, "≤ 2 s")
