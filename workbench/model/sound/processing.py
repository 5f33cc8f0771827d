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
from workbench.model.sound.measures import measure_score
from workbench.model.sound.rendering import Renderer, Rendering


@dataclass(frozen=True)
class Processed:
    score: Score
    warnings: list[str]


def check_stages(stages: Sequence[Stage], rate: int) -> None:
    for stage in stages:
        if isinstance(stage, CoefficientStage):
            stage.check(rate)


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
    sound = yield from between(0, 0.1, read_sound(source))
    rendering = yield from between(0.1, 0.5, Renderer().render(sound, analysis, stages))
    check_stages(rendering.transform.stages, rendering.transform.rate)
    score = yield from between(0.5, 0.6, measure_score(rendering))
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
