"""The three ways to write a coefficient, and changing one through any of them."""

import cmath
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.series import Series
from workbench.dsp.series.sources import CoefficientSource
from workbench.dsp.units import format_fixed, format_number
from workbench.errors import WorkbenchError
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.scene import CoefficientForm, SeriesScene

PART_NAMES: dict[CoefficientForm, tuple[str, str]] = {
    "real": ("aₙ", "bₙ"),
    "polar": ("Aₙ", "φₙ"),
    "complex": ("Re yₙ", "Im yₙ"),
}
_SUBSCRIPTS = str.maketrans("-0123456789", "₋₀₁₂₃₄₅₆₇₈₉")


def part_name(form: CoefficientForm, part: int, n: int) -> str:
    return PART_NAMES[form][part].replace("ₙ", str(n).translate(_SUBSCRIPTS))


def parts(series: Series, form: CoefficientForm) -> tuple[Array, Array]:
    """In polar form, harmonic n is Aₙ·cos(2πnt/T + φₙ), with φₙ in degrees."""
    if form == "real":
        return series.a, series.b
    if form == "complex":
        return series.y.real + 0.0, series.y.imag + 0.0
    return np.abs(series.amplitudes), np.degrees(np.arctan2(series.amplitudes.imag + 0.0, series.a))


def term_text(series: Series, n: int, form: CoefficientForm) -> str:
    """Harmonic n's coefficients, as in `a₃ = 0   b₃ = 0.424413`. A negative n gives the conjugate."""
    first, second = (each[abs(n)] for each in parts(series, form))
    values = format_number(first, 6), format_number(-second if n < 0 else second, 6) + ("°" if form == "polar" else "")
    return "   ".join(f"{part_name(form, part, n)} = {values[part]}" for part in ((0, 1) if n else (0,)))


def as_coefficients(scene: SeriesScene, series: Series) -> SeriesScene:
    """The scene with the first N terms of `series`, its target's, as the source."""
    source = scene.source
    if isinstance(source, CoefficientSource) and scene.extension == "periodic":
        return scene
    start = source.start - series.origin
    return replace(scene, source=_source(series.up_to(max(scene.terms, 1)), start), extension="periodic")


def with_coefficient(scene: SeriesScene, series: Series, n: int, part: int, value: float) -> SeriesScene:
    """Set one part of harmonic n, in the scene's form. The source becomes its coefficients, and N reaches n."""
    if n == 0 and part == 1 and scene.view.form != "polar" and value:
        raise WorkbenchError("The constant term of a real function is real: it has no sine or imaginary part.")
    scene = as_coefficients(replace(scene, terms=max(scene.terms, n)), series)
    assert isinstance(scene.source, CoefficientSource)
    old = scene.source.series
    new = old.up_to(max(old.terms, n))
    pair = [float(each[n]) for each in parts(new, scene.view.form)]
    pair[part] = value
    first, second = pair
    match scene.view.form:
        case "real":
            amplitude = complex(first, -second)
        case "complex":
            amplitude = complex(first, second) * (2 if n else 1)
        case "polar":
            amplitude = cmath.rect(first, math.radians(second))
    new.amplitudes[n] = amplitude
    return replace(scene, source=_source(new.tidied(abs(amplitude) / 100), scene.source.start))


def toggled(scene: SeriesScene, which: str, n: int) -> SeriesScene:
    """`which` is "muted" or "soloed"."""
    numbers = tuple(sorted(set(getattr(scene, which)) ^ {n}))
    return replace(scene, muted=numbers) if which == "muted" else replace(scene, soloed=numbers)


def integrand(derived: DerivedSeries) -> tuple[int, int]:
    """The harmonic whose integral is shown, and 0 for its cosine or 1 for its sine: by default the larger."""
    view, series = derived.scene.view, derived.target.series
    n = 1 if view.selected is None else view.selected
    sine = abs(series.b[n]) > abs(series.a[n]) or not series.a[1:].any() if view.basis is None else view.basis == "sine"
    return n, int(sine and n > 0)


def _source(series: Series, start: float) -> CoefficientSource:
    return CoefficientSource(
        tuple(series.a.tolist()), tuple(series.b.tolist()), start=start, stop=start + series.period
    )


def cell_text(value: float, fewer_digits: int) -> str:
    if min(10.0 ** (fewer_digits - 6), 0.01) <= abs(value) < 1e3:
        return format_fixed(value, 10 - fewer_digits)
    return format_number(value, max(8 - fewer_digits, 1))


def fitted_cell(value: float, fits: Callable[[str], bool], angle: bool) -> str:
    """A narrow cell rounds. Cut off, a number would lose its exponent or show a wrong last digit."""
    for fewer in range(9):
        text = f"{format_fixed(value, max(4 - fewer, 0))}°" if angle else cell_text(value, fewer)
        if fits("−" + text.removeprefix("−")):
            break
    return text
