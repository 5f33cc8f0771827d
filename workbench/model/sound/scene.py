"""Everything that the Sound page shows and plays is derived from one immutable scene."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from workbench.dsp.blocks import Analysis
from workbench.dsp.params import Extent
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.stage import Stage
from workbench.dsp.stages.bands import BandKeep
from workbench.dsp.stages.compression import Quantize, Threshold

CoefficientView = Literal["magnitude", "phase", "parts", "block"]
LONG_SOUND_ANALYSIS = Analysis(4096, overlap=True)
# About 15 s of stereo. Beyond it, one inverse transform of the whole sound no longer keeps up with a drag.
_MOST_SAMPLES_AT_ONCE = 1_350_000


@dataclass(frozen=True)
class SoundScene:
    """`selection` is a range of frames, and `channel` is the one whose coefficients are shown, from 0."""

    sound: Sound
    analysis: Analysis = field(default_factory=Analysis)
    stages: tuple[Stage, ...] = ()
    selection: tuple[int, int] | None = None
    spectrum: SpectrumSettings = field(default_factory=SpectrumSettings)
    log_frequency: bool = True
    coefficient_view: CoefficientView = "magnitude"
    channel: int = 0
    path: Path | None = None

    def span(self, original: Sound) -> tuple[int, int]:
        """The selected frames of the rendered original, or all of them."""
        start, stop = self.selection or (0, original.frames)
        return (start, min(stop, original.frames)) if start < original.frames else (0, original.frames)


def is_long(sound: Sound) -> bool:
    return sound.samples.size > _MOST_SAMPLES_AT_ONCE


def analysis_for(sound: Sound, wanted: Analysis) -> Analysis:
    """`wanted`, but in overlapping blocks where one whole-sound block would lag."""
    if wanted.block is None and is_long(sound):
        return replace(LONG_SOUND_ANALYSIS, extension=wanted.extension)
    return wanted


def starting_stages(extent: Extent) -> tuple[Stage, ...]:
    """Ready to switch on."""
    return tuple(replace(kind.suggested(extent), enabled=False) for kind in (BandKeep, Threshold, Quantize))
