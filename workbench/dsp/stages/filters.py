"""Filters given by their frequency response (Ryan, section 1.5): each coefficient is multiplied by λ(ν)."""

import re
from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import ClassVar, Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.params import param
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.stages.bands import Band
from workbench.dsp.units import parse_quantity
from workbench.errors import WorkbenchError

LOWEST_DB, HIGHEST_DB = -150.0, 40.0
_MOST_POINTS = 600
_POINTS_PER_OCTAVE = 24
_STROKE_EDGE = 1.03

Point = tuple[float, float]


@dataclass(frozen=True)
class ResponseFilter(CoefficientStage):
    """A symmetric filter: its response is real, so it delays nothing."""

    group: ClassVar[str] = "Filters"

    @abstractmethod
    def response(self, hz: Array) -> Array:
        """The gain at each frequency."""

    def apply(self, coefficients: Coefficients) -> Array:
        return coefficients.values * self.response(coefficients.hz).astype(coefficients.values.real.dtype)


@dataclass(frozen=True)
class SoftBand(Band, ResponseFilter):
    """Keep the frequencies from Low to High, with edges that fade over some octaves and so ring less.

    `low` and `high` are in hertz, and the gain at each is ½. `octaves`, from 0 to 4, is the width of each edge.

    >>> import numpy as np
    >>> from workbench import SoftBand, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 500 * np.arange(8000) / 8000), 8000)
    >>> round(process(tone, SoftBand(500, 2000, octaves=1)).sound.peak, 3)  # on the edge
    0.25
    """

    key = "soft-band"
    title = "Soft band"

    octaves: float = param(1.0, "Edges", "The width of each edge, in octaves", unit="oct", low=0, high=4)

    def response(self, hz: Array) -> Array:
        """Half a cosine at each edge, centred on it, where the gain is ½."""
        if self.octaves < 1e-6 or self.high == 0:
            return ((hz >= self.low) & (hz <= self.high)).astype(np.float64)
        pitch = np.log2(np.maximum(hz, 1e-9))

        def above(edge: float) -> Array:
            return 0.5 + 0.5 * np.sin(np.pi * np.clip((pitch - np.log2(edge)) / self.octaves, -0.5, 0.5))

        return (above(self.low) if self.low else 1) * (1 - above(self.high))


@dataclass(frozen=True)
class DrawnResponse(ResponseFilter):
    """Multiply by a response drawn on the spectrum, or typed as points such as 500=0,2k=-40.

    `points` is text: pairs of hertz=decibels, joined by straight lines on a logarithmic frequency axis.

    >>> import numpy as np
    >>> from workbench import DrawnResponse, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(8000) / 8000), 8000)
    >>> round(process(tone, DrawnResponse("500=0, 2k=-40")).sound.peak, 3)  # halfway is −20 dB
    0.05
    """

    key = "response"
    title = "Drawn response"
    hint = "Draw on the spectrum. The line at 0 dB changes nothing."

    points: str = param("20=0, 20000=0", "Points", "Hertz=decibels, joined by straight lines: 500=0, 2k=-40")

    def __post_init__(self) -> None:
        super().__post_init__()
        _parse_points(self.points)

    def level_db(self, hz: Array) -> Array:
        """Straight between the points on a logarithmic frequency axis, and level beyond them."""
        places, levels = np.transpose(_parse_points(self.points))
        return np.interp(np.log(np.maximum(hz, 1e-9)), np.log(places), levels)

    def response(self, hz: Array) -> Array:
        return 10 ** (self.level_db(hz) / 20)

    def with_stroke(self, stroke: list[Point]) -> Self:
        """With the curve replaced where a pen passed through these (hertz, decibels). Later parts cover earlier."""
        places = np.rint(_POINTS_PER_OCTAVE * np.log2(np.maximum([hz for hz, _ in stroke], 1))).astype(int).tolist()
        drawn: dict[int, float] = {}
        for at, (place, (_, db)) in enumerate(zip(places, stroke, strict=True)):
            last, last_db = places[max(at - 1, 0)], stroke[max(at - 1, 0)][1]
            count = abs(place - last) + 1
            passed = np.linspace(place, last, count).round().astype(int).tolist()
            drawn.update(zip(passed, np.linspace(db, last_db, count).tolist(), strict=True))
        new = [(2 ** (place / _POINTS_PER_OCTAVE), db) for place, db in sorted(drawn.items())]
        edges = np.array([new[0][0] / _STROKE_EDGE, new[-1][0] * _STROKE_EDGE])
        kept = [point for point in _parse_points(self.points) if not edges[0] <= point[0] <= edges[1]]
        joined = sorted([*kept, *zip(edges.tolist(), self.level_db(edges).tolist(), strict=True), *new])
        return replace(self, points=_format_points(joined))


@lru_cache(maxsize=8)
def _parse_points(text: str) -> tuple[Point, ...]:
    points = {}
    for part in re.split(r"[,;]", text, maxsplit=_MOST_POINTS):
        place, equals, level = part.partition("=")
        if not equals:
            raise WorkbenchError(f"Write each point as hertz=decibels, such as 500=0, 2k=-40, not “{part[:30]}”.")
        hz, db = parse_quantity(place[:40], "Hz"), parse_quantity(level[:40], "dB")
        if not (hz > 0 and LOWEST_DB <= db <= HIGHEST_DB):
            raise WorkbenchError(f"A point needs a frequency above 0 and a level from −150 to 40 dB, not “{part}”.")
        points[hz] = db
    return tuple(sorted(points.items()))


def _format_points(points: list[Point]) -> str:
    """Without the points inside a level run."""
    levels = [round(min(max(db, LOWEST_DB), HIGHEST_DB), 1) + 0.0 for _, db in points]
    needed = [at for at in range(len(points)) if at in (0, len(points) - 1) or len(set(levels[at - 1 : at + 2])) > 1]
    return ", ".join(f"{float(f'{points[at][0]:.4g}'):g}={levels[at]:g}" for at in needed)
