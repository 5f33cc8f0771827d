import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench
from tests.support.signals import amplitude_at, noise, tone
from workbench.dsp.convolution import Kernel, convolved
from workbench.dsp.stages.filters import DrawnResponse, SoftBand
from workbench.dsp.stages.kernels import DirichletFilter, Echo, FejerFilter, MovingAverage
from workbench.dsp.stages.samples import Speed
from workbench.model.sound.filter_view import view_filters


def gain(stage, hz):
    result = workbench.process(workbench.Sound(tone(hz, amplitude=1), 44100), stage).sound.samples[0]
    return amplitude_at(result[10_000:-10_000], hz)


@given(st.sampled_from([1, 2, 100, 16_300, 40_000]), st.sampled_from([1, 2, 16, 17, 300]), st.floats(0, 1))
def test_convolution_is_linear_not_circular(frames, length, place):
    x, taps, origin = noise(2, frames), noise(1, length, 1)[0], round(place * (length - 1))
    expected = [np.convolve(channel, taps)[origin : origin + frames] for channel in x]
    assert np.abs(convolved(workbench.Sound(x, 8000), Kernel(taps, origin)).read(0, frames) - expected).max() < 1e-4


@pytest.mark.parametrize(("block", "overlap"), [(None, False), (16, False), (256, True)])
def test_kernels_ignore_the_block_size(block, overlap):
    x, options = noise(1, 5000), {"block": block, "overlap": overlap}
    sound, all_pass = workbench.Sound(x, 8000), workbench.BandKeep(0, 4000)
    mean = workbench.process(sound, MovingAverage(101), all_pass, **options).sound.samples[0]
    assert np.abs(mean - np.convolve(x[0], np.ones(101) / 101, "same")).max() < 1e-5
    echoed = workbench.process(sound, all_pass, Echo(100, -0.5, 2), **options).sound.samples[0]
    delayed = [np.r_[np.zeros(lag), x[0, :-lag]] for lag in (800, 1600)]
    assert np.abs(echoed - (x[0] - delayed[0] / 2 + delayed[1] / 4)).max() < 1e-5


@pytest.mark.parametrize(("fundamental", "error"), [(100, 1e-5), (150, 1e-5), (440, 2e-3)])
def test_dirichlet_gives_the_partial_sum_and_fejer_its_cesaro_mean(fundamental, error):
    for n in 1, 4, 5, 6, 9:
        assert gain(DirichletFilter(5, fundamental), n * fundamental) == pytest.approx(int(n <= 5), abs=error)
        assert gain(FejerFilter(5, fundamental), n * fundamental) == pytest.approx(max(1 - n / 6, 0), abs=error)


def test_a_soft_band_is_half_at_its_edges_and_rings_less_than_a_hard_one():
    band = SoftBand(400, 3200, 2)
    assert [gain(band, hz) for hz in (200, 400, 1000, 3200, 6400)] == pytest.approx([0, 0.5, 1, 0.5, 0], abs=1e-4)
    soft, hard = (view_filters((stage,), 44100)[0].lags[1] for stage in (band, SoftBand(400, 3200, 0)))
    assert 5 * soft < hard


def test_a_drawn_response_is_straight_between_its_points():
    stage = DrawnResponse.parse("100=0,10k=-40")
    assert [gain(stage, hz) for hz in (50, 1000, 15000)] == pytest.approx([1, 0.1, 0.01], rel=1e-3)
    for text in "", "100", "0=3", "100=900", "a=b", "1=1," * 5000:
        with pytest.raises(workbench.WorkbenchError):
            DrawnResponse(text)


def test_a_stroke_replaces_only_what_it_passes_over_however_fast():
    stage = DrawnResponse().with_stroke([(4000, -10), (250, -50)])
    assert stage.level_db(np.array([230, 500, 1000, 2000, 4300])) == pytest.approx([0, -40, -30, -20, 0], abs=0.3)


@pytest.mark.parametrize(
    "stage", [MovingAverage(20), Echo(1, 0.7, 3), FejerFilter(), SoftBand(), DrawnResponse("1=0,9k=-9")]
)
def test_the_response_drawn_is_the_gain_a_tone_gets(stage):
    view = view_filters((stage,), 44100)[0]
    for hz in 330, 1234, 4000:
        assert 10 ** (np.interp(hz, view.hz, view.gain_db) / 20) == pytest.approx(gain(stage, hz), abs=2e-3)
    assert view_filters((stage, Speed(2)), 44100)[0].hz[-1] == 44100
