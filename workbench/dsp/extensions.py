"""The four ways to continue a block beyond its ends, and the transform that belongs to each.

| Extension  | Transform                                             | Bin k lies at       |
| periodic   | DFT                                                   | k·fs/N              |
| symmetric  | √N × orthonormal DCT-II                               | k·fs/(2N)           |
| odd        | √N × orthonormal DST-II                               | (k+1)·fs/(2N)       |
| polynomial | line through the ends, √N × orthonormal DST-I of rest | (k+1)·fs/(2(N − 1)) |

The scaling makes Σ|c|² = N·Σx² for the first three, so one threshold means the same in each.
"""

import math
from types import ModuleType
from typing import Literal, get_args

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.dft import inverse_real_dft, real_dft, splits

Extension = Literal["periodic", "symmetric", "odd", "polynomial"]
EXTENSIONS: tuple[Extension, ...] = get_args(Extension)
_MANY_SAMPLES = 1 << 17


def bin_frequencies(extension: Extension, length: int, rate: float) -> Array:
    first, stop, period = {
        "periodic": (0, length // 2 + 1, length),
        "symmetric": (0, length, 2 * length),
        "odd": (1, length + 1, 2 * length),
        "polynomial": (1, length - 1, 2 * max(length - 1, 1)),
    }[extension]
    hz = np.arange(first, stop, dtype=np.float64)
    hz *= rate
    hz /= period
    return hz


def working_bytes(channels: int, length: int, extension: Extension) -> int:
    """The most memory that samples, coefficients, result and the transforms' own tables take together."""
    for_each_sample, for_each_frame = {
        "periodic": (28, 8 if splits(length) else 40),
        "symmetric": (20, 90),
        "odd": (20, 90),
        "polynomial": (32, 160),
    }[extension]
    return length * (channels * for_each_sample + for_each_frame)


def analyse(blocks: Array, extension: Extension, rate: float) -> Coefficients:
    """Transform `blocks`, of shape (..., N), along the last axis."""
    length = blocks.shape[-1]
    hz = bin_frequencies(extension, length, rate)
    if extension == "periodic":
        return Coefficients(real_dft(blocks), hz, length)
    fft = _scipy_fft()
    scale = math.sqrt(length)
    workers = _workers_for(blocks)
    if extension == "polynomial":
        ends = blocks[..., [0, -1] if length > 1 else [0]]
        rest = (blocks - _line(ends, length))[..., 1:-1]
        values = scale * fft.dst(rest, type=1, norm="ortho", workers=workers) if length > 2 else rest
        return Coefficients(values, hz, length, ends)
    transform = fft.dct if extension == "symmetric" else fft.dst
    return Coefficients(scale * transform(blocks, type=2, norm="ortho", workers=workers), hz, length)


def synthesise(coefficients: Coefficients, extension: Extension) -> Array:
    """The inverse of `analyse`."""
    values, length = coefficients.values, coefficients.length
    if extension == "periodic":
        return inverse_real_dft(values, length)
    fft = _scipy_fft()
    scale = math.sqrt(length)
    workers = _workers_for(values)
    if coefficients.ends is not None:
        blocks = _line(coefficients.ends, length)
        if length > 2:
            blocks[..., 1:-1] += fft.idst(values, type=1, norm="ortho", workers=workers) / scale
        return blocks
    inverse = fft.idct if extension == "symmetric" else fft.idst
    return inverse(values, type=2, norm="ortho", workers=workers) / scale


def neighbours(block: Array, extension: Extension) -> tuple[Array, Array]:
    """What the transform takes to lie before and after `block`, each as long as the block."""
    mirror = block[..., ::-1]
    match extension:
        case "periodic":
            return block, block
        case "symmetric":
            return mirror, mirror
        case "odd":
            return -mirror, -mirror
        case "polynomial":
            # A half turn about each end sample, which is the line plus the odd extension of the rest.
            first, last = block[..., :1], block[..., -1:]
            before, after = 2 * first - mirror[..., :-1], 2 * last - mirror[..., 1:]
            if block.shape[-1] == 1:
                return block, block
            return (
                np.concatenate([block[..., -2:-1] - 2 * (last - first), before], axis=-1),
                np.concatenate([after, block[..., 1:2] + 2 * (last - first)], axis=-1),
            )


def _line(ends: Array, length: int) -> Array:
    along = np.linspace(0, 1, length, dtype=ends.dtype)
    return ends[..., :1] * (1 - along) + ends[..., -1:] * along


def _scipy_fft() -> ModuleType:
    """`scipy.fft`, imported when first needed: the import takes longer than transforming a song in blocks."""
    import scipy.fft

    return scipy.fft


def _workers_for(data: Array) -> int:
    return -1 if data.size >= _MANY_SAMPLES else 1
