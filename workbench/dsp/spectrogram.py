"""The spectrogram's numbers: spectra of short segments as bytes on a dB scale, and their reduction to pixels."""

import math

import numpy as np

from workbench.dsp.arrays import Array

RANGE_DB = 120.0
_STEPS = 255
_AUTOMATIC_SIZES = 128, 4096


def to_shades(power: Array) -> Array:
    """0 at `RANGE_DB` below full scale, and 255 at full scale."""
    db = 10 * np.log10(np.clip(power, 1e-30, 1).astype(np.float32))
    return np.clip(np.rint(db * (_STEPS / RANGE_DB)) + _STEPS, 0, _STEPS).astype(np.uint8)


def shade_db(shade: int) -> float:
    return (shade / _STEPS - 1) * RANGE_DB


def balanced_size(rate: float, frames_per_pixel: float, hz_per_pixel: float) -> int:
    """The segment that blurs as many pixels across, size/2 frames, as it does up, 2·rate/size hertz."""
    size = 2 ** round(math.log2(4 * rate * frames_per_pixel / hz_per_pixel) / 2)
    return int(min(max(size, _AUTOMATIC_SIZES[0]), _AUTOMATIC_SIZES[1]))


def to_pixels(shades: Array, edges: Array) -> Array:
    """Resample along the first axis, where entry k lies at k, to the cells between `edges`.

    A cell takes the largest of its entries, so that nothing thin is lost. One without an entry is interpolated.
    """
    last = len(shades) - 1
    firsts = np.clip(np.ceil(edges), 0, last + 1).astype(np.int64)
    counts = np.diff(firsts)
    pixels = shades[np.minimum(firsts[:-1], last)]
    for offset in range(1, int(counts.max())):
        wide = np.flatnonzero(counts > offset)
        pixels[wide] = np.maximum(pixels[wide], shades[firsts[wide] + offset])
    empty = np.flatnonzero(counts == 0)
    middles = np.clip((edges[empty] + edges[empty + 1]) / 2, 0, last)
    below = middles.astype(np.int64)
    share = (middles - below).astype(np.float32)[:, None]
    pixels[empty] = shades[below] * (1 - share) + shades[np.minimum(below + 1, last)] * share + 0.5
    return pixels
