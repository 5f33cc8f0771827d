"""The Fit page's q slider at 1920×1080, least squares against dense lstsq, and a million points' memory."""

import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np

from benchmarks.bench import Bench
from benchmarks.frames import full_screen_window, time_frames
from tests.support import window as ui
from workbench.api.fit import fit

_MEMORY = """
import resource, sys, numpy as np
from workbench.api.fit import fit
x = np.linspace(0, 1, int(sys.argv[1]))
fit(x**2.5 + np.sin(100 * x**2) + np.random.default_rng(1).normal(0, 0.1, len(x)), degree=5)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
"""


def slide() -> dict[str, object]:
    window = full_screen_window()
    page = window.show_page("fit")
    ui.settle(window)
    shown: list[None] = []
    page.model.outcome_changed.connect(lambda _: shown.append(None))
    slider = page.fit_card.terms.slider
    # Finer than a mouse could move it, so that every frame has a new q: from 76 up to 700 and back.
    positions = [*range(630, 950, 5), *range(950, 630, -5)]
    window.page.drag.begin()
    began = time.perf_counter()
    times = time_frames(lambda step: slider.setValue(positions[step % len(positions)]))
    window.page.drag.end()
    return {"times": times, "fits_a_second": len(shown) / (time.perf_counter() - began)}


def _milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def against_lstsq(bench: Bench, points: int = 100_000, terms: int = 1000) -> None:
    """Only the solving is charged to lstsq, not the building of its matrix."""
    x = np.linspace(0, 1, points)
    data = x**2.5 + np.sin(100 * x**2)
    ours = float(np.median([_milliseconds(lambda: fit(data, terms=terms)) for _ in range(5)]))
    dense = np.empty((points, 4 + terms), order="F")
    dense[:, :4] = np.polynomial.legendre.legvander(2 * x - 1, 3)
    for j in range(1, terms + 1):
        dense[:, 3 + j] = np.sin(j * np.pi * x)
    theirs = _milliseconds(lambda: np.linalg.lstsq(dense, data))
    bench.report(f"Fitting {points:,} points with q = {terms:,}", ours, "ms", "numpy.linalg.lstsq", theirs, "≤ 0.02×")


def run(bench: Bench) -> None:
    slid = bench.on_display(slide)
    bench.report_frames("Dragging q on 1,025 points", slid["times"])
    bench.report("Dragging q on 1,025 points, new fits shown", slid["fits_a_second"], "a second")
    for points, kind in (1_000_000, ""), (1_000_004, " (a prime number of steps)"):
        words = [sys.executable, "-c", _MEMORY, str(points)]
        megabytes = float(subprocess.run(words, stdout=subprocess.PIPE, check=True).stdout)
        bench.report(f"Peak memory, fitting {points:,} points{kind} with automatic q", megabytes, "MB", aim="< 500 MB")
    against_lstsq(bench)
