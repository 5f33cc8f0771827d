"""Running a pipeline from file to file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.dsp.arrays import Array
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.score import Score
from workbench.dsp.stage import CoefficientStage, Stage, check_stages
from workbench.errors import WorkbenchError
from workbench.files.atomic import same_file
from workbench.files.raw_format import RawFormat
from workbench.files.sound_reader import open_sound
from workbench.files.sound_writer import check_writable, write_sound
from workbench.jobs import Job, between

if TYPE_CHECKING:
    from workbench.model.sound.bit_rate import BitRate


@dataclass(frozen=True)
class Processed:
    score: Score
    warnings: list[str]
    bit_rate: "BitRate | None" = None


def process_file(
    source: Path,
    target: Path,
    analysis: Analysis,
    stages: Sequence[Stage],
    subtype: str | None = None,
    *,
    with_bit_rate: bool = False,
    raw: RawFormat | None = None,
) -> Job[Processed]:
    """In constant memory, unless the whole sound is one block. It is scored while it is written."""
    if same_file(source, target):
        raise WorkbenchError(f"{target} is the input file. Give another name, so that the original is kept.")
    check_writable(target, subtype)
    on_coefficients = tuple(stage for stage in stages if isinstance(stage, CoefficientStage))
    if analysis.block is not None and len(on_coefficients) == len(stages) and not with_bit_rate:
        return (yield from _stream(source, target, analysis, on_coefficients, subtype, raw))
    # Not needed for a stream, which starts sooner without them.
    from workbench.files.file_track import open_track
    from workbench.model.sound.bit_rate import measure_bit_rate
    from workbench.model.sound.deriver import render
    from workbench.model.sound.measures import Scoring
    from workbench.model.sound.rendering import Renderer
    from workbench.model.sound.scene import GivenPipeline

    sound, renderer = (yield from between(0, 0, open_track(source, raw))), Renderer()
    rendering = yield from between(0, 0.4, render(GivenPipeline(sound, analysis, tuple(stages)), renderer))
    check_stages(rendering.transform.stages, rendering.transform.rate)
    bit_rate = measure_bit_rate(renderer, rendering, stages, always=True) if with_bit_rate else None
    del renderer  # which may hold a whole transform
    scoring, result = Scoring(rendering), rendering.result
    shape = {"rate": result.rate, "channels": result.channels, "frames": result.frames}
    warnings = yield from between(0.4, 1, write_sound(target, scoring.pieces, subtype=subtype, **shape))
    return Processed((yield from between(1, 1, scoring.total())), [*sound.warnings, *warnings], bit_rate)


def _stream(
    source: Path,
    target: Path,
    analysis: Analysis,
    stages: tuple[CoefficientStage, ...],
    subtype: str | None,
    raw: RawFormat | None,
) -> Job[Processed]:
    """Straight through on all cores. Not even a compressed file needs the cache."""
    with open_sound(source, raw) as header:
        check_stages(stages, header.rate)
    outcome = Processed(Score(), [])

    def chunks() -> Iterator[Array]:
        nonlocal outcome
        total = Score()
        with open_sound(source, raw) as stream:
            for result, score in BlockTransform(analysis, stages, stream.rate).stream(stream.chunks):
                total += score
                yield result
        outcome = Processed(total, stream.warnings)

    warnings = yield from write_sound(
        target, chunks, rate=header.rate, channels=header.channels, frames=header.expected_frames, subtype=subtype
    )
    return Processed(outcome.score, outcome.warnings + warnings)
