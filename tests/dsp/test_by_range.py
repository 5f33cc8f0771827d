"""Any range of any stage's result is what the stage's formula gives on the whole array."""

import numpy as np
import pytest
import soxr
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import fftconvolve

import workbench as wb
from tests.support.signals import noise
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.stage import RangeStage, SampleStage, stage_types
from workbench.dsp.survey import Survey
from workbench.dsp.transformed import Transformed
from workbench.jobs import finish

RATE, FRAMES = 44100, 300_001
X = noise(2, FRAMES).astype(np.float32)
SOUND = wb.Sound(X, RATE)


def resample(x, rate, new_rate, frames=None):
    frames = frames or -(-x.shape[1] * new_rate // rate)
    changed = soxr.resample(x.T, rate, new_rate).T
    return np.pad(changed, ((0, 0), (0, frames)))[:, :frames]


def convolve(stage):
    kernel = stage.kernel(RATE)
    return fftconvolve(X, kernel.taps[None])[:, kernel.origin : kernel.origin + FRAMES]


FORMULAS = {
    wb.PickChannel(2): lambda _: X[1:],
    wb.MixChannels(): lambda _: X.mean(axis=0, keepdims=True),
    wb.Reverse(): lambda _: X[:, ::-1],
    wb.Speed(2): lambda _: X,
    wb.Gain(20): lambda _: 10 * X,
    wb.Normalise(-20): lambda _: 0.1 * X / np.abs(X).max(),
    wb.AddNoise(0.25, 7): lambda _: X + 0.5 * (np.random.default_rng(7).random(X.shape, np.float32) - 0.5),
    wb.BitDepth(3): lambda _: np.clip(np.rint(4 * X), -4, 3) / 4,
    wb.Resample(16000): lambda _: resample(X, RATE, 16000),
    wb.Resample(96000): lambda _: resample(X, RATE, 96000),
    wb.Resample(100): lambda _: resample(X, RATE, 100),
    wb.Downsample(8000): lambda _: resample(resample(X, RATE, 8000), 8000, RATE, FRAMES),
    wb.Downsample(8000, False): lambda _: resample(resample(X, RATE, 48000)[:, ::6], 8000, RATE, FRAMES),
    wb.MovingAverage(4): convolve,
    wb.MovingAverage(30_000): convolve,
    wb.FejerFilter(): convolve,
    wb.DirichletFilter(): convolve,
    wb.Echo(700, -0.5, 8): convolve,
}


@pytest.mark.parametrize("stage", FORMULAS, ids=repr)
def test_a_stage_gives_its_formula_in_ranges_read_in_any_order(stage):
    expected, track = FORMULAS[stage](stage), finish(stage.on_track(SOUND))
    assert (track.channels, track.frames) == expected.shape
    padded, random = np.pad(expected, ((0, 0), (10, 100_010))), np.random.default_rng(1)
    starts = [-10, track.frames - 5, *random.integers(0, track.frames, 10).tolist()]
    for start in starts:
        count = int(10 ** random.uniform(0, 5))
        assert np.abs(track.read(start, start + count) - padded[:, start + 10 : start + 10 + count]).max() < 5e-6
    assert np.abs(stage.apply(SOUND).samples - expected).max() < 5e-6


def test_no_sample_stage_needs_the_sound_in_memory():
    assert [stage for stage in stage_types(SampleStage) if not issubclass(stage, RangeStage)] == []


@settings(max_examples=25)
@given(st.sampled_from([7, 64, 1001, 4096, 50_000]), st.booleans(), st.integers(0, FRAMES), st.integers(1, 70_000))
def test_blocks_by_range_give_the_samples_and_the_count_of_the_whole(block, overlap, start, count):
    transform = BlockTransform(Analysis(block, overlap=overlap), (wb.KeepLargest(20),), RATE)
    expected, score = transform.render(X, 0, FRAMES)
    track, stop = Transformed(SOUND, transform), min(start + count, FRAMES)
    assert np.abs(track.read(start, stop) - expected[:, start:stop]).max(initial=0) < 1e-6
    assert finish(track.counting()) == score


@given(st.lists(st.integers(1, 3000), min_size=1, max_size=8), st.sampled_from([0, 100, 10**8]))
def test_a_survey_does_not_depend_on_its_pieces_or_on_the_expected_length(sizes, expected):
    x, survey = X[:, : sum(sizes)], Survey(2, expected)
    for piece in np.split(x, np.cumsum(sizes)[:-1], axis=1):
        survey.add(piece)
    cells = np.split(x, range(survey.cell, x.shape[1], survey.cell), axis=1)
    assert np.array_equal(survey.extremes.transpose(2, 0, 1), [(cell.min(axis=1), cell.max(axis=1)) for cell in cells])
    assert (survey.peak, survey.rms) == pytest.approx((np.abs(x).max(), np.sqrt(np.mean(x**2))), rel=1e-5)
