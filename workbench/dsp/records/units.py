"""The names and units of a table's times and values."""

import math
from dataclasses import dataclass

from workbench.dsp.units import format_number

SECONDS_IN = {
    **{"ps": 1e-12, "ns": 1e-9, "µs": 1e-6, "ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86_400.0},
    **{"weeks": 604_800.0, "months": 2_629_746.0, "years": 31_556_952.0},
}
SAMPLES = "samples"
_HERTZ = {"GHz": 1e9, "MHz": 1e6, "kHz": 1e3, "Hz": 1.0}


@dataclass(frozen=True)
class Units:
    """An empty `time_unit` is one that the table does not name. `epoch` is the date of time 0, as ISO text."""

    tag = "units"

    time_name: str = "Time"
    time_unit: str = ""
    value_name: str = "Value"
    value_unit: str = ""
    epoch: str = ""

    @property
    def seconds(self) -> float | None:
        """In one unit of time. None if it is no time, such as degrees."""
        return SECONDS_IN.get(self.time_unit)

    @property
    def time_label(self) -> str:
        return _label(self.time_name, self.time_unit)

    @property
    def value_label(self) -> str:
        return _label(self.value_name, self.value_unit)

    def hertz(self, frequency: float) -> float:
        """From cycles in one unit of time."""
        return frequency / (self.seconds or 1.0)

    def frequency_unit(self, frequency: float) -> tuple[str, float]:
        """The unit that suits a frequency, and what to multiply the frequency by for it."""
        if self.seconds is None or self.seconds > 1:
            return f"/{self.time_unit.removesuffix('s') or 'unit'}", 1.0
        name = next((name for name, size in _HERTZ.items() if frequency / self.seconds >= 0.99995 * size), "Hz")
        return name, 1 / self.seconds / _HERTZ[name]

    def frequency_text(self, frequency: float, digits: int = 5) -> str:
        name, factor = self.frequency_unit(frequency)
        return f"{format_number(frequency * factor, digits - name.startswith('/'))}{' ' * name[0].isalpha()}{name}"

    def time_text(self, time: float, digits: int = 5) -> str:
        return _quantity(time, self.time_unit, digits)

    def period_text(self, period: float, digits: int = 4) -> str:
        if not math.isfinite(period) or self.seconds is None or self.seconds > 1:
            return self.time_text(period, digits)
        unit = unit_for(period * self.seconds * 1.00005, "s")
        return _quantity(period * self.seconds / SECONDS_IN[unit], unit, digits)

    def value_text(self, value: float, digits: int = 4) -> str:
        return _quantity(value, self.value_unit, digits)


def unit_for(seconds: float, largest: str = "d") -> str:
    """The largest unit that is no longer than this."""
    return max(
        (name for name, size in SECONDS_IN.items() if size <= min(seconds, SECONDS_IN[largest])),
        key=SECONDS_IN.__getitem__,
        default="ps",
    )


def frequency_label(unit: str) -> str:
    return f"Frequency ({unit.replace('/', 'cycles per ')})"


def _label(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit and unit != name else name


def _quantity(number: float, unit: str, digits: int) -> str:
    return f"{format_number(number, digits)}{'' if unit in ('°', '') else ' '}{unit}"
