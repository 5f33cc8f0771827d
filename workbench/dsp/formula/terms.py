"""A part of a formula that has been read."""

import math
from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.formula.tokens import Token
from workbench.dsp.formula.vocabulary import COMPARISONS, CONSTANTS, LOGIC, OPERATIONS, VARIABLE, Operation, Step

# A chain of comparisons repeats its middle, so nested chains could double the work at every level.
_MOST_STEPS = 4000


@dataclass(frozen=True)
class Term:
    """`value` is known if it has no symbols but π and e. `spans` are the intervals that a condition or cases cover."""

    steps: tuple[Step, ...]
    value: float | None = None
    spans: tuple[tuple["Term", "Term"], ...] = ()

    @property
    def varies(self) -> bool:
        return VARIABLE in self.steps

    @property
    def is_condition(self) -> bool:
        last = self.steps[-1]
        return isinstance(last, Operation) and (last.name in COMPARISONS or last.name in LOGIC)


def number(value: float) -> Term:
    return Term((float(value),), float(value))


def symbol(name: str) -> Term:
    return Term((name,), CONSTANTS.get(name))


def applied(name: str, token: Token, *arguments: Term) -> Term:
    """Constants are worked out at once, so that a fault in one is marked where it is."""
    operation = OPERATIONS[name]
    steps = (*(step for argument in arguments for step in argument.steps), operation)
    if len(steps) > _MOST_STEPS:
        raise token.mistake("the formula takes too many steps to work out.")
    values = [argument.value for argument in arguments]
    if None in values:
        return Term(steps)
    with np.errstate(all="ignore"):
        value = float(operation.apply(*np.array(values)))
    if not math.isfinite(value):
        fault = "has no real value" if math.isnan(value) else "is infinite or too large"
        raise token.mistake(f"the result of “{token.text.lstrip('@')}” {fault}.")
    return Term(steps, value)


def chosen(token: Token, cases: list[tuple[Term, Term]], default: Term | None = None) -> Term:
    """The value of the first case whose condition holds, or else the default, or else 0."""
    if default is None and cases[-1][1].value:
        default, cases = cases[-1][0], cases[:-1]
    result = default or number(0)
    for value, condition in reversed(cases):
        result = applied("if", token, value, condition, result)
    bounded = default is None and all(condition.spans for _, condition in cases)
    return replace(result, spans=tuple(span for _, condition in cases for span in condition.spans) if bounded else ())
