"""Reducing a graph to one vertical extent in each pixel column."""

from typing import Any

import numpy as np

from workbench.dsp.arrays import Array


def clipped(value: Any, low: float, high: float) -> Any:
    """`np.clip`, without its overhead, which is most of the cost of placing a label."""
    if isinstance(value, float | int):
        return min(max(value, low), high)
    return np.minimum(np.maximum(value, low), high)


def runs(present: Array) -> list[slice]:
    """The stretches where `present` is true."""
    edges = np.flatnonzero(np.diff(present, prepend=False, append=False))
    return [slice(start, stop) for start, stop in edges.reshape(-1, 2).tolist()]


def column_extents(x: Array, y: Array, count: int) -> tuple[Array, Array]:
    """The least and greatest y of the line through the points, in columns 0…count − 1. `x` must not fall."""
    edges = np.arange(count + 1.0)
    crossings = np.interp(clipped(edges, x[0], x[-1]), x, y)
    least, greatest = np.fmin(crossings[:-1], crossings[1:]), np.fmax(crossings[:-1], crossings[1:])
    firsts = np.searchsorted(x, edges)
    occupied = np.flatnonzero(np.diff(firsts))
    if len(occupied):
        inside = y[: firsts[-1]]
        least[occupied] = np.fmin(least[occupied], np.fmin.reduceat(inside, firsts[occupied]))
        greatest[occupied] = np.fmax(greatest[occupied], np.fmax.reduceat(inside, firsts[occupied]))
    outside = (edges[1:] < x[0]) | (edges[:-1] > x[-1])
    least[outside] = greatest[outside] = np.nan
    return least, greatest


def thickened(tops: Array, bottoms: Array, radius: float) -> tuple[Array, Array]:
    """The extents after a round pen has gone over them."""
    new_tops, new_bottoms = tops - radius, bottoms + radius
    for shift in range(1, min(int(radius + 0.49), len(tops) - 1) + 1):
        reach = max(radius**2 - (shift - 0.5) ** 2, 0) ** 0.5
        for here, there in (np.s_[shift:], np.s_[:-shift]), (np.s_[:-shift], np.s_[shift:]):
            new_tops[here] = np.fmin(new_tops[here], tops[there] - reach)
            new_bottoms[here] = np.fmax(new_bottoms[here], bottoms[there] + reach)
    return new_tops, new_bottoms
