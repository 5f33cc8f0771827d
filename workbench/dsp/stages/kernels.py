"""Filters given by their kernel (Ryan, Theorem 1.23 and section 1.6.1). They act on the samples, never on blocks."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.convolution import Kernel, convolved
from workbench.dsp.params import param
from workbench.dsp.stage import RangeStage
from workbench.dsp.track import Track
from workbench.dsp.units import format_hz


@dataclass(frozen=True)
class KernelFilter(RangeStage):
    """Convolves the whole sound with a kernel. The sound keeps its length."""

    group: ClassVar[str] = "Filters"

    @abstractmethod
    def kernel(self, rate: int) -> Kernel: ...

    def by_range(self, track: Track) -> Track:
        return convolved(track, self.kernel(track.rate))


@dataclass(frozen=True)
class MovingAverage(KernelFilter):
    """Replace each sample by the mean of those around it.

    `length` is the number of frames in each mean.

    >>> from workbench import MovingAverage, Sound, process
    >>> click = Sound([0.0, 0.0, 0.75, 0.0, 0.0], 8000)
    >>> process(click, MovingAverage(3)).sound.samples[0, 1:4].astype(float).round(3).tolist()
    [0.25, 0.25, 0.25]
    """

    key = "average"
    title = "Moving average"

    length: int = param(21, "Length", "Samples in the mean", low=1, high=100_000, log=True, slider=lambda _: (1, 1001))

    def kernel(self, rate: int) -> Kernel:
        return Kernel(np.full(self.length, 1 / self.length), (self.length - 1) // 2)


@dataclass(frozen=True)
class PeriodKernel(KernelFilter):
    """One period T of a kernel of degree N, divided by T. On a sound of period T it gives a sum of N harmonics."""

    n: int = param(20, "N", "The highest harmonic that passes", low=0, high=10_000, slider=lambda _: (0, 100))
    hz: float = param(
        100.0, "1/T", "One over the period", unit="Hz", low=5, high=20_000, log=True, slider=lambda _: (20, 2000)
    )

    @staticmethod
    @abstractmethod
    def shape(n: int, turns: Array) -> Array:
        """The kernel at t/T = `turns`, from −½ to ½."""

    def remark(self) -> str:
        return f"to {format_hz(self.n * self.hz)}"

    def kernel(self, rate: int) -> Kernel:
        period = max(rate / self.hz, 1.0)
        reach = math.ceil(period / 2 - 0.5)
        lags = np.arange(-reach, reach + 1)
        # A period is seldom a whole number of frames, so its two end frames count in part.
        shares = np.clip(period / 2 + 0.5 - np.abs(lags), 0, 1)
        below_nyquist = min(self.n, int((period - 1) / 2))
        return Kernel(shares * self.shape(below_nyquist, lags / period) / period, reach)


@dataclass(frozen=True)
class DirichletFilter(PeriodKernel):
    """Convolve with the Dirichlet kernel, which passes the harmonics of 1/T up to N in full.

    `n` is N, the highest harmonic that passes. `hz` is 1/T, the fundamental in hertz.

    >>> import numpy as np
    >>> from workbench import DirichletFilter, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> filtered = process(sound, DirichletFilter(n=3, hz=100)).sound
    >>> round(float(filtered.samples[0, 1000:-1000].max()), 3)  # harmonic 1 passes, and 10 does not
    0.4
    """

    key = "dirichlet"
    title = "Dirichlet kernel"

    @staticmethod
    def shape(n: int, turns: Array) -> Array:
        """sin(π(2N + 1)t/T) / sin(πt/T)."""
        return (2 * n + 1) * np.sinc((2 * n + 1) * turns) / np.sinc(turns)


@dataclass(frozen=True)
class FejerFilter(PeriodKernel):
    """Convolve with the Fejér kernel, which weights harmonic n of 1/T by 1 − n/(N + 1).

    `n` is N, the highest harmonic that passes. `hz` is 1/T, the fundamental in hertz.

    >>> import numpy as np
    >>> from workbench import FejerFilter, Sound, process
    >>> t = np.arange(8000) / 8000
    >>> sound = Sound(0.4 * np.sin(2 * np.pi * 100 * t) + 0.2 * np.sin(2 * np.pi * 1000 * t), 8000)
    >>> filtered = process(sound, FejerFilter(n=3, hz=100)).sound
    >>> round(float(filtered.samples[0, 1000:-1000].max()), 3)  # harmonic 1 is weighted by ¾, and 10 by 0
    0.3
    """

    key = "fejer"
    title = "Fejér kernel"

    @staticmethod
    def shape(n: int, turns: Array) -> Array:
        """(sin(π(N + 1)t/T) / sin(πt/T))² / (N + 1)."""
        return (n + 1) * (np.sinc((n + 1) * turns) / np.sinc(turns)) ** 2


@dataclass(frozen=True)
class Echo(KernelFilter):
    """Add delayed copies of the sound, each weaker than the one before.

    `ms` is the time between copies in milliseconds. Each of the `copies`, 1 to 8, is `factor` times the one before. The
    sound keeps its length.

    >>> from workbench import Echo, Sound, process
    >>> click = Sound([1.0, 0.0, 0.0, 0.0], 1000)
    >>> process(click, Echo(ms=1, factor=0.5, copies=2)).sound.samples[0, :3].astype(float).round(3).tolist()
    [1.0, 0.5, 0.25]
    """

    key = "echo"
    title = "Echo"

    ms: float = param(
        200.0,
        "Delay",
        "The time between copies",
        unit="ms",
        low=0.01,
        high=2000,
        log=True,
        slider=lambda _: (0.1, 1000),
    )
    factor: float = param(0.5, "Factor", "Each copy is this times the one before", low=-1, high=1)
    copies: int = param(1, "Copies", "How many echoes there are", low=1, high=8)

    def kernel(self, rate: int) -> Kernel:
        delay = max(round(self.ms * rate / 1000), 1)
        taps = np.zeros(delay * self.copies + 1)
        taps[::delay] = self.factor ** np.arange(self.copies + 1)
        return Kernel(taps)
