"""A source made periodic, with its coefficients: what partial sums try to reach."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.function import FunctionSource
from workbench.dsp.series.integrals import gauss_rule, polyline_integrals, polyline_mean_square
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import MOST_TERMS, Series
from workbench.dsp.series.sources import CoefficientSource, DrawnSource, PeriodSource, PresetSource, TableSource
from workbench.dsp.series.typed import TypedSource
from workbench.errors import WorkbenchError

SeriesExtension = Literal["periodic", "symmetric", "odd"]
SERIES_EXTENSIONS: tuple[SeriesExtension, ...] = get_args(SeriesExtension)
_COUNT = MOST_TERMS + 1
_LEAST_DRAWN_JUMP = 0.15  # of the height of the whole drawing
_AROUND_A_JUMP = 0.01  # of the period


class Jump(NamedTuple):
    """`room` is the time to the nearest other jump of a like size, or the period."""

    time: float
    before: float
    after: float
    room: float


@dataclass(frozen=True, eq=False)
class Target:
    """`places`, from 0 to 1, and `levels` outline one period of the extension from the source's start.

    An even table is known at its `samples` only, which step through that period.
    `variance` is the mean square about the mean, kept apart so that a large mean cannot swallow it.
    """

    source: PeriodSource
    extension: SeriesExtension
    series: Series
    variance: float
    places: Array = field(repr=False)
    levels: Array = field(repr=False)
    samples: Array | None = field(default=None, repr=False)
    bounded: bool = True

    def __call__(self, t: Array) -> Array:
        """Along the outline: good for drawing, not for integrals."""
        return np.interp((t - self.source.start) / self.series.period % 1, self.places, self.levels)

    @property
    def mean_square(self) -> float:
        return self.variance + float(self.series.a[0]) ** 2

    @cached_property
    def range(self) -> tuple[float, float]:
        """The lowest and highest level, short of the tip of a spike that goes to infinity."""
        levels = self.levels if self.bounded else np.interp((np.arange(256) + 0.5) / 256, self.places, self.levels)
        return float(levels.min()), float(levels.max())

    @cached_property
    def jump(self) -> Jump | None:
        """The largest, and of equals the one nearest the middle of the interval."""
        places = self.places
        levels = self.levels
        period = self.series.period
        if self.samples is not None or not self.bounded:
            return None
        # Corners at one place form a group, and the last place is the first one again.
        firsts = np.flatnonzero(np.diff(places, prepend=-1.0) > 1e-13)
        before, after = levels[firsts], levels[np.r_[firsts[1:], len(places)] - 1]
        places = places[firsts[:-1]]
        before = np.r_[before[-1], before[1:-1]]
        after = after[:-1]
        sizes = np.abs(after - before)
        if isinstance(self.source, DrawnSource | TableSource):
            sizes = self._without_wobbles(places, sizes)
        if not len(sizes) or sizes.max() <= 1e-5 * np.ptp(levels) + 1e-11 * np.abs(levels).max():
            return None
        off_middle = np.abs(places * period / self.source.period - 0.5)
        chosen = int(np.argmin(np.where(sizes >= sizes.max() * (1 - 1e-9), off_middle, np.inf)))
        apart = np.abs((places[sizes > 0.1 * sizes.max()] - places[chosen] + 0.5) % 1 - 0.5)
        room = float(apart[apart > 0].min(initial=1.0)) * period
        return Jump(
            self.source.start + float(places[chosen]) * period, float(before[chosen]), float(after[chosen]), room
        )

    def rms_error(self, approximation: Series) -> float:
        """Over one period, by Parseval's identity. For a table, over its points."""
        if self.samples is not None:
            misses = self.samples - approximation.cycle(len(self.samples), self.source.start)
            error = math.sqrt(np.mean(misses**2))
            return error if error > 1e-12 * math.sqrt(self.mean_square) else 0.0
        return math.sqrt(self.missing(approximation).mean_square + self._beyond)

    def energy_percent(self, approximation: Series) -> float:
        """The approximation's mean square, as a share of the target's."""
        if self.samples is None:
            energy = approximation.mean_square
        else:
            energy = float(np.mean(approximation.cycle(len(self.samples), self.source.start) ** 2))
        share = energy / self.mean_square if self.mean_square else 1.0
        return 100.0 if abs(share - 1) < 1e-12 else 100 * share

    def missing(self, approximation: Series) -> Series:
        return self.series.with_amplitudes(self.series.amplitudes - approximation.up_to(MOST_TERMS).amplitudes)

    @cached_property
    def _beyond(self) -> float:
        """The mean square of the harmonics above those that are worked out."""
        rest = self.variance - float(np.sum(np.abs(self.series.amplitudes[1:]) ** 2)) / 2
        return rest if rest > 1e-14 * self.variance + 1e-30 * self.mean_square else 0.0

    def _without_wobbles(self, places: Array, sizes: Array) -> Array:
        """A step of the hand counts only if it is tall, and is nearly all that happens around it."""
        sizes = np.where(sizes >= _LEAST_DRAWN_JUMP * np.ptp(self.levels), sizes, 0.0)
        for index in np.flatnonzero(sizes):
            around = self.levels[np.abs((self.places - places[index] + 0.5) % 1 - 0.5) <= _AROUND_A_JUMP]
            if np.ptp(around) > 1.25 * sizes[index]:
                sizes[index] = 0.0
        return sizes


def analyse(source: PeriodSource, extension: SeriesExtension = "periodic") -> Target:
    """The periodic extension has harmonics of period T from t = 0. The others mirror the interval, to period 2T, and
    have cosines or sines of πn(t − start)/T."""
    if extension not in SERIES_EXTENSIONS:
        raise WorkbenchError(f"The extension must be one of {', '.join(SERIES_EXTENSIONS)}, not “{extension}”.")
    if isinstance(source, TableSource) and not source.places:
        return _of_table(source, extension)
    periodic, bounded = extension == "periodic", True
    turns = 1.0 if periodic else 0.5
    exact = _closed_form(source) if periodic else None
    straight = isinstance(source, PresetSource) and WAVES[source.wave].straight
    # The mean is taken out before integrating. An odd extension has none.
    if straight or isinstance(source, DrawnSource | TableSource):
        places, levels = source.outline()
        mean = float(np.trapezoid(levels, places)) if extension != "odd" else 0.0
        variance = polyline_mean_square(places, levels - mean)
        series = exact or _from_integrals(
            polyline_integrals(places, levels - mean, turns, _COUNT), source, extension, mean
        )
    elif exact and isinstance(source, CoefficientSource | FoldedSource):
        places, levels = source.outline()
        series = exact
        mean = float(exact.a[0])
        variance = float(np.sum(np.abs(exact.amplitudes[1:]) ** 2)) / 2
    else:
        breaks = source.breaks()
        if isinstance(source, CoefficientSource | FoldedSource):
            breaks = np.linspace(source.start, source.stop, 1025)  # its own harmonics need finer panels
        rule = gauss_rule(source.loosely_at, source.start, source.stop, breaks)
        mean = float(np.average(rule.values, weights=rule.weights)) if extension != "odd" else 0.0
        centred = replace(rule, values=rule.values - mean)
        variance = centred.mean_square
        series = exact or _from_integrals(centred.integrals(turns, _COUNT), source, extension, mean)
        typed = isinstance(source, TypedSource | FunctionSource)
        places, levels = source.outline_through(rule.places, rule.values) if typed else source.outline()
        bounded = not typed or _has_limits(source, math.sqrt(rule.mean_square))
    if not periodic:
        places, levels = _mirrored(places, levels, extension)
    series = series.tidied(math.sqrt(variance) + 0.01 * abs(mean))
    return Target(source, extension, series, variance, places, levels, None, bounded)


def _has_limits(source: PeriodSource, size: float) -> bool:
    """False where it creeps off to infinity at a break or an end, as log t does."""
    breaks = source.breaks()
    for times, direction in (np.r_[source.start, breaks], 1), (np.r_[breaks, source.stop], -1):
        limits, near = source.beside(times, direction), source.loosely_at(times + direction * 1e-7 * source.period)
        if not (np.abs(limits - near) <= 0.05 * size + 0.01 * np.abs(near)).all():
            return False
    return True


def _closed_form(source: PeriodSource) -> Series | None:
    if isinstance(source, CoefficientSource | FoldedSource):
        return source.series.up_to(MOST_TERMS)
    if isinstance(source, PresetSource) and (amplitudes := WAVES[source.wave].amplitudes):
        mean = WAVES[source.wave].mean(source.width)
        return Series(np.r_[mean, amplitudes(np.arange(1.0, _COUNT), source.width)].astype(complex), source.period)
    return None


def _from_integrals(integrals: Array, source: PeriodSource, extension: SeriesExtension, mean: float = 0.0) -> Series:
    """`integrals[n]` is the mean over the interval of f − `mean` times the n-th complex exponential from its start."""
    amplitudes = np.r_[integrals[:1] + mean, 2 * integrals[1:]]
    if extension == "periodic":
        return Series(amplitudes, source.period).delayed(source.start)
    kept = amplitudes.real + 0j if extension == "symmetric" else 1j * amplitudes.imag
    return Series(kept, 2 * source.period, source.start)


def _mirrored(places: Array, levels: Array, extension: SeriesExtension) -> tuple[Array, Array]:
    return np.r_[places / 2, 1 - places[::-1] / 2], np.r_[levels, levels[::-1] * (-1 if extension == "odd" else 1)]


def _of_table(table: TableSource, extension: SeriesExtension) -> Target:
    """Discrete sums. The term at half the count has half weight, so that the series passes through the points."""
    values = table.samples
    if extension == "periodic":
        samples = np.r_[(values[0] + values[-1]) / 2, values[1:-1]] if table.closed else values
    else:
        # The mirror stands at the interval's end, so a table that stops a step short is continued straight to it.
        values = values if table.closed else np.r_[values, 2 * values[-1] - values[-2]]
        inner = values[1:-1]
        samples = np.r_[values, inner[::-1]] if extension == "symmetric" else np.r_[0, inner, 0, -inner[::-1]]
    sums = np.fft.rfft(samples, norm="forward")
    if len(samples) % 2 == 0:
        sums[-1] /= 2
    series = _from_integrals(sums[:_COUNT], table, extension).up_to(MOST_TERMS)
    series, places = series.tidied(math.sqrt(np.mean(samples**2))), np.linspace(0, 1, len(samples) + 1)
    return Target(table, extension, series, float(np.var(samples)), places, np.r_[samples, samples[0]], samples)
