"""Operation counts from running each algorithm, and the book's formulas for them."""

from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.algorithms import ALGORITHMS, transform
from workbench.jobs import Job

COUNTED_SIZES = tuple(1 << power for power in range(2, 11))
Counts = dict[str, list[int]]


def count_operations(*, skip_trivial: bool = False) -> Job[Counts]:
    """Real multiplications plus additions of each algorithm, at each of `COUNTED_SIZES`."""
    counts: Counts = {name: [] for name in ALGORITHMS}
    for size in COUNTED_SIZES:
        for name, found in counts.items():
            yield size / COUNTED_SIZES[-1] / 2
            found.append(transform(np.ones(size), name, skip_trivial=skip_trivial).operations)
    return counts


def book_formulas(*, skip_trivial: bool = False) -> dict[str, Callable[[Array], Array]]:
    """Direct, radix-2 (section 2.3.1), split-radix (Exercise 2.29) and real input (Exercise 2.27)."""
    split_radix: dict[str, Callable[[Array], Array]] = (
        {"4N log₂N − 6N + 8": lambda n: 4 * n * np.log2(n) - 6 * n + 8}
        if skip_trivial
        else {"4N log₂N": lambda n: 4 * n * np.log2(n)}
    )
    return {
        "8N² − 2N": lambda n: 8 * n**2 - 2 * n,
        "5N log₂N": lambda n: 5 * n * np.log2(n),
        **split_radix,
        "2.5N log₂N": lambda n: 2.5 * n * np.log2(n),
    }
