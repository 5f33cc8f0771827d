"""The scoreboard: how much was kept, and how close the result is."""

import math
from dataclasses import dataclass

from workbench.dsp.arrays import Array, energy


@dataclass(frozen=True)
class Score:
    """Sums over part of a sound. The scores of its parts add up to the score of the whole."""

    kept: int = 0
    coefficients: int = 0
    original_energy: float = 0.0
    result_energy: float = 0.0
    error_energy: float = 0.0

    @classmethod
    def of_samples(cls, original: Array, result: Array) -> "Score":
        return cls(0, 0, energy(original), energy(result), energy(original - result))

    def __add__(self, other: "Score") -> "Score":
        return Score(*(mine + theirs for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def kept_percent(self) -> float:
        """Coefficients left non-zero, mirror bins included. 100 when no stage touched them."""
        return 100 * self.kept / self.coefficients if self.coefficients else 100.0

    @property
    def energy_percent(self) -> float:
        """100·Σy²/Σx²."""
        return 100 * (self.result_energy / self.original_energy) if self.original_energy else 100.0

    @property
    def snr_db(self) -> float | None:
        """10·log₁₀(Σx² / Σ(x − y)²), or None when nothing changed or the original is silent."""
        if not (self.error_energy and self.original_energy):
            return None
        return 10 * math.log10(self.original_energy / self.error_energy)
