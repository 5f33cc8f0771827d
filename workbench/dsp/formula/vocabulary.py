"""The whitelist: everything that a formula can do."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

# Symbols that no letter can be mistaken for.
VARIABLE, PERIOD, PI, EULER, IMAGINARY = "@variable", "@period", "@pi", "@e", "@i"
CONSTANTS = {PI: math.pi, EULER: math.e}


@dataclass(frozen=True, eq=False)
class Operation:
    """An operation that can jump, kink or peak sharply has a `margin`, which meets zero wherever it does."""

    name: str
    apply: Callable[..., Any]
    arity: int = 1
    margin: Callable[..., Any] | None = None


# A number, a symbol or letter, or an operation on the values before it.
Step = float | str | Operation


def is_letter(step: Step) -> bool:
    return isinstance(step, str) and not step.startswith("@")


def odd_root(exponent: float) -> Fraction | None:
    """The exponent as a fraction whose root a negative number has, such as 1/3."""
    if not abs(exponent) < 1000 or exponent == round(exponent):
        return None
    fraction = Fraction(exponent).limit_denominator(99)
    return fraction if fraction.denominator % 2 and math.isclose(fraction, exponent, rel_tol=1e-14) else None


def _power(base: Any, exponent: Any) -> Any:
    if np.isrealobj(base) and np.isrealobj(exponent) and not np.ndim(exponent) and (root := odd_root(float(exponent))):
        return np.abs(base) ** exponent * (np.sign(base) if root.numerator % 2 else 1)
    return np.power(base, exponent)


def _itself(x: Any) -> Any:
    return x


def _at_whole_numbers(x: Any) -> Any:
    return np.sin(np.pi * x)


def _test(name: str, compare: Callable[[Any, Any], Any]) -> Operation:
    return Operation(name, lambda x, y: np.where(np.isnan(x) | np.isnan(y), np.nan, compare(x, y)), 2, np.subtract)


def _choose(chosen: Any, condition: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, chosen, otherwise))


def _by_name(*operations: Operation) -> dict[str, Operation]:
    return {operation.name: operation for operation in operations}


FUNCTIONS = _by_name(
    Operation("sin", np.sin),
    Operation("cos", np.cos),
    Operation("tan", np.tan, 1, np.cos),
    Operation("cot", lambda x: 1 / np.tan(x), 1, np.sin),
    Operation("sec", lambda x: 1 / np.cos(x), 1, np.cos),
    Operation("csc", lambda x: 1 / np.sin(x), 1, np.sin),
    Operation("asin", np.arcsin),
    Operation("acos", np.arccos),
    Operation("atan", np.arctan),
    Operation("sinh", np.sinh),
    Operation("cosh", np.cosh),
    Operation("tanh", np.tanh),
    Operation("asinh", np.arcsinh),
    Operation("acosh", np.arccosh),
    Operation("atanh", np.arctanh),
    Operation("sinc", np.sinc),
    Operation("Sa", lambda x: np.sinc(x / np.pi)),
    Operation("exp", np.exp, 1, _itself),
    Operation("log", np.log, 1, _itself),
    Operation("log2", np.log2, 1, _itself),
    Operation("log10", np.log10, 1, _itself),
    Operation("sqrt", np.sqrt, 1, _itself),
    Operation("cbrt", np.cbrt, 1, _itself),
    Operation("abs", np.abs, 1, _itself),
    Operation("sign", np.sign, 1, _itself),
    Operation("step", lambda x: np.heaviside(x, 1.0), 1, _itself),
    Operation("rect", lambda x: np.heaviside(0.5 - np.abs(x), 0.5), 1, lambda x: np.abs(x) - 0.5),
    Operation("tri", lambda x: np.maximum(1 - np.abs(x), 0), 1, lambda x: x * (np.abs(x) - 1)),
    Operation("floor", np.floor, 1, _at_whole_numbers),
    Operation("ceil", np.ceil, 1, _at_whole_numbers),
    Operation("round", lambda x: np.floor(x + 0.5), 1, lambda x: _at_whole_numbers(x + 0.5)),
    Operation("frac", lambda x: x - np.floor(x), 1, _at_whole_numbers),
    Operation("min", np.minimum, 2, np.subtract),
    Operation("max", np.maximum, 2, np.subtract),
    Operation("mod", np.mod, 2, lambda x, y: _at_whole_numbers(np.divide(x, y))),
)
COMPARISONS = _by_name(
    _test("<", np.less),
    _test("<=", np.less_equal),
    _test(">", np.greater),
    _test(">=", np.greater_equal),
    _test("==", np.equal),
    _test("!=", np.not_equal),
)
LOGIC = _by_name(
    Operation("and", lambda x, y: _choose(_choose(1.0, y, 0.0), x, 0.0), 2),
    Operation("or", lambda x, y: _choose(1.0, x, _choose(1.0, y, 0.0)), 2),
    Operation("not", lambda x: _choose(0.0, x, 1.0)),
)
ARITHMETIC = _by_name(
    Operation("+", np.add, 2),
    Operation("-", np.subtract, 2),
    Operation("*", np.multiply, 2),
    Operation("/", np.divide, 2, lambda _, below: below),
    Operation("^", _power, 2, lambda base, exponent: base if np.ndim(base) else exponent),
    Operation("negative", np.negative),
    Operation("if", _choose, 3),
)
OPERATIONS = FUNCTIONS | COMPARISONS | LOGIC | ARITHMETIC
