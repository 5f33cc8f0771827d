"""Analysis windows, in their periodic form."""

from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array

_COSINE_SUMS = {
    "hann": (0.5, 0.5),
    "rectangular": (1.0,),
    "hamming": (0.54, 0.46),
    "blackman": (0.42, 0.5, 0.08),
    "blackman-harris": (0.35875, 0.48829, 0.14128, 0.01168),
    "nuttall": (0.3635819, 0.4891775, 0.1365995, 0.0106411),
    "flattop": (0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368),
}
_KAISER_BETA = 20.0  # puts the side lobes below the spectrum's floor of −150 dB
WINDOWS = (*_COSINE_SUMS, "bartlett", "kaiser")


@lru_cache(maxsize=8)
def window(name: str, length: int) -> Array:
    if length < 3:
        return np.ones(length)
    if name == "bartlett":
        return np.bartlett(length + 1)[:-1]
    if name == "kaiser":
        return np.kaiser(length + 1, _KAISER_BETA)[:-1]
    angle = 2 * np.pi * np.arange(length) / length
    return np.sum([(-1) ** k * weight * np.cos(k * angle) for k, weight in enumerate(_COSINE_SUMS[name])], axis=0)
