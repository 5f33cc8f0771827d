"""Stages that keep or remove a part of the spectrogram."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import groupby
from typing import Any, ClassVar, Self

from workbench.dsp.masks import Point, in_box, under_brush
from workbench.dsp.params import Extent, param
from workbench.dsp.stage import RangeStage, Stage
from workbench.dsp.stages.bands import audible_span
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Computed, Track
from workbench.dsp.units import format_hz, format_number, parse_quantity, tidy
from workbench.errors import WorkbenchError

_MOST_POINTS = 3000
_LONGEST = 1e9


def _length(extent: Extent) -> tuple[float, float]:
    return 0.0, extent.seconds


@dataclass(frozen=True)
class Region(RangeStage):
    """Of several in a row that keep, all are kept."""

    group: ClassVar[str] = "Regions"
    keeps: ClassVar[bool] = False

    @abstractmethod
    def inside(self, track: Track) -> Track: ...

    def by_range(self, track: Track) -> Track:
        return self.inside(track) if self.keeps else _remembering(_without(track, self.inside(track)))

    def turned(self) -> "Region":
        """The same shape, removed if this keeps it, and kept if this removes it."""
        shape: Any = type(self).__base__
        other = next(kind for kind in shape.__subclasses__() if kind.keeps != self.keeps)
        return other(**{entry.name: getattr(self, entry.name) for entry in fields(self)})


@dataclass(frozen=True)
class KeptTogether(RangeStage):
    """What a run of regions that keep comes to: all but what is left when each is removed."""

    regions: tuple[Region, ...] = ()

    def by_range(self, track: Track) -> Track:
        rest = track
        for region in self.regions:
            rest = _remembering(_without(rest, region.inside(rest)))
        return _without(track, rest)


@dataclass(frozen=True)
class Box(Region):
    required = 4

    start: float = param(0.5, "From", "When the region begins", unit="s", low=0, high=_LONGEST, slider=_length)
    stop: float = param(1.0, "To", "When the region ends", unit="s", low=0, high=_LONGEST, slider=_length)
    low: float = param(500.0, "Low", "Its lower edge", unit="Hz", low=0, log=True, slider=audible_span)
    high: float = param(2000.0, "High", "Its upper edge", unit="Hz", low=0, log=True, slider=audible_span)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.start > self.stop:
            raise WorkbenchError(f"The region begins at {format_number(self.start)} s, which is after its end.")
        if self.low > self.high:
            raise WorkbenchError(f"The region's low edge, {format_hz(self.low)}, is above its high edge.")

    @classmethod
    def usage(cls) -> str:
        return "T0:T1:LO:HI"

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        start, stop, low, high = extent.seconds / 3, extent.seconds * 2 / 3, extent.nyquist / 40, extent.nyquist / 10
        return cls(*(tidy(edge, 2) for edge in (start, stop, low, high)))

    def adjusted(self, name: str, value: Any) -> Self:
        pushed = {"start": ("stop", max), "stop": ("start", min), "low": ("high", max), "high": ("low", min)}
        if name not in pushed:
            return super().adjusted(name, value)
        other, extreme = pushed[name]
        return replace(self, **{name: value, other: extreme(getattr(self, other), value)})

    def inside(self, track: Track) -> Track:
        return in_box(track, self.start, self.stop, self.low, self.high)


@dataclass(frozen=True)
class KeepRegion(Box):
    """Keep only a box of the spectrogram.

    `start` and `stop` are in seconds, and `low` and `high` in hertz. Of several in a row, all are kept.

    >>> import numpy as np
    >>> from workbench import KeepRegion, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(16000) / 8000), 8000)
    >>> round(process(tone, KeepRegion(0.5, 1, 800, 1200)).energy_percent)  # a quarter of the time
    25
    """

    key = "keep-region"
    title = "Keep region"
    keeps = True


@dataclass(frozen=True)
class RemoveRegion(Box):
    """Remove a box of the spectrogram, and leave the rest untouched.

    `start` and `stop` are in seconds, and `low` and `high` in hertz.

    >>> import numpy as np
    >>> from workbench import RemoveRegion, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(16000) / 8000), 8000)
    >>> round(process(tone, RemoveRegion(0.5, 1.5, 800, 1200)).energy_percent)  # half of the time
    50
    """

    key = "remove-region"
    title = "Remove region"


@dataclass(frozen=True)
class Painted(Region):
    hint = "Paint on the spectrogram with its Brush."

    points: str = param("", "Strokes", "Seconds=hertz along each stroke, with semicolons between: 1=500, 2=800; 3=90")
    seconds: float = param(
        0.05, "Width", "The brush's radius in time", unit="s", low=1e-4, high=1e4, log=True, slider=lambda _: (0.005, 2)
    )
    octaves: float = param(0.25, "Height", "The brush's radius in pitch", unit="oct", low=0.01, high=4, log=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        _parse_strokes(self.points)

    @property
    def strokes(self) -> tuple[tuple[Point, ...], ...]:
        return _parse_strokes(self.points)

    def with_stroke(self, stroke: Sequence[Point]) -> Self:
        text = ", ".join(f"{max(seconds, 0):.3f}={max(hz, 0):.0f}" for seconds, hz in stroke)
        return replace(self, points="; ".join(filter(None, [self.points.strip(" ;"), text])))

    def inside(self, track: Track) -> Track:
        return under_brush(track, self.strokes, self.seconds, self.octaves)


@dataclass(frozen=True)
class KeepPainted(Painted):
    """Keep only what is painted on the spectrogram.

    `points` is as for `RemovePainted`, and so are the brush's radii `seconds` and `octaves`.

    >>> import numpy as np
    >>> from workbench import KeepPainted, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(16000) / 8000), 8000)
    >>> round(process(tone, KeepPainted("0=1000, 2=1000")).energy_percent)
    100
    """

    key = "keep-painted"
    title = "Keep painted"
    keeps = True


@dataclass(frozen=True)
class RemovePainted(Painted):
    """Remove what is painted on the spectrogram.

    `points` is text: seconds=hertz along each stroke, with semicolons between strokes. The brush has a radius of
    `seconds` in time and `octaves` in pitch.

    >>> import numpy as np
    >>> from workbench import RemovePainted, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(16000) / 8000), 8000)
    >>> round(process(tone, RemovePainted("0=1000, 2=1000")).energy_percent)
    0
    """

    key = "remove-painted"
    title = "Remove painted"


def kept_together(stages: Sequence[Stage]) -> tuple[Stage, ...]:
    """With each run of regions that keep made into one stage."""
    joined: list[Any] = []
    for keeps, group in groupby(stages, lambda stage: isinstance(stage, Region) and stage.keeps):
        run: Any = tuple(group)
        joined += [KeptTogether(run)] if keeps and len(run) > 1 else run
    return tuple(joined)


def _without(track: Track, part: Track) -> Track:
    return Computed(track, lambda start, stop: track.read(start, stop) - part.read(start, stop))


def _remembering(track: Track) -> Track:
    """Each region reads what comes before it twice, which would double the work with every one."""
    return Computed(track, Tiles(track.channels).reader(track.read, track.frames))


@lru_cache(maxsize=8)
def _parse_strokes(text: str) -> tuple[tuple[Point, ...], ...]:
    def point(part: str) -> Point:
        time, equals, place = part.partition("=")
        if not equals:
            raise WorkbenchError(f"Write each point as seconds=hertz, such as 1=500, 2=800, not “{part[:30]}”.")
        return min(max(parse_quantity(time[:40], "s"), 0), _LONGEST), parse_quantity(place[:40], "Hz")

    if text.count("=") > _MOST_POINTS:
        raise WorkbenchError(f"A painted region can have {_MOST_POINTS:,} points. Add another for more.")
    return tuple(tuple(map(point, stroke.split(","))) for stroke in text.split(";") if stroke.strip())
