"""How many bits quantized coefficients would take with an ideal code, one for each band. Nothing is really coded."""

from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.masking import bands_of
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.stages.compression import Quantizer

_STEP_BITS = 6
_SAMPLE_BITS = 16
_LISTED = 16
_CLASSES = _LISTED + 160


def estimate_bits(coefficients: Coefficients, stages: Sequence[CoefficientStage]) -> float:
    """The bits for what `stages` leave of `coefficients`.

    The symbols are the last quantizer's whole numbers of steps, or without one, steps as fine as 16-bit samples.
    Of later stages only the zeros count, since a decoder could do the rest.
    """
    end_bits = 0 if coefficients.ends is None else _SAMPLE_BITS * coefficients.ends.size
    if not len(coefficients.hz):
        return end_bits
    rounded: tuple[Array, Array | float] | None = None
    for stage in stages:
        if isinstance(stage, Quantizer):
            rounded = coefficients.values, stage.steps(coefficients)
        coefficients = coefficients.with_values(stage.apply(coefficients))
    fine = (coefficients.length / (1 + coefficients.mirrored)) ** 0.5 * 2.0 ** (1 - _SAMPLE_BITS)
    values, steps = rounded or (coefficients.values, fine)
    kept, bands = coefficients.values != 0, bands_of(coefficients)
    parts = np.stack([values.real, values.imag]) if coefficients.mirrored else values[None]
    sizes = np.rint(np.abs(parts) / steps) * kept
    step_bits = _STEP_BITS * np.count_nonzero(np.logical_or.reduceat(kept, bands.starts, axis=-1))
    band_numbers = bands.per_bin(np.arange(len(bands.starts)))
    return _symbol_bits(sizes, band_numbers) + end_bits + float(step_bits if isinstance(steps, np.ndarray) else 0)


def _symbol_bits(sizes: Array, band_numbers: Array) -> float:
    """−Σ log₂ p, and a bit for each sign. As in MP3, a large size is coded as its length and then its digits."""
    large = sizes >= _LISTED
    digits = np.frexp(sizes[large])[1] - 1
    classes = np.minimum(sizes, _LISTED).astype(np.int32)
    classes[large] += digits
    counts = np.bincount((classes + _CLASSES * band_numbers).ravel(), minlength=_CLASSES * (band_numbers[-1] + 1))
    counts = counts.reshape(-1, _CLASSES)
    shares = np.maximum(counts, 1) / counts.sum(axis=1, keepdims=True)
    return float(-(counts * np.log2(shares)).sum() + digits.sum() + np.count_nonzero(sizes))
