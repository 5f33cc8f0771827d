"""A first look at a long result, from excerpts, so that plots follow a drag. The exact measures replace it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array, decibels
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.envelope import CELL, Envelope, Reader
from workbench.dsp.score import Score
from workbench.dsp.spectrum import Spectrum, SpectrumSettings
from workbench.dsp.track import Track
from workbench.dsp.windows import window
from workbench.errors import NotYetError
from workbench.model.memo import Memo
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.sketch import spread

_EXCERPT_FRAMES = 4096
_SAMPLES_IN_ALL_EXCERPTS = 140_000
_SPARE_PLACES = 200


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
        lows, highs = self.original.remembered_columns(edges)
        gain = np.interp(edges[:-1], self.places, self.gains)
        return lows * gain, highs * gain


class Excerpts:
    """Short stretches spread over a sound, each of whole blocks. Others stand in for those not yet decoded."""

    def __init__(self, track: Track, analysis: Analysis) -> None:
        hop = analysis.hop(1)
        self.length, self._margin = hop * -(-_EXCERPT_FRAMES // hop), hop * analysis.overlapping
        count = max(_SAMPLES_IN_ALL_EXCERPTS // (self.length * track.channels), 4)
        shares = np.r_[(np.arange(count) + 0.5) / count, spread(_SPARE_PLACES)]
        found: dict[int, Array] = {}
        for start in ((shares * max(track.frames - self.length, 0)).astype(np.int64) // hop * hop).tolist():
            with suppress(NotYetError):
                found[start] = track.read(start - self._margin, start + self.length + self._margin)
            if len(found) == count:
                break
        found = dict(sorted(found.items()))
        self.starts = np.array(list(found))
        self._around = np.concatenate(list(found.values())) if found else np.empty((0, 0), np.float32)
        self._levels: Memo[Array] = Memo()
        self._forward: Memo[Coefficients] = Memo()

    @property
    def samples(self) -> Array:
        """A row for each channel of each excerpt."""
        return self._around[:, self._margin : self._margin + self.length]

    def level_db(self, settings: SpectrumSettings) -> Array:
        return self._levels.get(settings, lambda: _level_db(self.samples, settings))

    def transformed(self, transform: BlockTransform) -> tuple[Array, Score]:
        part = self._around, self._margin, self._margin + self.length
        return transform.render(*part, self._forward.get(transform.analysis, lambda: transform.forward(*part)))

    @cached_property
    def peaks(self) -> Array:
        return np.maximum(self.peaks_of(self.samples), 1e-12)

    def peaks_of(self, rows: Array) -> Array:
        return np.abs(rows).reshape(len(self.starts), -1).max(axis=1)

    def taken_from(self, track: Track) -> Array:
        return np.concatenate([track.read(start, start + self.length) for start in self.starts.tolist()])


class Estimator:
    """Keeps the excerpts from one edit to the next."""

    def __init__(self) -> None:
        self._original: Memo[Excerpts] = Memo()
        self._analysed: Memo[Excerpts] = Memo()

    def estimate(
        self, rendering: Rendering, side: Side, envelope: Envelope, spectrum: Spectrum | None
    ) -> tuple[EstimatedEnvelope, Spectrum | None, Score] | None:
        """Scale the original's `envelope` and `spectrum` by what the pipeline does to the excerpts."""
        excerpts = self._excerpts(self._original, rendering.original, rendering)
        original, count = excerpts.samples, Score()
        if not len(original):
            return None
        result = None
        if isinstance(rendering.counted, Score):
            count = rendering.counted
        else:
            own = rendering.analysed is rendering.original
            analysed = excerpts if own else self._excerpts(self._analysed, rendering.analysed, rendering)
            if len(analysed.starts):
                changed, count = analysed.transformed(rendering.transform)
                if rendering.result is rendering.counted and np.array_equal(analysed.starts, excerpts.starts):
                    result = changed
        result = excerpts.taken_from(rendering.result) if result is None else result
        shown = result if side == "result" else original - result
        if spectrum:
            change = _level_db(shown, spectrum.settings) - excerpts.level_db(spectrum.settings)
            spectrum = replace(spectrum, level_db=spectrum.level_db + change, varying_db=None)
        gains, places = excerpts.peaks_of(shown) / excerpts.peaks, excerpts.starts + excerpts.length / 2
        guessed = EstimatedEnvelope(envelope, rendering.side(side).read, places, gains)
        return guessed, spectrum, count + Score.of_samples(original, result)

    def _excerpts(self, kept: Memo[Excerpts], track: Track, rendering: Rendering) -> Excerpts:
        analysis, source = rendering.transform.analysis, rendering.source
        decoded = source.surveyed or 8 * source.survey.frames // source.frames + 2
        return kept.get((track, analysis, decoded), lambda: Excerpts(track, analysis))


def _level_db(rows: Array, settings: SpectrumSettings) -> Array:
    """Uncalibrated, and in single precision: only differences are used."""
    segments = rows[:, : settings.size]
    tapered = segments * window(settings.window, segments.shape[1]).astype(np.float32)
    magnitudes = np.abs(np.fft.rfft(tapered, settings.size, norm="forward"))
    return decibels(np.einsum("ij,ij->j", magnitudes, magnitudes, dtype=np.float64))
