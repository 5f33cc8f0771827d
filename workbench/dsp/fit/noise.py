"""Seeded white Gaussian noise."""

import math
from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array, energy
from workbench.dsp.params import Declared, param


@dataclass(frozen=True)
class FitNoise(Declared):
    """The SNR is the signal's mean square over the noise's variance. One seed gives one noise, scaled to any SNR."""

    tag = "noise"

    enabled: bool = True
    snr_db: float = param(
        20.0, "SNR", "The signal's power over the noise's", unit="dB", low=-40, high=200, slider=lambda _: (0, 50)
    )
    seed: int = param(1, "Seed", "The same seed gives the same noise", low=0, high=2**32 - 1)

    def added_to(self, clean: Array) -> Array:
        if not self.enabled or not len(clean):
            return clean
        deviation = math.sqrt(energy(clean) / len(clean)) * 10 ** (-self.snr_db / 20)
        return clean + deviation * np.random.default_rng(self.seed).standard_normal(len(clean))
