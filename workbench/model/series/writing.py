"""The partial sum as LaTeX, and as columns of a table."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.constants import format_constant, simple_fraction
from workbench.dsp.records.units import frequency_label
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.measured import units_of
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.series import Series
from workbench.dsp.series.sources import CoefficientSource, PeriodSource, PresetSource, RecordedSource, TableSource
from workbench.dsp.series.target import Target
from workbench.dsp.series.typed import FormulaSource, PiecewiseSource
from workbench.dsp.units import format_hz, format_number
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import integrand, part_name, parts
from workbench.model.series.scene import CoefficientForm


def latex(derived: DerivedSeries, most_terms: int | None = None, digits: int = 8) -> str:
    """In closed form for a preset's own sum. Otherwise term by term, with dots after the first `most_terms`."""
    scene, series = derived.scene, derived.result
    source, name = scene.source, f"f_{{{scene.terms}}}(t)"
    textbook = scene.plain and (scene.extension, scene.summation) == ("periodic", "dirichlet")
    if textbook and scene.terms > 1 and scene.view.form == "real" and isinstance(source, PresetSource):
        closed = WAVES[source.wave].latex
        for place, text in (
            ("<N>", str(scene.terms)),
            ("<W>", _number(source.width, 6)),
            ("<nX>", f"({_angle(series, None)})"),
            ("<X>", f"({_angle(series, 1)})"),
        ):
            closed = closed.replace(place, text)
        if closed:
            return f"{name}={closed}"
    present = np.flatnonzero(series.amplitudes)[: most_terms and most_terms + 1].tolist()
    terms = [term for n in present for term in _terms(series, n, scene.view.form, digits)]
    if most_terms is not None and len(terms) > most_terms:
        terms[most_terms:] = [r"+\cdots"]
    return f"{name}={''.join(terms).removeprefix('+') or '0'}"


def target_numbers(target: Target, halved: bool) -> tuple[str, str]:
    """The first aₙ and the first bₙ."""
    a, b = target.series.a[:5] * [2 if halved else 1, 1, 1, 1, 1], target.series.b[:5]
    cosines, sines = (
        [f"{name}_{n}={_number(value, 5)}" for n, value in enumerate(values)] for name, values in (("a", a), ("b", b))
    )
    return r",\quad ".join([*cosines, r"\ldots"]), r",\quad ".join([*sines[1:], r"\ldots"])


def columns(derived: DerivedSeries) -> dict[str, Array]:
    """The coefficients of the partial sum, in every form."""
    n = np.arange(derived.scene.terms + 1)
    (a, b), (size, phase), (real, imaginary) = (parts(derived.result, form) for form in ("real", "polar", "complex"))
    hz = n * derived.scene.pitch
    table = {"n": n, "a": a, "b": b, "amplitude": size, "phase_deg": phase, "re_y": real, "im_y": imaginary}
    if units := units_of(derived.scene.source):
        name, factor = units.frequency_unit(0.0)
        return table | {frequency_label(name): n / derived.result.period * factor, "heard_hz": hz}
    return table | {"hz": hz}


def _terms(series: Series, n: int, form: CoefficientForm, digits: int) -> list[str]:
    amplitude, angle = complex(series.amplitudes[n]), _angle(series, n)
    if n == 0:
        return [_signed(amplitude.real, digits)]
    if form == "real":
        pairs = (amplitude.real, r"\cos"), (-amplitude.imag, r"\sin")
        return [rf"{_factor(size, digits)}{wave}({angle})" for size, wave in pairs if size]
    if form == "polar":
        degrees = math.degrees(math.atan2(amplitude.imag + 0.0, amplitude.real))
        shift = rf"{_signed(degrees, digits)}^\circ" if degrees else ""
        return [rf"{_factor(abs(amplitude), digits)}\cos({angle}{shift})"]
    y = amplitude / 2
    return [rf"{_complex(each, digits)}\,e^{{{sign}i\,{angle}}}" for each, sign in ((y, ""), (y.conjugate(), "-"))]


def _angle(series: Series, n: int | None) -> str:
    """2πn(t − origin)/period as simply as it can be written. With n None, the letter stays."""
    shift = format_constant(-series.origin).replace("−", "-").replace("π", r"\pi ")
    time = "t" if not series.origin else f"(t{'' if shift.startswith('-') else '+'}{shift})"
    letter = "n" if n is None else ""
    times = n or 1
    for unit, rate in (r"\pi ", 2 / series.period), ("", 2 * math.pi / series.period):
        if ratio := simple_fraction(rate):
            top, below = (ratio * times).as_integer_ratio()
            return f"{top if top > 1 else ''}{unit}{letter}{time}{f'/{below}' if below > 1 else ''}"
    return rf"{2 * times}\pi {letter}{time}/{_number(series.period, 6)}"


def _number(value: float, digits: int) -> str:
    figures, _, exponent = f"{value:.{digits}g}".partition("e")
    return rf"{figures}\cdot 10^{{{int(exponent)}}}" if exponent else figures


def _signed(value: float, digits: int) -> str:
    return f"{'-' if value < 0 else '+'}{_number(abs(value), digits)}"


def _factor(value: float, digits: int) -> str:
    text = _signed(value, digits)
    return text[0] if text[1:] == "1" else text


def _complex(value: complex, digits: int) -> str:
    if value.real and value.imag:
        return f"+({_number(value.real, digits)}{_signed(value.imag, digits)}i)"
    return _signed(value.real, digits) if value.real else f"{_signed(value.imag, digits)}i"


def axis_labels(source: PeriodSource) -> tuple[str, str]:
    if units := units_of(source):
        return units.time_label, units.value_label
    variable = source.parts()[0][0].variable if isinstance(source, FormulaSource) else "t"
    return "Time t" if variable == "t" else variable, f"f({variable})"


def about_source(source: PeriodSource) -> str:
    match source:
        case RecordedSource():
            return f"One period of {source.name} at {format_hz(source.hz)}, scaled to ±1."
        case FoldedSource():
            units = source.record.units
            cycle = f"{units.period_text(source.period, 6)} ({units.frequency_text(1 / source.period, 6)})"
            return f"{source.title}: {format_number(source.cycles, 4)} cycles of {cycle}, fitted by least squares."
        case TableSource():
            return f"{source.name}: {len(source.values):,} values."
        case CoefficientSource():
            return "Drag a bar, or click it and type its value."
        case PiecewiseSource():
            joins = source.parts()[1]
            lengths = np.diff(np.r_[source.start, joins.clip(source.start, source.stop), source.stop])
            unused = [f"Piece {index + 1} is not on the interval." for index in np.flatnonzero(lengths == 0)]
            return " ".join(unused)
    return ""


def integral_equation(derived: DerivedSeries) -> str:
    (n, part), series = integrand(derived), derived.target.series
    value = (series.b if part else series.a)[n]
    how = "(2/T) × area" if n else "area / T"
    how = "from the table's points" if derived.target.samples is not None else f"= {how}"
    zero = (derived.scene.extension, part) in (("symmetric", 1), ("odd", 0))
    name = part_name("real", part, n)
    return f"{name} = 0: the mirrored half cancels this area" if zero else f"{name} {how} = {format_number(value, 6)}"
