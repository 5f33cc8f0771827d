"""A result that is held on its plot, to compare with the next one."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError

StrokeKind = Literal["curve", "path", "stems", "bars"]
_MOST_POINTS = 1600


@dataclass(frozen=True)
class Stroke:
    tag = "stroke"

    kind: StrokeKind = "curve"
    x: tuple[float, ...] = ()
    y: tuple[float, ...] = ()
    lane: int = 0

    def __post_init__(self) -> None:
        if len(self.x) != len(self.y):
            raise WorkbenchError("a held curve needs as many x values as y values")


@dataclass(frozen=True)
class Ghost:
    """On the plot with the id `plot`, and only while that has the `axes` named, for which the values hold."""

    tag = "ghost"

    plot: str
    label: str = ""
    axes: tuple[str, ...] = ()
    strokes: tuple[Stroke, ...] = ()


def stroke_of(kind: StrokeKind, x: Array, y: Array, columns: Array, lane: int) -> Stroke:
    """Of many points, the lowest and highest in each few pixel `columns` are kept, so that no peak is lost."""
    known = np.isfinite(x) & np.isfinite(y)
    x, y, columns = x[known], y[known], columns[known]
    if len(x) > _MOST_POINTS and kind == "path":
        kept = np.linspace(0, len(x) - 1, _MOST_POINTS).astype(int)
        x, y = x[kept], y[kept]
    elif len(x) > _MOST_POINTS:
        groups = (np.clip(columns, 0, 1) * (_MOST_POINTS // 2 - 1)).astype(int)
        order = np.lexsort((y, groups))
        firsts = np.flatnonzero(np.diff(groups[order], prepend=-1))
        kept = np.unique(order[np.r_[firsts, firsts - 1]])
        x, y = x[kept], y[kept]
    return Stroke(kind, tuple(map(float, x)), tuple(map(float, y)), lane)
