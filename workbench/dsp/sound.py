"""A sound in memory."""

import math
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from workbench.dsp import arrays
from workbench.dsp.arguments import described
from workbench.dsp.arrays import Array
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.jobs import Job
from workbench.memory import check_room

_MOST_CHANNELS = 256
_USUAL_CHANNELS = 16
_LEAST_PCM_PEAK = 100


@dataclass(frozen=True, eq=False)
class Sound(Track):
    """Float32 `samples` of shape (channels, frames), with full scale at ±1, at `rate` frames a second.

    A one-dimensional array is taken as mono. Integers of 8, 16 or 32 bits are PCM, and are scaled to ±1. `name` is used
    in messages, and `warnings` tells of anything that was repaired or guessed. It also has `channels`, `frames`,
    `seconds`, `peak` and `rms`.

    A notebook shows it as a player. Two sounds are equal only if they are the same object.

    >>> import numpy as np
    >>> from workbench import Sound
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 440 * np.arange(16000) / 8000), 8000, "A4")
    >>> tone
    <Sound 'A4': mono, 2 s at 8000 Hz>
    >>> tone.samples.shape, round(tone.rms, 3)  # 0.5/√2
    ((1, 16000), 0.354)
    """

    samples: Array
    rate: int
    name: str = "sound"
    warnings: tuple[str, ...] = ()

    if TYPE_CHECKING:  # it takes more kinds of samples than it holds

        def __init__(
            self, samples: ArrayLike, rate: int, name: str = "sound", warnings: Iterable[str] = ()
        ) -> None: ...

    def __post_init__(self) -> None:
        rate = _checked_rate(self.rate)
        warnings = _checked_warnings(self.warnings)
        samples, remarks = _full_scale(self.samples)
        samples = np.atleast_2d(samples).view()
        if samples.ndim != 2 or samples.size == 0:
            raise WorkbenchError("A sound needs samples of shape (channels, frames), with at least one frame.")
        if len(samples) > max(samples.shape[1], _MOST_CHANNELS):
            raise WorkbenchError(
                f"Samples of shape {samples.shape} would be {len(samples):,} channels. "
                "A sound has the shape (channels, frames): give samples.T."
            )
        if len(samples) > max(samples.shape[1], _USUAL_CHANNELS) and not warnings:
            remarks.append(f"Shape {samples.shape} is {len(samples)} channels. If those are frames, give samples.T.")
        if samples.strides[1] != samples.itemsize:
            samples = np.ascontiguousarray(samples)
        samples.flags.writeable = False
        object.__setattr__(self, "samples", samples)
        object.__setattr__(self, "rate", rate)
        object.__setattr__(self, "warnings", (*warnings, *remarks))
        object.__setattr__(self, "channels", samples.shape[0])
        object.__setattr__(self, "frames", samples.shape[1])

    def __repr__(self) -> str:
        return f"<Sound {self.summary()}>"

    def _repr_html_(self) -> str:
        from workbench.dsp.player import player_html

        return player_html(self, [self.summary()])

    def summary(self) -> str:
        """The name, channels, length and rate, on one line."""
        channels = {1: "mono", 2: "stereo"}.get(self.channels, f"{self.channels} channels")
        return f"{str(self.name)!r}: {channels}, {self.seconds:.6g} s at {self.rate} Hz"

    @cached_property
    def peak(self) -> float:
        return arrays.peak(self.samples)

    @cached_property
    def rms(self) -> float:
        return math.sqrt(arrays.energy(self.samples) / self.samples.size)

    def read_inside(self, start: int, stop: int) -> Array:
        return self.samples[:, start:stop]


def in_memory(track: Track) -> Job[Sound]:
    if isinstance(track, Sound):
        return track
    yield from track.scanning()
    check_room(track.nbytes, f"Holding all of {track.name}", "Use a shorter sound, or a lower rate.")
    samples = np.empty((track.channels, track.frames), np.float32)
    for start, stop in track.spans():
        samples[:, start:stop] = track.read(start, stop)
        yield stop / track.frames
    return Sound(samples, track.rate, track.name, track.warnings)


def _checked_rate(rate: Any) -> int:
    with suppress(TypeError, ValueError, ArithmeticError):
        number = rate.item() if isinstance(rate, np.ndarray) else rate
        if number >= 1 and float(number).is_integer():
            return int(number)
    given = f"the text {described(rate)}" if isinstance(rate, str) else described(rate)
    raise WorkbenchError(
        f"The sample rate must be a whole number of hertz above zero, not {given}. Write Sound(samples, 44100)."
    )


def _checked_warnings(warnings: Any) -> tuple[str, ...]:
    if isinstance(warnings, str) and warnings:
        return (warnings,)
    try:
        return () if warnings is None else tuple(warnings)
    except TypeError:
        raise WorkbenchError(f"A sound's warnings must be a tuple of sentences, not {described(warnings)}.") from None


def _full_scale(values: object) -> tuple[Array, list[str]]:
    """As float32, with a remark on any scaling."""
    if values is None:  # NumPy would make it one NaN
        raise WorkbenchError("A sound's samples must be numbers, not None.")
    try:
        samples = arrays.unmasked(values, "the samples")
        if np.iscomplexobj(samples):
            raise WorkbenchError("A sound's samples are real numbers. Give samples.real, or abs(samples).")
        floats = np.asarray(samples, np.float32)
    except WorkbenchError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        if isinstance(values, str | os.PathLike):
            raise WorkbenchError("A sound's samples must be numbers. Read a file with load(path).") from None
        if isinstance(values, Sound):
            raise WorkbenchError("A sound's samples must be numbers, not a Sound. Give its .samples.") from None
        raise WorkbenchError("A sound's samples must be numbers, equally many in each channel.") from error
    if samples.dtype.kind not in "iu":
        return floats, []
    if samples.itemsize <= 4:
        half = 2 ** (8 * samples.itemsize - 1)
        centred = floats - half if samples.dtype.kind == "u" else floats
        return centred / half, [f"The samples are {samples.dtype} and were scaled from ±{half:,} to ±1."]
    if arrays.peak(floats) >= _LEAST_PCM_PEAK:
        raise WorkbenchError(
            f"The samples are whole numbers up to {arrays.peak(floats):,.0f}, but full scale is ±1. "
            "Divide them by their full scale, such as 32768, or give them as floats to keep them as they are."
        )
    return floats, []
