"""How many bits a second the result takes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workbench.dsp.entropy import estimate_bits
from workbench.dsp.extensions import analyse
from workbench.dsp.stage import SampleStage, Stage, Storage
from workbench.dsp.stages.compression import Quantizer
from workbench.dsp.stages.storage import StorageStage, format_bit_rate
from workbench.dsp.units import format_number
from workbench.model.sound.rendering import Renderer, Rendering

_SAMPLES_PROBED = 1 << 18
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class BitRate:
    """`ratio` compares with the original as 16-bit samples. It is None when nothing is left to store."""

    bits_per_second: float
    ratio: float | None
    estimated: bool

    def scores(self) -> dict[str, str]:
        digits, about = (3, "≈ ") if self.estimated else (5, "")
        names = ("Estimated bit rate", "Estimated compression") if self.estimated else ("Bit rate", "Compression")
        ratio = f"{about}{format_number(self.ratio, 3)} : 1" if self.ratio else "nothing is left"
        return {names[0]: about + format_bit_rate(self.bits_per_second, digits), names[1]: ratio}


def measure_bit_rate(
    renderer: Renderer, rendering: Rendering, stages: Sequence[Stage], *, always: bool = False
) -> BitRate | None:
    """The entropy estimate with a quantizer, the exact rate with a stage that sets the storage, or else None."""
    source = rendering.source
    active = [stage for stage in stages if stage.enabled]
    stored = any(isinstance(stage, StorageStage) for stage in active)
    quantized = any(isinstance(stage, Quantizer) for stage in rendering.transform.stages)
    estimated = quantized or (always and (bool(rendering.transform.stages) or not stored))
    if estimated:
        bits = estimate_bit_rate(renderer, rendering)
    elif stored:
        storage = Storage(source.rate, source.channels)
        for stage in active:
            storage = stage.storage(storage) if isinstance(stage, SampleStage) else storage
        bits = storage.bits_per_second
    else:
        return None
    plain = Storage(source.rate, source.channels).bits_per_second * source.seconds / rendering.original.seconds
    return BitRate(bits, plain / bits if bits else None, estimated)


def estimate_bit_rate(renderer: Renderer, rendering: Rendering, most_samples: int = _SAMPLES_PROBED) -> float:
    """In bits a second. Of a sound with more than `most_samples`, blocks spread evenly over it stand for all."""
    sound = rendering.analysed
    analysis = rendering.transform.analysis
    stages = rendering.transform.stages
    if analysis.block is None:
        return estimate_bits(renderer.whole_coefficients(sound, analysis), stages) / rendering.original.seconds
    hop = analysis.hop(sound.frames)
    count = max(sound.frames // hop, 1)
    probed = min(max(most_samples // (analysis.block * sound.channels), 2), count)
    # One block from each of `probed` stretches, at uneven places, which cannot fall in step with a beat.
    stretches = np.arange(probed)
    places = ((stretches + (stretches * _GOLDEN + 0.5) % 1) * count / probed).astype(int) * hop
    blocks = np.stack([analysis.cut(sound, *analysis.block_at(at, sound.frames)) for at in places.tolist()])
    coefficients = analyse(blocks, analysis.extension, sound.rate)
    return estimate_bits(coefficients, stages) / probed * max(sound.frames / hop, 1) / rendering.original.seconds
