"""From an exercise to its closed form. As a program, it answers each line of JSON with another."""

import json
import os
import queue
import sys
import threading
from typing import Any

import sympy

from workbench.dsp.exact.exercise import MOST_SECONDS, Exercise
from workbench.dsp.exact.expressions import Algebra, Expression, N, NoClosedFormError
from workbench.dsp.exact.families import family
from workbench.dsp.exact.integrals import Term, parts, terms_of, transform
from workbench.dsp.exact.pieces import smooth_pieces
from workbench.dsp.exact.tidy import Product, tidy
from workbench.dsp.exact.writing import Writer, joined
from workbench.dsp.formula import parse
from workbench.errors import WorkbenchError

_CHECKED = (*range(1, 17), 47, 98)


class Solution:
    def __init__(self, exercise: Exercise) -> None:
        values = dict(exercise.letters)
        self._algebra = algebra = Algebra(values)
        self._extension = exercise.extension
        start, stop = (algebra.branch(parse(end, values)).expression for end in (exercise.start, exercise.stop))
        self._length = sympy.cancel(stop - start)
        algebra.set_period(self._length)
        formula = parse(exercise.formula, values)
        self._terms = [term for piece in smooth_pieces(formula, start, stop, algebra) for term in terms_of(piece)]
        periodic = exercise.extension == "periodic"
        self._origin = sympy.S.Zero if periodic else start
        self._frequency = sympy.factor((2 if periodic else 1) * sympy.pi / self._length)
        typed = f"{exercise.formula} {exercise.start} {exercise.stop}"
        self._writer = Writer(list(algebra.numbers), formula.variable, typed)

        self._mean = tidy(self._coefficients(sympy.S.Zero)[0] / 2)
        self._special = {n: tuple(map(tidy, self._coefficients(sympy.Integer(n)))) for n in self._resonances()}
        a, b = self._coefficients(N)
        self._a = family(a, {n: pair[0] for n, pair in self._special.items()}, algebra)
        self._b = family(b, {n: pair[1] for n, pair in self._special.items()}, algebra)
        special = {n: tidy(_complex(*pair)) for n, pair in self._special.items()}
        self._y = family(_complex(self._a.general, self._b.general), special, algebra)

    def written(self) -> dict[str, Any]:
        """The texts, and the numbers that they give, by which they can be checked."""
        text, a, b = self._writer.text, self._a, self._b
        return {
            "a0": text(self._mean),
            "a": text(a.general),
            "b": text(b.general),
            "special": [[n, text(pair[0]), text(pair[1])] for n, pair in self._special.items()],
            "vanishing": "a" * a.vanishes + "b" * b.vanishes,
            "latex": self._latex(),
            "numbers": self._numbers(),
        }

    def _coefficients(self, n: Expression) -> tuple[Expression, Expression]:
        terms, frequency, origin, length = self._terms, n * self._frequency, self._origin, self._length
        if n.is_Integer and any(self._meets_by_chance(term, frequency) for term in terms):
            numbers = self._algebra.numbers
            terms = [
                Term(*(part if isinstance(part, int) else part.xreplace(numbers) for part in term)) for term in terms
            ]
            frequency, origin, length = (part.xreplace(numbers) for part in (frequency, origin, length))
        a, minus_b = parts(2 * transform(terms, frequency, origin) / length)
        return a * int(self._extension != "odd"), -minus_b * int(self._extension != "symmetric")

    def _meets_by_chance(self, term: Term, frequency: Expression) -> bool:
        """As cos(ax) meets harmonic 2 while a is 2. That term then holds for the letters' present values only."""
        apart = term.growth**2 + sympy.cancel(term.frequency - frequency) ** 2
        return bool(apart != 0 and apart.xreplace(self._algebra.numbers) == 0)

    def _resonances(self) -> list[int]:
        """The n at which the function has a frequency of its own, so that the general term divides by zero."""
        numbers = self._algebra.numbers
        steady = [term for term in self._terms if term.growth.xreplace(numbers) == 0]
        ratios = {sympy.cancel((term.frequency / self._frequency).xreplace(numbers)) for term in steady}
        return sorted(int(ratio) for ratio in ratios if ratio.is_Integer and ratio > 0)

    def _latex(self) -> dict[str, str]:
        writer, mean = self._writer, self._mean

        def angle(n: Expression) -> str:
            return writer.angle(n * self._frequency, self._origin)

        cosines = writer.sum_of(self._a, lambda n: rf"\cos {angle(n)}")
        sines = writer.sum_of(self._b, lambda n: rf"\sin {angle(n)}")
        terms = sorted([writer.latex(mean)] * bool(mean.number) + cosines + sines, key=_is_a_sum)
        left = rf"f({writer.variable})\sim "
        return {
            "a0": f"a_0={writer.latex(mean)}",
            "a0 doubled": f"a_0={writer.latex(Product(2 * mean.number, mean.factors))}",
            "a": writer.family("a_n", self._a),
            "b": writer.family("b_n", self._b),
            "series": left + joined(terms),
            "halved series": left + joined([r"\frac{a_0}{2}", *sorted(cosines + sines, key=_is_a_sum)]),
            "y0": f"y_0={writer.latex(mean)}",
            "y": writer.family("y_n", self._y, either_sign=True),
            "complex series": rf"{left}\sum_{{n=-\infty}}^{{\infty}}y_n\,e^{{i\,{angle(N)}}}",
        }

    def _numbers(self) -> list[list[float]]:
        """Rows of n, aₙ and bₙ, from each of the forms that are written."""
        value, rows = self._algebra.value, []
        for n in sorted({*_CHECKED, *self._special}):
            general = (each.general.expression.xreplace({N: sympy.Integer(n)}) for each in (self._a, self._b))
            listed = [each.expression for each in self._special[n]] if n in self._special else general
            real, imaginary = parts(2 * self._y.at(n))
            pairs = listed, (self._a.at(n), self._b.at(n)), (real, -imaginary)
            rows += [[n, *map(value, pair)] for pair in pairs]
        return [[0, value(self._mean.expression), 0], *rows]


def _is_a_sum(term: str) -> bool:
    return r"\sum" in term


def _complex(a: Product, b: Product) -> Expression:
    return (a.expression - sympy.I * b.expression) / 2


def solve(exercise: Exercise) -> dict[str, Any] | None:
    try:
        return Solution(exercise).written()
    except (NoClosedFormError, WorkbenchError, NotImplementedError, sympy.BasePolynomialError, RecursionError):
        return None


def serve() -> None:
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()

    def listen() -> None:
        for line in sys.stdin:
            requests.put(line)
        os._exit(0)  # whoever asked has gone, so even a long calculation ends

    threading.Thread(target=listen, daemon=True).start()
    print("ready", flush=True)
    while True:
        exercise = Exercise(**json.loads(requests.get()))
        # Nobody may be waiting any more to stop it.
        watchdog = threading.Timer(2 * MOST_SECONDS, os._exit, [1])
        watchdog.start()
        print(json.dumps(solve(exercise)), flush=True)
        watchdog.cancel()


if __name__ == "__main__":
    serve()
