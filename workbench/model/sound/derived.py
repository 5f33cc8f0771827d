"""What comes of a scene of the Sound page."""

from dataclasses import dataclass, field

from workbench.dsp.envelope import Envelope
from workbench.dsp.params import Extent
from workbench.dsp.score import Score
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.units import format_fixed, format_percent
from workbench.model.side import Side
from workbench.model.sound.bit_rate import BitRate
from workbench.model.sound.block_view import BlockView
from workbench.model.sound.comparing import SIDE_NAMES, comparison_facts
from workbench.model.sound.estimate import EstimatedEnvelope
from workbench.model.sound.filter_view import FilterView
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SoundScene


@dataclass(frozen=True, eq=False)
class Rendered:
    """A scene as it can be heard and exported. `source_peak` is that of the sound before any stage."""

    scene: SoundScene
    rendering: Rendering
    source_peak: float
    score: Score | None = None

    def scores(self) -> dict[str, str]:
        return _scores(self.score, "")


@dataclass(frozen=True, eq=False, kw_only=True)
class Derived(Rendered):
    """One consistent picture of a scene. `front` is the side drawn over the original: the result or the difference.

    A long sound is first shown with estimates, or with parts still missing, and then `exact`.
    While its waveform is a sketch, `surveyed` is the share of it that is exact.
    With a `problem`, the stages could not be applied and are left out.
    """

    front: Side
    extent: Extent
    original_envelope: Envelope
    front_envelope: Envelope | EstimatedEnvelope | None = None
    original_spectrum: Spectrum | None = None
    front_spectrum: Spectrum | None = None
    difference_spectrum: Spectrum | None = None
    block: BlockView | None = None
    exact: bool = False
    filters: dict[int, FilterView] = field(default_factory=dict)
    bit_rate: BitRate | None = None
    problem: str = ""
    surveyed: float | None = None
    spectrum_sketched: bool = False

    @property
    def span(self) -> tuple[int, int]:
        return self.scene.span(self.rendering.original)

    def name_of(self, side: Side) -> str:
        return SIDE_NAMES[side] if self.rendering.alignment else side.capitalize()

    @property
    def is_rough(self) -> bool:
        """Whether the front waveform is a sketch or an estimate."""
        return self.surveyed is not None or isinstance(self.front_envelope, EstimatedEnvelope)

    @property
    def waveform_note(self) -> str:
        start, stop = (frame / self.rendering.original.rate for frame in self.span)
        notes = [] if self.surveyed is None else [f"sketch, {self.surveyed:.0%} read"]
        if self.scene.selection:
            notes.append(f"selection {self.scene.ruler.span_text(start, stop)}")
        if (record := self.scene.record) and len(record.gaps):
            notes.append("gaps are shaded, and bridged for the pipeline")
        return " · ".join(notes)

    @property
    def _whole(self) -> str:
        return "whole table" if self.scene.record else "whole sound"

    def spectrum_note(self, *, live: bool) -> str:
        part, settings = "selection" if self.scene.selection else self._whole, self.scene.spectrum
        part = "live" if live else f"sketch of the {part}" if self.spectrum_sketched else part
        return f"{part} · {settings.window.title()} · {settings.size}"

    def block_note(self, block: BlockView) -> str:
        sound, in_blocks = self.rendering.analysed, self.rendering.transform.analysis.block
        where = f"block at {self.scene.ruler.time_text(max(block.start, 0) / sound.rate)}" if in_blocks else self._whole
        channel = ("left", "right")[block.channel] if sound.channels == 2 else f"channel {block.channel + 1}"
        return f"{where} · {channel}" if sound.channels > 1 else where

    def scores(self) -> dict[str, str]:
        if alignment := self.rendering.alignment:
            return comparison_facts(alignment, self.rendering.original.rate)
        scores = _scores(self.score, "" if self.exact or self.rendering.unchanged else "≈ ")
        return scores | self.bit_rate.scores() if self.score and self.bit_rate else scores


def _scores(score: Score | None, about: str) -> dict[str, str]:
    if score is None:
        return {"Measuring…": ""}
    return {
        "Coefficients kept": about + format_percent(score.kept_percent),
        "Energy kept": about + format_percent(round(score.energy_percent, 3)),
        "SNR": "nothing changed" if score.snr_db is None else f"{about}{format_fixed(score.snr_db)} dB",
    }
