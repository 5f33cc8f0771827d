"""A sound in memory."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.dsp import arrays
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

    A one-dimensional array is taken as mono. Integers of 8, 16 or 32 bits are PCM, and are scaled to ±1.
    Two sounds are equal only if they are the same object.
    """

    samples: Array = field(repr=False)
    rate: int
    name: str = "sound"
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        samples, remarks = _full_scale(self.samples)
        samples = np.atleast_2d(samples).view()
        if samples.ndim != 2 or samples.size == 0:
            raise WorkbenchError("A sound needs samples of shape (channels, frames), with at least one frame.")
        if len(samples) > max(samples.shape[1], _MOST_CHANNELS):
            raise WorkbenchError(
                f"Samples of shape {samples.shape} would be {len(samples):,} channels. "
                "A sound has the shape (channels, frames): give samples.T."
            )
        if len(samples) > max(samples.shape[1], _USUAL_CHANNELS) and not self.warnings:
            remarks.append(f"Shape {samples.shape} is {len(samples)} channels. If those are frames, give samples.T.")
        if samples.strides[1] != samples.itemsize:
            samples = np.ascontiguousarray(samples)
        if not (self.rate >= 1 and float(self.rate).is_integer()):
            raise WorkbenchError(f"The sample rate must be a whole number of hertz above zero, not {self.rate}.")
        samples.flags.writeable = False
        object.__setattr__(self, "samples", samples)
        object.__setattr__(self, "rate", int(self.rate))
        object.__setattr__(self, "warnings", (*self.warnings, *remarks))
        object.__setattr__(self, "channels", samples.shape[0])
        object.__setattr__(self, "frames", samples.shape[1])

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


def _full_scale(values: object) -> tuple[Array, list[str]]:
    """As float32, with a remark on any scaling."""
    try:
        samples = arrays.unmasked(values, "the samples")
        if np.iscomplexobj(samples):
            raise WorkbenchError("A sound's samples are real numbers. Give samples.real, or abs(samples).")
        floats = np.asarray(samples, np.float32)
    except WorkbenchError:
        raise
    except (TypeError, ValueError) as error:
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
