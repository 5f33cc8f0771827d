"""Finding out about sounds, comparing two, and processing many."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from workbench.api.arguments import check_sound, check_sound_stages
from workbench.dsp.alignment import aligned, conformed
from workbench.dsp.arguments import checked_path, checked_switch, described
from workbench.dsp.blocks import Analysis
from workbench.dsp.extensions import Extension
from workbench.dsp.levels import measure_levels
from workbench.dsp.sound import Sound
from workbench.dsp.stage import Stage
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.files.file_track import open_track
from workbench.files.folder import sounds_among
from workbench.files.raw_format import RawFormat
from workbench.jobs import Job, between, finish
from workbench.model.sound.batch import processed_into
from workbench.model.sound.comparing import comparison_facts, gain_db
from workbench.model.sound.facts import Facts, measured_facts
from workbench.model.sound.processing import process_file

Place = str | os.PathLike[str]


@dataclass(frozen=True)
class Info:
    """What `info` found. Levels have full scale at 1, and `offset` is the mean in the channel where it is largest.

    `loudness_lufs` follows ITU-R BS.1770, and is None for silence or under 0.4 s. `clipped_samples` are those at full
    scale. `format`, `codec`, `bits` and `kbit_per_s` are a file's, or else None.

    >>> from workbench import Sound, info
    >>> info(Sound([0.5, 1.0, 1.0, 0.5], 8000)).clipped_samples
    2
    """

    rate: int
    channels: int
    frames: int = field(repr=False)
    seconds: float
    format: str | None = field(repr=False)
    codec: str | None = field(repr=False)
    bits: int | None = field(repr=False)
    kbit_per_s: float | None = field(repr=False)
    peak: float
    true_peak: float = field(repr=False)
    rms: float = field(repr=False)
    loudness_lufs: float | None
    offset: float = field(repr=False)
    clipped_samples: int = field(repr=False)


@dataclass(frozen=True)
class Comparison:
    """What `compare` found. B is `delay_frames` late, in A's frames, and `gain_db` louder.

    `snr_db` is what is left once both are undone, or None if nothing is. Unless the two are `related`, there is no
    delay and no SNR, and the gain is their difference in loudness.

    >>> import numpy as np
    >>> from workbench import Sound, compare
    >>> first, second = (Sound(np.random.default_rng(seed).normal(0, 0.1, 8000), 8000) for seed in (1, 2))
    >>> compare(first, second).related
    False
    """

    related: bool
    delay_frames: int | None
    gain_db: float
    snr_db: float | None
    delay_seconds: float | None = field(repr=False)
    inverted: bool = field(repr=False)


def info(sound: Sound | Place, *, raw: str | None = None) -> Info:
    """The format and the levels of a `Sound`, or of a file of any length. `raw` is as for `load`.

    >>> import numpy as np
    >>> from workbench import Sound, info
    >>> tone = Sound(np.sin(2 * np.pi * 997 * np.arange(48000) / 48000), 48000)
    >>> round(info(tone).loudness_lufs, 2)  # the standard's own check
    -3.01
    """
    if isinstance(sound, str | os.PathLike):
        facts = finish(measured_facts(checked_path(sound, "song.wav"), None if raw is None else RawFormat.parse(raw)))
    else:
        check_sound(sound, "info")
        facts = Facts(sound.rate, sound.channels, sound.frames, levels=finish(measure_levels(sound)))
    return Info(**facts.values())


def compare(a: Sound | Place, b: Sound | Place) -> Comparison:
    """Align B with A, and say how they differ. Each is a `Sound` or a file, of any rate and channels.

    >>> import numpy as np
    >>> from workbench import Sound, compare
    >>> noise = np.random.default_rng(0).normal(0, 0.1, 8000)
    >>> found = compare(Sound(noise, 8000), Sound(np.r_[np.zeros(100), noise / 2], 8000))
    >>> found.delay_frames, round(found.gain_db, 2), found.snr_db
    (100, -6.02, None)
    """
    return finish(comparing(_track(a), _track(b)))[0]


def comparing(a: Track, b: Track) -> Job[tuple[Comparison, dict[str, str]]]:
    """Also in words."""
    yield from between(0, 0.1, a.scanning())
    yield from between(0.1, 0.2, b.scanning())
    found, rate = (yield from between(0.2, 1, aligned(*conformed(a, b)))), max(a.rate, b.rate)
    frames, seconds = (None, None) if found.delay is None else (round(found.delay * a.rate / rate), found.delay / rate)
    comparison = Comparison(found.delay is not None, frames, gain_db(found), found.snr_db, seconds, found.gain < 0)
    return comparison, comparison_facts(found._replace(delay=frames), a.rate)


def process_files(
    sources: Place | Iterable[Place],
    *stages: Stage,
    into: Place,
    block: int | None = None,
    extension: Extension = "periodic",
    overlap: bool = False,
) -> dict[Path, Path | WorkbenchError]:
    """As `process`, for a folder or a list of files, written `into` a folder. No input is ever written over.

    Gives each input's output, or the error that stopped that one alone.

    >>> from workbench import Gain, Sound, process_files, save
    >>> _ = save(Sound([0.0, 0.5], 8000), "take.wav")
    >>> [output.as_posix() for output in process_files(["take.wav"], Gain(-6), into="quiet").values()]
    ['quiet/take.wav']
    """
    check_sound_stages(stages)
    if not isinstance(sources, str | os.PathLike | Iterable):
        raise WorkbenchError(f"Give a folder or a list of files, not {described(sources)}.")
    places = [sources] if isinstance(sources, str | os.PathLike) else sources
    analysis, on = (
        Analysis(block, extension, checked_switch(overlap, "overlap")),
        [each for each in stages if each.enabled],
    )
    paths, folder = sounds_among(checked_path(place, "take.wav") for place in places), checked_path(into, "results")
    done = finish(processed_into(paths, folder, lambda source, target: process_file(source, target, analysis, on)))
    return {each.source: WorkbenchError(each.problem) if each.problem else each.target for each in done}


def _track(sound: Sound | Place) -> Track:
    if isinstance(sound, str | os.PathLike):
        return finish(open_track(checked_path(sound, "song.wav")))
    check_sound(sound, "compare")
    return sound
