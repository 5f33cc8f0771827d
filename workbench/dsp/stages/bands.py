"""Stages that choose coefficients by frequency (Ryan, Example 2.16)."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.params import Extent, param
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.units import format_hz
from workbench.errors import WorkbenchError


def audible_span(extent: Extent) -> tuple[float, float]:
    return min(20.0, extent.nyquist / 100), extent.nyquist


def _indices(extent: Extent) -> tuple[float, float]:
    return 1, max(extent.bins, 2)


@dataclass(frozen=True)
class Band(CoefficientStage):
    """A stage about the frequencies from `low` to `high`, both included. Its edges are dragged on the spectrum."""

    required = 2

    low: float = param(300.0, "Low", "The band's lower edge", unit="Hz", low=0, log=True, slider=audible_span)
    high: float = param(3400.0, "High", "The band's upper edge", unit="Hz", low=0, log=True, slider=audible_span)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.low > self.high:
            raise WorkbenchError(
                f"The band's low edge, {format_hz(self.low)}, is above its high edge, {format_hz(self.high)}."
            )

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        usual = cls()
        return usual if usual.high < extent.nyquist else cls(extent.nyquist / 10, extent.nyquist / 2)

    def adjusted(self, name: str, value: Any) -> Self:
        if name == "low":
            return replace(self, low=value, high=max(self.high, value))
        if name == "high":
            return replace(self, low=min(self.low, value), high=value)
        return super().adjusted(name, value)

    def check(self, rate: int) -> None:
        if self.low > rate / 2:
            raise WorkbenchError(
                f"The band starts at {format_hz(self.low)}, but this sound has nothing above {format_hz(rate / 2)}."
            )

    def bins(self, hz: Array) -> slice:
        """Those inside the band. Frequencies rise with the bin."""
        return slice(hz.searchsorted(self.low), hz.searchsorted(self.high, side="right"))


@dataclass(frozen=True)
class BandKeep(Band):
    """Keep the frequencies from Low to High and drop the rest.

    `low` and `high` are in hertz, and both belong to the band.

    >>> import numpy as np
    >>> from workbench import BandKeep, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> round(process(sound, BandKeep(300, 3400)).sound.peak, 3)  # the tone at 1000 Hz is left
    0.2
    """

    key = "band"
    title = "Band keep"

    def apply(self, coefficients: Coefficients) -> Array:
        values, inside = coefficients.values, self.bins(coefficients.hz)
        kept = np.zeros(values.shape, values.dtype)
        kept[..., inside] = values[..., inside]
        return kept


@dataclass(frozen=True)
class BandRemove(Band):
    """Drop the frequencies from Low to High and keep the rest.

    `low` and `high` are in hertz, and both belong to the band.

    >>> import numpy as np
    >>> from workbench import BandRemove, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> round(process(sound, BandRemove(300, 3400)).sound.peak, 3)  # the tone at 100 Hz is left
    0.4
    """

    key = "band-remove"
    title = "Band remove"

    def apply(self, coefficients: Coefficients) -> Array:
        kept = coefficients.values.copy()
        kept[..., self.bins(coefficients.hz)] = 0
        return kept


@dataclass(frozen=True)
class IndexBand(CoefficientStage):
    """A band given as the book gives it: by L, a number of coefficients."""

    count: int = param(100, "L", "How far from the end coefficients are kept", low=0, log=True, slider=_indices)

    @classmethod
    def usage(cls) -> str:
        return "L"


@dataclass(frozen=True)
class KeepLow(IndexBand):
    """Keep the coefficients 0…L and their mirror images.

    `count` is L. In the DFT of a block of N frames, coefficient n lies at n·rate/N hertz.

    >>> import numpy as np
    >>> from workbench import KeepLow, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> round(process(sound, KeepLow(500)).sound.peak, 3)  # up to 500 Hz, as N is the rate
    0.4
    """

    key = "low"
    title = "Keep low L"

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        return cls(extent.bins // 20)

    def apply(self, coefficients: Coefficients) -> Array:
        return coefficients.values * (np.arange(len(coefficients.hz)) <= float(self.count))


@dataclass(frozen=True)
class KeepHigh(IndexBand):
    """Keep the coefficients N/2 − L…N/2 and their mirror images.

    `count` is L. In the DFT of a block of N frames, coefficient n lies at n·rate/N hertz.

    >>> import numpy as np
    >>> from workbench import KeepHigh, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 3000 * t), 8000)
    >>> round(process(sound, KeepHigh(1500)).sound.peak, 3)  # from 4000 − 1500 Hz up, as N is the rate
    0.2
    """

    key = "high"
    title = "Keep high L"

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        return cls(extent.bins * 19 // 20)

    def apply(self, coefficients: Coefficients) -> Array:
        return coefficients.values * (np.arange(len(coefficients.hz)) >= coefficients.top_index - self.count)
