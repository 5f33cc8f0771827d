"""Exact measures of a whole rendering, a piece at a time."""

from collections.abc import Iterator

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.envelope import CELL, Envelope
from workbench.dsp.score import Score
from workbench.dsp.spectrum import Spectrum, SpectrumAverage, SpectrumSettings, segment_count, segment_starts
from workbench.dsp.survey import Survey
from workbench.dsp.track import Track
from workbench.jobs import Job
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering


class Scoring:
    """Goes through a rendering and scores it on the way, since reading a long result is computing it."""

    def __init__(self, rendering: Rendering) -> None:
        self._rendering, self._score = rendering, Score()

    def pieces(self, side: Side = "result") -> Iterator[Array]:
        """Of the result or the difference."""
        rendering, self._score = self._rendering, Score()
        for span in rendering.original.spans():
            original, result = rendering.original.read(*span), rendering.result.read(*span)
            self._score += Score.of_samples(original, result)
            yield result if side == "result" else original - result

    def total(self) -> Job[Score]:
        """Once the pieces are spent."""
        return self._score + (yield from self._rendering.counting())


def measure_score(rendering: Rendering) -> Job[Score]:
    scoring, done = Scoring(rendering), 0
    for piece in scoring.pieces():
        done += piece.shape[1]
        yield done / rendering.original.frames
    return (yield from scoring.total())


def measure_result(rendering: Rendering, side: Side) -> Job[tuple[Envelope, Score]]:
    """The envelope of one side, and the score."""
    scoring, track = Scoring(rendering), rendering.side(side)
    survey = Survey(track.channels, track.frames)
    for piece in scoring.pieces(side):
        survey.add(piece)
        yield survey.frames / track.frames
    return survey.envelope(track.read), (yield from scoring.total())


def measure_detail(envelope: Envelope, start: int, stop: int, width: float) -> Job[tuple[int, Envelope]]:
    """The `detail` for a view with columns of `width` frames, and for a little panning and zooming from there."""
    cell, margin = max(1 << int(width / 4).bit_length() - 1, CELL), (stop - start) // 3
    first, last = max(start - margin, 0) // cell * cell, min(stop + margin, envelope.length)
    read = envelope.read
    channels = len(read(first, first + 1))
    survey, step = Survey(channels, last - first, cell), max((1 << 17) // channels, 1)
    for at in range(first, last, step):
        survey.add(read(at, min(at + step, last)))
        yield survey.frames / (last - first)
    return first, survey.envelope(lambda start, stop: read(first + start, first + stop))


def measure_spectrum(track: Track, span: tuple[int, int], settings: SpectrumSettings) -> Job[Spectrum]:
    """The average spectrum of the frames in `span`."""
    average = SpectrumAverage(settings, track.rate, span[1] - span[0])
    count, batch = segment_count(*span, settings.size), max(track.piece_frames // settings.size, 1)
    for first in range(0, count, batch):
        starts = segment_starts(*span, settings.size, np.arange(first, min(first + batch, count)))
        average.add(track.read(int(starts[0]), int(starts[-1]) + average.length), starts - starts[0])
        yield first / count
    return average.spectrum()
