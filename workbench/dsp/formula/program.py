"""A parsed formula: steps on a stack of arrays."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.tokens import FormulaError
from workbench.dsp.formula.vocabulary import Operation
from workbench.dsp.units import format_number

# A number, the name of a variable, or an operation on the values before it.
Step = float | str | Operation
_MOST_HOLES = 5000


@dataclass(frozen=True)
class Formula:
    """A function of t, in which T is the period. `warnings` say how anything ambiguous was read."""

    text: str
    steps: tuple[Step, ...] = field(repr=False)
    warnings: tuple[str, ...] = ()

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
        values[holes] = _limits(lambda near: self.raw(near, period), t[holes], np.array([direction * period]))
        return values

    def raw(self, t: Array, period: float = 1.0, margins: list[Array] | None = None) -> Array:
        """Plain arithmetic. `margins` collects curves that change sign wherever the formula may jump or kink."""
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, Operation):
                    arguments = stack[-step.arity :]
                    stack[-step.arity :] = [step.apply(*arguments)]
                    if margins is not None and step.margin and np.ndim(margin := step.margin(*arguments)):
                        margins.append(margin)
                else:
                    stack.append(t if step == "t" else np.float64(period if step == "T" else step))
        return np.array(np.broadcast_to(stack[0], np.shape(t)), np.float64)

    def undefined_at(self, t: float, value: float) -> FormulaError:
        fault = "has no real value" if np.isnan(value) else "is infinite or too large"
        return FormulaError(f"The formula {fault} at t = {format_number(round(t, 9) + 0.0)}.", 0, len(self.text))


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
