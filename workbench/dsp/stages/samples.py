"""Stages that act on the samples themselves (Ryan, section 1.1)."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array, peak
from workbench.dsp.params import param
from workbench.dsp.stage import RangeStage, Storage
from workbench.dsp.track import Computed, Track, mapped
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError
from workbench.jobs import Job

_HIGHEST_RATE = 3_072_000


@dataclass(frozen=True)
class PickChannel(RangeStage):
    """Keep one channel, counted from 1.

    `number` is 1 for left and 2 for right. The result has shape (1, frames).

    >>> from workbench import PickChannel, Sound, process
    >>> process(Sound([[0.5, 0.5], [0.25, 0.0]], 8000), PickChannel(2)).sound.samples.tolist()
    [[0.25, 0.0]]
    """

    key = "channel"
    title = "Pick channel"
    reshapes = True

    number: int = param(1, "Channel", "1 is left and 2 is right", low=1, high=1024, slider=lambda extent: (1, 2))

    def by_range(self, track: Track) -> Track:
        if self.number > track.channels:
            raise WorkbenchError(f"There is no channel {self.number}: {track.name} has {track.channels}.")
        return mapped(track, lambda samples: samples[self.number - 1 : self.number], channels=1)

    def storage(self, before: Storage) -> Storage:
        return before._replace(channels=1)


@dataclass(frozen=True)
class MixChannels(RangeStage):
    """Mix all channels into one: their mean.

    The result has shape (1, frames).

    >>> from workbench import MixChannels, Sound, process
    >>> process(Sound([[0.5, 0.5], [0.25, 0.0]], 8000), MixChannels()).sound.samples.tolist()
    [[0.375, 0.25]]
    """

    key = "mono"
    title = "Mix channels"
    reshapes = True

    def by_range(self, track: Track) -> Track:
        return mixed(track)

    def storage(self, before: Storage) -> Storage:
        return before._replace(channels=1)


@dataclass(frozen=True)
class Reverse(RangeStage):
    """Play the sound backwards.

    >>> from workbench import Reverse, Sound, process
    >>> process(Sound([0.0, 0.25, 0.5], 8000), Reverse()).sound.samples.tolist()
    [[0.5, 0.25, 0.0]]
    """

    key = "reverse"
    title = "Reverse"

    def by_range(self, track: Track) -> Track:
        end = track.frames
        return Computed(track, lambda start, stop: track.read(end - stop, end - start)[:, ::-1].copy())


@dataclass(frozen=True)
class Speed(RangeStage):
    """Play the same samples at another rate, which changes pitch and length together.

    `factor`, from 1/16 to 16, multiplies the rate. 2 is an octave up.

    >>> import numpy as np
    >>> from workbench import Sound, Speed, process
    >>> process(Sound(np.zeros(8000), 8000), Speed(2)).sound
    <Sound 'sound': mono, 0.5 s at 16000 Hz>
    """

    key = "speed"
    title = "Speed"
    reshapes = True

    factor: float = param(
        2.0, "Factor", "Times the sample rate", unit="×", low=1 / 16, high=16, log=True, slider=lambda _: (0.25, 4)
    )

    def by_range(self, track: Track) -> Track:
        return Computed(track, track.read, rate=self._rate(track.rate))

    def storage(self, before: Storage) -> Storage:
        return before._replace(rate=self._rate(before.rate))

    def _rate(self, rate: int) -> int:
        return min(max(round(rate * self.factor), 1), _HIGHEST_RATE)


@dataclass(frozen=True)
class Gain(RangeStage):
    """Make the sound louder or softer.

    `db` is in decibels, from −200 to 120: each sample is multiplied by 10^(db/20). Nothing is clipped.

    >>> from workbench import Gain, Sound, process
    >>> process(Sound([0.5, -1.0], 8000), Gain(-20)).sound.samples.astype(float).round(3).tolist()
    [[0.05, -0.1]]
    """

    key = "gain"
    title = "Gain"

    db: float = param(-6.0, "Gain", "6 dB doubles", unit="dB", low=-200, high=120, slider=lambda _: (-40, 20))

    def remark(self) -> str:
        return f"× {format_number(10 ** (self.db / 20), 3)}"

    def by_range(self, track: Track) -> Track:
        return _scaled(track, 10 ** (self.db / 20))


@dataclass(frozen=True)
class Normalise(RangeStage):
    """Scale the sound so that its largest sample is at the level given in dB; 0 is full scale.

    `db` is from −200 to 0. All channels are scaled alike, and silence stays silent.

    >>> from workbench import Normalise, Sound, process
    >>> process(Sound([0.125, -0.25], 8000), Normalise(0)).sound.samples.tolist()
    [[0.5, -1.0]]
    """

    key = "normalise"
    title = "Normalise"

    db: float = param(0.0, "Peak", "0 dB is full scale", unit="dB", low=-200, high=0, slider=lambda _: (-40, 0))

    def prepare(self, track: Track) -> Job[object]:
        return track.surveying()

    def by_range(self, track: Track) -> Track:
        highest = track.survey.peak
        return _scaled(track, 10 ** (self.db / 20) / highest) if highest > 1e-30 else track


@dataclass(frozen=True)
class AddNoise(RangeStage):
    """Add random numbers between −c and c. The same seed gives the same noise.

    `c` is an amplitude, where full scale is 1. `seed` is a whole number. The noise is uniform, so its RMS is c/√3.

    >>> import numpy as np
    >>> from workbench import AddNoise, Sound, process
    >>> silence = Sound(np.zeros(80_000), 8000)
    >>> round(process(silence, AddNoise(0.3, seed=7)).sound.rms, 2)
    0.17
    """

    key = "noise"
    title = "Add noise"

    c: float = param(0.1, "c", "The noise's amplitude", low=0, high=10, log=True, slider=lambda _: (0.001, 1))
    seed: int = param(1, "Seed", "Chooses the random numbers", low=0, high=2**32, slider=lambda _: (1, 20))

    def by_range(self, track: Track) -> Track:
        frames = track.frames

        def noisy(start: int, stop: int) -> Array:
            samples = np.stack([self._random(row * frames + start, stop - start) for row in range(track.channels)])
            samples -= 0.5
            samples *= 2 * self.c
            samples += track.read(start, stop)
            return samples

        return Computed(track, noisy)

    def _random(self, first: int, count: int) -> Array:
        """Part of the seed's one sequence, which runs through each channel in turn. A step of it gives two numbers."""
        steps, skipped = divmod(first, 2)
        generator = np.random.Generator(np.random.PCG64(self.seed).advance(steps))
        return generator.random(count + skipped, np.float32)[skipped:]


def mixed(track: Track) -> Track:
    return mapped(track, lambda samples: samples.mean(axis=0, keepdims=True), channels=1)


def _scaled(track: Track, factor: float) -> Track:
    def scale(samples: Array) -> Array:
        if factor > 1 and peak(samples) * factor > 1e15:
            raise WorkbenchError("That much gain makes the samples too large to work with.")
        return samples * np.float32(factor)

    return mapped(track, scale)
