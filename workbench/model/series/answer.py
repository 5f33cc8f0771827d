"""Checking a student's own coefficients."""

import math
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula import Formula, parse
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.formula.vocabulary import EULER, PERIOD, VARIABLE
from workbench.dsp.formula.words import Alphabet
from workbench.dsp.series.series import Series
from workbench.dsp.series.sources import PeriodSource
from workbench.dsp.series.target import Target
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError
from workbench.model.series.scene import Answer

INDEX = Alphabet(
    {"n": VARIABLE, "N": VARIABLE, "k": VARIABLE, "m": VARIABLE, "T": PERIOD, "e": EULER},
    "Use n, pi, the formula's letters and functions such as sin.",
    open=False,
)
CHECKED = 200
_ROUNDED = 0.005
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_FAMILIES = ("aₙ", "bₙ")


class Marked(NamedTuple):
    """`series` is the answer's own, unless it cannot be worked out."""

    right: bool
    verdict: str
    series: Series | None


def read_answer(text: str, source: PeriodSource) -> Formula:
    values = {name: value for name, value in getattr(source, "letters", ()) if name != "n"}
    return parse(text if text.strip() else "0", values, INDEX)


def marked(answer: Answer, target: Target, halved: bool) -> Marked:
    """If `halved`, the series begins with a₀/2."""
    series, period = target.series, target.source.period
    n = np.arange(1.0, series.terms + 1)
    try:
        theirs = np.array([read_answer(text, target.source).raw(n, period) for text in (answer.a, answer.b)])
        first = read_answer(answer.a0, target.source).raw(np.zeros(1), period)[0]
    except WorkbenchError as error:
        return Marked(False, f"Your answer cannot be read: {error}", None)
    right, right_first = np.array([series.a[1:], series.b[1:]]), series.a[0] * (2 if halved else 1)
    first = first if answer.a0.strip() else right_first
    room = 1e-9 * math.sqrt(target.mean_square) + 1e-15
    drawn = np.where(np.abs(theirs) < 1e100, theirs, 0.0)
    mean = first / (2 if halved else 1) if abs(first) < 1e100 else 0.0
    own = series.with_amplitudes(np.r_[mean, drawn[0] - 1j * drawn[1]])
    theirs, right = theirs[:, :CHECKED], right[:, :CHECKED]
    with np.errstate(all="ignore"):
        faults = _first_fault(first, right_first, halved, room), _fault(theirs, right, room)
    if any(faults):
        return Marked(False, " ".join(filter(None, faults)), own)
    return Marked(
        True, f"Your answer agrees for every n {'from 0' if answer.a0.strip() else 'from 1'} to {CHECKED}.", own
    )


def _same(theirs: Array, right: Array, room: float) -> Array:
    return np.abs(theirs - right) <= room + 1e-9 * np.abs(right)


def _first_fault(theirs: float, right: float, halved: bool, room: float) -> str:
    if _same(np.array(theirs), np.array(right), room):
        return ""
    told = f"a₀ is {format_number(right, 6)}, and yours {_value(theirs)}."
    if math.isclose(theirs, right * (0.5 if halved else 2), rel_tol=1e-9):
        return f"{told} Yours is for a series that begins with {'a₀' if halved else 'a₀/2'}: see the a₀/2 switch."
    return f"{told} {_by_a_factor(theirs / right if right else math.nan)}".strip()


def _fault(theirs: Array, right: Array, room: float) -> str:
    wrong = ~_same(theirs, right, room)
    if not wrong.any():
        return ""
    index = int(np.argmax(wrong.any(axis=0)))
    part = int(np.argmax(wrong[:, index]))
    name = "ab"[part] + str(index + 1).translate(_LOWERED)
    values = f"{name} is {format_number(right[part, index], 6)}, and yours {_value(theirs[part, index])}"
    told = f"First difference at n = {index + 1}: {values}."
    swapped = _same(theirs[::-1], right, room).all()
    cause = (
        "Your aₙ and bₙ have changed places." if swapped else _cause(theirs[part], right[part], _FAMILIES[part], room)
    )
    return f"{told} {cause}".strip()


def _value(value: float) -> str:
    return f"is {format_number(value if abs(value) > 1e-14 else 0, 6)}" if math.isfinite(value) else "has no value"


def _cause(theirs: Array, right: Array, family: str, room: float) -> str:
    n, wrong = np.arange(1.0, len(right) + 1), ~_same(theirs, right, room)
    present = np.abs(right) > 1e3 * room
    if not present.any():
        return f"Every {family} is 0 by symmetry."
    usable = present & np.isfinite(theirs)
    for shape, cause in (1, ""), ((-1) ** n, "(−1)ⁿ"), (n, "n"), (1 / n, "1/n"), (n**2, "n²"), (1 / n**2, "1/n²"):
        factor = float((theirs / right / shape)[usable][0]) if usable.any() else 0.0
        fits = _same(theirs, factor * shape * right, 1e3 * room * max(abs(factor), 1)) | ~np.isfinite(theirs)
        if factor and fits.all() and (cause or not math.isclose(factor, 1, rel_tol=1e-9)):
            return _with_a_factor(cause, factor) if cause else _by_a_factor(factor)
    if np.count_nonzero(wrong) <= 3:
        return f"All the other n agree, so work out n = {', '.join(str(int(each)) for each in n[wrong])} apart."
    if not np.abs(theirs).max() > room:
        return f"The {family} are not all 0."
    for parity, other, kept in ("odd", "even", np.s_[::2]), ("even", "odd", np.s_[1::2]):
        if not wrong[kept].any():
            zero = " Those are 0." if not (present & wrong).any() else ""
            return f"It is right for {parity} n, but not for {other} n.{zero}"
        if _same(theirs[: len(right) // 2], right[kept], room).all():
            return f"Your n counts only the {parity} harmonics. Here n is the number of the harmonic itself."
    return ""


def _with_a_factor(shape: str, factor: float) -> str:
    if shape == "(−1)ⁿ" and math.isclose(abs(factor), 1):
        return "The sign is wrong for every second n: look for a missing or extra (−1)ⁿ."
    return (
        f"Yours is {shape if math.isclose(factor, 1) else f'{format_constant(factor)} · {shape}'} times the right one."
    )


def _by_a_factor(factor: float) -> str:
    size = abs(factor)
    if not 0 < size < math.inf:
        return ""
    if math.isclose(size, 1, rel_tol=1e-7):
        return "The sign is wrong."
    if abs(factor - 1) < _ROUNDED:
        return "That is only rounding."
    ratio = max(size, 1 / size)
    named = "π²" if math.isclose(ratio, math.pi**2) else format_constant(ratio)
    named = named if len(named) < 6 else format_number(ratio, 4)
    sign = ", and has the wrong sign" if factor < 0 else ""
    return f"Yours is too {'large' if size > 1 else 'small'} by a factor of {named}{sign}."
