"""Stages that choose or coarsen coefficients by size (Ryan, Examples 2.17 and 2.18)."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.params import Extent, param
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.units import format_fixed, format_number


def _magnitudes(extent: Extent) -> tuple[float, float]:
    return extent.largest * 1e-5, extent.largest


def _exponents(extent: Extent) -> tuple[float, float]:
    top = min(max(math.ceil(math.log2(extent.largest)) + 1, -44), 60)
    return top - 16, top


@dataclass(frozen=True)
class Threshold(CoefficientStage):
    """Zero every coefficient whose magnitude is below X.

    `x` is a magnitude. The DFT is not scaled: in a block of N frames, a sine of amplitude A has magnitude A·N/2.

    >>> import numpy as np
    >>> from workbench import Sound, Threshold, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> round(process(sound, Threshold(1000)).sound.peak, 3)  # of 1600 and 800, the first is left
    0.4
    """

    key = "threshold"
    title = "Threshold"

    x: float = param(20.0, "X", "Smaller coefficients become zero", low=0, high=1e40, log=True, slider=_magnitudes)

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        return cls(float(f"{extent.largest / 20:.1g}"))

    def remark(self) -> str:
        return f"{format_fixed(20 * math.log10(self.x))} dB" if self.x > 0 else ""

    def apply(self, coefficients: Coefficients) -> Array:
        return coefficients.values * (np.abs(coefficients.values) >= self.x)


@dataclass(frozen=True)
class KeepLargest(CoefficientStage):
    """Keep the largest coefficients of each block and channel.

    `percent` is the share of the coefficients to keep, from 0 to 100.

    >>> import numpy as np
    >>> from workbench import KeepLargest, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> round(process(sound, KeepLargest(0.025)).sound.peak, 3)  # one of 4001 coefficients
    0.4
    """

    key = "keep-largest"
    title = "Keep largest"

    percent: float = param(
        5.0, "Share", "The share to keep", unit="%", low=0, high=100, log=True, slider=lambda _: (0.01, 100)
    )

    def apply(self, coefficients: Coefficients) -> Array:
        values = coefficients.values
        count = round(values.shape[-1] * self.percent / 100)
        kept = np.zeros_like(values)
        if count:
            largest = np.argpartition(np.abs(values), -count, axis=-1)[..., -count:]
            np.put_along_axis(kept, largest, np.take_along_axis(values, largest, axis=-1), axis=-1)
        return kept


@dataclass(frozen=True)
class Quantizer(CoefficientStage):
    """Rounds real and imaginary parts to whole numbers of steps."""

    @abstractmethod
    def steps(self, coefficients: Coefficients) -> Array | float:
        """One step for all coefficients, or one for each."""

    def apply(self, coefficients: Coefficients) -> Array:
        values, steps = np.ascontiguousarray(coefficients.values), self.steps(coefficients)
        parts = values.view(values.real.dtype)
        if isinstance(steps, np.ndarray) and coefficients.mirrored:
            steps = steps.repeat(2, axis=-1)
        return (np.rint(parts / steps) * steps).view(values.dtype)


@dataclass(frozen=True)
class Quantize(Quantizer):
    """Round real and imaginary parts to the nearest multiple of 2ⁿ.

    `n` is a whole number from −60 to 60. The DFT is not scaled: in a block of N frames, a sine of amplitude A has
    magnitude A·N/2.

    >>> import numpy as np
    >>> from workbench import Quantize, Sound, process
    >>> tone = Sound(0.5 * np.sin(2 * np.pi * 1000 * np.arange(8000) / 8000), 8000)
    >>> round(process(tone, Quantize(10)).sound.peak, 3)  # the magnitude 2000 becomes 2 × 1024
    0.512
    """

    key = "quantize"
    title = "Quantize"

    n: int = param(3, "n", "The step is 2ⁿ; n may be negative", low=-60, high=60, slider=_exponents)

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        return cls(int(_exponents(extent)[1]) - 6)

    @property
    def step(self) -> float:
        return 2.0**self.n

    def remark(self) -> str:
        return f"step {format_number(self.step, 6)}"

    def steps(self, coefficients: Coefficients) -> float:
        return self.step
