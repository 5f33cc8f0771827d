"""The whitelist: everything that a formula can do."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Operation:
    """An operation that can jump, kink or peak sharply has a `margin`, which meets zero wherever it does."""

    apply: Callable[..., Any]
    arity: int = 1
    margin: Callable[..., Any] | None = None


def _itself(x: Any) -> Any:
    return x


def _at_whole_numbers(x: Any) -> Any:
    return np.sin(np.pi * x)


def _test(compare: Callable[[Any, Any], Any]) -> Operation:
    return Operation(lambda x, y: np.where(np.isnan(x) | np.isnan(y), np.nan, compare(x, y)), 2, np.subtract)


def _choose(chosen: Any, condition: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, chosen, otherwise))


VARIABLES = {"t": "t", "x": "t", "T": "T"}
CONSTANTS = {"pi": math.pi, "π": math.pi, "tau": math.tau, "e": math.e}
KEYWORDS = ("if", "else", "and", "or", "not")

FUNCTIONS = {
    "sin": Operation(np.sin),
    "cos": Operation(np.cos),
    "tan": Operation(np.tan, 1, np.cos),
    "cot": Operation(lambda x: 1 / np.tan(x), 1, np.sin),
    "sec": Operation(lambda x: 1 / np.cos(x), 1, np.cos),
    "csc": Operation(lambda x: 1 / np.sin(x), 1, np.sin),
    "asin": Operation(np.arcsin),
    "acos": Operation(np.arccos),
    "atan": Operation(np.arctan),
    "sinh": Operation(np.sinh),
    "cosh": Operation(np.cosh),
    "tanh": Operation(np.tanh),
    "sinc": Operation(np.sinc),
    "exp": Operation(np.exp, 1, _itself),
    "log": Operation(np.log, 1, _itself),
    "log2": Operation(np.log2, 1, _itself),
    "log10": Operation(np.log10, 1, _itself),
    "sqrt": Operation(np.sqrt, 1, _itself),
    "cbrt": Operation(np.cbrt, 1, _itself),
    "abs": Operation(np.abs, 1, _itself),
    "sign": Operation(np.sign, 1, _itself),
    "step": Operation(lambda x: np.heaviside(x, 1.0), 1, _itself),
    "floor": Operation(np.floor, 1, _at_whole_numbers),
    "ceil": Operation(np.ceil, 1, _at_whole_numbers),
    "round": Operation(lambda x: np.floor(x + 0.5), 1, lambda x: _at_whole_numbers(x + 0.5)),
    "frac": Operation(lambda x: x - np.floor(x), 1, _at_whole_numbers),
    "min": Operation(np.minimum, 2, np.subtract),
    "max": Operation(np.maximum, 2, np.subtract),
    "mod": Operation(np.mod, 2, lambda x, y: _at_whole_numbers(np.divide(x, y))),
}
_OTHER_NAMES = {
    "ln": "log",
    "sgn": "sign",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "heaviside": "step",
    "√": "sqrt",
}
FUNCTIONS |= {other: FUNCTIONS[name] for other, name in _OTHER_NAMES.items()}

COMPARISONS = {
    "<": _test(np.less),
    "<=": _test(np.less_equal),
    ">": _test(np.greater),
    ">=": _test(np.greater_equal),
    "==": _test(np.equal),
    "!=": _test(np.not_equal),
}
OPERATORS = {
    "+": Operation(np.add, 2),
    "-": Operation(np.subtract, 2),
    "*": Operation(np.multiply, 2),
    "/": Operation(np.divide, 2, lambda _, below: below),
    "%": FUNCTIONS["mod"],
    "^": Operation(np.power, 2, lambda base, exponent: base if np.ndim(base) else exponent),
    "negative": Operation(np.negative),
    "and": Operation(lambda x, y: _choose(_choose(1.0, y, 0.0), x, 0.0), 2),
    "or": Operation(lambda x, y: _choose(1.0, x, _choose(1.0, y, 0.0)), 2),
    "not": Operation(lambda x: _choose(0.0, x, 1.0)),
    "if": Operation(_choose, 3),
}
