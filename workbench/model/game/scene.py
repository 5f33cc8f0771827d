"""A round of the matching game: a hidden wave, and the player's harmonics.

Every amplitude and phase lies on a grid, so an exact match can always be reached.
"""

import random
from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.params import Declared, param
from workbench.errors import WorkbenchError

HARMONICS = 8
AMPLITUDE_STEPS = 10
PHASE_STEP = 30


@dataclass(frozen=True)
class Level:
    """The hidden wave has `sounding` of the first `harmonics`. Only with `signs` may an amplitude be negative."""

    title: str
    harmonics: int
    sounding: int
    signs: bool = False
    phases: bool = False


LEVELS = (
    Level("One amplitude", 1, 1),
    Level("Which harmonic?", 4, 1),
    Level("Two amplitudes", 2, 2),
    Level("Two of five", 5, 2),
    Level("Three, with signs", 3, 3, signs=True),
    Level("One phase", 1, 1, phases=True),
    Level("Two with phases", 2, 2, phases=True),
    Level("Four of eight", 8, 4, signs=True),
    Level("Five with phases", 5, 5, phases=True),
)


@dataclass(frozen=True)
class Wave:
    """Σ Aₙ·sin(2πnt + φₙ), with Aₙ in tenths and φₙ in degrees, for n = 1…8."""

    tag = "wave"

    tenths: tuple[int, ...] = (0,) * HARMONICS
    degrees: tuple[int, ...] = (0,) * HARMONICS

    def __post_init__(self) -> None:
        whole = len(self.tenths) == len(self.degrees) == HARMONICS
        if not whole or max(map(abs, self.tenths)) > AMPLITUDE_STEPS or max(map(abs, self.degrees)) > 180:
            raise WorkbenchError(f"A wave of the game has {HARMONICS} amplitudes up to 1 and phases up to 180°.")

    @property
    def phasors(self) -> Array:
        """Aₙ·e^(iφₙ)."""
        return np.array(self.tenths) / AMPLITUDE_STEPS * np.exp(1j * np.radians(self.degrees))

    def values(self, t: Array) -> Array:
        return (self.phasors * np.exp(2j * np.pi * np.outer(t, np.arange(1, HARMONICS + 1)))).imag.sum(axis=1)

    def with_amplitude(self, n: int, amplitude: float) -> "Wave":
        return replace(self, tenths=_with(self.tenths, n, round(min(max(amplitude, -1), 1) * AMPLITUDE_STEPS)))

    def with_phase(self, n: int, degrees: float) -> "Wave":
        return replace(
            self, degrees=_with(self.degrees, n, round(min(max(degrees, -180), 180) / PHASE_STEP) * PHASE_STEP)
        )


@dataclass(frozen=True)
class GameScene(Declared):
    """`hints` counts those given. `by_ear` hides the wave until it is matched."""

    tag = "game"

    level: int = param(1, "Level", "From one amplitude to many with phases", low=1, high=len(LEVELS))
    round: int = param(0, "Round", "Picks the hidden wave", low=0, high=2**31)
    by_ear: bool = param(False, "By ear", "Hide the wave: O plays it, and R plays yours")
    hints: int = param(0, "Hints", "Hints given in this round", low=0, high=1000)
    guess: Wave = Wave()

    @property
    def rules(self) -> Level:
        """The ear can hear neither the sign nor the phase of a steady harmonic, so by ear there are none."""
        level = LEVELS[self.level - 1]
        return replace(level, signs=False, phases=False) if self.by_ear else level

    @property
    def hidden(self) -> Wave:
        # Only `random()` is promised to give the same numbers in every Python, and a saved round must stay the same.
        draw = random.Random(self.round * 100 + self.level).random
        rules, wave = self.rules, Wave()
        for n in sorted(range(1, rules.harmonics + 1), key=lambda _: draw())[: rules.sounding]:
            size = 0.3 + 0.7 * draw()
            negative = draw() < 0.5
            phase = (1 + int(11 * draw())) * PHASE_STEP
            wave = wave.with_amplitude(n, -size if negative and rules.signs else size)
            if rules.phases:
                wave = wave.with_phase(n, (phase + 180) % 360 - 180)
        return wave

    @property
    def closeness(self) -> float:
        """100·(1 − RMS of the difference / RMS of the hidden wave), and never below 0."""
        hidden = self.hidden.phasors
        return max(100 * (1 - float(np.linalg.norm(hidden - self.guess.phasors) / np.linalg.norm(hidden))), 0.0)

    @property
    def solved(self) -> bool:
        return self.closeness > 99.99

    @property
    def hint(self) -> str:
        """About the harmonic that is furthest off. It gets plainer with each hint, and follows the player's moves."""
        if not self.hints or self.solved:
            return ""
        hidden, guess = self.hidden, self.guess
        index = int(np.abs(hidden.phasors - guess.phasors).argmax())
        name, gap = f"Harmonic {index + 1}", hidden.tenths[index] - guess.tenths[index]
        if self.hints == 1:
            return f"{name} is furthest off."
        if self.hints == 2:
            return f"{name} needs {'another phase' if not gap else 'to go up' if gap > 0 else 'to go down'}."
        phase = f" at {hidden.degrees[index]}°" if self.rules.phases else ""
        return f"{name} is {hidden.tenths[index] / AMPLITUDE_STEPS:g}{phase}.".replace("-", "−")

    def next_round(self, **changes: object) -> "GameScene":
        return replace(self, round=(self.round + 1) % 2**31, hints=0, guess=Wave(), **changes)  # type: ignore[arg-type]


def _with(values: tuple[int, ...], n: int, value: int) -> tuple[int, ...]:
    return (*values[: n - 1], value, *values[n:])
