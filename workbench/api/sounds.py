"""Loading, transforming, measuring and saving sounds."""

import os
from dataclasses import dataclass

from workbench.api.arguments import check_sound, check_sound_stages, checked_channel
from workbench.api.tables import record_spectrum, timed_record
from workbench.dsp.arguments import checked_path, checked_switch, described
from workbench.dsp.blocks import Analysis
from workbench.dsp.extensions import Extension
from workbench.dsp.player import player_html
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound, in_memory
from workbench.dsp.spectrum import Spectrum, SpectrumSettings
from workbench.dsp.stage import Stage
from workbench.dsp.track import Track, mapped
from workbench.dsp.units import format_fixed, format_percent
from workbench.errors import WorkbenchError
from workbench.files.raw_format import RawFormat
from workbench.files.sound_reader import read_sound
from workbench.files.sound_writer import write_track
from workbench.files.tables import Table
from workbench.jobs import Job, between, finish
from workbench.model.sound.deriver import derive
from workbench.model.sound.measures import measure_spectrum
from workbench.model.sound.scene import GivenPipeline


@dataclass(frozen=True)
class Result:
    """What `process` made of a sound. A notebook shows its scores and a player.

    `sound` is the new `Sound`. `kept_percent` is the share of the coefficients left non-zero. For the original x and
    the result y, `energy_percent` is 100·Σy²/Σx², and `snr_db` is 10·log₁₀(Σx²/Σ(x − y)²) in decibels, or None when
    nothing changed or x is silent.

    >>> from workbench import Gain, Sound, process
    >>> process(Sound([0.5, -0.5], 8000), Gain(-20))  # y = 0.1·x
    <Result: kept 100%, energy 1%, SNR 0.9 dB>
    """

    sound: Sound
    kept_percent: float
    energy_percent: float
    snr_db: float | None

    def __repr__(self) -> str:
        return f"<Result: {self._scores()}>"

    def _repr_html_(self) -> str:
        return player_html(self.sound, [self.sound.summary(), self._scores()])

    def _scores(self) -> str:
        snr = "no SNR" if self.snr_db is None else f"SNR {format_fixed(self.snr_db)} dB"
        return f"kept {format_percent(self.kept_percent)}, energy {format_percent(self.energy_percent)}, {snr}"


def load(path: str | os.PathLike[str], *, raw: str | None = None) -> Sound:
    """Read a sound into memory, at its own rate and with all its channels. Any damage is named in its `warnings`.

    `path` is text or a `Path`; the file's content decides its format. The `Sound` has float32 samples of shape
    (channels, frames), with full scale at ±1. For a file with no header, `raw` gives the encoding, the rate and the
    channels, such as "s16le:44100:2".

    >>> from workbench import Sound, load, save
    >>> _ = save(Sound([0.0, 0.5, -0.5, 0.0], 8000), "click.wav")
    >>> sound = load("click.wav")
    >>> sound.samples.tolist(), sound.rate
    ([[0.0, 0.5, -0.5, 0.0]], 8000)
    """
    return finish(read_sound(checked_path(path, "song.wav"), None if raw is None else RawFormat.parse(raw)))


def save(sound: Sound, path: str | os.PathLike[str], *, subtype: str | None = None) -> list[str]:
    """Write a sound in the format that the suffix names. Returns warnings, such as a scaling to avoid clipping.

    `sound` is a `Sound`. `path` ends in .wav, .flac, .ogg, .opus, .mp3 or .aiff, and a file that is there is replaced.
    `subtype` is an encoding such as "PCM_16"; by default WAV holds floats, and FLAC and AIFF 24 bits.

    >>> from workbench import Sound, save
    >>> save(Sound([0.0, 2.0], 8000), "loud.wav")
    []
    >>> save(Sound([0.0, 2.0], 8000), "loud.wav", subtype="PCM_16")
    ['The sound was scaled down by 6.02 dB so that it does not clip in loud.wav.']
    """
    if isinstance(path, Sound | Result):
        raise WorkbenchError("The sound comes first: save(sound, path).")
    check_sound(sound, "save")
    if not isinstance(subtype, str | None):
        raise WorkbenchError(f'The subtype must be a name, such as "PCM_16" or "FLOAT", not {described(subtype)}.')
    return finish(write_track(checked_path(path, "result.wav"), sound, subtype))


def process(
    sound: Sound, *stages: Stage, block: int | None = None, extension: Extension = "periodic", overlap: bool = False
) -> Result:
    """Apply `stages` in order, to the whole sound or to blocks of `block` frames.

    `sound` is a `Sound`, and is not changed. Each stage is an argument of its own, such as `Gain(-6)`; one made with
    `enabled=False` is skipped.

    `extension` is how a block continues beyond its ends: "periodic" (the DFT), "symmetric" (DCT), "odd" (DST) or
    "polynomial" (a line through the ends, and the DST of the rest). With `overlap`, blocks are windowed and overlap by
    half.

    >>> import numpy as np
    >>> from workbench import BandKeep, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> result = process(sound, BandKeep(50, 500))
    >>> round(result.energy_percent), round(result.snr_db, 2)  # a fifth of the energy is lost: 10·log₁₀ 5
    (80, 6.99)
    """
    check_sound(sound, "process")
    check_sound_stages(stages)
    analysis = Analysis(block, extension, checked_switch(overlap, "overlap"))
    rendered = finish(derive(GivenPipeline(sound, analysis, stages)))
    rendering, score = rendered.rendering, rendered.score or Score()
    result = finish(in_memory(rendering.result))
    return Result(result, score.kept_percent, score.energy_percent, score.snr_db)


def spectrum(
    sound: Sound | Table, *, size: int | None = None, window: str = "hann", channel: int | None = None
) -> Spectrum:
    """The level of each frequency in dB, where a full-scale sine is 0. `channel` counts from 1; None averages all.

    `sound` is a `Sound`. It is cut into overlapping segments of `size` frames, whose powers are averaged into
    size // 2 + 1 bins, rate / size hertz apart. `window` is the taper on each: "hann", "rectangular", "hamming",
    "blackman", "blackman-harris", "nuttall", "flattop", "bartlett" or "kaiser". The size is 4096 unless it is given.

    It may also be a `Table` with times, which is taken whole. The result is in true hertz, and lists `peaks`.

    >>> import numpy as np
    >>> from workbench import Sound, spectrum
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(8000) / 8000), 8000)
    >>> spectrum(tone, size=1024)  # 20·log₁₀ 0.5 = −6.02
    <Spectrum: 513 bins to 4000 Hz, hann window, peak -6.0 dB at 1000 Hz>
    """
    settings = SpectrumSettings(SpectrumSettings.size if size is None else size, window)
    if isinstance(sound, Table):
        return finish(record_spectrum(timed_record(sound)[0], size and settings.size, window))
    check_sound(sound, "spectrum")
    return finish(measuring_spectrum(sound, settings, checked_channel(channel)))


def measuring_spectrum(sound: Track, settings: SpectrumSettings, channel: int | None) -> Job[Spectrum]:
    if channel is not None and not 1 <= channel <= sound.channels:
        raise WorkbenchError(f"There is no channel {channel}: {sound.name} has {sound.channels}, counted from 1.")
    yield from between(0, 0.3, sound.scanning())
    if channel is not None:
        sound = mapped(sound, lambda samples: samples[channel - 1 : channel], channels=1)
    return (yield from between(0.3, 1, measure_spectrum(sound, (0, sound.frames), settings)))
