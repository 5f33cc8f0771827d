"""The array type, and small helpers on arrays."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.errors import WorkbenchError

Array = NDArray[Any]
_RUN = 512


def padded_slice(samples: Array, start: int, stop: int) -> Array:
    """`samples[..., start:stop]`, with zeros where the range lies outside. A view when it lies inside."""
    length = samples.shape[-1]
    if start >= 0 and stop <= length:
        return samples[..., start:stop]
    padded = np.zeros((*samples.shape[:-1], stop - start), samples.dtype)
    first, last = max(start, 0), min(stop, length)
    if first < last:
        padded[..., first - start : last - start] = samples[..., first:last]
    return padded


def peak(samples: Array) -> float:
    """The largest magnitude, found without a temporary copy."""
    return max(float(samples.max()), -float(samples.min())) + 0.0 if samples.size else 0.0


def energy(samples: Array) -> float:
    """Σx², summed in double precision."""
    rows = np.atleast_2d(samples)
    whole = rows.shape[1] // _RUN * _RUN
    if rows.dtype == np.float32 and whole:
        # Short runs lose nothing that matters in single precision, which is several times faster.
        runs = rows[:, :whole].reshape(len(rows), -1, _RUN)
        with np.errstate(over="ignore", under="ignore"):
            total = float(np.vecdot(runs, runs).sum(dtype=np.float64))
        if 1e-20 < total < math.inf:
            return total + energy(rows[:, whole:])
    return float(np.einsum("ij,ij->", rows, rows, dtype=np.float64))


def decibels(power: Array | float, floor_db: float = -300.0) -> Array:
    """10·log₁₀ of a power, never below `floor_db`."""
    return 10 * np.log10(np.maximum(np.asarray(power, np.float64), 10 ** (floor_db / 10)))


def unmasked(values: Any, what: str) -> Array:
    """`np.asarray` would drop a mask, and let the values under it count."""
    masked = int(np.count_nonzero(getattr(values, "mask", False))) if isinstance(values, np.ndarray) else 0
    if masked:
        raise WorkbenchError(
            f"{masked:,} of {what} are masked. Fill them first, as with .filled(0), or leave them out."
        )
    if isinstance(values, list | tuple) and values and isinstance(values[0], np.ndarray):
        return np.asarray([unmasked(row, what) for row in values])
    return np.asarray(values)


def interleaved(samples: Array, kind: type = np.float32) -> Array:
    """From (channels, frames) to (frames, channels). Channel by channel is faster than a transposed copy."""
    frames: Array = np.empty(samples.shape[::-1], kind)
    for channel, values in enumerate(samples):
        frames[:, channel] = values
    return frames
