"""Times the algorithms and prints one lap a line. `race` runs this module as a process of its own."""

import sys
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

from workbench.dsp.fft.algorithms import ALGORITHMS, transform

_ENOUGH_SECONDS = 0.03
_MOST_RUNS = 200


def best_time(run: Callable[[], object]) -> float:
    """Whatever else the computer does can only add time, so the shortest run is the truest."""
    timer = timeit.Timer(run)
    times = [timer.timeit(1)]
    while sum(times) < _ENOUGH_SECONDS and len(times) < _MOST_RUNS:
        times.append(timer.timeit(1))
    return min(times)


def main(sizes: list[int]) -> None:
    # Once it has freed a large array, the C library keeps memory at hand. Until then each temporary array over 128 kB
    # is fetched from the system anew, which puts a false step into the curves.
    np.empty(1 << 21)
    for size in sizes:
        x = np.random.default_rng(0).uniform(-1, 1, size)
        print("library", size, best_time(partial(np.fft.fft, x)), flush=True)
        for name in reversed(ALGORITHMS):
            print(name, size, best_time(partial(transform, x, name)), flush=True)


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]])
