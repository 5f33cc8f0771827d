"""Running a pipeline on a sound."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np

from workbench.dsp.arrays import Array, padded_slice
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.extensions import analyse
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound
from workbench.dsp.stage import CoefficientStage, SampleStage, Stage
from workbench.jobs import Job
from workbench.model.memo import Memo
from workbench.model.side import Side

_TILE_SAMPLES = 1 << 16
_CACHED_TILES = 48
# Up to this, a tile is ready in a few milliseconds, so the stream or a plot may ask for it at any time.
_LARGEST_LAZY_BLOCK_SAMPLES = 1 << 16


class Rendering:
    """The result of a pipeline, readable from any thread.

    `original` is what the result is compared with. `analysed` is what the last run of coefficient stages gets.
    Without a finished `result`, tiles are computed when first read, so what is heard or seen comes first and a long
    result is never in memory at once.
    """

    def __init__(
        self, original: Sound, analysed: Sound, transform: BlockTransform, result: tuple[Sound, Score] | None
    ) -> None:
        self.original, self.analysed, self.transform = original, analysed, transform
        self.result = result[0] if result else None
        self._counts = {0: result[1]} if result else {}
        self._tile_frames = _tile_frames(analysed, transform.analysis)
        self._tile = _tile_cache(analysed, transform, self._tile_frames, self._counts)

    @property
    def unchanged(self) -> bool:
        return self.result is self.original

    def read(self, side: Side, start: int, stop: int) -> Array:
        """Frames `start` to `stop`, silent outside the sound."""
        if side == "original":
            return self.original.read(start, stop)
        if side == "difference":
            return self.original.read(start, stop) - self.read("result", start, stop)
        if self.result is not None:
            return self.result.read(start, stop)
        size = self._tile_frames
        first, last = max(start, 0) // size, (min(stop, self.original.frames) - 1) // size
        if last <= first and (start >= self.original.frames or stop <= 0 or stop <= start):
            return np.zeros((self.original.channels, max(stop - start, 0)), np.float32)
        tiles = [self._tile(index) for index in range(first, last + 1)]
        joined = tiles[0] if len(tiles) == 1 else np.concatenate(tiles, axis=1)
        return padded_slice(joined, start - first * size, stop - first * size)

    def chunks(self, side: Side, start: int, stop: int) -> Iterable[Array]:
        step = chunk_frames(self.original)
        return (self.read(side, at, min(at + step, stop)) for at in range(start, stop, step))

    def coefficient_count(self) -> Score:
        """Kept and total coefficients of all that has been read so far."""
        return sum(list(self._counts.values()), Score())


def check_stages(stages: Sequence[Stage], rate: int) -> None:
    for stage in stages:
        if isinstance(stage, CoefficientStage):
            stage.check(rate)


def chunk_frames(sound: Sound) -> int:
    """A power of two of frames that is quick to work on."""
    return 1 << (2 * _TILE_SAMPLES // sound.channels).bit_length() - 1


def _tile_frames(sound: Sound, analysis: Analysis) -> int:
    hop = analysis.hop(sound.frames)
    return hop * max(_TILE_SAMPLES // sound.channels // hop, 1)


def _tile_cache(sound: Sound, transform: BlockTransform, size: int, counts: dict[int, Score]) -> Callable[[int], Array]:
    # A closure, not a method: a cycle through the rendering would keep its memory until the next collection.
    @lru_cache(maxsize=_CACHED_TILES)
    def tile(index: int) -> Array:
        samples, counts[index] = transform.render(sound.samples, index * size, min((index + 1) * size, sound.frames))
        return samples

    return tile


class Renderer:
    """Makes renderings, and keeps what the next edit is likely to need again. For one thread."""

    def __init__(self) -> None:
        self._prepared: Memo[tuple[Sound, Sound, Score]] = Memo()
        self._forward: Memo[Coefficients] = Memo()

    def render(self, sound: Sound, analysis: Analysis, stages: Sequence[Stage]) -> Job[Rendering]:
        before, last_run, after = _split(tuple(stage for stage in stages if stage.enabled))
        key = sound, before, analysis if any(isinstance(stage, CoefficientStage) for stage in before) else None
        original, analysed, _ = yield from self._prepared.job(key, lambda: self._run(sound, sound, analysis, before))
        transform = BlockTransform(analysis, last_run, analysed.rate)
        if last_run and not after and analysis.block and analysis.block * sound.channels <= _LARGEST_LAZY_BLOCK_SAMPLES:
            return Rendering(original, analysed, transform, None)
        original, result, count = yield from self._run(original, analysed, analysis, last_run + after)
        return Rendering(original, analysed, transform, (result, count))

    def whole_coefficients(self, sound: Sound, analysis: Analysis) -> Coefficients:
        """The forward transform of the whole sound, kept so that an edit costs only stages and inverse."""
        extension = analysis.extension
        return self._forward.get((sound, extension), lambda: analyse(sound.samples, extension, sound.rate))

    def _run(
        self, original: Sound, sound: Sound, analysis: Analysis, stages: tuple[Stage, ...]
    ) -> Job[tuple[Sound, Sound, Score]]:
        count = Score()
        for _, group in groupby(stages, key=lambda stage: isinstance(stage, CoefficientStage)):
            run = tuple(group)
            on_coefficients = tuple(stage for stage in run if isinstance(stage, CoefficientStage))
            if on_coefficients:
                sound, count = yield from self._transform(sound, BlockTransform(analysis, on_coefficients, sound.rate))
            for stage in run:
                if isinstance(stage, SampleStage):
                    changed = yield from stage.applying(sound)
                    if stage.reshapes:
                        original = changed if original is sound else (yield from stage.applying(original))
                    sound = changed
        return original, sound, count

    def _transform(self, sound: Sound, transform: BlockTransform) -> Job[tuple[Sound, Score]]:
        if transform.analysis.block is None:
            before = self.whole_coefficients(sound, transform.analysis)
            yield 0.5
            samples, after = transform.change(sound.samples, before)
            count = Score(after.count_nonzero(), after.total)
        else:
            self._forward.clear()
            samples = np.empty_like(sound.samples)
            count = Score()
            size = _tile_frames(sound, transform.analysis)
            for start in range(0, sound.frames, size):
                stop = min(start + size, sound.frames)
                samples[:, start:stop], tile_count = transform.render(sound.samples, start, stop)
                count += tile_count
                yield stop / sound.frames
        return Sound(samples, sound.rate, sound.name), count


def _split(stages: tuple[Stage, ...]) -> tuple[tuple[Stage, ...], tuple[CoefficientStage, ...], tuple[Stage, ...]]:
    """What comes before the last run of coefficient stages, that run, and what follows it."""
    stop = max((at + 1 for at, stage in enumerate(stages) if isinstance(stage, CoefficientStage)), default=len(stages))
    run: list[CoefficientStage] = []
    for stage in reversed(stages[:stop]):
        if not isinstance(stage, CoefficientStage):
            break
        run.insert(0, stage)
    return stages[: stop - len(run)], tuple(run), stages[stop:]
