"""Everything that the Sampling page shows."""

from dataclasses import dataclass, replace
from typing import Any

from workbench.dsp.formula import parse, parse_constant
from workbench.dsp.params import Declared, param, params_of
from workbench.dsp.sampling.interpolation import RECONSTRUCTIONS
from workbench.dsp.units import tidy
from workbench.errors import WorkbenchError

MOST_TONES = 6
MOST_SAMPLES = 513
SOURCES = ("tone", "sum", "formula")


@dataclass(frozen=True)
class SampledTone(Declared):
    """A·sin(2πνt + φ)."""

    tag = "tone"

    frequency: float = param(
        5000.0, "Frequency", "The tone's frequency", unit="Hz", low=0, high=48000, slider=lambda _: (0, 16000)
    )
    amplitude: float = param(1.0, "Amplitude", "The tone's amplitude", low=0, high=1)
    phase: float = param(0.0, "Phase", "0° is a sine and 90° a cosine", unit="°", low=-180, high=180)


@dataclass(frozen=True)
class SamplingScene(Declared):
    """Tones are sampled at `rate` for `block` milliseconds. One period of a formula is sampled `samples` times.

    The source "tone" is the first of `tones`. `chosen_tone` and `chosen_sample` count from 0.
    """

    tag = "sampling"

    source: str = param("tone", "Source", "What is sampled", choices=SOURCES)
    tones: tuple[SampledTone, ...] = (SampledTone(), SampledTone(1000, 0.6))
    chosen_tone: int = param(0, "Tone", "The tone that the sliders change", low=0, high=MOST_TONES - 1)
    rate: float = param(
        8000.0, "Sample rate", "Samples a second", unit="Hz", low=100, high=96000, slider=lambda _: (1000, 24000)
    )
    block: float = param(2.0, "Block", "The time shown, and transformed", unit="ms", low=0.1, high=50, log=True)
    formula: str = param("cos(t)^6", "Formula", "One period, from t = 0 to T")
    period: str = param("2pi", "Period", "T, such as 1 or 2pi")
    samples: int = param(
        7, "Samples", "N, the samples in one period", low=1, high=MOST_SAMPLES, slider=lambda _: (1, 65)
    )
    pitch: float = param(
        220.0,
        "Pitch",
        "Periods a second, when heard",
        unit="Hz",
        low=20,
        high=4000,
        log=True,
        slider=lambda _: (55, 880),
    )
    reconstruction: str = param("sinc", "Method", "How a curve is made from the samples", choices=RECONSTRUCTIONS)
    kernels: bool = param(
        False, "Kernels", "Show what each sample adds to the curve; click a sample to pick out its own"
    )
    chosen_sample: int = param(3, "Sample", "The sample whose kernel stands out", low=0, high=10_000)
    beside: str = param("folding", "Beside", "The panel beside the spectrum", choices=("folding", "leakage", "nothing"))

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 1 <= len(self.tones) <= MOST_TONES:
            raise WorkbenchError(f"There must be from 1 to {MOST_TONES} tones, not {len(self.tones)}.")
        parse(self.formula)
        if not 1e-9 <= self.period_length <= 1e9:
            raise WorkbenchError("The period must be above zero, between 1e-9 and 1e9.")

    @property
    def is_formula(self) -> bool:
        return self.source == "formula"

    @property
    def period_length(self) -> float:
        return parse_constant(self.period)

    @property
    def sounding(self) -> tuple[SampledTone, ...]:
        return {"tone": self.tones[:1], "sum": self.tones, "formula": ()}[self.source]

    @property
    def tone_index(self) -> int:
        return min(self.chosen_tone, len(self.tones) - 1) if self.source == "sum" else 0

    @property
    def tone(self) -> SampledTone:
        return self.tones[self.tone_index]

    @property
    def size(self) -> int:
        """N, the samples in the block or the period."""
        return self.samples if self.is_formula else max(round(self.block * self.rate / 1000), 1)

    @property
    def degree(self) -> int:
        """M: the highest harmonic that N samples fix, with N > 2M."""
        return (self.size - 1) // 2

    def tuned(self, index: int, hertz: float) -> "SamplingScene":
        return replace(self, tones=self.tones_with(index, frequency=params_of(SampledTone)["frequency"].nearest(hertz)))

    def at_rate(self, rate: float) -> "SamplingScene":
        """In hertz, or for a formula in samples a period."""
        name = "samples" if self.is_formula else "rate"
        return self.adjusted(name, params_of(SamplingScene)[name].nearest(rate))

    def with_more_samples(self, count: int) -> "SamplingScene":
        """For a formula, an odd number stays odd."""
        if self.is_formula:
            return self.at_rate(self.samples + count * (2 if self.samples % 2 else 1))
        return self.at_rate(round((self.size + count) * 1000 / self.block, 6))

    def with_source(self, source: str) -> "SamplingScene":
        """A formula is periodic, and tones need not be, so each starts with the method that suits it."""
        crossing = (source == "formula") != self.is_formula and self.reconstruction != "hold"
        method = "trigonometric" if source == "formula" else "sinc"
        return replace(self, source=source, reconstruction=method if crossing else self.reconstruction)

    def with_tone_adjusted(self, name: str, value: float) -> "SamplingScene":
        return replace(self, tones=self.tones_with(self.tone_index, **{name: value}))

    def with_another_tone(self) -> "SamplingScene":
        taken = {tone.frequency for tone in self.tones}
        free = next(hertz for hertz in range(500, 9000, 1000) if hertz not in taken)
        return replace(self, tones=(*self.tones, SampledTone(free, 0.5)), chosen_tone=len(self.tones))

    def without_its_tone(self) -> "SamplingScene":
        index = self.tone_index
        return replace(self, tones=self.tones[:index] + self.tones[index + 1 :], chosen_tone=max(index - 1, 0))

    def tones_with(self, index: int, **changes: Any) -> tuple[SampledTone, ...]:
        return (*self.tones[:index], replace(self.tones[index], **changes), *self.tones[index + 1 :])


def snapped(hertz: float) -> float:
    """A dragged frequency, in steps that let it land on the Nyquist frequency."""
    return tidy(abs(hertz), 3 if abs(hertz) >= 1000 else 2)
