"""A sound that is read by range, so that its length does not matter."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array, padded_slice
from workbench.dsp.survey import Survey
from workbench.errors import UnavailableError
from workbench.jobs import Job

_PIECE_SAMPLES = 1 << 17


class Track(ABC):
    """Float32 samples with full scale at ±1, at `rate` frames a second. Any thread may read; one runs the jobs.

    While a compressed file is still being decoded, `frames` is only what its header expects, and reading too far ahead
    raises `NotYetError`. `warnings` is complete when `scanning` is done.
    """

    rate: int
    channels: int
    frames: int
    name: str
    warnings: tuple[str, ...]

    @abstractmethod
    def read_inside(self, start: int, stop: int) -> Array:
        """`read`, for 0 ≤ `start` < `stop` ≤ `frames`."""

    def read(self, start: int, stop: int) -> Array:
        """Frames `start` to `stop`, of shape (channels, count) and silent outside the sound. Do not change them."""
        first, last = max(start, 0), min(stop, self.frames)
        if first >= last:
            return np.zeros((self.channels, max(stop - start, 0)), np.float32)
        return padded_slice(self.read_inside(first, last), start - first, stop - first)

    @property
    def seconds(self) -> float:
        return self.frames / self.rate

    @property
    def nbytes(self) -> int:
        """What all the samples would take in memory."""
        return 4 * self.channels * self.frames

    @property
    def piece_frames(self) -> int:
        """A power of two of frames that is quick to work on."""
        return 1 << max(_PIECE_SAMPLES // self.channels, 1).bit_length() - 1

    def spans(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, int]]:
        """The starts and stops of short pieces."""
        stop = self.frames if stop is None else stop
        return ((at, min(at + self.piece_frames, stop)) for at in range(start, stop, self.piece_frames))

    def pieces(self, start: int = 0, stop: int | None = None) -> Iterator[Array]:
        return (self.read(*span) for span in self.spans(start, stop))

    def glimpse(self, frame: int, count: int) -> Array | None:
        """For a sketch: about `count` frames from near `frame`, or None if they cannot be had quickly."""
        with suppress(UnavailableError):
            return self.read(frame, frame + count)
        return None

    def scanning(self) -> Job[None]:
        """After this, the length is certain and every frame can be read."""
        yield from ()

    def detaching(self) -> Job[None]:
        """After this, the samples no longer depend on someone else's file, if there is room for a copy."""
        yield from self.scanning()

    @cached_property
    def survey(self) -> Survey:
        """As far as `surveying` has come."""
        return Survey(self.channels, self.frames)

    @property
    def surveyed(self) -> bool:
        return self.survey.frames == self.frames

    def surveying(self) -> Job[Survey]:
        """Goes on from where an earlier one was cancelled."""
        yield from self.scanning()
        survey = self.survey
        while survey.frames < self.frames:
            survey.add(self.read(survey.frames, min(survey.frames + self.piece_frames, self.frames)))
            yield survey.frames / self.frames
        return survey


class Computed(Track):
    """Made from `source` by `compute(start, stop)`, each time that it is read."""

    def __init__(
        self,
        source: Track,
        compute: Callable[[int, int], Array],
        *,
        rate: int | None = None,
        channels: int | None = None,
        frames: int | None = None,
    ) -> None:
        self.name, self.warnings = source.name, source.warnings
        self.rate = rate or source.rate
        self.channels = channels or source.channels
        self.frames = frames or source.frames
        self._compute = compute

    def read_inside(self, start: int, stop: int) -> Array:
        return self._compute(start, stop)


def mapped(source: Track, change: Callable[[Array], Array], *, channels: int | None = None) -> Track:
    """With each frame changed by itself."""
    return Computed(source, lambda start, stop: change(source.read(start, stop)), channels=channels)
