"""Run a sound through a pipeline and write the result."""

import argparse
from pathlib import Path

from workbench.cli.options import add_stage_flags, typed
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.dsp.blocks import BLOCK, Analysis
from workbench.dsp.extensions import EXTENSIONS
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.dsp.stages.perceptual import MaskingQuantize
from workbench.errors import TooLargeError
from workbench.model.sound.processing import process_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="IN")
    parser.add_argument("target", type=Path, metavar="OUT", help="ends in .wav, .flac, .ogg, .mp3 or .aiff")
    parser.add_argument("--block", type=typed(BLOCK.parse), metavar="N", help="default: the whole sound")
    parser.add_argument("--extension", choices=EXTENSIONS, default="periodic", help="default: periodic")
    parser.add_argument("--overlap", action="store_true", help="half-overlapping blocks with a sine window")
    parser.add_argument("--subtype", metavar="FLOAT|PCM_16|…", help="default: FLOAT for WAV, PCM_24 for FLAC and AIFF")
    parser.add_argument("--bit-rate", action="store_true", help="also give the bit rate; --mask implies this")
    add_stage_flags(parser, stage_types(CoefficientStage, SampleStage))


def run(arguments: argparse.Namespace) -> Report:
    analysis = Analysis(arguments.block, arguments.extension, arguments.overlap)
    masked = any(isinstance(stage, MaskingQuantize) for stage in arguments.stages)
    job = process_file(
        arguments.source,
        arguments.target,
        analysis,
        arguments.stages,
        arguments.subtype,
        with_bit_rate=masked or arguments.bit_rate,
    )
    try:
        processed = with_progress("Processing", job)
    except TooLargeError as error:
        raise TooLargeError(f"{error} The options for that are --block 4096 --overlap.") from error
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
