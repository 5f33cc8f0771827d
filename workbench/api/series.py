"""The Fourier series of a wave, a formula or a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.api.periods import Given, period_source
from workbench.audio.wavetable import Wavetable
from workbench.dsp.arguments import described
from workbench.dsp.arrays import Array
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.formula.notation import as_text
from workbench.dsp.series.harmonics import distortion_percent
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.summation import Summation
from workbench.dsp.series.target import SeriesExtension
from workbench.dsp.series.typed import FormulaSource
from workbench.dsp.sound import Sound
from workbench.dsp.stage import Stage
from workbench.errors import WorkbenchError
from workbench.jobs import finish
from workbench.model.series import writing
from workbench.model.series.closed_form import ClosedForm, closed_form
from workbench.model.series.deriver import DerivedSeries, derive
from workbench.model.series.loudness import sounding
from workbench.model.series.scene import SeriesScene
from workbench.model.side import Side

_TYPESET_TERMS = 8
_FADE_SECONDS = 0.01
_LONGEST_SECONDS = 600


@dataclass(frozen=True, eq=False, repr=False)
class PartialSum:
    """f(t) ≈ a[0] + Σ a[n]·cos(2πn(t − origin)/period) + b[n]·sin(2πn(t − origin)/period). Call it for its values.

    Attributes:
        a, b: The coefficients for n = 0…N, of shape (N + 1,), in the function's unit. `a[0]` is the mean.
        period, origin: In the unit of t.
        rms_error: Against the function, over one period.
        energy_percent: The sum's mean square, as a share of the function's.
        overshoot_percent: As a share of the largest jump, or None without one.
        warnings: How anything with two readings was read.

    Example:
        >>> from workbench import series
        >>> square = series("square", terms=3)
        >>> square.b.round(4).tolist()
        [0.0, 1.2732, 0.0, 0.4244]
        >>> round(float(square(0.25)), 4)
        0.8488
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

    @property
    def thd_percent(self) -> float | None:
        """The RMS of the function's harmonics from 2 up, as a share of the first. None if there is no first."""
        return distortion_percent(self.derived.target.series)

    @property
    def read_as(self) -> str | None:
        """The formula with every bracket written out, or None if there is no formula."""
        source = self.derived.scene.source
        return as_text(source.parts()[0][0]) if isinstance(source, FormulaSource) else None

    @property
    def exact(self) -> ClosedForm | None:
        """The function's own coefficients in closed form, before any stage or weight. None if none is found."""
        return self.exact_or_reason if isinstance(self.exact_or_reason, ClosedForm) else None

    @cached_property
    def exact_or_reason(self) -> ClosedForm | str:
        """As `exact`, with a sentence in place of None."""
        return finish(closed_form(self.derived.target))

    def __repr__(self) -> str:
        scene = self.derived.scene
        figures = f"{scene.terms} terms, period {format_constant(self.period)}, RMS error {self.rms_error:.3g}"
        return f"<PartialSum of {' '.join(scene.source.title.split())}: {figures}>"

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {writing.latex(self.derived, _TYPESET_TERMS, 4)}$"

    def sound(self, seconds: float = 3.0, rate: int = 44100) -> Sound:
        """The sum as a band-limited tone at its pitch."""
        return series_sound(self.derived, "result", seconds, rate)


def series(
    function: Given,
    *stages: Stage,
    terms: int = 10,
    period: float | str | None = None,
    start: float | str | None = None,
    times: Sequence[float] | Array | None = None,
    extension: SeriesExtension = "periodic",
    summation: Summation = "dirichlet",
    pitch: float = 440.0,
    let: Mapping[str, float] | None = None,
) -> PartialSum:
    """The Fourier series of one period of a function.

    Args:
        function: A wave's name such as "square", a formula, a Python function, values, a `Table` or a `Sound`.
        stages: Applied to the coefficients in order.
        terms: N, the highest harmonic, up to 2,000.
        period, start: The interval, in the unit of t: numbers, or text such as "2L". By default, the one that the
            formula names or the table's times give, or else from 0 to 1. A table or a sound that is longer than the
            period is folded, and the period "auto" is found in it.
        times: One for each of a row of values.
        extension: "periodic", "symmetric" for a cosine series, or "odd" for a sine series.
        summation: "dirichlet", "fejer" or "lanczos".
        pitch: Of harmonic 1 in hertz, for `sound` and for stages that keep a band.
        let: The value of each letter.

    Example:
        >>> from workbench import series
        >>> found = series("x^2, -pi < x < pi", terms=2)
        >>> found.a.round(4).tolist()
        [3.2899, -4.0, 1.0]
        >>> found.exact.a
        '4*(-1)**n/n**2'
    """
    source, warnings = period_source(function, times, start, period, let)
    for stage in stages:
        if not isinstance(stage, Stage):
            remedy = "Give each stage by itself, such as KeepLow(3), and the other options by name, such as terms=5."
            raise WorkbenchError(f"A stage is needed, not {described(stage)}. {remedy}")
    if not (isinstance(extension, str) and isinstance(summation, str)):
        raise WorkbenchError('The extension and the summation are names, such as "odd" and "fejer".')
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
