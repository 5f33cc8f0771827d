"""A teaching model of masking (Ryan, section 1.7): how much noise each of 32 bands can hide.

The bands are equally wide on the Bark scale. A band's energy spreads to its neighbours by Schroeder's function, and
noise 15 dB below the spread energy is taken to be hidden. So is noise below Terhardt's threshold in quiet, with a
full-scale sine at 96 dB. Unlike an encoder's model, it does not tell tones from noise.
"""

import cmath
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients

BANDS = 32
_BELOW_MASKER_DB = 15.0
_FULL_SCALE_DB = 96.0
_HIGHEST_QUIET_DB = 60.0


@dataclass(frozen=True, eq=False)
class Bands:
    """Band b holds `sizes[b]` bins from `starts[b]` on. In short blocks, bands without a bin are left out."""

    starts: Array
    sizes: Array
    spreading: Array
    quiet: Array

    def sums(self, per_bin: Array) -> Array:
        return np.add.reduceat(per_bin, self.starts, axis=-1)

    def per_bin(self, per_band: Array) -> Array:
        return per_band.repeat(self.sizes, axis=-1)


def bands_of(coefficients: Coefficients) -> Bands:
    """There must be at least one bin."""
    hz = coefficients.hz
    return _bands(float(hz[0]), float(hz[-1]), len(hz))


def masking_threshold(coefficients: Coefficients) -> Array:
    """The largest mean |noise|² per coefficient that stays hidden, of shape (..., bands)."""
    bands, values = bands_of(coefficients), coefficients.values
    hidden = np.einsum("...m,mb->...b", bands.sums(np.square(np.abs(values), dtype=np.float64)), bands.spreading)
    # A full-scale sine has Σ|c|² = N²/2, of which the mirror bins hold half.
    full_scale = coefficients.length**2 / (4 if coefficients.mirrored else 2)
    return np.maximum(hidden, bands.quiet * full_scale) / bands.sizes


def start_of_block(coefficients: Coefficients) -> Coefficients:
    """Those of the block faded out after its first third, scaled so that a steady sound comes out 10 dB louder.

    Multiplying a block by a raised cosine is averaging each coefficient with its two neighbours.
    """
    passes, turn, gain = (4, cmath.exp(-0.4j * cmath.pi), 9) if coefficients.mirrored else (6, 1, 16)
    values = coefficients.values
    for _ in range(passes):
        mixed: Array = values / 2
        mixed[..., 1:] += turn / 4 * values[..., :-1]
        mixed[..., :-1] += turn.conjugate() / 4 * values[..., 1:]
        values = mixed
    return coefficients.with_values(gain * values)


def _bark(hz: Array) -> Array:
    return 13 * np.arctan(0.00076 * hz) + 3.5 * np.arctan((hz / 7500) ** 2)


def _quiet_db(hz: Array) -> Array:
    khz = np.maximum(hz, 20) / 1000
    return np.minimum(3.64 * khz**-0.8 - 6.5 * np.exp(-0.6 * (khz - 3.3) ** 2) + 1e-3 * khz**4, _HIGHEST_QUIET_DB)


@lru_cache(maxsize=8)
def _bands(first_hz: float, last_hz: float, bins: int) -> Bands:
    hz = np.linspace(first_hz, last_hz, bins)
    bark = _bark(hz)
    starts = np.unique(bark.searchsorted(np.arange(BANDS) / BANDS * bark[-1]))
    sizes = np.diff(starts, append=bins)
    middles = np.add.reduceat(bark, starts) / sizes
    above_masker = middles[None, :] - middles[:, None] + 0.474
    spreading = 10 ** ((15.81 + 7.5 * above_masker - 17.5 * np.hypot(1, above_masker)) / 10)
    spreading *= 10 ** (-_BELOW_MASKER_DB / 10) / spreading.sum(axis=0)
    return Bands(starts, sizes, spreading, 10 ** ((np.minimum.reduceat(_quiet_db(hz), starts) - _FULL_SCALE_DB) / 10))
