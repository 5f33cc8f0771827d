"""The Fourier series of a wave, a formula or a table."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from workbench.audio.wavetable import Wavetable
from workbench.dsp.arrays import Array, unmasked
from workbench.dsp.formula import parse
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import FormulaSource, PeriodSource, PresetSource, TableSource
from workbench.dsp.series.summation import Summation
from workbench.dsp.series.target import SeriesExtension
from workbench.dsp.series.timed_table import table_period
from workbench.dsp.sound import Sound
from workbench.dsp.stage import Stage
from workbench.errors import WorkbenchError
from workbench.files.tables import Table
from workbench.model.series import writing
from workbench.model.series.deriver import DerivedSeries, derive
from workbench.model.series.loudness import sounding
from workbench.model.series.scene import SeriesScene
from workbench.model.side import Side

_FADE_SECONDS = 0.01
_LONGEST_SECONDS = 600


@dataclass(frozen=True, eq=False)
class PartialSum:
    """f(t) ≈ a[0] + Σ a[n]·cos(2πn(t − origin)/period) + b[n]·sin(2πn(t − origin)/period). Call it for its values.

    `overshoot_percent` is a share of the largest jump, or None without one.
    """

    a: Array
    b: Array
    period: float
    origin: float
    rms_error: float
    energy_percent: float
    overshoot_percent: float | None
    warnings: tuple[str, ...]
    derived: DerivedSeries = field(repr=False)

    def __call__(self, t: Array) -> Array:
        return self.derived.result(t)

    @property
    def y(self) -> Array:
        """The complex coefficients for n = 0…N."""
        return self.derived.result.y

    @property
    def latex(self) -> str:
        return writing.latex(self.derived)

    def sound(self, seconds: float = 3.0, rate: int = 44100) -> Sound:
        """The sum as a band-limited tone at its pitch."""
        return series_sound(self.derived, "result", seconds, rate)


def series(
    function: str | Sequence[float] | Array | Table | PeriodSource,
    *stages: Stage,
    terms: int = 10,
    period: float | None = None,
    start: float | None = None,
    times: Sequence[float] | Array | None = None,
    extension: SeriesExtension = "periodic",
    summation: Summation = "dirichlet",
    pitch: float = 440.0,
) -> PartialSum:
    """The series up to harmonic `terms` of a wave's name such as "square", a formula in t, values, or a `Table`.

    The function is given from `start`, by default 0, for one `period`, by default 1. A table's `times` set both.
    """
    source, warnings = _source(function, times, period)
    if start is not None:
        if times is not None or (isinstance(function, Table) and function.times is not None):
            raise WorkbenchError("The table's times already say where it starts.")
        source = source.on(start, start + source.period)
    derived = derive(SeriesScene(source, terms, extension, summation, stages, pitch=pitch))
    result, samples = derived.result, derived.target.samples
    if samples is not None and len(samples) // 2 < min(terms, MOST_TERMS):
        warnings.append(f"The table fixes the terms up to n = {len(samples) // 2}; the rest are zero.")
    overshoot = None if derived.overshoot is None else derived.overshoot.percent
    figures = derived.rms_error, derived.energy_percent, overshoot
    return PartialSum(result.a, result.b, result.period, result.origin, *figures, tuple(warnings), derived)


def series_sound(derived: DerivedSeries, side: Side, seconds: float = 3.0, rate: int = 44100) -> Sound:
    """What the Series page plays, faded at both ends."""
    if not (0 < seconds <= _LONGEST_SECONDS and 1000 <= rate <= 384_000):
        raise WorkbenchError(f"A tone can last up to {_LONGEST_SECONDS} s, at 1,000 to 384,000 frames a second.")
    frames = max(round(seconds * rate), 1)
    samples = Wavetable(sounding(derived, side), derived.scene.pitch).reader(rate, 0.0, None).read(frames)
    from_end = np.minimum(np.arange(frames), np.arange(frames)[::-1]) / (_FADE_SECONDS * rate)
    what = {"original": "target", "result": f"{derived.scene.terms} terms", "difference": "missing"}[side]
    faded = samples * np.sin(np.minimum(from_end, 1) * np.pi / 2) ** 2
    return Sound(faded, rate, f"{derived.scene.source.title}, {what}")


def _source(
    function: str | Sequence[float] | Array | Table | PeriodSource,
    times: Sequence[float] | Array | None,
    period: float | None,
) -> tuple[PeriodSource, list[str]]:
    if period is not None and not period > 0:
        raise WorkbenchError(f"The period must be above zero, not {period:g}.")
    if isinstance(function, str):
        function = PresetSource(function) if function in WAVES else FormulaSource(function)
    if not isinstance(function, PeriodSource | Table):
        table = Table.behind(function, times)
        return table.as_period(period) if table else _table(function, times, period)
    if times is not None:
        raise WorkbenchError("Times belong with a list of values.")
    if isinstance(function, Table):
        return function.as_period(period)
    warnings = list(parse(function.formula).warnings) if isinstance(function, FormulaSource) else []
    return function if period is None else function.on(function.start, function.start + period), warnings


def _table(
    values: Sequence[float] | Array, times: Sequence[float] | Array | None, period: float | None
) -> tuple[TableSource, list[str]]:
    try:
        numbers = unmasked(values, "the values").astype(
            np.float64, casting="unsafe" if np.isrealobj(values) else "safe"
        )
        moments = None if times is None else unmasked(times, "the times").astype(np.float64)
    except WorkbenchError:
        raise
    except (TypeError, ValueError) as error:
        raise WorkbenchError("Give a wave's name, a formula as text, or a list of real numbers.") from error
    if numbers.ndim != 1 or (moments is not None and moments.shape != numbers.shape):
        raise WorkbenchError("A table is one row of values, with one time for each if times are given.")
    if moments is not None and not (np.isfinite(moments).all() and (np.diff(moments) > 0).all()):
        raise WorkbenchError("The times must be finite, and rise from each value to the next.")
    return table_period(numbers, moments, period)
