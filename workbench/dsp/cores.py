"""Sharing transforms out among the cores.

`scipy.fft` has workers too, but importing it takes a fifth of the time that a whole song needs.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from workbench.dsp.arrays import Array

T = TypeVar("T")
R = TypeVar("R")
# NumPy does this many transforms in one pass. One left over takes nearly as long as a whole pass.
LANES = 4
_SAMPLES_FOR_A_CORE = 1 << 16
_share = threading.local()


def for_each(work: Callable[[T], object], parts: Sequence[T]) -> None:
    """Parts that share out work of their own get the cores that are left."""
    from concurrent.futures import ThreadPoolExecutor

    cores = _cores()
    threads = min(cores, len(parts))
    if threads < 2:
        for part in parts:
            work(part)
        return
    with ThreadPoolExecutor(threads, initializer=setattr, initargs=(_share, "cores", cores // threads)) as pool:
        list(pool.map(work, parts))


def in_order(work: Callable[[T], R], parts: Iterable[T]) -> Iterator[R]:
    """`map`, with the next few parts under way on other threads."""
    from concurrent.futures import Future, ThreadPoolExecutor

    cores = _cores()
    pending: deque[Future[R]] = deque()
    with ThreadPoolExecutor(cores, initializer=setattr, initargs=(_share, "cores", 1)) as pool:
        for part in parts:
            pending.append(pool.submit(work, part))
            if len(pending) > 2 * cores:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def along(axis: int, transform: Callable[..., Array], table: Array, out: Array, **options: Any) -> Array:
    """A `numpy.fft` transform of each column (axis 0) or row (axis 1), orthonormal. `out` may be `table`."""

    def run(part: slice) -> None:
        index = np.s_[:, part] if axis == 0 else np.s_[part, :]
        transform(table[index], axis=axis, norm="ortho", out=out[index], **options)

    groups = -(-table.shape[1 - axis] // LANES)
    count = max(min(_cores(), table.size // _SAMPLES_FOR_A_CORE, groups), 1)
    for_each(run, [slice(*ends) for ends in pairwise(LANES * (groups * k // count) for k in range(count + 1))])
    return out


def _cores() -> int:
    """At most four, since each channel in progress needs its own working memory."""
    return getattr(_share, "cores", min(os.cpu_count() or 1, 4))
