"""Many short FFTs side by side, shared out among the cores.

`scipy.fft` does the same, but importing it takes a fifth of the time that a whole song needs.
"""

import os
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array

_SAMPLES_FOR_A_CORE = 1 << 16
_MOST_CORES = 8


def along(axis: int, transform: Callable[..., Array], table: Array, out: Array, **options: Any) -> Array:
    """A `numpy.fft` transform of each column (axis 0) or row (axis 1), orthonormal. `out` may be `table`."""
    from concurrent.futures import ThreadPoolExecutor

    def run(part: slice) -> None:
        index = np.s_[:, part] if axis == 0 else np.s_[part, :]
        transform(table[index], axis=axis, norm="ortho", out=out[index], **options)

    count = table.shape[1 - axis]
    cores = max(min(os.cpu_count() or 1, _MOST_CORES, table.size // _SAMPLES_FOR_A_CORE, count), 1)
    first, *others = (slice(*ends) for ends in pairwise(count * core // cores for core in range(cores + 1)))
    with ThreadPoolExecutor(cores) as pool:
        started = [pool.submit(run, part) for part in others]
        run(first)
        for each in started:
            each.result()
    return out


def fast_length(least: int) -> int:
    """The first length from `least` on whose prime factors are all below 12."""
    length = max(least, 1)
    while pow(2 * 3 * 5 * 7 * 11, length.bit_length(), length):
        length += 1
    return length
