"""Reading a million plain rows, against `numpy.loadtxt`, and finding their peaks."""

import time

import numpy as np

import workbench
from benchmarks.bench import Bench


def _seconds(work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run(bench: Bench) -> None:
    path, t = bench.folder / "million.csv", np.arange(1_000_000) / 1e4
    values = np.sin(2 * np.pi * 50 * t) + np.random.default_rng(0).normal(0, 0.1, len(t))
    np.savetxt(path, np.c_[t, values], "%.6f", ",", header="t,V", comments="")
    readers = lambda: workbench.read_table(path), lambda: np.loadtxt(path, delimiter=",", skiprows=1)
    ours, peer = np.median([[_seconds(read) for read in readers] for _ in range(5)], axis=0)
    bench.report("Reading a million rows", ours, "s", "numpy.loadtxt", peer, "≤ 3×")
    table = workbench.read_table(path)
    bench.report("Their spectrum and peaks", _seconds(lambda: workbench.spectrum(table)), "s")
