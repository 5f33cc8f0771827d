"""Exact measures of a whole rendering, a piece at a time."""

from functools import partial

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.envelope import CELL, Envelope, Reader, cells
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import Spectrum, SpectrumAverage, SpectrumSettings, segment_starts
from workbench.jobs import Job
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering, chunk_frames


def measure_score(rendering: Rendering) -> Job[Score]:
    score = Score()
    frames = rendering.original.frames
    step = chunk_frames(rendering.original)
    for start in range(0, frames, step):
        score += _score_between(rendering, start, min(start + step, frames))
        yield start / frames
    return score + rendering.coefficient_count()


def measure_envelope(read: Reader, like: Sound) -> Job[Envelope]:
    lows, highs = np.empty((2, like.channels, -(-like.frames // CELL)), np.float32)
    step = chunk_frames(like)
    for start in range(0, like.frames, step):
        place = np.s_[:, start // CELL : (start + step) // CELL]
        lows[place], highs[place] = cells(read(start, min(start + step, like.frames)))
        yield start / like.frames
    return Envelope(read, like.frames, lows, highs)


def measure_result(rendering: Rendering, side: Side) -> Job[tuple[Envelope, Score]]:
    """The envelope of one side and the score in a single pass, since reading a lazy result is computing it."""
    scores = []

    def read_and_score(start: int, stop: int) -> Array:
        scores.append(_score_between(rendering, start, stop))
        return rendering.read(side, start, stop)

    envelope = yield from measure_envelope(read_and_score, rendering.original)
    return envelope.with_reader(partial(rendering.read, side)), sum(scores, rendering.coefficient_count())


def measure_spectrum(read: Reader, like: Sound, span: tuple[int, int], settings: SpectrumSettings) -> Job[Spectrum]:
    """The average spectrum of the frames in `span`."""
    average = SpectrumAverage(settings, like.rate, span[1] - span[0])
    starts = segment_starts(*span, settings.size)
    batch = max(chunk_frames(like) // settings.size, 1)
    for first in range(0, len(starts), batch):
        some = starts[first : first + batch]
        average.add(read(int(some[0]), int(some[-1]) + average.length), some - some[0])
        yield first / len(starts)
    return average.spectrum()


def _score_between(rendering: Rendering, start: int, stop: int) -> Score:
    return Score.of_samples(rendering.read("original", start, stop), rendering.read("result", start, stop))
