"""Running a pipeline on a sound."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from workbench.dsp.alignment import Alignment
from workbench.dsp.arrays import Array
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.extensions import analyse, working_bytes
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound, in_memory
from workbench.dsp.stage import CoefficientStage, SampleStage, Stage
from workbench.dsp.stages.regions import kept_together
from workbench.dsp.track import Computed, Track
from workbench.dsp.transformed import Transformed
from workbench.jobs import Job, finish
from workbench.memory import check_room
from workbench.model.memo import Memo
from workbench.model.side import Side
from workbench.model.sound.scene import is_long

# A larger block takes too long to compute while it is being waited for by the stream or a plot.
_LARGEST_PLAYABLE_BLOCK_SAMPLES = 1 << 19
_USE_BLOCKS = "Take it in blocks, such as 4096 with overlap, which need almost none."


@dataclass(frozen=True, eq=False)
class Rendering:
    """The result of a pipeline on `source`, readable from any thread. A long one is computed as it is read.

    `original` is what the result is compared with. `analysed` is what the last run of coefficient stages gets, and
    `counted` is what that run gives, or its count of coefficients.
    With an `alignment`, `original` is a reference sound.
    """

    source: Track
    original: Track
    analysed: Track
    transform: BlockTransform
    result: Track
    counted: Transformed | Score
    alignment: Alignment | None = None

    @property
    def unchanged(self) -> bool:
        return self.result is self.original

    def side(self, side: Side) -> Track:
        original, result = self.original, self.result
        if side == "difference":
            return Computed(original, lambda start, stop: original.read(start, stop) - result.read(start, stop))
        return original if side == "original" else result

    def read(self, side: Side, start: int, stop: int) -> Array:
        """Frames `start` to `stop`, silent outside the sound."""
        return self.side(side).read(start, stop)

    def counting(self) -> Job[Score]:
        """Kept and total coefficients."""
        return self.counted if isinstance(self.counted, Score) else (yield from self.counted.counting())


class Renderer:
    """Makes renderings, and keeps what the next edit is likely to need again. For one thread.

    With `to_play`, any part of a rendering can be read within milliseconds.
    """

    def __init__(self, *, to_play: bool = False) -> None:
        self._to_play = to_play
        self._prepared: Memo[tuple[Track, Track, Transformed | Score]] = Memo()
        self._forward: Memo[tuple[Sound, Coefficients]] = Memo()

    def render(self, sound: Track, analysis: Analysis, stages: Sequence[Stage]) -> Job[Rendering]:
        before, last_run, after = split(stages)
        analysed_before = any(isinstance(stage, CoefficientStage) for stage in before)
        key = sound, sound.frames, before, analysis if analysed_before else None
        original, analysed, _ = yield from self._prepared.job(key, lambda: self._run(sound, sound, analysis, before))
        if analysis.block is not None:
            self._forward.clear()
        elif self._to_play:
            yield from self._whole(analysed, analysis)  # it is shown even with no stage on
        original, result, counted = yield from self._run(original, analysed, analysis, last_run + after)
        transform = BlockTransform(analysis, last_run, analysed.rate)
        return Rendering(sound, original, analysed, transform, result, counted)

    def whole_coefficients(self, sound: Track, analysis: Analysis) -> Coefficients:
        """The forward transform of the whole sound, kept so that an edit costs only stages and inverse."""
        return finish(self._whole(sound, analysis))[1]

    def _whole(self, track: Track, analysis: Analysis) -> Job[tuple[Sound, Coefficients]]:
        def forward() -> Job[tuple[Sound, Coefficients]]:
            needed = working_bytes(track.channels, track.frames, analysis.extension)
            check_room(needed, f"One transform of all of {track.name}", _USE_BLOCKS)
            sound = yield from in_memory(track)
            return sound, analyse(sound.samples, analysis.extension, sound.rate)

        return self._forward.job((track, analysis.extension), forward)

    def _run(
        self, original: Track, sound: Track, analysis: Analysis, stages: tuple[Stage, ...]
    ) -> Job[tuple[Track, Track, Transformed | Score]]:
        counted: Transformed | Score = Score()
        for _, group in groupby(stages, key=lambda stage: isinstance(stage, CoefficientStage)):
            run = tuple(group)
            if on_coefficients := tuple(stage for stage in run if isinstance(stage, CoefficientStage)):
                transform = BlockTransform(analysis, on_coefficients, sound.rate)
                sound, counted = yield from self._transform(sound, transform)
            for stage in kept_together(run):
                if isinstance(stage, SampleStage):
                    changed = yield from _staged(stage, sound)
                    if stage.reshapes:
                        original = changed if original is sound else (yield from _staged(stage, original))
                    sound = changed
        return original, sound, counted

    def _transform(self, track: Track, transform: BlockTransform) -> Job[tuple[Track, Transformed | Score]]:
        analysis = transform.analysis
        if analysis.block is None:
            sound, before = yield from self._whole(track, analysis)
            yield 0.5
            samples, after = transform.change(sound.samples, before)
            return Sound(samples, sound.rate, sound.name), Score(after.count_nonzero(), after.total)
        at_once = 2 * analysis.block if analysis.overlap else min(analysis.block, track.frames)
        check_room(working_bytes(track.channels, at_once, analysis.extension), "A block that large", _USE_BLOCKS)
        transformed = Transformed(track, transform)
        if self._to_play and analysis.block * track.channels > _LARGEST_PLAYABLE_BLOCK_SAMPLES:
            return (yield from in_memory(transformed)), transformed
        return transformed, transformed


def _staged(stage: SampleStage, track: Track) -> Job[Track]:
    """A short result is computed at once, so that reading it costs nothing."""
    changed = yield from stage.on_track(track)
    return changed if is_long(track) or is_long(changed) else (yield from in_memory(changed))


def split(given: Sequence[Stage]) -> tuple[tuple[Stage, ...], tuple[CoefficientStage, ...], tuple[Stage, ...]]:
    """Of the stages that are on: what comes before the last run of coefficient stages, that run, and what follows."""
    stages = tuple(stage for stage in given if stage.enabled)
    stop = max((at + 1 for at, stage in enumerate(stages) if isinstance(stage, CoefficientStage)), default=len(stages))
    run: list[CoefficientStage] = []
    for stage in reversed(stages[:stop]):
        if not isinstance(stage, CoefficientStage):
            break
        run.insert(0, stage)
    return stages[: stop - len(run)], tuple(run), stages[stop:]
