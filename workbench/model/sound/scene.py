"""Everything that the Sound page shows and plays is derived from one immutable scene."""

import math
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import ClassVar, Literal, Protocol, Self, get_args

from workbench.dsp.blocks import Analysis
from workbench.dsp.generators import SoundGenerator, generate
from workbench.dsp.params import Declared, Extent, param
from workbench.dsp.records.record import Record
from workbench.dsp.spectrogram import RANGE_DB
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.stage import CoefficientStage, SampleStage, Stage
from workbench.dsp.stages.bands import BandKeep
from workbench.dsp.stages.compression import Quantize, Threshold
from workbench.dsp.stages.filters import ResponseFilter
from workbench.dsp.stages.kernels import KernelFilter
from workbench.dsp.stages.perceptual import MaskingQuantize
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.model.plotting.ruler import FASTEST_HEARD, SLOWEST_HEARD, Ruler, ruler_of
from workbench.model.side import Side

CoefficientView = Literal["magnitude", "phase", "parts", "block"]
SpectrogramPlace = Literal["hidden", "instead", "beside"]
SPECTROGRAM_SIZES = tuple(2**power for power in range(6, 15))
LONG_SOUND_ANALYSIS = Analysis(4096, overlap=True)
# About 15 s of stereo. Beyond it, one inverse transform of the whole sound no longer keeps up with a drag.
_MOST_SAMPLES_AT_ONCE = 1_350_000
_MOST_STAGES = 64


@dataclass(frozen=True)
class SpectrogramSettings(Declared):
    """`place` is relative to the spectrum. With `size` None, the segments follow the zoom.

    The colours span the levels from `low_db` to `high_db`.
    """

    tag = "spectrogram"

    place: SpectrogramPlace = "hidden"
    side: Side = "result"
    log_frequency: bool = True
    size: int | None = None
    low_db: int = param(-int(RANGE_DB), "Darkest", "Levels below this are black", unit="dB", low=-RANGE_DB, high=-1)
    high_db: int = param(0, "Lightest", "Levels above this are lightest", unit="dB", low=1 - RANGE_DB, high=0)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.low_db >= self.high_db:
            raise WorkbenchError("A spectrogram's darkest level must be below its lightest.")
        if self.size not in (None, *SPECTROGRAM_SIZES):
            raise WorkbenchError(f"A spectrogram's size must be a power of two from 64 to 16384, not {self.size}.")


@dataclass(frozen=True)
class SoundScene:
    """`sound` is a recording or a recipe, and `selection` is a range of its frames.

    `channel` is the one whose coefficients are shown, from 0. `shown_filter` is the place in `stages` of the filter
    whose kernel is shown; if there is none, the last filter's is.

    If the sound is made of a table, that is the `record`, and it is played at `heard_rate` rows a second.
    A `reference` is a sound that this one is compared with.
    """

    tag = "sound"

    most_stages: ClassVar[float] = _MOST_STAGES

    sound: Track | SoundGenerator
    analysis: Analysis = field(default_factory=Analysis)
    stages: tuple[Stage, ...] = ()
    selection: tuple[int, int] | None = None
    spectrum: SpectrumSettings = field(default_factory=SpectrumSettings)
    log_frequency: bool = True
    coefficient_view: CoefficientView = "magnitude"
    channel: int = 0
    path: Path | None = None
    spectrogram: SpectrogramSettings = field(default_factory=SpectrogramSettings)
    show_kernel: bool = True
    shown_filter: int | None = None
    always_bit_rate: bool = False
    record: Record | None = None
    heard_rate: int | None = None
    linear_amplitude: bool = False
    by_period: bool = False
    show_peaks: bool = False
    show_facts: bool = False
    reference: Track | None = None
    match_loudness: bool = True

    def __post_init__(self) -> None:
        if self.selection and not 0 <= self.selection[0] < self.selection[1]:
            raise WorkbenchError("A selection must start at frame 0 or later, and before its end.")
        if self.heard_rate is not None and not SLOWEST_HEARD <= self.heard_rate <= FASTEST_HEARD:
            raise WorkbenchError(f"A table can be heard at {SLOWEST_HEARD:,} to {FASTEST_HEARD:,} rows a second.")
        if self.channel < 0:
            raise WorkbenchError("Channels are counted from 0.")
        if len(self.stages) > self.most_stages:
            raise WorkbenchError(f"A pipeline can have at most {_MOST_STAGES} stages.")
        for stage in self.stages:
            if not isinstance(stage, CoefficientStage | SampleStage):
                raise WorkbenchError(f"{getattr(stage, 'title', stage)} is not a stage for a sound.")

    @property
    def ruler(self) -> Ruler:
        return ruler_of(self.record)

    @property
    def pace(self) -> float:
        """How many of the page's seconds are heard in one."""
        return (self.heard_rate or self.sound.rate) / self.sound.rate

    @property
    def origin(self) -> object:
        """Stays the same while a recipe is edited, so that the zoom and the cursor stay too."""
        return self.sound if isinstance(self.sound, Track) else type(self.sound)

    def samples(self) -> Track:
        """The sound itself. A recipe takes a moment, so ask on the worker."""
        return self.sound if isinstance(self.sound, Track) else generate(self.sound)

    def span(self, original: Track) -> tuple[int, int]:
        """The selected frames of the rendered original, or all of them."""
        start, stop = _rescaled(self.selection or (0, self.sound.frames), self.sound.frames, original.frames)
        return (start, min(stop, original.frames)) if start < original.frames else (0, original.frames)

    def with_next_spectrogram_place(self) -> Self:
        places = get_args(SpectrogramPlace) * 2
        following = places[places.index(self.spectrogram.place) + 1]
        return replace(self, spectrogram=replace(self.spectrogram, place=following))

    def selecting(self, span: tuple[int, int], original: Track) -> Self:
        """With these frames of the rendered original selected, which may have been resampled."""
        return replace(self, selection=_rescaled(span, original.frames, self.sound.frames))


class GivenPipeline(SoundScene):
    """The scene of any number of stages, from the command line or the API. It is never saved."""

    most_stages = math.inf


def _rescaled(span: tuple[int, int], frames: int, new_frames: int) -> tuple[int, int]:
    start, stop = (round(frame * new_frames / frames) for frame in span)
    return start, max(stop, start + 1)


class Sized(Protocol):
    @property
    def channels(self) -> int: ...

    @property
    def frames(self) -> int: ...


def is_long(sound: Sized) -> bool:
    return sound.channels * sound.frames > _MOST_SAMPLES_AT_ONCE


def analysis_for(sound: Sized, wanted: Analysis) -> Analysis:
    """`wanted`, but in overlapping blocks where one whole-sound block would lag."""
    return in_blocks(wanted) if wanted.block is None and is_long(sound) else wanted


def in_blocks(analysis: Analysis) -> Analysis:
    return replace(LONG_SOUND_ANALYSIS, extension=analysis.extension)


def with_stages(scene: SoundScene, stages: tuple[Stage, ...]) -> SoundScene:
    """The kernel shown is that of the filter touched last, and masking brings the short blocks it needs."""
    touched = [index for index, stage in enumerate(stages) if stage.enabled and stage not in scene.stages]
    filters = [index for index in touched if isinstance(stages[index], ResponseFilter | KernelFilter)]
    analysis, masks = scene.analysis, [any(isinstance(s, MaskingQuantize) for s in x) for x in (scene.stages, stages)]
    if masks == [False, True]:
        analysis = Analysis(1024 if scene.sound.rate > 24000 else 512, "symmetric", overlap=True)
    return replace(scene, stages=stages, analysis=analysis, shown_filter=filters[0] if filters else scene.shown_filter)


def starting_stages(extent: Extent) -> tuple[Stage, ...]:
    """Ready to switch on."""
    return tuple(replace(kind.suggested(extent), enabled=False) for kind in (BandKeep, Threshold, Quantize))
