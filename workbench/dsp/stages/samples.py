"""Stages that act on the samples themselves (Ryan, section 1.1)."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.params import param
from workbench.dsp.sound import Sound
from workbench.dsp.stage import SampleStage, Storage
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError

_HIGHEST_RATE = 3_072_000


@dataclass(frozen=True)
class PickChannel(SampleStage):
    """Keep one channel, counted from 1."""

    key = "channel"
    title = "Pick channel"
    reshapes = True

    number: int = param(1, "Channel", "1 is left and 2 is right", low=1, high=1024, slider=lambda extent: (1, 2))

    def apply(self, sound: Sound) -> Sound:
        if self.number > sound.channels:
            raise WorkbenchError(f"There is no channel {self.number}: {sound.name} has {sound.channels}.")
        return replace(sound, samples=sound.samples[self.number - 1])

    def storage(self, before: Storage) -> Storage:
        return before._replace(channels=1)


@dataclass(frozen=True)
class MixChannels(SampleStage):
    """Mix all channels into one: their mean."""

    key = "mono"
    title = "Mix channels"
    reshapes = True

    def apply(self, sound: Sound) -> Sound:
        return replace(sound, samples=sound.samples.mean(axis=0))

    def storage(self, before: Storage) -> Storage:
        return before._replace(channels=1)


@dataclass(frozen=True)
class Reverse(SampleStage):
    """Play the sound backwards."""

    key = "reverse"
    title = "Reverse"

    def apply(self, sound: Sound) -> Sound:
        return replace(sound, samples=sound.samples[:, ::-1])


@dataclass(frozen=True)
class Speed(SampleStage):
    """Play the same samples at another rate, which changes pitch and length together."""

    key = "speed"
    title = "Speed"
    reshapes = True

    factor: float = param(
        2.0, "Factor", "Times the sample rate", unit="×", low=1 / 16, high=16, log=True, slider=lambda _: (0.25, 4)
    )

    def apply(self, sound: Sound) -> Sound:
        return replace(sound, rate=self._rate(sound.rate))

    def storage(self, before: Storage) -> Storage:
        return before._replace(rate=self._rate(before.rate))

    def _rate(self, rate: int) -> int:
        return min(max(round(rate * self.factor), 1), _HIGHEST_RATE)


@dataclass(frozen=True)
class Gain(SampleStage):
    """Make the sound louder or softer."""

    key = "gain"
    title = "Gain"

    db: float = param(-6.0, "Gain", "6 dB doubles", unit="dB", low=-200, high=120, slider=lambda _: (-40, 20))

    def remark(self) -> str:
        return f"× {format_number(10 ** (self.db / 20), 3)}"

    def apply(self, sound: Sound) -> Sound:
        return _scaled(sound, 10 ** (self.db / 20))


@dataclass(frozen=True)
class Normalise(SampleStage):
    """Scale the sound so that its largest sample is at the level given in dB; 0 is full scale."""

    key = "normalise"
    title = "Normalise"

    db: float = param(0.0, "Peak", "0 dB is full scale", unit="dB", low=-200, high=0, slider=lambda _: (-40, 0))

    def apply(self, sound: Sound) -> Sound:
        return _scaled(sound, 10 ** (self.db / 20) / sound.peak) if sound.peak > 1e-30 else sound


@dataclass(frozen=True)
class AddNoise(SampleStage):
    """Add random numbers between −c and c. The same seed gives the same noise."""

    key = "noise"
    title = "Add noise"

    c: float = param(0.1, "c", "The noise's amplitude", low=0, high=10, log=True, slider=lambda _: (0.001, 1))
    seed: int = param(1, "Seed", "Chooses the random numbers", low=0, high=2**32, slider=lambda _: (1, 20))

    def apply(self, sound: Sound) -> Sound:
        samples = np.random.default_rng(self.seed).random(sound.samples.shape, np.float32)
        samples -= 0.5
        samples *= 2 * self.c
        samples += sound.samples
        return replace(sound, samples=samples)


def _scaled(sound: Sound, factor: float) -> Sound:
    if sound.peak * factor > 1e15:
        raise WorkbenchError("That much gain makes the samples too large to work with.")
    return replace(sound, samples=sound.samples * np.float32(factor))
