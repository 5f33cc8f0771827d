"""Loading, transforming, measuring and saving sounds."""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from workbench.dsp.blocks import Analysis
from workbench.dsp.extensions import Extension
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound, in_memory
from workbench.dsp.spectrum import Spectrum, SpectrumSettings
from workbench.dsp.stage import Stage
from workbench.dsp.track import Track, mapped
from workbench.errors import WorkbenchError
from workbench.files.sound_reader import read_sound
from workbench.files.sound_writer import write_track
from workbench.jobs import Job, between, finish
from workbench.model.sound.deriver import derive
from workbench.model.sound.measures import measure_spectrum
from workbench.model.sound.scene import GivenPipeline


@dataclass(frozen=True)
class Result:
    """What a pipeline made of a sound. `snr_db` is None when nothing changed."""

    sound: Sound
    kept_percent: float
    energy_percent: float
    snr_db: float | None


def load(path: str | os.PathLike[str]) -> Sound:
    """Read a sound into memory, at its own rate and with all its channels. Any damage is named in its `warnings`."""
    return finish(read_sound(Path(path)))


def save(sound: Sound, path: str | os.PathLike[str], *, subtype: str | None = None) -> list[str]:
    """Write a sound in the format that the suffix names. Returns warnings, such as a scaling to avoid clipping."""
    _check_finite(sound)
    return finish(write_track(Path(path), sound, subtype))


def process(
    sound: Sound, *stages: Stage, block: int | None = None, extension: Extension = "periodic", overlap: bool = False
) -> Result:
    """Apply `stages` in order, to the whole sound or to blocks of `block` frames."""
    _check_finite(sound)
    rendered = finish(derive(GivenPipeline(sound, Analysis(block, extension, overlap), stages)))
    rendering, score = rendered.rendering, rendered.score or Score()
    result = finish(in_memory(rendering.result))
    return Result(result, score.kept_percent, score.energy_percent, score.snr_db)


def spectrum(sound: Sound, *, size: int = 4096, window: str = "hann", channel: int | None = None) -> Spectrum:
    """The level of each frequency in dB, where a full-scale sine is 0. `channel` counts from 1; None averages all."""
    settings = SpectrumSettings(size, window)
    _check_finite(sound)
    return finish(measuring_spectrum(sound, settings, channel))


def measuring_spectrum(sound: Track, settings: SpectrumSettings, channel: int | None) -> Job[Spectrum]:
    if channel is not None and not 1 <= channel <= sound.channels:
        raise WorkbenchError(f"There is no channel {channel}: {sound.name} has {sound.channels}, counted from 1.")
    yield from between(0, 0.3, sound.scanning())
    if channel is not None:
        sound = mapped(sound, lambda samples: samples[channel - 1 : channel], channels=1)
    return (yield from between(0.3, 1, measure_spectrum(sound, (0, sound.frames), settings)))


def _check_finite(sound: Sound) -> None:
    if not np.isfinite(sound.peak):
        raise WorkbenchError(f"{sound.name} holds samples that are NaN or infinite.")
