"""Run a sound through a pipeline and write the result: IN OUT. For many, give IN... --into FOLDER."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from workbench.cli.options import add_raw, add_stage_flags, typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.dsp.blocks import BLOCK, Analysis
from workbench.dsp.extensions import EXTENSIONS
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.dsp.stages.perceptual import MaskingQuantize
from workbench.errors import TooLargeError, WorkbenchError
from workbench.files.folder import sounds_among
from workbench.jobs import Job
from workbench.model.sound.processing import Processed, process_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", type=Path, nargs="+", metavar="IN", help="and OUT, ending in .wav, .flac, .mp3 or the like"
    )
    parser.add_argument(
        "--into", type=Path, metavar="FOLDER", help="for the results of all inputs, which may be folders"
    )
    parser.add_argument("--format", metavar="SUFFIX", help="of those results, such as flac; default: each input's")
    add_raw(parser)
    parser.add_argument("--block", type=typed(BLOCK.parse), metavar="N", help="default: the whole sound")
    parser.add_argument("--extension", choices=EXTENSIONS, default="periodic", help="default: periodic")
    parser.add_argument("--overlap", action="store_true", help="half-overlapping blocks with a sine window")
    parser.add_argument("--subtype", metavar="FLOAT|PCM_16|…", help="default: FLOAT for WAV, PCM_24 for FLAC and AIFF")
    parser.add_argument("--bit-rate", action="store_true", help="also give the bit rate; --mask implies this")
    add_stage_flags(parser, stage_types(CoefficientStage, SampleStage))


def run(arguments: argparse.Namespace) -> Report:
    analysis = Analysis(arguments.block, arguments.extension, arguments.overlap)
    masked = any(isinstance(stage, MaskingQuantize) for stage in arguments.stages)
    options = {"with_bit_rate": masked or arguments.bit_rate, "raw": arguments.raw}

    def process(source: Path, target: Path) -> Job[Processed]:
        try:
            return (yield from process_file(source, target, analysis, arguments.stages, arguments.subtype, **options))
        except TooLargeError as error:
            raise TooLargeError(f"{error} The options for that are --block 4096 --overlap.") from error

    if arguments.into:
        return _batch(arguments, process, lambda processed: _report(processed, analysis, masked))
    if len(arguments.paths) != 2 or arguments.format:
        raise WorkbenchError("Give IN and OUT, or else any number of inputs and --into FOLDER.")
    return _report(with_progress("Processing", process(*arguments.paths)), analysis, masked)


def _batch(
    arguments: argparse.Namespace,
    process: Callable[[Path, Path], Job[Processed]],
    report: Callable[[Processed], Report],
) -> Report:
    from workbench.model.sound.batch import about_failures, processed_into  # one file starts sooner without it

    suffix = arguments.format and f".{arguments.format.lstrip('.').lower()}"
    done = with_progress(
        "Processing", processed_into(sounds_among(arguments.paths), arguments.into, process, suffix=suffix)
    )
    files: list[dict[str, Any]] = []
    rows = [("Input", "Output", "Energy kept", "SNR")]
    warnings: list[str] = []
    for each in done:
        if each.processed is None:
            files.append({"path": str(each.source), "output": None, "error": each.problem})
            continue
        part = report(each.processed)
        files.append({"path": str(each.source), "output": str(each.target), **part.values, "warnings": part.warnings})
        rows.append((each.source.name, each.target.name, part.facts["Energy kept"], part.facts["SNR"]))
        warnings += part.warnings
    return Report(
        {"files": files}, table=rows, warnings=list(dict.fromkeys(warnings)), failure=about_failures(done, len(done))
    )


def _report(processed: Processed, analysis: Analysis, masked: bool) -> Report:
    score, warnings = processed.score, processed.warnings
    if analysis.overlap and not analysis.overlapping:
        warnings.append("--overlap has no effect without --block: the whole sound is one block.")
    values = {"kept_percent": score.kept_percent, "energy_percent": score.energy_percent, "snr_db": score.snr_db}
    lines = {
        "Coefficients kept": f"{score.kept_percent:.2f}%",
        "Energy kept": f"{score.energy_percent:.2f}%",
        "SNR": "nothing changed" if score.snr_db is None else f"{score.snr_db:z.2f} dB",
    }
    if masked and not analysis.overlapping:
        warnings.append("--mask is meant for short overlapping blocks: add --block 1024 --overlap.")
    if bit_rate := processed.bit_rate:
        values |= {"kbit_per_s": bit_rate.bits_per_second / 1000, "compression_ratio": bit_rate.ratio}
        values["bit_rate_is_estimate"] = bit_rate.estimated
        lines |= bit_rate.scores()
    return Report(values, lines, warnings=warnings)
