import numpy as np
import pytest

from tests.support.signals import amplitude_at, tone
from workbench import KeepPainted, KeepRegion, RemovePainted, RemoveRegion, Sound, process

RATE = 44100
LOW, MIDDLE, HIGH = (tone(hz, 3, amplitude=0.25) for hz in (300, 1000, 5000))
MIX = Sound(LOW + MIDDLE + HIGH, RATE)


def part(samples, start, stop):
    return samples[round(start * RATE) : round(stop * RATE)]


def result(*stages):
    return process(MIX, *stages).sound.samples[0]


@pytest.mark.parametrize("stage", [RemoveRegion(1, 2, 900, 1100), RemovePainted("1.05=1000, 1.95=1000", 0.06, 0.3)])
def test_a_tone_inside_is_gone_and_the_rest_is_untouched(stage):
    removed = result(stage)
    assert amplitude_at(part(removed, 1.05, 1.95), 1000) < 0.25e-3
    assert np.abs(part(removed - LOW - HIGH, 1.05, 1.95)).max() < 0.25e-4
    for span in (0, 0.9), (2.1, 3):
        assert np.array_equal(part(removed, *span), part(MIX.samples[0], *span))


def test_the_edges_are_soft():
    taken = MIX.samples[0] - result(RemoveRegion(1.00025, 2.00025, 900, 1100))
    spectrum = np.abs(np.fft.rfft(taken))
    assert spectrum[3 * 2000 :].max() < 1e-5 * spectrum.max()


@pytest.mark.parametrize("stage", [KeepRegion(1, 2, 0, 500), KeepPainted("0.5=300, 2=5000; 2.5=1000")])
def test_keeping_and_removing_add_up_to_the_sound(stage):
    np.testing.assert_allclose(result(stage) + result(stage.turned()), MIX.samples[0], atol=1e-6)


def test_several_that_keep_are_all_kept_and_once_where_they_overlap():
    kept = result(KeepRegion(0, 2, 200, 400), KeepRegion(1, 3, 4000, 6000), KeepRegion(0.5, 1.5, 100, 500))
    for span, expected in ((0.2, 0.9), LOW), ((1.1, 1.9), LOW + HIGH), ((2.1, 2.8), HIGH):
        np.testing.assert_allclose(part(kept, *span), part(expected, *span), atol=1e-4)


def test_any_range_reads_as_part_of_the_whole():
    rng = np.random.default_rng(0)
    for stage in RemoveRegion(0.2, 2.5, 500, 30_000), KeepPainted("0=300, 3=5000"):
        whole = result(stage)
        for start in rng.integers(0, MIX.frames - 5000, 6).tolist():
            np.testing.assert_allclose(
                stage.by_range(MIX).read(start, start + 777)[0], whole[start : start + 777], atol=1e-6
            )
