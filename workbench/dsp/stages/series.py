"""The properties of Fourier series (Ryan, section 1.4), as stages: each changes f by changing its coefficients."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.params import param
from workbench.dsp.series.series import Series
from workbench.dsp.stage import Stage


@dataclass(frozen=True)
class SeriesStage(Stage):
    """Acts on a whole series. Time is counted from the series' origin."""

    group: ClassVar[str] = "Properties"
    effect: ClassVar[str]

    @abstractmethod
    def apply(self, series: Series) -> Array:
        """The new amplitudes, as many as the old."""

    def remark(self) -> str:
        return self.effect


def _rates(series: Series) -> Array:
    return 2j * np.pi * np.arange(series.terms + 1) / series.period


@dataclass(frozen=True)
class TimeDelay(SeriesStage):
    """f(t − d): each harmonic keeps its size and turns in proportion to n.

    For `series`. `share` is d/T, the delay in periods, from −1 to 1.

    >>> from workbench import TimeDelay, series
    >>> changed = series("cos(2pi t)", TimeDelay(0.25))
    >>> round(float(changed.b[1]), 3)  # sin(2πt)
    1.0
    """

    key = "time-delay"
    title = "Delay"
    effect = "yₙ · exp(−2πind/T)"

    share: float = param(0.25, "d/T", "The delay, in periods", low=-1, high=1)

    def apply(self, series: Series) -> Array:
        return series.delayed(self.share * series.period).amplitudes


@dataclass(frozen=True)
class TimeReversal(SeriesStage):
    """f(−t): the sine coefficients change sign.

    For `series`.

    >>> from workbench import TimeReversal, series
    >>> changed = series("sin(2pi t)", TimeReversal())
    >>> round(float(changed.b[1]), 3)  # −sin(2πt)
    -1.0
    """

    key = "time-reversal"
    title = "Time reversal"
    effect = "bₙ → −bₙ"

    def apply(self, series: Series) -> Array:
        return series.amplitudes.conj()


@dataclass(frozen=True)
class Derivative(SeriesStage):
    """f′(t): each harmonic grows in proportion to n and turns a quarter forward.

    For `series`.

    >>> from workbench import Derivative, series
    >>> changed = series("sin(2pi t)", Derivative())
    >>> round(float(changed.a[1]), 3)  # 2π·cos(2πt)
    6.283
    """

    key = "derivative"
    title = "Derivative"
    effect = "yₙ · 2πin/T"

    def apply(self, series: Series) -> Array:
        return series.amplitudes * _rates(series)


@dataclass(frozen=True)
class Integral(SeriesStage):
    """The integral of f less its mean, itself with mean zero: each harmonic shrinks in proportion to n.

    For `series`.

    >>> from workbench import Integral, series
    >>> changed = series("cos(2pi t)", Integral())
    >>> round(float(changed.b[1]), 3)  # sin(2πt)/2π
    0.159
    """

    key = "integral"
    title = "Integral"
    effect = "yₙ / (2πin/T)"

    def apply(self, series: Series) -> Array:
        return np.r_[0, series.amplitudes[1:] / _rates(series)[1:]]


@dataclass(frozen=True)
class TimesTone(SeriesStage):
    """f(t)·cos(2πkt/T): half of each harmonic moves up by k, and half moves down.

    For `series`. `k` is the tone's harmonic number, from 0 to 200.

    >>> from workbench import TimesTone, series
    >>> changed = series("cos(2pi t)", TimesTone(4))
    >>> round(float(changed.a[3]), 3), round(float(changed.a[5]), 3)  # 4 − 1 and 4 + 1
    (0.5, 0.5)
    """

    key = "times-tone"
    title = "Multiply by a tone"
    effect = "shift by ±k"

    k: int = param(4, "k", "The tone's harmonic number", low=0, high=200, slider=lambda _: (0, 32))

    def apply(self, series: Series) -> Array:
        y = series.up_to(series.terms + self.k).y
        n = np.arange(series.terms + 1)
        below = y[np.abs(n - self.k)]
        both = np.where(n < self.k, below.conj(), below) + y[n + self.k]
        return np.r_[both[:1] / 2, both[1:]]


@dataclass(frozen=True)
class EvenPart(SeriesStage):
    """(f(t) + f(−t))/2: the cosine terms alone.

    For `series`.

    >>> from workbench import EvenPart, series
    >>> changed = series("2cos(2pi t) + 3sin(2pi t)", EvenPart())
    >>> round(float(changed.a[1]), 3), abs(float(changed.b[1]))  # 2·cos(2πt)
    (2.0, 0.0)
    """

    key = "even-part"
    title = "Even part"
    effect = "bₙ → 0"

    def apply(self, series: Series) -> Array:
        return series.amplitudes.real + 0j


@dataclass(frozen=True)
class OddPart(SeriesStage):
    """(f(t) − f(−t))/2: the sine terms alone.

    For `series`.

    >>> from workbench import OddPart, series
    >>> changed = series("2cos(2pi t) + 3sin(2pi t)", OddPart())
    >>> abs(float(changed.a[1])), round(float(changed.b[1]), 3)  # 3·sin(2πt)
    (0.0, 3.0)
    """

    key = "odd-part"
    title = "Odd part"
    effect = "aₙ → 0"

    def apply(self, series: Series) -> Array:
        return 1j * series.amplitudes.imag


@dataclass(frozen=True)
class HarmonicScramble(SeriesStage):
    """Turn each harmonic by a random angle: the shape changes utterly, and the sound hardly at all.

    For `series`. `amount` is the largest turn, in percent of half a circle. `seed` is a whole number that picks the
    angles.

    >>> import numpy as np
    >>> from workbench import HarmonicScramble, series
    >>> changed = series("3cos(2pi t) + 4sin(2pi t)", HarmonicScramble(100, seed=7))
    >>> round(float(np.hypot(changed.a[1], changed.b[1])), 3)  # the size stays
    5.0
    """

    key = "scramble-harmonics"
    title = "Scramble phases"
    effect = "same |yₙ|"

    amount: float = param(100.0, "Amount", "The largest turn, as a share of half a circle", unit="%", low=0, high=100)
    seed: int = param(1, "Seed", "Picks the angles", low=0, high=10**9, slider=lambda _: (0, 20))

    def apply(self, series: Series) -> Array:
        angles = np.random.default_rng(self.seed).uniform(-np.pi, np.pi, series.terms)
        return series.amplitudes * np.exp(1j * np.r_[0, angles] * self.amount / 100)
