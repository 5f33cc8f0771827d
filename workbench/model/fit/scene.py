"""All that the Fit page needs to show itself again."""

import math
from dataclasses import dataclass, field, replace
from functools import cache
from typing import ClassVar, Literal

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.settings import METHOD, METHODS, FitSettings, Method
from workbench.dsp.params import Declared, param
from workbench.dsp.series.measured import units_of
from workbench.dsp.series.sources import MOST_VALUES, PeriodSource, RecordedSource, TableSource
from workbench.dsp.series.typed import FormulaSource
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError

Norm = Literal["l2", "max"]
Study = Literal["none", "snr", "condition"]

CHIRPS = {
    "Chirp": FormulaSource("x^2.5 + sin(100x^2)"),
    "Faster chirp": FormulaSource("x^2.5 + sin(200x^2)"),
}

_OUTLINE_POINTS = 256
_settings = cache(FitSettings)  # every frame of a drag asks for the same few


@dataclass(frozen=True)
class FitScene(Declared):
    """A `recording` takes the place of `source`. Its channels are averaged.

    `settings` holds the method in front. The `compared` ones are drawn with it, all at the same q.
    Without `details`, the page shows only the data with the fit, the error, and any `study`.
    """

    tag = "fit"

    most_points: ClassVar[float] = MOST_VALUES

    source: PeriodSource = CHIRPS["Chirp"]
    recording: Sound | None = None
    points: int = param(
        1025,
        "Points",
        "How many samples to take, both ends included",
        low=8,
        high=MOST_VALUES,
        log=True,
        slider=lambda _: (8, 16385),
    )
    noise: FitNoise = field(default_factory=FitNoise)
    settings: FitSettings = field(default_factory=FitSettings)
    compared: tuple[Method, ...] = ("two-step",)
    parts: bool = False
    norm: Norm = "l2"
    study: Study = "none"
    details: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        for method in self.compared:
            METHOD.checked(method)
        if self.size > self.most_points:
            raise WorkbenchError(f"Too many points: select at most {MOST_VALUES:,} samples, not {self.size:,}.")

    @property
    def measured(self) -> bool:
        """The data came as samples, from a table or a recording."""
        return self.recording is not None or isinstance(self.source, TableSource)

    @property
    def axis_labels(self) -> tuple[str, str]:
        if self.recording:
            return "Time (s)", "Value"
        return (units.time_label, units.value_label) if (units := units_of(self.source)) else ("x", "Value")

    @property
    def has_clean(self) -> bool:
        """Whether there is a signal other than the data to measure errors against."""
        return self.noise.enabled or not self.measured

    @property
    def title(self) -> str:
        return self.recording.name if self.recording else self.source.title

    @property
    def size(self) -> int:
        if self.recording:
            return self.recording.frames
        return len(self.source.values) if isinstance(self.source, TableSource) else self.points

    @property
    def span(self) -> tuple[float, float]:
        """Where the first and the last sample lie."""
        if self.recording:
            return 0.0, (self.size - 1) / self.recording.rate
        source = self.source
        step_short = isinstance(source, TableSource) and not source.closed
        return source.start, source.stop - step_short * source.period / self.size

    @property
    def most_terms(self) -> int:
        return self.settings.most_terms(self.size)

    @property
    def shown_methods(self) -> tuple[Method, ...]:
        """In drawing order, so the one in front is last."""
        front = self.settings.method
        return (*(method for method in METHODS if method in self.compared and method != front), front)

    def settings_of(self, method: Method) -> FitSettings:
        """With no q of their own."""
        settings = self.settings
        return _settings(method, settings.basis, settings.degree, settings.order, None, settings.criterion)

    def toggling(self, method: Method) -> "FitScene":
        """Hiding the method in front brings another forward."""
        if method not in self.shown_methods:
            return replace(self, compared=(*self.compared, method))
        others = tuple(each for each in self.shown_methods if each != method)
        if not others:
            return self
        front = others[0] if method == self.settings.method else self.settings.method
        compared = tuple(each for each in self.compared if each != method)
        return replace(self, compared=compared, settings=replace(self.settings, method=front))

    def within_limits(self) -> "FitScene":
        """With no more terms than the points can carry."""
        terms = self.settings.terms
        too_many = terms is not None and terms > self.most_terms
        return replace(self, settings=replace(self.settings, terms=self.most_terms)) if too_many else self

    def clean_samples(self) -> Array:
        if self.recording:
            return self.recording.samples.mean(axis=0, dtype=np.float64)
        if isinstance(self.source, TableSource) and not self.source.places:
            return self.source.samples
        return self.source.at(np.linspace(*self.span, self.size))


@dataclass(frozen=True, eq=False)
class GivenSamples(FitScene):
    """The scene of an array of any length, from the command line or the API. It is never saved."""

    most_points = math.inf

    noise: FitNoise = field(default_factory=lambda: FitNoise(enabled=False))
    compared: tuple[Method, ...] = ()
    array: Array = field(kw_only=True, repr=False)

    @property
    def measured(self) -> bool:
        return True

    @property
    def size(self) -> int:
        return len(self.array)

    def clean_samples(self) -> Array:
        return self.array


def outline_of(recording: Sound) -> RecordedSource:
    """A rough outline, from which a drawing or a table starts."""
    outline = recording.samples[0, :: max(recording.frames // _OUTLINE_POINTS, 1)].tolist()
    return RecordedSource((*outline, outline[-1]), True, recording.name)
