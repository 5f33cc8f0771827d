"""The coefficients of a target in closed form. None is given out unless it agrees with the numerical ones."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from workbench.dsp.exact.exercise import MOST_SECONDS, Exercise, exercise_of
from workbench.dsp.series.target import Target
from workbench.jobs import Job, pause
from workbench.model.series.algebra import solved

_SETTLE_SECONDS = 0.1
_TOLERANCE = 1e-8
_MOST_REMEMBERED = 64
_remembered: dict[Exercise, Any] = {}


class SpecialTerm(NamedTuple):
    n: int
    a: str
    b: str


@dataclass(frozen=True)
class ClosedForm:
    """The mean `a0`, the general terms `a` and `b`, and the `special` terms for which those do not hold.

    Each is text that SymPy reads, in n and the formula's letters. `symmetry` says why a family vanishes, if one does.
    """

    a0: str
    a: str
    b: str
    special: tuple[SpecialTerm, ...]
    symmetry: str = field(repr=False)
    typeset: dict[str, str] = field(repr=False)

    def lines(self, *, halved: bool = False, complex_form: bool = False) -> tuple[str, str]:
        """The coefficients and the series, as LaTeX. If `halved`, the series begins with a₀/2."""
        names = ("y0", "y") if complex_form else ("a0 doubled" if halved else "a0", "a", "b")
        series = self.typeset["complex series" if complex_form else "halved series" if halved else "series"]
        return r",\qquad ".join(self.typeset[name] for name in names), series

    def latex(self, *, halved: bool = False, complex_form: bool = False) -> str:
        lines = self.lines(halved=halved, complex_form=complex_form)
        return r"\begin{gathered}" + r"\\ ".join(lines) + r"\end{gathered}"

    def facts(self, *, halved: bool = False) -> dict[str, str]:
        """As plain text, by name."""
        others = f" for n ≠ {', '.join(str(term.n) for term in self.special)}" if self.special else ""
        facts = {"a0/2" if halved else "a0": self.a0, "an": self.a + others, "bn": self.b + others}
        for term in self.special:
            facts |= {f"a{term.n}": term.a, f"b{term.n}": term.b}
        return {name: text.replace("**", "^") for name, text in facts.items()}

    def as_json(self) -> dict[str, Any]:
        return {"a0": self.a0, "a": self.a, "b": self.b, "special": [term._asdict() for term in self.special]}

    def _repr_latex_(self) -> str:
        return f"$${self.latex()}$$"


def closed_form(target: Target, seconds: float = MOST_SECONDS) -> Job[ClosedForm | str]:
    """The form, or else a sentence that says why there is none."""
    exercise = exercise_of(target.source, target.extension)
    if exercise is None:
        return "Only formulas and the regular presets have a closed form."
    try:
        answer = _remembered[exercise] if exercise in _remembered else (yield from solved(exercise, seconds))
    except TimeoutError:
        return f"No closed form was found in {seconds:g} seconds."
    except OSError as error:
        return f"No closed form: {error}."
    if len(_remembered) >= _MOST_REMEMBERED:
        _remembered.clear()
    _remembered[exercise] = answer
    if answer is None or not _agrees(answer["numbers"], target):
        return "No closed form was found."
    special = tuple(SpecialTerm(*term) for term in answer["special"])
    return ClosedForm(answer["a0"], answer["a"], answer["b"], special, _symmetry(answer, target), answer["latex"])


def settled_closed_form(target: Target) -> Job[tuple[Target, ClosedForm | str]]:
    """With a moment's wait, in which a slider may move on."""
    yield from pause(_SETTLE_SECONDS)
    return target, (yield from closed_form(target))


def _agrees(rows: list[list[float]], target: Target) -> bool:
    series = target.series
    room = (
        _TOLERANCE * math.sqrt(target.variance) + 1e-12 * math.sqrt(target.mean_square) + 1e-15 * (not target.variance)
    )
    return all(n <= series.terms and abs(complex(a, -b) - series.amplitudes[int(n)]) <= room for n, a, b in rows)


def _symmetry(answer: dict[str, Any], target: Target) -> str:
    cause = "f" if target.extension == "periodic" else "The extension"
    if answer["vanishing"] == "b":
        return f"{cause} is even, so every bₙ is 0."
    if answer["vanishing"] == "a":
        return f"{cause} is odd{'' if answer['a0'] == '0' else ' about its mean'}, so every aₙ is 0."
    return ""
