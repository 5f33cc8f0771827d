"""A formula as a SymPy expression. It is built from our own tree, because SymPy's parsers run code."""

import math
import operator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
import sympy

from workbench.dsp.formula import Formula
from workbench.dsp.formula.vocabulary import COMPARISONS, EULER, LOGIC, PERIOD, PI, VARIABLE, Operation

Expression = Any
X = sympy.Dummy("x", real=True)
N = sympy.Symbol("n", integer=True, positive=True)
_HALF = sympy.Rational(1, 2)
_SMOOTH = {
    **{name: getattr(sympy, name) for name in "sin cos tan cot sec csc asin acos atan".split()},
    **{name: getattr(sympy, name) for name in "sinh cosh tanh asinh acosh atanh exp log cbrt".split()},
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "negative": operator.neg},
    "sinc": lambda x: sympy.sin(sympy.pi * x) / (sympy.pi * x),
    "Sa": lambda x: sympy.sin(x) / x,
    "log2": lambda x: sympy.log(x, 2),
    "log10": lambda x: sympy.log(x, 10),
}


class NoClosedFormError(Exception):
    pass


class Branch(NamedTuple):
    """What a formula is around one point. Where it stops being that, one of the `switches` is zero."""

    expression: Expression
    switches: list[Expression]


class _Known(NamedTuple):
    expression: Expression
    value: Any


class Algebra:
    """Knows the symbol and the value of each letter. A letter n takes its value, as n numbers the harmonics."""

    def __init__(self, values: dict[str, float]) -> None:
        self.values = values
        self.symbols = {name: _symbol(name, value) for name, value in values.items()}
        self.numbers = {symbol: exact_number(values[name]) for name, symbol in self.symbols.items() if symbol.is_Symbol}
        self.period = _Known(sympy.Integer(1), 1.0)

    def set_period(self, period: Expression) -> None:
        self.period = _Known(period, self.value(period))

    def value(self, expression: Expression, x: float = 0.0) -> float:
        """NaN where there is no real one."""
        number = expression.xreplace({**self.numbers, X: sympy.Float(x, 30)}).evalf(20)
        return float(number) if number.is_Number else math.nan

    def branch(self, formula: Formula, x: float = 0.0) -> Branch:
        switches: list[Expression] = []
        known = {
            VARIABLE: _Known(X, x),
            PERIOD: self.period,
            PI: _Known(sympy.pi, math.pi),
            EULER: _Known(sympy.E, math.e),
        }
        known |= {name: _Known(symbol, self.values[name]) for name, symbol in self.symbols.items()}

        def combine(operation: Operation, arguments: list[_Known]) -> _Known:
            value = float(operation.apply(*(np.float64(argument.value) for argument in arguments)))
            if not math.isfinite(value):
                return _Known(sympy.nan, value)
            expression, more = self._near(operation.name, arguments, value, x)
            switches.extend(more)
            return _Known(sympy.S.Zero + expression, value)

        with np.errstate(all="ignore"):
            whole = formula.fold(
                lambda step: known[step] if isinstance(step, str) else _Known(exact_number(step), step), combine
            )
        return Branch(whole.expression, switches)

    def _near(self, name: str, arguments: list[_Known], value: float, x: float) -> tuple[Expression, list[Expression]]:
        """With jumps and kinks settled by the numbers at this point."""
        first, last = arguments[0].expression, arguments[-1].expression
        sign = int(np.sign(np.nan_to_num(arguments[0].value)))
        if name in _SMOOTH:
            return _SMOOTH[name](*(argument.expression for argument in arguments)), []
        if name in COMPARISONS or name in LOGIC:
            return int(value), [first - last]
        match name:
            case "^" if not (last.is_Rational and last.q == 2):
                return first**last, []
            case "^" | "sqrt":
                root = self._root(first, x)
                return root ** (last.p if name == "^" else 1), [root]
            case "if":
                return first if arguments[1].value else last, []
            case "abs":
                return sign * first, [first]
            case "sign" | "step":
                return int(value), [first]
            case "rect":
                return int(value), [first - _HALF, first + _HALF]
            case "tri":
                return 1 - sign * first if value else 0, [first - 1, first, first + 1]
            case "min" | "max":
                return first if value == arguments[0].value else last, [first - last]
            case "floor" | "ceil" | "round":
                return int(value), [first - int(value) + _HALF * step for step in range(-2, 3)]
        step = _Known(sympy.Integer(1), 1.0) if name == "frac" else arguments[1]
        rest = first - math.floor(arguments[0].value / step.value) * step.expression
        return rest, [rest, rest - step.expression]

    def _root(self, square: Expression, x: float) -> Expression:
        """Without the root where there is a square under it, as in 1 − cos x = 2 sin²(x/2)."""
        for form in _forms_of(square) if square.has(X) else ():
            constant, varying = sympy.factor(form).as_independent(X, as_Add=False)
            powers = varying.as_powers_dict()
            if self.value(constant) > 0 and all(power.is_even for power in powers.values()):
                root = sympy.sqrt(constant) * sympy.Mul(*(base ** (power / 2) for base, power in powers.items()))
                return -root if self.value(root, x) < 0 else root
        return sympy.sqrt(square)


def exact_number(value: float) -> Expression:
    """The fraction that a float stands for, or else its decimals."""
    fraction = Fraction(value).limit_denominator(1000)
    return sympy.Rational(*(fraction if float(fraction) == value else Fraction(repr(value))).as_integer_ratio())


def _symbol(name: str, value: float) -> Expression:
    if name == "n":
        return exact_number(value)
    return sympy.Symbol(name, positive=True) if value > 0 else sympy.Symbol(name, real=True)


def _forms_of(square: Expression) -> list[Expression]:
    cosines = square.replace(sympy.sin, lambda angle: sympy.cos(angle - sympy.pi / 2, evaluate=False))
    return [
        square,
        cosines.replace(sympy.cos, lambda angle: 1 - 2 * sympy.sin(angle / 2) ** 2),
        cosines.replace(sympy.cos, lambda angle: 2 * sympy.cos(angle / 2) ** 2 - 1),
        sympy.trigsimp(square),
    ]
