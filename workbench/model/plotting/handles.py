"""Lines that can be dragged, among them those of the stages, and read-outs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from workbench.dsp.arrays import Array
from workbench.dsp.stage import Stage
from workbench.dsp.stages.bands import Band, IndexBand, KeepLow
from workbench.dsp.stages.compression import Quantize, Threshold
from workbench.dsp.units import format_number, tidy
from workbench.model.plotting.ruler import SOUND_RULER, Ruler


@dataclass(frozen=True)
class Handle:
    """A line at `value` on one axis. An inactive one is dashed: its stage is off until it is dragged."""

    axis: Literal["x", "y"]
    value: float
    label: str
    move: Callable[[float], object]
    active: bool = True


@dataclass(frozen=True)
class Readout:
    """What is under the pointer. With `x` and `y`, a dot marks the point meant."""

    text: str
    x: float | None = None
    y: float | None = None


Adjust = Callable[[int, str, float], object]


def band_handles(stages: tuple[Stage, ...], adjust: Adjust, ruler: Ruler = SOUND_RULER) -> list[Handle]:
    """For an x axis in hertz. `adjust(index, name, value)` changes a stage's parameter."""

    def move(index: int, edge: str, hz: float) -> None:
        adjust(index, edge, ruler.tidy_hz(hz))

    return [
        Handle("x", hz, ruler.hz_text(hz), partial(move, index, edge), stage.enabled)
        for index, stage in enumerate(stages)
        if isinstance(stage, Band)
        for edge, hz in (("low", stage.low), ("high", stage.high))
    ]


def index_band_handles(stages: tuple[Stage, ...], adjust: Adjust, hz: Array, top_index: float) -> list[Handle]:
    """For an x axis in hertz, where bin k lies at `hz[k]`."""

    def move(index: int, low: bool, to: float) -> None:
        nearest = min(int(hz.searchsorted(to)), len(hz) - 1)
        adjust(index, "count", nearest if low else max(math.ceil(top_index - nearest), 0))

    handles = []
    for index, stage in enumerate(stages):
        if isinstance(stage, IndexBand) and len(hz):
            low = isinstance(stage, KeepLow)
            edge = min(max(stage.count if low else math.ceil(top_index - stage.count), 0), len(hz) - 1)
            handles.append(Handle("x", float(hz[edge]), f"L = {stage.count}", partial(move, index, low), stage.enabled))
    return handles


def magnitude_handles(stages: tuple[Stage, ...], adjust: Adjust) -> list[Handle]:
    """For a y axis of coefficient sizes. A quantizer's handle appears once it is on, to keep the first sight calm."""

    def move_threshold(index: int, to: float) -> None:
        adjust(index, "x", tidy(max(to, 0)))

    def move_step(index: int, to: float) -> None:
        if to > 0:
            adjust(index, "n", min(max(round(math.log2(to)), -60), 60))

    handles = []
    for index, stage in enumerate(stages):
        if isinstance(stage, Threshold):
            label = f"Threshold {format_number(stage.x)}"
            handles.append(Handle("y", stage.x, label, partial(move_threshold, index), stage.enabled))
        elif isinstance(stage, Quantize) and stage.enabled:
            handles.append(Handle("y", stage.step, f"Step {format_number(stage.step)}", partial(move_step, index)))
    return handles
