"""What the Series page shows."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from workbench.dsp.params import Declared, param
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import PeriodSource, PresetSource
from workbench.dsp.series.summation import SUMMATIONS, Summation
from workbench.dsp.series.target import SERIES_EXTENSIONS, SeriesExtension
from workbench.dsp.stage import CoefficientStage, Stage, stage_types
from workbench.dsp.stages.series import SeriesStage
from workbench.errors import WorkbenchError

CoefficientForm = Literal["real", "polar", "complex"]
SeriesPanel = Literal[
    "waveform",
    "spectrum",
    "coefficients",
    "harmonics",
    "error",
    "phasors",
    "formula",
    "closed-form",
    "table",
    "integral",
    "jump",
    "extensions",
    "decay",
    "kernel",
    "frequency-response",
    "winding",
    "centre-of-mass",
    "pulses",
    "transform",
    "packet",
    "packet-spectrum",
]
SERIES_PANELS: tuple[SeriesPanel, ...] = get_args(SeriesPanel)
LOWEST_PITCH, HIGHEST_PITCH = 20.0, 8000.0
MOST_STAGES = 24
# These need a recording's blocks, or the Sound page's own spectrum to draw on.
_SOUND_ONLY = ("mask", "response")


@dataclass(frozen=True)
class SeriesView(Declared):
    """How it is shown. `selected` is a harmonic's number. Its integral uses `basis`, or else its larger part."""

    tag = "view"

    panels: tuple[SeriesPanel, ...] = ("waveform", "spectrum", "coefficients")
    form: CoefficientForm = "real"
    selected: int | None = None
    basis: Literal["cosine", "sine"] | None = None
    periods: int = param(3, "Periods", "How many lengths of the interval are drawn", low=1, high=9)
    pen: Literal["freehand", "lines", "move"] = "freehand"
    turning: bool = True
    joined: bool = True  # whether a line runs through the points of a short table
    moment: float = param(0.6, "Moment", "Where the phasors stand, in periods", low=0, high=2)
    winding: float = param(
        1.0,
        "Turns per period",
        "How often the sum goes round the circle in one period",
        low=0,
        high=100,
        slider=lambda _: (0, 6),
    )
    halved: bool = param(False, "a₀/2", "Begin the series with a₀/2, as many books do. Otherwise a₀ is the mean")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.panels or not set(self.panels) <= set(SERIES_PANELS):
            raise WorkbenchError(f"The Series page shows one or more of {', '.join(SERIES_PANELS)}.")
        _check_harmonics(() if self.selected is None else (self.selected,))


@dataclass(frozen=True)
class Answer:
    """A student's own coefficients, as formulas in n. An empty `a` or `b` is 0, and an empty `a0` is not checked."""

    tag = "answer"

    a0: str = ""
    a: str = ""
    b: str = ""

    @property
    def given(self) -> bool:
        return bool((self.a0 + self.a + self.b).strip())


@dataclass(frozen=True)
class SeriesScene(Declared):
    """While any harmonic is `soloed`, only those are summed. A `muted` one never is."""

    tag = "series"

    source: PeriodSource = field(default_factory=PresetSource)
    terms: int = param(9, "Terms", "N: the highest harmonic in the sum (+ and −)", low=0, high=MOST_TERMS, log=True)
    extension: SeriesExtension = "periodic"
    summation: Summation = "dirichlet"
    stages: tuple[Stage, ...] = ()
    muted: tuple[int, ...] = ()
    soloed: tuple[int, ...] = ()
    pitch: float = param(
        440.0,
        "Pitch",
        "The frequency at which harmonic 1 sounds",
        unit="Hz",
        low=LOWEST_PITCH,
        high=HIGHEST_PITCH,
        log=True,
        slider=lambda _: (55, 1760),
    )
    view: SeriesView = field(default_factory=SeriesView)
    answer: Answer = field(default_factory=Answer)

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, value, allowed in (
            ("extension", self.extension, SERIES_EXTENSIONS),
            ("sum", self.summation, SUMMATIONS),
        ):
            if value not in allowed:
                raise WorkbenchError(f"The {name} must be one of {', '.join(allowed)}, not “{value}”.")
        if len(self.stages) > MOST_STAGES:
            raise WorkbenchError(f"A series can have {MOST_STAGES} stages at most.")
        for stage in self.stages:
            if not isinstance(stage, SeriesStage | CoefficientStage):
                raise WorkbenchError(f"{getattr(stage, 'title', stage)} is not a stage for a series.")
        _check_harmonics(self.muted + self.soloed)

    @property
    def active_stages(self) -> tuple[Stage, ...]:
        return tuple(stage for stage in self.stages if stage.enabled)

    @property
    def plain(self) -> bool:
        """Whether the sum is the target's own, with no stage, mute or solo."""
        return not (self.active_stages or self.muted or self.soloed)


def series_stage_types() -> list[type[Stage]]:
    """The stages that are offered for a series."""
    return [kind for kind in stage_types(SeriesStage, CoefficientStage) if kind.key not in _SOUND_ONLY]


def _check_harmonics(numbers: tuple[int, ...]) -> None:
    if not all(0 <= n <= MOST_TERMS for n in numbers):
        raise WorkbenchError(f"Harmonics are numbered from 0 to {MOST_TERMS}.")
