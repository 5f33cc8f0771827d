"""Cutting a formula at its jumps and kinks. They are found as numbers, and then solved for exactly."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import sympy

from workbench.dsp.exact.expressions import Algebra, Expression, NoClosedFormError, X
from workbench.dsp.formula import Formula
from workbench.dsp.formula.breaks import find_breaks

_MOST_BREAKS = 40
_PROBE = 0.41421356  # of the way through a piece, where nothing special is likely to happen
_NEAR = 1e-6  # a kink that only touches zero is found no better than this share of the period


class Piece(NamedTuple):
    expression: Expression
    start: Expression
    stop: Expression


def smooth_pieces(formula: Formula, start: Expression, stop: Expression, algebra: Algebra) -> list[Piece]:
    low, high = algebra.value(start), algebra.value(stop)
    near = _NEAR * (high - low)
    breaks: list[float] = []
    for place in find_breaks(formula, low, high, high - low).tolist():
        if max([low, *breaks]) + near / 10 < place < high - near / 10:
            breaks.append(place)
    if len(breaks) > _MOST_BREAKS:
        raise NoClosedFormError
    branches = [
        algebra.branch(formula, left + _PROBE * (right - left)) for left, right in pairwise([low, *breaks, high])
    ]
    pieces = []
    for place, (before, after) in zip(breaks, pairwise(branches), strict=True):
        if before.expression != after.expression:
            edge = _exact_place(place, before.switches + after.switches, near, algebra)
            pieces.append(Piece(before.expression, start, edge))
            start = edge
    return [*pieces, Piece(branches[-1].expression, start, stop)]


def _exact_place(place: float, switches: list[Expression], near: float, algebra: Algebra) -> Expression:
    for switch in dict.fromkeys(switches):
        if switch.has(X) and abs(algebra.value(switch, place)) < 1e-3 * abs(algebra.value(switch, place + 1000 * near)):
            for zero in _zeros(switch, place, algebra):
                if abs(algebra.value(zero) - place) < near:
                    return zero
    raise NoClosedFormError


def _zeros(switch: Expression, place: float, algebra: Algebra) -> Iterator[Expression]:
    """A sine has endless zeros, so its angle at this place is tried as a fraction of π."""
    for wave in switch.atoms(sympy.sin, sympy.cos):
        angle = wave.args[0]
        turn = Fraction(algebra.value(angle / sympy.pi, place)).limit_denominator(24)
        for zero in sympy.solve(angle - sympy.pi * sympy.Rational(*turn.as_integer_ratio()), X):
            if sympy.simplify(switch.subs(X, zero)) == 0:
                yield zero
    yield from sympy.solve(switch, X)
