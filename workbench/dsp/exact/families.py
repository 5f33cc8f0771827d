"""A family of coefficients, such as all the aₙ: its general term, and the n for which that does not hold."""

import math
from dataclasses import dataclass
from typing import Literal

import sympy

from workbench.dsp.exact.expressions import Algebra, Expression, N
from workbench.dsp.exact.tidy import SIGN, Product, tidy

Parity = Literal["odd", "even"]
_QUARTER_TURNS = sympy.pi * N / 2
_AT_PARITY: dict[Parity, dict[Expression, Expression]] = {
    "odd": {SIGN: sympy.S.NegativeOne, sympy.cos(_QUARTER_TURNS): sympy.S.Zero},
    "even": {SIGN: sympy.S.One, sympy.sin(_QUARTER_TURNS): sympy.S.Zero},
}


@dataclass(frozen=True)
class Family:
    """`shown` is the `general` term, or a shorter one for the `parity` of n outside which the family is zero."""

    general: Product
    shown: Product
    parity: Parity | None
    exceptions: dict[int, Product]

    @property
    def vanishes(self) -> bool:
        return self.general.number == 0 and not self.exceptions

    def covers(self, n: int) -> bool:
        return self.parity is None or (n % 2 == 1) == (self.parity == "odd")

    def at(self, n: int) -> Expression:
        if n in self.exceptions:
            return self.exceptions[n].expression
        return self.shown.expression.xreplace({N: sympy.Integer(n)}) if self.covers(n) else sympy.S.Zero


def family(expression: Expression, special: dict[int, Product], algebra: Algebra) -> Family:
    general = tidy(expression)
    found = Family(general, general, None, {})
    halves = {parity: general.expression.xreplace(_with_next_sign(known)) for parity, known in _AT_PARITY.items()}
    pairs: tuple[tuple[Parity, Parity], ...] = ("odd", "even"), ("even", "odd")
    for parity, other in pairs:
        if general.number and halves[other] == 0 and (half := tidy(halves[parity])).length < general.length:
            found = Family(general, half, parity, {})
    exceptions = {n: value for n, value in special.items() if not _agree(found.at(n), value.expression, algebra)}
    return Family(general, found.shown, found.parity, exceptions)


def _with_next_sign(known: dict[Expression, Expression]) -> dict[Expression, Expression]:
    return known | {(-1) ** (N + 1): -known[SIGN]}


def _agree(first: Expression, second: Expression, algebra: Algebra) -> bool:
    one, other = (first.xreplace(algebra.numbers) - second.xreplace(algebra.numbers)).evalf(20).as_real_imag()
    return bool(one.is_Number and other.is_Number) and math.hypot(one, other) < 1e-15
