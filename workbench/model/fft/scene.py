"""Everything that the FFT page shows."""

import math
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.algorithms import ALGORITHMS, as_vector, is_power_of_two
from workbench.dsp.fft.arithmetic import roots_of_unity
from workbench.dsp.fft.vectors import formula_values, is_formula, parse_values
from workbench.dsp.params import Declared, param
from workbench.errors import WorkbenchError
from workbench.model.handover import Excerpt

MOST_VALUES = 1024
MOST_WIRES = 32
LAST_STEP = 1 + MOST_WIRES // 2 * 5
RUNNERS = (*ALGORITHMS, "library")
VIEWS = ("butterflies", "values", "matrix", "operations", "race")
_MOST_CHARACTERS = 64 * MOST_VALUES
_MOST_LAPS = 200


@dataclass(frozen=True)
class TakenSamples:
    """A piece of a sound, from `seconds` into it."""

    tag = "samples"

    values: tuple[float, ...] = (0.0,)
    rate: int = 44100
    name: str = "sound"
    seconds: float = 0.0

    def __post_init__(self) -> None:
        if len(as_vector(self.values)) > MOST_VALUES or not 1 <= self.rate < 1e9 or not 0 <= self.seconds < 1e9:
            raise WorkbenchError(f"Samples from a sound need a rate, a time and at most {MOST_VALUES} values.")


@dataclass(frozen=True)
class RaceLap(Declared):
    """How long one transform took."""

    tag = "lap"

    runner: str = param("library", "Runner", "An algorithm, or the library", choices=RUNNERS)
    size: int = param(8, "N", "The length of the vector", low=1, high=1 << 30)
    seconds: float = param(1.0, "Time", "The best of several runs", unit="s", low=1e-10, high=1e6)


@dataclass(frozen=True)
class FftScene(Declared):
    """The input is `samples` if there are any, and otherwise `vector`. A list ignores `size`.

    Step 0 shows the input, step 1 the bit reversal, and each further step one more butterfly.
    """

    tag = "fft"

    most_values: ClassVar[float] = MOST_VALUES

    vector: str = param("1, 2, 3, 4, 5, 6, 7, 8", "Vector", "A list such as 1, 2+3i, −1/2, or a formula in k, N and i")
    size: int = param(16, "N", "The length of the vector", low=1, high=MOST_VALUES, log=True)
    samples: TakenSamples | None = None
    delay: int = param(
        0, "Delay", "Move the values d places on, around the end", low=-1024, high=1024, slider=lambda _: (-16, 16)
    )
    shift: int = param(
        0, "Shift", "Multiply by exp(2πi·d·k/N), which moves the DFT", low=-1024, high=1024, slider=lambda _: (-16, 16)
    )
    algorithm: str = param("auto", "Algorithm", "How the DFT is computed", choices=("auto", *ALGORITHMS))
    inverse: bool = param(False, "Inverse", "Take the vector as a DFT, and find what it came from")
    scaling: str = param("dft", "Scaling", "What the forward sum is divided by", choices=("dft", "unitary", "series"))
    skip_trivial: bool = param(False, "Skip trivial factors", "Save the multiplications by ±1, ±i and (±1 ± i)/√2")
    per_n_log_n: bool = param(False, "Divide by N log₂N", "Tell the fast algorithms apart by their constant factors")
    view: str = param("butterflies", "Show", "What the large panel shows", choices=VIEWS)
    magnitude: bool = param(False, "Magnitude", "Plot magnitudes instead of real and imaginary parts")
    step: int = param(LAST_STEP, "Step", "Bit reversal, then one butterfly at a time (+ and −)", low=0, high=LAST_STEP)
    laps: tuple[RaceLap, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.vector) > _MOST_CHARACTERS or len(self._given()) > self.most_values:
            raise WorkbenchError(f"The vector is too long: this page takes up to {MOST_VALUES} values.")
        if len(self.laps) > _MOST_LAPS:
            raise WorkbenchError(f"A race has at most {_MOST_LAPS} times.")

    @property
    def has_free_size(self) -> bool:
        return self.samples is not None or is_formula(self.vector)

    @property
    def length(self) -> int:
        return len(self._given())

    @property
    def is_wired(self) -> bool:
        """Whether there is a butterfly diagram."""
        return 2 <= self.length <= MOST_WIRES and is_power_of_two(self.length)

    @property
    def last_step(self) -> int:
        return 1 + self.length // 2 * (self.length.bit_length() - 1) if self.is_wired else 1

    @property
    def scale(self) -> float:
        """The factor in front of the sum. Forward and inverse together always divide by N."""
        forward = {"dft": 1.0, "unitary": 1 / math.sqrt(self.length), "series": 1 / self.length}[self.scaling]
        return 1 / (forward * self.length) if self.inverse else forward

    def stepped(self, count: int) -> "FftScene":
        """On from the end starts again."""
        step = min(self.step, self.last_step) + count
        return replace(self, step=0 if step > self.last_step else max(step, 0), view="butterflies")

    def at_next_stage(self, direction: int) -> "FftScene":
        ends = [0, *range(1, self.last_step + 1, self.length // 2)][::direction]
        step = min(self.step, self.last_step)
        return replace(self, step=next((end for end in ends if (end - step) * direction > 0), 0), view="butterflies")

    def values(self) -> Array:
        """The input, delayed and then shifted (Ryan, Theorem 2.7)."""
        x = np.roll(self._given(), self.delay)
        return x * roots_of_unity(len(x), inverse=True)[self.shift * np.arange(len(x)) % len(x)] if self.shift else x

    def _given(self) -> Array:
        if self.samples:
            taken = self.samples.values[: self.size]
            return np.pad(np.array(taken, complex), (0, self.size - len(taken)))
        return formula_values(self.vector, self.size) if is_formula(self.vector) else parse_values(self.vector)


@dataclass(frozen=True, eq=False)
class GivenVector(FftScene):
    """The scene of an array of any length, from the API. It is never saved."""

    most_values = math.inf

    array: Array = field(kw_only=True, repr=False)

    def _given(self) -> Array:
        return self.array


def with_excerpt(scene: FftScene, excerpt: Excerpt) -> tuple[FftScene, str]:
    """The selection, or the samples from the cursor on, with the channels mixed. Also anything to tell the user."""
    sound, cursor, selection = excerpt
    size = min(selection[1] - selection[0], MOST_VALUES) if selection else scene.size
    start = selection[0] if selection else max(min(cursor, sound.frames - size), 0)
    values = sound.read(start, min(start + MOST_VALUES, sound.frames)).mean(axis=0, dtype=float)
    samples = TakenSamples(tuple(values.tolist()), sound.rate, sound.name, start / sound.rate)
    scene = replace(scene, samples=samples, size=size, inverse=False, delay=0, shift=0)
    if scene.view == "butterflies" and not scene.is_wired:
        scene = replace(scene, view="values")
    if not values[:size].any():
        return scene, "The sound is silent there. Move the cursor on the Sound page, or select a part."
    cut = selection and selection[1] - start > MOST_VALUES
    return scene, f"Took the first {MOST_VALUES} samples of the selection." if cut else ""
