"""A period that is given by a Python function. It cannot be saved."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula.breaks import distinct
from workbench.dsp.series.sources import PeriodSource
from workbench.dsp.units import format_number
from workbench.errors import WorkbenchError

_GRID = 8192
_MOST_JUMPS = 200


@dataclass(frozen=True)
class FunctionSource(PeriodSource):
    """`function` takes an array of times, or one time."""

    function: Callable[[Any], Any] = abs

    @property
    def title(self) -> str:
        return str(getattr(self.function, "__name__", "Function")).replace("<lambda>", "Function")

    def at(self, t: Array) -> Array:
        values = self.loosely_at(t)
        if not np.isfinite(values).all():
            raise WorkbenchError(f"The function has no value at t = {format_number(t[~np.isfinite(values)][0])}.")
        return values

    def beside(self, t: Array, direction: int) -> Array:
        return self.loosely_at(t + direction * np.maximum(1e-13 * self.period, 8 * np.spacing(np.abs(t))))

    def loosely_at(self, t: Array) -> Array:
        with np.errstate(all="ignore"):
            with suppress(TypeError, ValueError, AttributeError, IndexError, KeyError):
                values = np.asarray(self.function(t.copy()))
                if values.shape == t.shape and values.dtype.kind in "biuf":
                    return values.astype(np.float64)
            return np.array([self._value(time) for time in t.ravel().tolist()]).reshape(t.shape)

    def breaks(self) -> Array:
        return self._jumps

    @cached_property
    def _jumps(self) -> Array:
        """The largest steps on a grid are narrowed down. Those that stay large are jumps."""
        grid = np.linspace(self.start, self.stop, _GRID + 1)
        steps = np.nan_to_num(np.abs(np.diff(np.nan_to_num(self.loosely_at(grid), posinf=0, neginf=0))))
        cells = np.argsort(-steps)[:_MOST_JUMPS]
        low, high = grid[cells], grid[cells + 1]
        with np.errstate(all="ignore"):
            for _ in range(44):
                middle = (low + high) / 2
                before, between, after = (self.loosely_at(each) for each in (low, middle, high))
                first_half = np.abs(between - before) > np.abs(after - between)
                low, high = np.where(first_half, low, middle), np.where(first_half, middle, high)
            stays = np.abs(self.loosely_at(high) - self.loosely_at(low)) > 0.1 * steps[cells]
        return distinct(high[stays], self.start, self.stop)

    def _value(self, time: float) -> float:
        try:
            value = self.function(time)
            if np.iscomplexobj(value) or np.ndim(value) or isinstance(value, str):
                raise TypeError(f"it gave {type(value).__name__}")
            return float(value)
        except (ArithmeticError, ValueError):
            return np.nan
        except TypeError as error:
            raise WorkbenchError(f"The function must take a time and give one real number, but: {error}.") from error
