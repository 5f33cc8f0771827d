"""A first look at a long result, from excerpts, so that plots follow a drag. The exact measures replace it."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from workbench.dsp.arrays import Array, padded_slice
from workbench.dsp.envelope import CELL, Envelope, Reader
from workbench.dsp.score import Score
from workbench.dsp.spectrum import Spectrum, spectrum_of_segment
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering

_EXCERPT_FRAMES = 4096
_SAMPLES_IN_ALL_EXCERPTS = 140_000


@dataclass(frozen=True, eq=False)
class EstimatedEnvelope:
    """The original's envelope times the gain found at `places`. Exact when zoomed in far enough to read samples."""

    original: Envelope
    read: Reader
    places: Array
    gains: Array

    def columns(self, edges: Array) -> tuple[Array, Array]:
        if np.diff(edges).max(initial=0) < 2 * CELL:
            return self.original.with_reader(self.read).columns(edges)
        lows, highs = self.original.columns(edges)
        gain = np.interp(edges[:-1], self.places, self.gains)
        return lows * gain, highs * gain


def estimate(
    rendering: Rendering, side: Side, envelope: Envelope, spectrum: Spectrum
) -> tuple[EstimatedEnvelope, Spectrum, Score]:
    """Scale the original's exact `envelope` and `spectrum` by what the pipeline does to the excerpts."""
    sound, transform = rendering.original, rendering.transform
    hop = transform.analysis.hop(sound.frames)
    length, margin = hop * -(-_EXCERPT_FRAMES // hop), hop * transform.analysis.overlap
    count = max(_SAMPLES_IN_ALL_EXCERPTS // (length * sound.channels), 4)
    starts = ((np.arange(count) + 0.5) / count * max(sound.frames - length, 0)).astype(np.int64) // hop * hop

    joined = np.concatenate(
        [padded_slice(rendering.analysed.samples, at - margin, at + length + margin) for at in starts], axis=1
    )
    changed, _ = transform.render(joined, 0, joined.shape[1])
    result = changed.reshape(sound.channels, count, -1)[..., margin : margin + length].reshape(-1, length)
    original = np.stack([sound.read(at, at + length) for at in starts], axis=1).reshape(-1, length)
    shown = result if side == "result" else original - result

    # Blocks across the joins between excerpts are not the sound's own, so coefficients are counted on true ones.
    block = transform.analysis.block or hop
    true_blocks = np.stack([transform.analysis.cut(rendering.analysed.samples, at, at + block) for at in starts])
    after = transform.coefficients(true_blocks)
    score = Score(after.count_nonzero(), after.total) + Score.of_samples(original, result)

    def peaks(excerpts: Array) -> Array:
        return np.abs(excerpts).reshape(sound.channels, count, -1).max(axis=(0, 2))

    def level(excerpts: Array) -> Array:
        return spectrum_of_segment(excerpts[:, : spectrum.settings.size], sound.rate, spectrum.settings).level_db

    gains = peaks(shown) / np.maximum(peaks(original), 1e-12)
    return (
        EstimatedEnvelope(envelope, partial(rendering.read, side), starts + length / 2, gains),
        replace(spectrum, level_db=spectrum.level_db + level(shown) - level(original), varying_db=None),
        score,
    )
