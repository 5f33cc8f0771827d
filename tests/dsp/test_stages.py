import numpy as np
import pytest

import workbench
from tests.support.signals import noise
from workbench import BandKeep, BandRemove, KeepHigh, KeepLargest, KeepLow, Quantize, Reverse, Sound, Threshold
from workbench.dsp.coefficients import Coefficients


def applied(stage, values):
    values = np.array(values, np.complex64)
    return stage.apply(Coefficients(values, 100.0 * np.arange(len(values)), 2 * len(values) - 2)).tolist()


@pytest.mark.parametrize(
    ("stage", "expected"),
    [
        (BandKeep(100, 300), [0, 2, 3, 4, 0]),
        (BandRemove(100, 300), [1, 0, 0, 0, 5]),
        (KeepLow(1), [1, 2, 0, 0, 0]),
        (KeepHigh(1), [0, 0, 0, 4, 5]),
        (Threshold(3), [0, 0, 3, 4, 5]),
        (KeepLargest(40), [0, 0, 0, 4, 5]),
        (KeepLargest(0), [0, 0, 0, 0, 0]),
    ],
)
def test_stages_keep_what_their_definition_says(stage, expected):
    assert applied(stage, [1, 2, 3, 4, 5]) == expected


def test_quantize_rounds_both_parts_and_takes_negative_exponents():
    assert applied(Quantize(2), [5 + 7j, -1.9 - 2.1j]) == [4 + 8j, -4j]
    assert applied(Quantize(-2), [0.3 + 0.4j, 0.1]) == [0.25 + 0.5j, 0]


@pytest.mark.parametrize(("frames", "kept"), [(100, 21), (101, 21)])
def test_kept_counts_mirror_bins(frames, kept):
    result = workbench.process(Sound(noise(2, frames), 8000), KeepLow(10))
    assert result.kept_percent == pytest.approx(100 * kept / frames)


def test_stages_apply_in_the_order_given():
    x = noise(1, 100)
    sound, options = Sound(x, 8000), {"block": 64}
    first = workbench.process(sound, KeepLow(3), Reverse(), **options).sound.samples
    last = workbench.process(sound, Reverse(), KeepLow(3), **options).sound.samples
    assert first == pytest.approx(workbench.process(sound, KeepLow(3), **options).sound.samples[:, ::-1])
    assert last == pytest.approx(workbench.process(Sound(x[:, ::-1], 8000), KeepLow(3), **options).sound.samples)
    assert np.abs(first - last).max() > 0.05


def test_a_bypassed_stage_does_nothing():
    result = workbench.process(Sound(noise(1, 50), 8000), Threshold(1e6, enabled=False))
    assert (result.snr_db, result.kept_percent) == (None, 100)
