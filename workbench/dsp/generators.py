"""Sounds made from a recipe (Ryan, section 1.1). The recipe is what a scene holds, so it stays editable and small."""

import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.params import Declared, param
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError

if TYPE_CHECKING:
    from workbench.dsp.formula import Formula

_TABLE_POINTS_PER_CYCLE = 256
_PERIODS_AT_A_GLANCE = 5
_LOUDEST_FORMULA = 1e9


def _frequency(default: float, label: str, tip: str) -> float:
    return param(default, label, tip, unit="Hz", low=0.1, high=100_000, log=True, slider=lambda _: (20, 20_000))


def _amplitude(default: float, label: str = "Amplitude") -> float:
    return param(default, label, "Full scale is 1", low=0, high=1)


@dataclass(frozen=True)
class SoundGenerator(Declared, ABC):
    """One channel, described like a `Sound`. The first line of a subclass's docstring is its tooltip."""

    name: ClassVar[str]
    channels: ClassVar[int] = 1
    rate: ClassVar[int] = 44100

    _: KW_ONLY
    seconds: float = param(
        3.0, "Length", "How long the sound lasts", unit="s", low=0.001, high=60, log=True, slider=lambda _: (0.1, 15)
    )

    @property
    def frames(self) -> int:
        return round(self.seconds * self.rate)

    @property
    def glance(self) -> float:
        """The seconds that show its shape best."""
        return self.seconds

    @abstractmethod
    def values(self, t: Array) -> Array:
        """The sound at the times `t`, in seconds."""


@lru_cache(maxsize=2)
def generate(generator: SoundGenerator) -> Sound:
    return Sound(generator.values(np.arange(generator.frames) / generator.rate), generator.rate, generator.name)


def _sine(turns: Array) -> Array:
    return np.sin(2 * np.pi * turns)


@dataclass(frozen=True)
class GeneratedTone(SoundGenerator):
    """A pure tone: a·sin(2πνt)."""

    tag = "tone"
    name = "Tone"

    hz: float = _frequency(440.0, "Frequency", "The tone's frequency ν")
    amplitude: float = _amplitude(0.5)

    @property
    def glance(self) -> float:
        return _PERIODS_AT_A_GLANCE / self.hz

    def values(self, t: Array) -> Array:
        return self.amplitude * _sine(self.hz * t)


@dataclass(frozen=True)
class GeneratedToneSum(SoundGenerator):
    """Up to three pure tones at once. Two that are close together beat."""

    tag = "tone-sum"
    name = "Sum of tones"

    hz1: float = _frequency(440.0, "ν₁", "The first tone's frequency")
    amplitude1: float = _amplitude(0.4, "A₁")
    hz2: float = _frequency(444.0, "ν₂", "The second tone's frequency")
    amplitude2: float = _amplitude(0.4, "A₂")
    hz3: float = _frequency(660.0, "ν₃", "The third tone's frequency")
    amplitude3: float = _amplitude(0.0, "A₃")

    def values(self, t: Array) -> Array:
        tones = (self.hz1, self.amplitude1), (self.hz2, self.amplitude2), (self.hz3, self.amplitude3)
        return sum((amplitude * _sine(hz * t) for hz, amplitude in tones if amplitude), np.zeros_like(t))


@dataclass(frozen=True)
class GeneratedWave(SoundGenerator):
    """The Fourier series of a wave, up to the last harmonic below half the sample rate, so that nothing aliases."""

    hz: float = param(
        440.0, "Frequency", "One over the period", unit="Hz", low=10, high=20_000, log=True, slider=lambda _: (20, 5000)
    )
    amplitude: float = _amplitude(0.5)

    @staticmethod
    @abstractmethod
    def harmonics(n: Array) -> Array:
        """aₙ − i·bₙ for n ≥ 1."""

    @property
    def glance(self) -> float:
        return _PERIODS_AT_A_GLANCE / self.hz

    def values(self, t: Array) -> Array:
        # One period, so finely sampled that straight lines between its points are right to 10⁻⁶.
        count = math.ceil(self.rate / 2 / self.hz) - 1
        size = max(1 << (_TABLE_POINTS_PER_CYCLE * count).bit_length(), 1 << 14)
        period = np.fft.irfft(np.r_[0, self.harmonics(np.arange(1, count + 1))], size) * (size / 2)
        share, whole = np.modf(self.hz * t % 1 * size)
        at = whole.astype(np.int64)
        return self.amplitude * (period[at % size] * (1 - share) + period[(at + 1) % size] * share)


@dataclass(frozen=True)
class GeneratedSquare(GeneratedWave):
    """A square wave, with all its harmonics below half the sample rate."""

    tag = "square"
    name = "Square wave"

    @staticmethod
    def harmonics(n: Array) -> Array:
        return -4j / (np.pi * n) * (n % 2)


@dataclass(frozen=True)
class GeneratedTriangle(GeneratedWave):
    """A triangle wave, with all its harmonics below half the sample rate."""

    tag = "triangle"
    name = "Triangle wave"

    @staticmethod
    def harmonics(n: Array) -> Array:
        return -8 / (np.pi * n) ** 2 * (n % 2)


@dataclass(frozen=True)
class GeneratedSawtooth(GeneratedWave):
    """A rising sawtooth, with all its harmonics below half the sample rate."""

    tag = "sawtooth"
    name = "Sawtooth wave"

    @staticmethod
    def harmonics(n: Array) -> Array:
        return 2j / (np.pi * n)


@dataclass(frozen=True)
class GeneratedChirp(SoundGenerator):
    """A tone that glides from one frequency to another."""

    tag = "chirp"
    name = "Chirp"

    start_hz: float = _frequency(100.0, "From", "The frequency at the start")
    end_hz: float = _frequency(10_000.0, "To", "The frequency at the end")
    glide: str = param("exponential", "Glide", "Equal ratios or equal steps", choices=("exponential", "linear"))
    amplitude: float = _amplitude(0.3)

    def values(self, t: Array) -> Array:
        growth = math.log(self.end_hz / self.start_hz) / self.seconds
        if self.glide == "exponential" and growth:
            return self.amplitude * _sine(self.start_hz * np.expm1(growth * t) / growth)
        return self.amplitude * _sine(t * (self.start_hz + (self.end_hz - self.start_hz) * t / (2 * self.seconds)))


@dataclass(frozen=True)
class GeneratedNoise(SoundGenerator):
    """White noise: random numbers between −a and a."""

    tag = "noise"
    name = "Noise"

    amplitude: float = _amplitude(0.3)
    seed: int = param(1, "Seed", "Chooses the random numbers", low=0, high=2**32, slider=lambda _: (1, 20))

    def values(self, t: Array) -> Array:
        return self.amplitude * np.random.default_rng(self.seed).uniform(-1, 1, len(t))


@dataclass(frozen=True)
class GeneratedToneChange(SoundGenerator):
    """One pure tone in the first half and another in the second."""

    tag = "tone-change"
    name = "One tone, then another"

    first_hz: float = _frequency(440.0, "First", "The frequency in the first half")
    second_hz: float = _frequency(660.0, "Second", "The frequency in the second half")
    amplitude: float = _amplitude(0.5)

    def values(self, t: Array) -> Array:
        return self.amplitude * _sine(np.where(t < self.seconds / 2, self.first_hz, self.second_hz) * t)


@dataclass(frozen=True)
class GeneratedFormula(SoundGenerator):
    """A formula of the time t in seconds, sampled as it is. T is the length."""

    tag = "formula"
    name = "Formula"

    text: str = param("e^(-2t) sin(2pi 440t + 3 sin(2pi 220t))", "f(t)", "A formula of t in seconds; T is the length")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._parsed()

    def values(self, t: Array) -> Array:
        values = np.broadcast_to(self._parsed()(t, self.seconds), t.shape)
        bad = ~(np.abs(values) <= _LOUDEST_FORMULA)
        if bad.any():
            raise WorkbenchError(f"The formula has no usable value at t = {t[bad.argmax()]:.6g} s.")
        return values

    def _parsed(self) -> "Formula":
        from workbench.dsp.formula import parse  # only now, so that the window starts without it

        return parse(self.text)


GENERATORS: tuple[type[SoundGenerator], ...] = (
    *(GeneratedTone, GeneratedToneSum, GeneratedSquare, GeneratedTriangle, GeneratedSawtooth),
    *(GeneratedChirp, GeneratedNoise, GeneratedToneChange, GeneratedFormula),
)
