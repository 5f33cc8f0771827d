"""The idea of MP3 (Ryan, section 1.7): round coarsely where the ear will not notice."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.masking import bands_of, masking_threshold, start_of_block
from workbench.dsp.params import param
from workbench.dsp.stages.compression import Quantizer

_STEPS_PER_DOUBLING = 4


@dataclass(frozen=True)
class MaskingQuantize(Quantizer):
    """Quantize 32 bands, each with a step that follows its masking threshold. A teaching model, not an MP3 encoder.

    `db`, from −60 to 60, is how far the rounding noise may rise above the threshold, in decibels. Use short,
    overlapping blocks.

    >>> import numpy as np
    >>> from workbench import MaskingQuantize, Sound, process
    >>> noise = Sound(np.random.default_rng(1).uniform(-0.5, 0.5, 44100), 44100)
    >>> fine = process(noise, MaskingQuantize(-20), block=1024, extension="symmetric", overlap=True)
    >>> coarse = process(noise, MaskingQuantize(0), block=1024, extension="symmetric", overlap=True)
    >>> fine.snr_db > coarse.snr_db and fine.kept_percent > coarse.kept_percent
    True
    """

    key = "mask"
    title = "MP3 idea"
    group = "Hearing"
    hint = "A teaching model, not an MP3 encoder: 32 bands, each rounded as coarsely as its masking threshold allows."

    db: float = param(
        0.0,
        "Noise",
        "How far the rounding noise may rise above the masking threshold",
        unit="dB",
        low=-60,
        high=60,
        slider=lambda _: (-20, 30),
    )

    def band_steps(self, coefficients: Coefficients) -> Array:
        """Rounding to a step Δ adds Δ²/12 to each part. Steps come from a fixed ladder, so a few bits name one."""
        # Rounding noise fills the whole block, so before a sudden sound it must hide under the quiet start too.
        hidden = np.minimum(masking_threshold(coefficients), masking_threshold(start_of_block(coefficients)))
        allowed = hidden * 10 ** (self.db / 10)
        largest = np.sqrt(allowed * (6 if coefficients.mirrored else 12))
        return 2 ** (np.floor(_STEPS_PER_DOUBLING * np.log2(largest)) / _STEPS_PER_DOUBLING)

    def steps(self, coefficients: Coefficients) -> Array | float:
        if not len(coefficients.hz):
            return 1.0
        return bands_of(coefficients).per_bin(self.band_steps(coefficients).astype(coefficients.values.real.dtype))
