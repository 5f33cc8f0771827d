"""Parameters, declared once on a frozen dataclass. Its controls, its flag and its checks come from the declaration."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from numbers import Real
from typing import Any, TypeVar

from workbench.dsp.arguments import described
from workbench.dsp.units import format_number, parse_quantity
from workbench.errors import WorkbenchError

V = TypeVar("V", int, float, str, bool)


@dataclass(frozen=True)
class Extent:
    """How large things are in the data at hand, so that sliders can span what matters."""

    nyquist: float = 22050.0
    bins: int = 2048
    largest: float = 1000.0
    seconds: float = 3.0


@dataclass(frozen=True)
class Param:
    """`low` and `high` bound what is legal; `slider` gives the part of that which is worth a slider's length.

    The default's type is the parameter's: int, float, bool, or str with `choices`.
    """

    default: Any
    label: str
    tip: str
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    log: bool = False
    slider: Callable[[Extent], tuple[float, float]] | None = None
    choices: tuple[str, ...] = ()

    def span(self, extent: Extent) -> tuple[float, float]:
        return self.slider(extent) if self.slider else (self.low, self.high)

    def nearest(self, value: float) -> float:
        return min(max(value, self.low), self.high)

    def checked(self, value: Any) -> Any:
        """`value` as this parameter's own type, or an error that says what is allowed."""
        kind = type(self.default)
        if kind in (bool, str):
            if not isinstance(value, kind) or (self.choices and value not in self.choices):
                plain = "on or off (True or False)" if kind is bool else "text"
                allowed = f"one of {', '.join(self.choices)}" if self.choices else plain
                raise WorkbenchError(f"{self.label} must be {allowed}, not {described(value)}.")
            return value
        if isinstance(value, str):
            raise WorkbenchError(f"{self.label} must be a finite number, without quotes, not {described(value)}.")
        if isinstance(value, list | tuple):
            raise WorkbenchError(f"{self.label} must be a finite number, not {described(value)}. Give each by itself.")
        if not isinstance(value, Real) or not abs(value) < 1e300:  # type: ignore[operator]
            raise WorkbenchError(f"{self.label} must be a finite number, not {described(value)}.")
        number = float(value)
        if kind is int and not number.is_integer():
            raise WorkbenchError(f"{self.label} must be a whole number, not {format_number(number, 12)}.")
        if not self.low <= number <= self.high:
            side, bound = ("at least", self.low) if number < self.low else ("at most", self.high)
            limit = f"{format_number(bound, 9)} {self.unit}".rstrip()
            raise WorkbenchError(f"{self.label} must be {side} {limit}, not {format_number(number, 9)}.")
        return kind(number)

    def parse(self, text: str) -> Any:
        if isinstance(self.default, bool):
            return self.checked({"on": True, "yes": True, "off": False, "no": False}.get(text.lower(), text))
        return self.checked(text if isinstance(self.default, str) else parse_quantity(text, self.unit))


def param(default: V, label: str, tip: str, **details: Any) -> V:
    """Declare a dataclass field as a parameter. `details` are the other fields of `Param`."""
    return field(default=default, metadata={"param": Param(default, label, tip, **details)})


def params_of(declared: type) -> dict[str, Param]:
    return {entry.name: entry.metadata["param"] for entry in fields(declared) if "param" in entry.metadata}


@dataclass(frozen=True)
class Declared:
    """A value whose parameters are checked whenever one is made."""

    def __post_init__(self) -> None:
        for name, declaration in params_of(type(self)).items():
            object.__setattr__(self, name, declaration.checked(getattr(self, name)))

    def adjusted(self, name: str, value: Any) -> Any:
        """A copy with one parameter changed. Subclasses move other parameters out of its way."""
        return type(self)(**{**{entry.name: getattr(self, entry.name) for entry in fields(self)}, name: value})
