"""How the Sound page names times, frequencies and levels.

A record goes through the pipeline as a sound at a fixed rate. Only its ruler knows what those seconds and hertz mean.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from workbench.dsp.params import Param
from workbench.dsp.records.record import Record
from workbench.dsp.records.units import Units, frequency_label
from workbench.dsp.sound import Sound
from workbench.dsp.units import format_fixed, format_hz, format_number, note_name, tidy
from workbench.errors import WorkbenchError
from workbench.model.plotting.ticks import Ticker, period_ticks, scaled_ticks

RECORD_RATE = 8000
SLOWEST_HEARD, FASTEST_HEARD = 1000, 192_000
_LARGEST = 1e18  # its square must fit a sound's 32 bits


@dataclass(frozen=True)
class Ruler:
    """That of a sound: seconds, hertz and full scale."""

    @property
    def labels(self) -> dict[str, str]:
        return {
            "time": "Time (s)",
            "delay": "Delay (ms)",
            "frequency": "Frequency (Hz)",
            "period": "Period (ms)",
            "value": "Amplitude (full scale 1)",
            "amplitude": "Amplitude",
            "level": "Level (dB full scale)",
        }

    def ticker(self, axis: str, *, log: bool = False) -> Ticker | None:
        return period_ticks(1000.0) if axis == "period" else None

    def time_text(self, seconds: float, decimals: int = 3) -> str:
        return f"{seconds:.{decimals}f} s"

    def span_text(self, start: float, stop: float) -> str:
        return f"{start:.3f} – {stop:.3f} s, {self.length_text(stop - start)} long"

    def length_text(self, seconds: float, unit: str = "s") -> str:
        return f"{format_number(seconds * (1000 if unit == 'ms' else 1))} {unit}"

    def hz_text(self, hz: float, decimals: int | None = None) -> str:
        return format_hz(hz) if decimals is None else f"{hz:.{decimals}f} Hz"

    def pitch_text(self, hz: float) -> str:
        """What else there is to say of a frequency."""
        return note_name(hz)

    def level_text(self, db: float, *, linear: bool = False) -> str:
        return format_number(10 ** (db / 20)) if linear else f"{format_fixed(db)} dB"

    def value_text(self, value: float) -> str:
        return format_number(value)

    def tidy_hz(self, hz: float) -> float:
        """A dragged frequency, rounded to what someone would type."""
        return float(round(hz)) if hz >= 100 else tidy(max(hz, 0))

    def shown(self, declared: Param) -> tuple[Param, float]:
        """A stage's parameter as it is shown, and what its value is multiplied by for that."""
        return declared, 1.0


SOUND_RULER = Ruler()


@dataclass(frozen=True)
class RecordRuler(Ruler):
    """One of the page's seconds is `per_second` units of the record's time, which begins at `start`."""

    units: Units
    start: float
    per_second: float

    @cached_property
    def _frequency(self) -> tuple[str, float]:
        name, factor = self.units.frequency_unit(RECORD_RATE / 20 / self.per_second)
        return name, factor / self.per_second

    @property
    def labels(self) -> dict[str, str]:
        units = self.units
        amplitude = replace(units, value_name="Amplitude").value_label
        return {
            "time": units.time_label + f" from {units.epoch[:16].removesuffix(' 00:00')}" * bool(units.epoch),
            "delay": replace(units, time_name="Delay").time_label,
            "frequency": frequency_label(self._frequency[0]),
            "period": replace(units, time_name="Period").time_label,
            "value": units.value_label,
            "amplitude": amplitude,
            "level": f"Level (dB re 1 {units.value_unit or 'unit'})",
        }

    def ticker(self, axis: str, *, log: bool = False) -> Ticker | None:
        if axis == "period":
            return period_ticks(self.per_second)
        if axis == "frequency":
            return scaled_ticks(self._frequency[1], 0.0, log)
        return scaled_ticks(self.per_second, self.start) if axis == "time" else scaled_ticks(self.per_second / 1000)

    def own_time(self, seconds: Any) -> Any:
        return self.start + seconds * self.per_second

    def time_text(self, seconds: float, decimals: int = 3) -> str:
        return self.units.time_text(self.own_time(seconds), 7 if decimals > 3 else 5)

    def span_text(self, start: float, stop: float) -> str:
        return f"{self.time_text(start)} to {self.time_text(stop)}"

    def length_text(self, seconds: float, unit: str = "s") -> str:
        return self.units.time_text(seconds * self.per_second, 4)

    def hz_text(self, hz: float, decimals: int | None = None) -> str:
        return self.units.frequency_text(hz / self.per_second, 4)

    def pitch_text(self, hz: float) -> str:
        return f"period {self.units.period_text(self.per_second / hz)}" if hz > 0 else ""

    def level_text(self, db: float, *, linear: bool = False) -> str:
        return self.value_text(10 ** (db / 20)) if linear else super().level_text(db)

    def value_text(self, value: float) -> str:
        return self.units.value_text(value)

    def tidy_hz(self, hz: float) -> float:
        return tidy(max(hz, 0) * self._frequency[1]) / self._frequency[1]

    def shown(self, declared: Param) -> tuple[Param, float]:
        scales = {"Hz": self._frequency, "s": (self.units.time_unit, self.per_second)}
        scales["ms"] = self.units.time_unit, self.per_second / 1000
        if declared.unit not in scales:
            return declared, 1.0
        unit, factor = scales[declared.unit]

        def slider(extent: Any) -> tuple[float, float]:
            low, high = declared.span(extent)
            return low * factor, high * factor

        bounds = {
            "default": float(declared.default * factor),
            "low": declared.low * factor,
            "high": declared.high * factor,
        }
        return replace(declared, unit=unit, slider=slider, **bounds), factor  # type: ignore[arg-type]


@lru_cache(maxsize=4)
def ruler_of(record: Record | None) -> Ruler:
    return SOUND_RULER if record is None else RecordRuler(record.units, record.start, record.even[0] * RECORD_RATE)


def as_sound(record: Record) -> Sound:
    values = record.even[1]
    if np.abs(values).max() > _LARGEST:
        raise WorkbenchError(f"The values of {record.name} go beyond {_LARGEST:g}. Give them in a larger unit.")
    return Sound(values, RECORD_RATE, record.name)


def true_rate(record: Record) -> float:
    """Of its even values, in hertz."""
    return record.units.hertz(1 / record.even[0])


def heard_rate(record: Record, frequency: float | None) -> int:
    """Its own, if its strongest `frequency` can be heard at that. Otherwise one that brings it to about 300 Hz."""
    rate, per_row = true_rate(record), (frequency or 0.1 / record.even[0]) * record.even[0]
    if not (SLOWEST_HEARD <= rate <= FASTEST_HEARD and 100 <= per_row * rate <= 8000):
        rate *= tidy(300 / per_row / rate, 1)
    return round(min(max(rate, SLOWEST_HEARD), FASTEST_HEARD))
