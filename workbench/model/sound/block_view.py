"""One block of one channel, as the Coefficients panel shows it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.blocks import Analysis, apply_stages
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.envelope import Envelope
from workbench.dsp.extensions import analyse, bin_frequencies, neighbours, synthesise
from workbench.dsp.masking import bands_of, masking_threshold
from workbench.dsp.params import Extent
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.stages.perceptual import MaskingQuantize
from workbench.dsp.track import Track
from workbench.errors import NotYetError
from workbench.files.csv_export import Columns
from workbench.model.sound.rendering import Renderer, Rendering
from workbench.model.sound.scene import CoefficientView

_BLOCKS_PROBED = 64
_SAMPLES_PROBED = 1 << 21


@dataclass(frozen=True, eq=False)
class MaskView:
    """Band b runs from `edges_hz[b]` to the next edge. `threshold` is a magnitude, like the coefficients."""

    edges_hz: Array
    threshold: Array
    steps: Array


@dataclass(frozen=True, eq=False)
class BlockView:
    """The coefficients of frames `start` to `stop` before and after the stages.

    `grey` and `colour` are what `view` draws, one row each (two for real and imaginary parts): the dropped and the kept
    coefficients, or for the view "block" the extended block before and after, three blocks long.
    """

    start: int
    stop: int
    channel: int
    view: CoefficientView
    before: Coefficients
    after: Coefficients
    grey: Envelope
    colour: Envelope
    mask: MaskView | None = None

    @cached_property
    def untouched(self) -> Envelope:
        """Every coefficient as it was before the stages."""
        return Envelope.of(_rows(self.before.values, self.view))

    def table(self) -> Columns:
        before, after = self.before.values, self.after.values
        return {
            "index": np.arange(len(before)),
            "frequency_hz": self.before.hz,
            "real": before.real,
            "imag": before.imag,
            "magnitude": np.abs(before),
            "phase_rad": np.angle(before),
            "result_real": after.real,
            "result_imag": after.imag,
        }


def view_block(renderer: Renderer, rendering: Rendering, frame: int, channel: int, view: CoefficientView) -> BlockView:
    sound, analysis = rendering.analysed, rendering.transform.analysis
    channel = min(channel, sound.channels - 1)
    start, stop = analysis.block_at(frame * sound.frames // rendering.original.frames, sound.frames)
    block = analysis.cut(sound, start, stop)[channel]
    if analysis.block is None:
        whole = renderer.whole_coefficients(sound, analysis)
        ends = None if whole.ends is None else whole.ends[channel]
        before = Coefficients(whole.values[channel], whole.hz, whole.length, ends)
    else:
        before = analyse(block, analysis.extension, sound.rate)
    after = apply_stages(before, rendering.transform.stages)
    if view == "block":
        grey, colour = (_extended(x, analysis) for x in (block, synthesise(after, analysis.extension)))
    else:
        kept = after.values != 0
        grey = np.where(kept, np.float32("nan"), _rows(before.values, view))
        colour = np.where(kept, _rows(after.values, view), np.float32("nan"))
    mask = _view_mask(before, rendering.transform.stages)
    return BlockView(start, stop, channel, view, before, after, Envelope.of(grey), Envelope.of(colour), mask)


def measure_extent(renderer: Renderer, sound: Track, analysis: Analysis) -> Extent:
    """In blocks, the largest coefficient is that of blocks spread over the sound, and of the loudest if known."""
    if analysis.block is None:
        whole = renderer.whole_coefficients(sound, analysis)
        return Extent(sound.rate / 2, len(whole.hz), float(np.abs(whole.values).max(initial=0)) or 1.0)
    probed = min(max(_SAMPLES_PROBED // (analysis.block * sound.channels), 2), _BLOCKS_PROBED)
    places = np.linspace(0, sound.frames - 1, probed, dtype=int).tolist()
    largest, spans = 0.0, {analysis.block_at(place, sound.frames) for place in places}
    if sound.surveyed:
        spans.add(analysis.block_at(_loudest_frame(sound), sound.frames))
    for span in sorted(spans):
        with suppress(NotYetError):
            values = analyse(analysis.cut(sound, *span), analysis.extension, sound.rate).values
            largest = max(largest, float(np.abs(values).max(initial=0)))
    start, stop = min(spans)
    return Extent(sound.rate / 2, len(bin_frequencies(analysis.extension, stop - start, sound.rate)), largest or 1.0)


def _view_mask(before: Coefficients, stages: tuple[CoefficientStage, ...]) -> MaskView | None:
    for index, stage in reversed(list(enumerate(stages))):
        if isinstance(stage, MaskingQuantize) and len(before.hz) > 1:
            given, hz = apply_stages(before, stages[:index]), before.hz
            edges = np.r_[hz[bands_of(given).starts], hz[-1] + hz[1] - hz[0]] - (hz[1] - hz[0]) / 2
            return MaskView(np.maximum(edges, 0), np.sqrt(masking_threshold(given)), stage.band_steps(given))
    return None


def _loudest_frame(sound: Track) -> int:
    cell = sound.survey.cell
    start = cell * int(sound.survey.extremes[1, 0].argmax())
    return start + int(sound.read(start, min(start + cell, sound.frames))[0].argmax())


def _rows(values: Array, view: CoefficientView) -> Array:
    if view == "parts":
        return np.stack([values.real, values.imag]) if np.iscomplexobj(values) else values[None]
    return (np.abs(values) if view == "magnitude" else np.angle(values))[None]


def _extended(block: Array, analysis: Analysis) -> Array:
    before, after = neighbours(block, analysis.extension)
    return np.concatenate([before, block, after])[None]
