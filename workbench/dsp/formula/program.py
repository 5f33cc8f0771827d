"""A parsed formula: steps on a stack of arrays."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.doubts import Doubt
from workbench.dsp.formula.tokens import FormulaError, Token
from workbench.dsp.formula.vocabulary import CONSTANTS, IMAGINARY, PERIOD, VARIABLE, Operation, Step, is_letter
from workbench.dsp.units import format_number

V = TypeVar("V")
_MOST_HOLES = 5000


@dataclass(frozen=True)
class Formula:
    """A function of one variable, in which T is the period. `interval` has the ends that its text names, if any.

    The `steps` are its tree, with each operation after its arguments. `values` are those of its letters.
    """

    text: str
    steps: tuple[Step, ...] = field(repr=False)
    doubts: tuple[Doubt, ...] = ()
    variable: str = "t"
    interval: "tuple[Formula, Formula] | None" = field(default=None, repr=False)
    letter_tokens: tuple[Token, ...] = field(default=(), repr=False)
    values: Mapping[str, float] = field(default_factory=dict, hash=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """How anything ambiguous was read."""
        return tuple(dict.fromkeys(each.message for each in self.doubts))

    @property
    def letters(self) -> tuple[str, ...]:
        """Those of its interval too."""
        steps = (step for part in (self, *(self.interval or ())) for step in part.steps)
        return tuple(dict.fromkeys(str(step) for step in steps if is_letter(step)))

    def with_values(self, values: Mapping[str, float]) -> "Formula":
        for name in self.letters:
            if name not in values:
                place = next((token for token in self.letter_tokens if token.text == name), None)
                raise MissingValueError(name, *((place.start, place.stop - place.start) if place else (0, 1)))
        ends = self.interval and (self.interval[0].with_values(values), self.interval[1].with_values(values))
        return replace(self, values=values, interval=ends)

    def fold(self, leaf: Callable[[float | str], V], combine: Callable[[Operation, list[V]], V]) -> V:
        """Work through the tree from its leaves."""
        stack: list[V] = []
        for step in self.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [combine(step, stack[-step.arity :])]
            else:
                stack.append(leaf(step))
        return stack[0]

    def constant(self) -> float:
        """The value of a formula that has no variable."""
        value = float(self.raw(np.zeros(1))[0])
        if not np.isfinite(value):
            raise FormulaError("This has no finite value.", 0, len(self.text))
        return value

    def __call__(self, t: Array, period: float = 1.0) -> Array:
        """Finite values of the shape of `t`, or a `FormulaError`. A hole, as sin(t)/t has at 0, takes its limit."""
        t = np.asarray(t, np.float64)
        values = self.filled(t, period)
        if not np.isfinite(values).all():
            first = np.flatnonzero(~np.isfinite(values))[0]
            raise self.undefined_at(t.flat[first], values.flat[first])
        return values

    def filled(self, t: Array, period: float = 1.0) -> Array:
        """Like a call, but NaN or infinite where there is neither a value nor a limit."""
        values = self.raw(t, period)
        holes = ~np.isfinite(values)
        if 0 < np.count_nonzero(holes) <= _MOST_HOLES:
            inwards = np.where((t[holes] == t.max()) & (t.size > 1), -period, period)
            limits = _limits(lambda near: self.raw(near, period), t[holes], inwards)
            values[holes] = np.where(np.isfinite(limits), limits, values[holes])
        return values

    def beside(self, t: Array, period: float, direction: int) -> Array:
        """The limits from the left (−1) or right (+1) of `t`. NaN where there is none."""
        values = self.raw(t + direction * np.maximum(1e-13 * period, 8 * np.spacing(np.abs(t))), period)
        holes = ~np.isfinite(self.raw(t, period))
        if holes.any():
            values[holes] = _limits(lambda near: self.raw(near, period), t[holes], np.array([direction * period]))
        return values

    def raw(self, t: Array, period: float = 1.0, margins: list[Array] | None = None) -> Array:
        """Plain arithmetic. `margins` collects curves that change sign wherever the formula may jump or kink."""
        return np.array(np.broadcast_to(self.evaluated(t, period, margins), np.shape(t)), np.float64)

    def evaluated(self, t: Array, period: float = 1.0, margins: list[Array] | None = None) -> Any:
        """As `raw`, but it may be complex, or one number."""
        numbers = {**CONSTANTS, PERIOD: period, **self.values}

        def leaf(step: Any) -> Any:
            return t if step == VARIABLE else 1j if step == IMAGINARY else np.float64(numbers.get(step, step))

        def combine(operation: Operation, arguments: list[Any]) -> Any:
            if margins is not None and operation.margin and np.ndim(margin := operation.margin(*arguments)):
                margins.append(margin)
            return operation.apply(*arguments)

        with np.errstate(all="ignore"):
            return self.fold(leaf, combine)

    def undefined_at(self, t: float, value: float) -> FormulaError:
        fault = "has no real value" if np.isnan(value) else "is infinite or too large"
        where = f"{self.variable} = {format_number(round(t, 9) + 0.0)}"
        return FormulaError(f"The formula {fault} at {where}.", 0, len(self.text))


class MissingValueError(FormulaError):
    def __init__(self, letter: str, position: int, length: int) -> None:
        super().__init__(f"The value of the letter “{letter}” is not known. Write a number for it.", position, length)
        self.letter = letter


def _limits(function: Callable[[Array], Array], t: Array, inwards: Array) -> Array:
    """One-sided limits, or NaN. Extrapolates from ever closer, until rounding begins to spoil the estimates."""
    steps = 10.0 ** -np.arange(2.0, 13.0)[:, None] * inwards
    with np.errstate(all="ignore"):
        near, further, furthest = (function(t + times * steps) for times in (1, 2, 4))
        estimates = (8 * near - 6 * further + furthest) / 3
        changes = np.abs(np.diff(estimates, axis=0))
        last = np.logical_and.accumulate(changes[1:] < changes[:-1]).sum(axis=0), np.arange(len(t))
        settled = changes[last] <= 1e-4 * np.maximum(np.abs(near[0]), np.abs(furthest[0]))
    return np.where(settled, estimates[last], np.nan)
