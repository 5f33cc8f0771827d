"""Stages that store the sound with fewer bits or fewer samples (Ryan, introduction to chapter 1).

All but `Resample` play the stored sound back at the rate it came with, so that it can be compared with the original.
"""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from workbench.dsp.params import Extent, param
from workbench.dsp.resampling import resampled, sampled_without_filter
from workbench.dsp.stage import RangeStage, Storage
from workbench.dsp.stages.samples import mixed
from workbench.dsp.track import Track, mapped
from workbench.dsp.units import format_hz, format_number


def format_bit_rate(bits_per_second: float, digits: int = 5) -> str:
    return f"{format_number(bits_per_second / 1000, digits)} kbit/s"


def rounded_to_bits(track: Track, bits: int) -> Track:
    """The nearest of the 2^bits levels of integer PCM, which run from −1 to one step below 1."""
    half = 2.0 ** (bits - 1)
    return mapped(track, lambda samples: np.clip(np.rint(samples * half), -half, half - 1) / half)


def _rates(extent: Extent) -> tuple[float, float]:
    return 1000, max(2 * extent.nyquist, 2000)


@dataclass(frozen=True)
class StorageStage(RangeStage):
    """With one of these on, the scoreboard shows the bit rate."""

    group: ClassVar[str] = "Quality"


@dataclass(frozen=True)
class BitDepth(StorageStage):
    """Round each sample to one of 2^bits levels.

    `bits` is from 1 to 24. The levels run from −1 to one step below 1, as in integer PCM.

    >>> from workbench import BitDepth, Sound, process
    >>> process(Sound([0.1, 0.3, -0.9, 1.0], 8000), BitDepth(2)).sound.samples.tolist()
    [[0.0, 0.5, -1.0, 0.5]]
    """

    key = "bits"
    title = "Bit depth"

    bits: int = param(4, "Bits", "Bits for each sample", low=1, high=24, slider=lambda _: (1, 16))

    def remark(self) -> str:
        return f"{2**self.bits} levels"

    def by_range(self, track: Track) -> Track:
        return rounded_to_bits(track, self.bits)

    def storage(self, before: Storage) -> Storage:
        return before._replace(bits=self.bits)


@dataclass(frozen=True)
class Downsample(StorageStage):
    """Sample at a lower rate, with the anti-alias filter on or off, and rebuild the sound at its own rate.

    `rate` is in hertz. With `filter` False, what lies above half of it folds back instead of being removed.

    >>> import numpy as np
    >>> from workbench import Downsample, Sound, process, spectrum
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 3000 * np.arange(8000) / 8000), 8000)
    >>> aliased = process(tone, Downsample(4000, filter=False)).sound
    >>> round(spectrum(aliased).peak().hz)  # 4000 − 3000
    1000
    """

    key = "downsample"
    title = "Downsample"

    rate: int = param(8000, "Rate", "Samples a second", unit="Hz", low=100, high=768_000, log=True, slider=_rates)
    filter: bool = param(True, "Anti-alias filter", "Remove what lies above half the rate, or it folds back")

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        return cls(min(8000, max(round(extent.nyquist / 2), 100)))

    def remark(self) -> str:
        return f"to {format_hz(self.rate / 2)}"

    def by_range(self, track: Track) -> Track:
        if self.rate >= track.rate:
            return track
        stored = resampled(track, self.rate) if self.filter else sampled_without_filter(track, self.rate)
        return resampled(stored, track.rate, track.frames)

    def storage(self, before: Storage) -> Storage:
        return before._replace(rate=min(self.rate, before.rate))


@dataclass(frozen=True)
class Resample(StorageStage):
    """Change the sample rate for good, as it is exported. Pitch and length stay.

    `rate` is the new rate in hertz. What lies above half of it is removed.

    >>> import numpy as np
    >>> from workbench import Resample, Sound, process
    >>> process(Sound(np.zeros(8000), 8000), Resample(16000)).sound
    <Sound 'sound': mono, 1 s at 16000 Hz>
    """

    key = "resample"
    title = "Resample"
    reshapes = True

    rate: int = param(
        16000, "Rate", "Samples a second", unit="Hz", low=100, high=768_000, log=True, slider=lambda _: (1000, 96000)
    )

    def by_range(self, track: Track) -> Track:
        return resampled(track, self.rate)

    def storage(self, before: Storage) -> Storage:
        return before._replace(rate=self.rate)


@dataclass(frozen=True)
class QualityPreset(StorageStage):
    """Stores the sound in a well-known format."""

    format: ClassVar[Storage]

    def remark(self) -> str:
        return format_bit_rate(self.format.bits_per_second)

    def by_range(self, track: Track) -> Track:
        narrowed = mixed(track) if track.channels > self.format.channels else track
        stored = rounded_to_bits(resampled(narrowed, min(self.format.rate, track.rate)), self.format.bits)
        rebuilt, copies = resampled(stored, track.rate, track.frames), track.channels // narrowed.channels
        return mapped(rebuilt, lambda samples: samples.repeat(copies, axis=0), channels=track.channels)

    def storage(self, before: Storage) -> Storage:
        return self.format


@dataclass(frozen=True)
class TelephoneQuality(QualityPreset):
    """One channel of 8,000 samples a second with 8 bits each: 64 kbit/s.

    The result has the rate and shape of the original.

    >>> import numpy as np
    >>> from workbench import Sound, TelephoneQuality, process
    >>> t = np.arange(16000) / 16000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 440 * t) + 0.2 * np.sin(2 * np.pi * 6000 * t), 16000)
    >>> round(process(sound, TelephoneQuality()).energy_percent)  # 6000 Hz is lost: 0.4² / (0.4² + 0.2²)
    80
    """

    key = "telephone"
    title = "Telephone"
    hint = "8 kHz × 8 bits × 1 channel"
    format = Storage(8000, 1, 8)


@dataclass(frozen=True)
class CdQuality(QualityPreset):
    """Two channels of 44,100 samples a second with 16 bits each: 1411.2 kbit/s.

    The result has the rate and shape of the original.

    >>> import numpy as np
    >>> from workbench import CdQuality, Sound, process
    >>> t = np.arange(96000) / 96000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 1000 * t) + 0.2 * np.sin(2 * np.pi * 30000 * t), 96000)
    >>> round(process(sound, CdQuality()).energy_percent)  # 30 kHz is lost: 0.4² / (0.4² + 0.2²)
    80
    """

    key = "cd"
    title = "CD"
    hint = "44.1 kHz × 16 bits × 2 channels"
    format = Storage(44100, 2, 16)
