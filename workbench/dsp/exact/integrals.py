"""Fourier integrals of sums of c·xᵏ·e^(λx), which have a direct antiderivative. Sines and cosines are such sums."""

from math import perm
from typing import NamedTuple

import sympy

from workbench.dsp.exact.expressions import Expression, N, NoClosedFormError, X
from workbench.dsp.exact.pieces import Piece

_WAVES = (sympy.sin, sympy.cos, sympy.sinh, sympy.cosh)


class Term(NamedTuple):
    """size · x^power · e^((growth + i·frequency)·x), from `start` to `stop`."""

    size: Expression
    power: int
    growth: Expression
    frequency: Expression
    start: Expression
    stop: Expression


def terms_of(piece: Piece) -> list[Term]:
    exponentials = piece.expression.replace(
        lambda part: isinstance(part, _WAVES) and part.has(X), lambda wave: wave.rewrite(sympy.exp)
    ).replace(lambda part: part.is_Pow and part.exp.has(X), lambda power: sympy.exp(power.exp * sympy.log(power.base)))
    return [_term(product, piece) for product in sympy.Add.make_args(sympy.expand(exponentials)) if product != 0]


def _term(product: Expression, piece: Piece) -> Term:
    size, varying = sympy.factor_terms(product).as_independent(X, as_Add=False)
    power, exponent = 0, sympy.S.Zero
    for factor in sympy.Mul.make_args(varying):
        base, raised = factor.as_base_exp()
        if base == X and raised.is_Integer and raised > 0:
            power += int(raised)
        elif base == sympy.E:
            exponent += raised
        elif factor != 1:
            raise NoClosedFormError
    rate = sympy.diff(exponent, X)
    if rate.has(X) or size.has(sympy.nan):
        raise NoClosedFormError
    size = (size * sympy.exp(exponent.subs(X, 0))).replace(sympy.exp, _exponential)
    return Term(size, power, *parts(rate), piece.start, piece.stop)


def transform(terms: list[Term], frequency: Expression, origin: Expression) -> Expression:
    """∫ f(x)·e^(−i·frequency·(x − origin)) dx."""
    total = sympy.S.Zero
    for term in terms:
        turning = sympy.cancel(term.frequency - frequency)
        for end, sign in (term.stop, 1), (term.start, -1):
            wave = sympy.exp(term.growth * end) * _turned(turning * end + frequency * origin)
            total += sign * term.size * wave * _before_the_exponential(term, turning, end)
    return total


def parts(number: Expression) -> tuple[Expression, Expression]:
    """The real and the imaginary part of an expression in which i stands only as a factor."""
    unit = sympy.Dummy()
    polynomial = number.xreplace({sympy.I: unit})
    sizes = []
    for order in range(5):
        sizes.append(polynomial.xreplace({unit: sympy.S.Zero}) / sympy.factorial(order))
        polynomial = sympy.diff(polynomial, unit)
    if polynomial != 0:
        raise NoClosedFormError
    return sizes[0] - sizes[2] + sizes[4], sizes[1] - sizes[3]


def _before_the_exponential(term: Term, turning: Expression, x: Expression) -> Expression:
    """The antiderivative of xᵏe^(λx) is e^(λx) Σ (−1)ʲ k!/(k − j)! xᵏ⁻ʲ/λʲ⁺¹. The denominators are made real."""
    k, growth = term.power, term.growth
    if growth == 0 and turning == 0:
        return x ** (k + 1) / (k + 1)

    def inverse(power: int) -> Expression:
        if growth == 0:
            return (-sympy.I) ** power / turning**power
        real, imaginary = sympy.expand((growth - sympy.I * turning) ** power).as_independent(sympy.I, as_Add=True)
        return (real + sympy.I * sympy.expand(imaginary / sympy.I)) / (growth**2 + turning**2) ** power

    return sum((-1) ** j * perm(k, j) * x ** (k - j) * inverse(j + 1) for j in range(k + 1))


def _exponential(exponent: Expression) -> Expression:
    real, imaginary = parts(exponent)
    return sympy.exp(real) * _turned(imaginary)


def _turned(angle: Expression) -> Expression:
    """e^(i·angle), with the part that depends on n by itself, so that cos nπ becomes (−1)ⁿ."""
    angle = sympy.expand(angle)
    fixed, step = angle.subs(N, 0), sympy.diff(angle, N)
    if (turns := sympy.cancel(step / sympy.pi)).is_Rational:
        step = ((turns + 1) % 2 - 1) * sympy.pi
    first, second = ((sympy.cos(each), sympy.sin(each)) for each in (fixed, step * N))
    return first[0] * second[0] - first[1] * second[1] + sympy.I * (first[0] * second[1] + first[1] * second[0])
