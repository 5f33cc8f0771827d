"""A sound in memory."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.dsp import arrays
from workbench.dsp.arrays import Array
from workbench.errors import WorkbenchError


@dataclass(frozen=True, eq=False)
class Sound:
    """Float32 `samples` of shape (channels, frames), with full scale at ±1, at `rate` frames a second.

    A one-dimensional array is taken as mono. Two sounds are equal only if they are the same object.
    """

    samples: Array = field(repr=False)
    rate: int
    name: str = "sound"
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        samples = np.atleast_2d(np.asarray(self.samples, np.float32)).view()
        if samples.ndim != 2 or samples.size == 0:
            raise WorkbenchError("A sound needs samples of shape (channels, frames), with at least one frame.")
        if not (self.rate >= 1 and float(self.rate).is_integer()):
            raise WorkbenchError(f"The sample rate must be a whole number of hertz above zero, not {self.rate}.")
        samples.flags.writeable = False
        object.__setattr__(self, "samples", samples)
        object.__setattr__(self, "rate", int(self.rate))

    @property
    def channels(self) -> int:
        return self.samples.shape[0]

    @property
    def frames(self) -> int:
        return self.samples.shape[1]

    @property
    def seconds(self) -> float:
        return self.frames / self.rate

    @cached_property
    def peak(self) -> float:
        return arrays.peak(self.samples)

    @cached_property
    def rms(self) -> float:
        return math.sqrt(arrays.energy(self.samples) / self.samples.size)

    def read(self, start: int, stop: int) -> Array:
        """Frames `start` to `stop`, silent outside the sound."""
        return arrays.padded_slice(self.samples, start, stop)
