"""The ways to give one period. Each is a plain value that can be saved, and gives its values on its interval."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.breaks import distinct
from workbench.dsp.params import Declared, param
from workbench.dsp.records.units import Units
from workbench.dsp.series.integrals import LARGEST_VALUE
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import MOST_TERMS, Series
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError

MOST_CORNERS = 20_000
MOST_VALUES = 1_000_000
_FURTHEST = 1e15
_OUTLINE_STEPS = 1024


@dataclass(frozen=True)
class PeriodSource(Declared, ABC):
    """A function on the interval from `start` to `stop`, whose length is the period T.

    A `full_scale` source is made against a fixed scale of ±1, so plots and loudness do not adapt to a smaller one.
    """

    full_scale: ClassVar[bool] = False

    start: float = field(default=0.0, kw_only=True)
    stop: float = field(default=1.0, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (abs(self.start) <= _FURTHEST and abs(self.stop) <= _FURTHEST):
            raise WorkbenchError(f"The interval must lie within ±{_FURTHEST:g}.")
        if self.period <= 0:
            raise WorkbenchError(f"The period must be above zero, but the interval is {self._interval()}.")
        if self.period < max(1e-9 * abs(self.start), 1e-15):
            raise WorkbenchError(f"The interval {self._interval()} is too short to work with.")

    @property
    def period(self) -> float:
        return self.stop - self.start

    @property
    @abstractmethod
    def title(self) -> str: ...

    @abstractmethod
    def at(self, t: Array) -> Array:
        """Finite values at times from `start` to `stop`, both included. A formula without one raises `FormulaError`."""

    def breaks(self) -> Array:
        """The rising times inside the interval where it may jump or kink."""
        return np.zeros(0)

    def beside(self, t: Array, direction: int) -> Array:
        """The limits from the left (−1) or right (+1). NaN where there is none."""
        return self.at(t + direction * np.maximum(1e-14 * self.period, 8 * np.spacing(np.abs(t))))

    def loosely_at(self, t: Array) -> Array:
        """As `at`, but NaN or infinite where there is no value."""
        return self.at(t)

    def outline(self) -> tuple[Array, Array]:
        """Corners of a polyline that follows it: places from 0 to 1, and levels. A jump has two at one place."""
        return self.outline_through((np.arange(_OUTLINE_STEPS - 1) + 1.0) / _OUTLINE_STEPS)

    def outline_through(self, places: Array, levels: Array | None = None) -> tuple[Array, Array]:
        """The outline with corners at the ends, at the breaks and at these places."""
        breaks = self.breaks()
        ends, starts = np.r_[breaks, self.stop], np.r_[self.start, breaks]
        if levels is None:
            places = np.setdiff1d(places, (breaks - self.start) / self.period)
            levels = self.loosely_at(self.start + places * self.period)
        places = np.r_[(np.r_[ends, starts] - self.start) / self.period, places]
        levels = np.r_[self.beside(ends, -1), self.beside(starts, 1), levels]
        order = np.argsort(places, kind="stable")
        order = order[np.abs(levels[order]) <= LARGEST_VALUE]
        return places[order], levels[order]

    def on(self, start: float, stop: float) -> Self:
        return replace(self, start=float(start), stop=float(stop))

    def _places(self, t: Array) -> Array:
        return (np.asarray(t, np.float64) - self.start) / self.period

    def _interval(self) -> str:
        return f"[{format_number(self.start, 12)}, {format_number(self.stop, 12)}]"


@dataclass(frozen=True)
class PresetSource(PeriodSource):
    """A wave that begins at t = 0, wherever the interval lies, so that its closed form always holds."""

    tag = "preset"
    full_scale = True

    wave: str = param("square", "Wave", "A wave whose series is known", choices=tuple(WAVES))
    width: float = param(0.25, "Width", "The share of the period for which the pulse is 1", low=0.001, high=0.999)

    @property
    def title(self) -> str:
        return WAVES[self.wave].title

    def at(self, t: Array) -> Array:
        turns = np.asarray(t, np.float64) / self.period
        return WAVES[self.wave].shape(np.where((turns % 1 == 0) & (t >= self.stop), 1.0, turns % 1), self.width)

    def breaks(self) -> Array:
        places = (np.r_[0.0, WAVES[self.wave].breaks(self.width)] - self.start / self.period) % 1
        return distinct(self.start + places * self.period, self.start, self.stop)

    def outline(self) -> tuple[Array, Array]:
        return self.outline_through(np.zeros(0)) if WAVES[self.wave].straight else super().outline()


@dataclass(frozen=True)
class DrawnSource(PeriodSource):
    """Straight lines through corners, whose `places` cross the interval from 0 to 1. Two at a place are a jump."""

    tag = "drawing"
    full_scale = True

    places: tuple[float, ...] = (0.0, 1.0)
    levels: tuple[float, ...] = (0.0, 0.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        places, levels = self.outline()
        _check_numbers("A drawing", levels, 2, MOST_CORNERS)
        _check_places("A drawing", places, levels)

    @property
    def title(self) -> str:
        return "Drawing"

    def at(self, t: Array) -> Array:
        return np.interp(self._places(t), *self.outline())

    def breaks(self) -> Array:
        return distinct(self.start + self.outline()[0] * self.period, self.start, self.stop)

    def outline(self) -> tuple[Array, Array]:
        return np.array(self.places, np.float64), np.array(self.levels, np.float64)


@dataclass(frozen=True)
class TableSource(PeriodSource):
    """Values from `start`, joined by lines. The last is at `stop` if `closed`, or else a step before.

    They are evenly spaced, unless `places` gives each one's own, from 0 to 1. Such a table is closed.
    It has `units` if it came with times.
    """

    tag = "table"

    values: tuple[float, ...] = field(default=(1.0, 0.0, -1.0, 0.0), repr=False)
    closed: bool = False
    name: str = "Table"
    places: tuple[float, ...] = field(default=(), repr=False, kw_only=True)
    units: Units | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_numbers("A table", self.samples, 2, MOST_VALUES + bool(self.places))
        if self.places:
            _check_places("An uneven table", *self.outline())

    @property
    def title(self) -> str:
        return self.name

    @cached_property
    def samples(self) -> Array:
        return np.array(self.values, np.float64)

    @property
    def steps(self) -> int:
        """How many steps make a period."""
        return len(self.values) - self.closed

    @property
    def times(self) -> Array:
        return self.start + self.outline()[0][: len(self.values)] * self.period

    def at(self, t: Array) -> Array:
        return np.interp(self._places(t), *self.outline())

    def outline(self) -> tuple[Array, Array]:
        if self.places:
            return np.array(self.places, np.float64), self.samples
        return np.linspace(0, 1, self.steps + 1), self.samples if self.closed else np.r_[self.samples, self.samples[0]]


@dataclass(frozen=True)
class RecordedSource(TableSource):
    """One period cut from the recording `name`, whose pitch there was `hz`."""

    tag = "recording"

    hz: float = param(440.0, "Pitch", "The pitch of the recording", unit="Hz", low=1, high=100_000)


@dataclass(frozen=True)
class CoefficientSource(PeriodSource):
    """The series with these coefficients, indexed from 0. `a[0]` is the mean, and `b[0]` has no effect."""

    tag = "coefficients"
    full_scale = True

    a: tuple[float, ...] = (0.0, 0.0)
    b: tuple[float, ...] = (0.0, 1.0)

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_numbers("A list of coefficients", np.array(self.a + self.b), 2, 2 * MOST_TERMS + 2)
        if len(self.a) != len(self.b):
            raise WorkbenchError("There must be as many sine coefficients as cosine coefficients, counting b₀.")

    @property
    def title(self) -> str:
        return "Coefficients"

    @property
    def series(self) -> Series:
        return Series(np.array(self.a) - 1j * np.array((0.0, *self.b[1:])), self.period)

    def at(self, t: Array) -> Array:
        return self.series(t)

    def outline(self) -> tuple[Array, Array]:
        count = max(_OUTLINE_STEPS, 8 << len(self.a).bit_length())
        levels = self.series.cycle(count, self.start)
        return np.linspace(0, 1, count + 1), np.r_[levels, levels[0]]


def _check_places(what: str, places: Array, levels: Array) -> None:
    if len(places) != len(levels) or (places[0], places[-1]) != (0, 1) or not (np.diff(places) >= 0).all():
        raise WorkbenchError(f"{what} needs one level for each place, and places that rise from 0 to 1.")


def _check_numbers(what: str, numbers: Array, least: int, most: int) -> None:
    if not least <= len(numbers) <= most:
        raise WorkbenchError(f"{what} needs from {least} to {most:,} values, not {len(numbers):,}.")
    if not (np.abs(numbers) <= LARGEST_VALUE).all():
        raise WorkbenchError(f"{what} needs finite values within ±{LARGEST_VALUE:g}.")
