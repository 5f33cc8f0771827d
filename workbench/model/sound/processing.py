"""Running a pipeline into a file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from workbench.dsp.arrays import Array
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.score import Score
from workbench.dsp.stage import CoefficientStage, Stage
from workbench.errors import WorkbenchError
from workbench.files.atomic import same_file
from workbench.files.sound_reader import open_sound, read_sound
from workbench.files.sound_writer import check_writable, write_sound
from workbench.jobs import Job, between
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering, check_stages


@dataclass(frozen=True)
class Processed:
    score: Score
    warnings: list[str]


def process_file(
    source: Path, target: Path, analysis: Analysis, stages: Sequence[Stage], subtype: str | None = None
) -> Job[Processed]:
    """File to file. In blocks with only coefficient stages the sound streams through, in constant memory."""
    if same_file(source, target):
        raise WorkbenchError(f"{target} is the input file. Give another name, so that the original is kept.")
    check_writable(target, subtype)
    on_coefficients = tuple(stage for stage in stages if isinstance(stage, CoefficientStage))
    if analysis.block is not None and len(on_coefficients) == len(stages):
        return (yield from _stream(source, target, analysis, on_coefficients, subtype))
    # Not needed for a stream, which starts sooner without them.
    from workbench.model.sound.deriver import derive
    from workbench.model.sound.scene import GivenPipeline

    sound = yield from between(0, 0.1, read_sound(source))
    rendered = yield from between(0.1, 0.6, derive(GivenPipeline(sound, analysis, tuple(stages))))
    rendering, score = rendered.rendering, rendered.score or Score()
    warnings = yield from between(0.6, 1, export_sound(target, rendering, "result", subtype=subtype))
    return Processed(score, [*sound.warnings, *warnings])


def export_sound(
    path: Path, rendering: Rendering, side: Side, span: tuple[int, int] | None = None, subtype: str | None = None
) -> Job[list[str]]:
    sound = rendering.original
    start, stop = span or (0, sound.frames)
    return write_sound(
        path,
        lambda: rendering.chunks(side, start, stop),
        rate=sound.rate,
        channels=sound.channels,
        frames=stop - start,
        subtype=subtype,
    )


def _stream(
    source: Path, target: Path, analysis: Analysis, stages: tuple[CoefficientStage, ...], subtype: str | None
) -> Job[Processed]:
    with open_sound(source) as header:
        check_stages(stages, header.rate)
    outcome = Processed(Score(), [])

    def chunks() -> Iterator[Array]:
        nonlocal outcome
        total = Score()
        with open_sound(source) as stream:
            for result, score in BlockTransform(analysis, stages, stream.rate).stream(stream.chunks):
                total += score
                yield result
        outcome = Processed(total, stream.warnings)

    warnings = yield from write_sound(
        target, chunks, rate=header.rate, channels=header.channels, frames=header.expected_frames, subtype=subtype
    )
    return Processed(outcome.score, outcome.warnings + warnings)
