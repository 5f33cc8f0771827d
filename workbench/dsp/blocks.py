"""Cutting a sound into blocks, passing their coefficients through stages, and joining them again."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array, padded_slice
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.cores import in_order
from workbench.dsp.extensions import EXTENSIONS, Extension, analyse, synthesise
from workbench.dsp.params import Param
from workbench.dsp.score import Score
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.track import Track

BLOCK = Param(4096, "Block size", "Frames in each block", low=1, high=1 << 24)
_EXTENSION = Param("periodic", "Extension", "How a block continues beyond its ends", choices=EXTENSIONS)
# With less, the threads spend their time handing over the GIL.
_SAMPLES_IN_A_PART = 1 << 18


@dataclass(frozen=True)
class Analysis:
    """How a sound becomes coefficients. With `block` None the whole sound is one block, and nothing overlaps."""

    tag = "analysis"

    block: int | None = None
    extension: Extension = "periodic"
    overlap: bool = False

    def __post_init__(self) -> None:
        _EXTENSION.checked(self.extension)
        if self.block is not None:
            object.__setattr__(self, "block", BLOCK.checked(self.block))

    @property
    def overlapping(self) -> bool:
        return self.overlap and self.block is not None

    def hop(self, frames: int) -> int:
        """Frames from the start of one block to the start of the next."""
        if self.block is None:
            return frames
        return (self.block + 1) // 2 if self.overlap else self.block

    def block_at(self, frame: int, frames: int) -> tuple[int, int]:
        """Start and stop of the block whose middle is nearest `frame`. Overlapping blocks reach outside the sound."""
        hop, frame = self.hop(frames), min(max(frame, 0), frames - 1)
        if self.block is not None and self.overlap:
            stop = ((frame + hop // 2) // hop + 1) * hop
            return stop - self.block, stop
        start = frame // hop * hop
        return start, min(start + hop, frames)

    def cut(self, track: Track, start: int, stop: int) -> Array:
        """One block as the transform gets it."""
        block = track.read(start, stop)
        return block * sine_window(stop - start) if self.overlapping else block


@lru_cache(maxsize=2)
def sine_window(length: int) -> Array:
    """The window whose squares add up to one at a hop of half its length, rounded up."""
    odd = length % 2
    return np.sin(np.pi * (np.arange(length) + (1 + odd) / 2) / (length + odd)).astype(np.float32)


def apply_stages(coefficients: Coefficients, stages: Sequence[CoefficientStage]) -> Coefficients:
    for stage in stages:
        coefficients = coefficients.with_values(stage.apply(coefficients))
    return coefficients


@dataclass(frozen=True)
class BlockTransform:
    """Analysis, coefficient stages and synthesis. The result over a range depends only on the samples around it."""

    analysis: Analysis
    stages: tuple[CoefficientStage, ...]
    rate: int

    def render(self, samples: Array, start: int, stop: int, before: Coefficients | None = None) -> tuple[Array, Score]:
        """The result from `start` to `stop`, and the count of its coefficients.

        Both must be multiples of the hop, but `stop` may be the end of `samples`. `before` spares `forward`.
        """
        if not self.stages:
            return samples[:, start:stop], Score()
        before = before or self.forward(samples, start, stop)
        after = apply_stages(before, self.stages)
        if self.analysis.overlapping:
            return self._joined(samples, start, stop, before, after)
        whole_blocks_end = stop - (stop - start) % before.length
        if _same(before.values, after.values):
            result = samples[:, start:whole_blocks_end]
        else:
            result = synthesise(after, self.analysis.extension).reshape(len(samples), -1)
        score = _count(after)
        if whole_blocks_end < stop:
            tail, after = self.change(samples[:, whole_blocks_end:stop])
            result, score = np.concatenate([result, tail], axis=1), score + _count(after)
        return result, score

    def forward(self, samples: Array, start: int, stop: int) -> Coefficients:
        """The coefficients of the blocks that `render` needs, but for a short one at the end."""
        hop, size = self.analysis.hop(samples.shape[1]), self.analysis.block
        if size is not None and self.analysis.overlap:
            around = padded_slice(samples, start - hop, start + (-(-(stop - start) // hop) + 1) * hop)
            spans = np.lib.stride_tricks.sliding_window_view(around, 2 * hop, axis=1)
            blocks = spans[:, ::hop, size % 2 :] * sine_window(size)
        else:
            size = min(hop, stop - start)
            blocks = samples[:, start : stop - (stop - start) % size].reshape(len(samples), -1, size)
        return analyse(blocks, self.analysis.extension, self.rate)

    def change(self, blocks: Array, before: Coefficients | None = None) -> tuple[Array, Coefficients]:
        """The changed blocks and their coefficients. Pass `before` where the forward transform is known."""
        before = before or analyse(blocks, self.analysis.extension, self.rate)
        after = apply_stages(before, self.stages)
        # Untouched coefficients give back the very samples, without the transforms' rounding.
        if _same(before.values, after.values):
            return blocks, after
        return synthesise(after, self.analysis.extension), after

    def render_track(self, track: Track, start: int, stop: int) -> tuple[Array, Score]:
        """As `render`, reading only what the range depends on."""
        first = max(start - self._margin, 0)
        return self.render(track.read(first, min(stop + self._margin, track.frames)), start - first, stop - first)

    def stream(self, chunks: Iterable[Array], part_samples: int = _SAMPLES_IN_A_PART) -> Iterator[tuple[Array, Score]]:
        """The result of a sound that arrives in pieces, with the full score of each piece. Needs a block size."""
        return in_order(lambda part: self._scored(*part), self._parts(chunks, part_samples))

    @property
    def _margin(self) -> int:
        return self.analysis.hop(0) if self.analysis.overlap else 0

    def _parts(self, chunks: Iterable[Array], part_samples: int) -> Iterator[tuple[Array, int, int]]:
        hop, margin = self.analysis.hop(0), self._margin
        waiting: list[Array] = []
        start = 0
        for chunk in chunks:
            waiting.append(chunk)
            frames = sum(each.shape[1] for each in waiting)
            # One frame at least is held back, so that only the last piece ends where the samples end.
            stop = (frames - margin - 1) // hop * hop
            if stop > start and frames * len(chunk) >= part_samples:
                held = np.concatenate(waiting, axis=1)
                yield held, start, stop
                waiting, start = [held[:, stop - margin :]], margin
        if waiting:
            held = np.concatenate(waiting, axis=1)
            yield held, start, held.shape[1]

    def _scored(self, samples: Array, start: int, stop: int) -> tuple[Array, Score]:
        result, count = self.render(samples, start, stop)
        return result, count + Score.of_samples(samples[:, start:stop], result)

    def _joined(
        self, samples: Array, start: int, stop: int, before: Coefficients, after: Coefficients
    ) -> tuple[Array, Score]:
        """Overlapping blocks, windowed again and added."""
        hop, size = self.analysis.hop(0), before.length
        # The last block is the next range's first, and is counted there.
        ends = None if after.ends is None else after.ends[:, :-1]
        own = after if stop == samples.shape[1] else Coefficients(after.values[:, :-1], after.hz, size, ends)
        if _same(before.values, after.values):
            return samples[:, start:stop], _count(own)
        changed = synthesise(after, self.analysis.extension)
        changed *= sine_window(size)
        result = changed[:, :-1, -hop:].copy()
        result[:, :, size % 2 :] += changed[:, 1:, :-hop]
        return result.reshape(len(samples), -1)[:, : stop - start], _count(own)


def _same(before: Array, after: Array) -> bool:
    """Most changes show in the first few values."""
    first = np.s_[..., :8]
    return np.array_equal(before[first], after[first]) and np.array_equal(before, after)


def _count(coefficients: Coefficients) -> Score:
    return Score(coefficients.count_nonzero(), coefficients.total)
