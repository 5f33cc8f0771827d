"""What a drag on the spectrogram does to regions."""

import math
from dataclasses import replace
from typing import NamedTuple

from workbench.dsp.masks import Point
from workbench.dsp.stages.regions import Box, KeepRegion, Painted, Region, RemovePainted
from workbench.dsp.units import tidy
from workbench.model.pipeline import Stages, with_new_stage, with_stage


class Grip(NamedTuple):
    """A box that is held by some of its `edges`, or by all four. `place` is among the stages, or None for a draft."""

    place: int | None
    box: Box
    edges: tuple[str, ...]
    start: Point


def box_between(first: Point, second: Point, nyquist: float, lowest: float) -> Box:
    """An edge at the top or the bottom of the picture takes in all that lies beyond."""
    (start, stop), (low, high) = (sorted(pair) for pair in zip(first, second, strict=True))
    low, high = 0.0 if low <= 1.02 * lowest else tidy(low), nyquist if high >= 0.98 * nyquist else tidy(max(high, 0))
    return KeepRegion(round(max(start, 0), 3), round(max(stop, 0), 3), min(low, high), high)


def grip_at(stages: Stages, draft: Box | None, point: Point, seconds: Point, hz: Point) -> Grip | None:
    """`seconds` and `hz` are the ranges that count as near the point."""
    boxes = [(place, stage) for place, stage in enumerate(stages) if isinstance(stage, Box) and stage.enabled]
    for place, box in [*([(None, draft)] if draft else []), *reversed(boxes)]:
        if box.start <= seconds[1] and box.stop >= seconds[0] and box.low <= hz[1] and box.high >= hz[0]:
            near = {("stop", "start"): seconds, ("high", "low"): hz}
            found = [
                [name for name in names if low <= getattr(box, name) <= high][:1] for names, (low, high) in near.items()
            ]
            return Grip(place, box, tuple(found[0] + found[1]) or ("start", "stop", "low", "high"), point)
    return None


def dragged_box(grip: Grip, point: Point, log: bool) -> Box:
    box, (seconds, hz) = grip.box, point
    if len(grip.edges) < 4:
        for name in grip.edges:
            box = box.adjusted(name, round(max(seconds, 0), 3) if name in ("start", "stop") else tidy(max(hz, 0)))
        return box
    later, higher = max(seconds - grip.start[0], -box.start), max(hz - grip.start[1], -box.low)
    low, high = (tidy(edge * hz / grip.start[1] if log else edge + higher) for edge in (box.low, box.high))
    return replace(box, start=round(box.start + later, 3), stop=round(box.stop + later, 3), low=low, high=high)


def with_region(stages: Stages, region: Region, *, keep: bool) -> Stages:
    return with_new_stage(stages, region if region.keeps == keep else region.turned())


def with_a_brush(stages: Stages, seconds: float, hz: Point) -> tuple[Stages, int]:
    """And the place of the last painted region. A new one's brush reaches `seconds` each way, and across `hz`."""
    if not any(isinstance(stage, Painted) and stage.enabled for stage in stages):
        octaves = min(max(math.log2(hz[1] / max(hz[0], hz[1] / 16)) / 2, 0.02), 2)
        stages = with_new_stage(stages, RemovePainted("", tidy(min(max(seconds, 0.005), 1e4), 2), tidy(octaves, 2)))
    return stages, max(place for place, stage in enumerate(stages) if isinstance(stage, Painted) and stage.enabled)


def with_stroke(stages: Stages, place: int, stroke: list[Point]) -> Stages:
    stage = stages[place]
    return with_stage(stages, place, stage.with_stroke(stroke)) if isinstance(stage, Painted) else stages
