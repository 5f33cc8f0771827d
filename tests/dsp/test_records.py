"""Seeded records whose tones are known."""

import numpy as np
import pytest
from scipy.signal import lombscargle

import workbench
from workbench.dsp.records.tones import strongest_tones
from workbench.jobs import finish


def uneven_times(rng, count):
    times = np.arange(count) + rng.uniform(-0.4, 0.4, count)
    for _ in range(3):
        start = rng.uniform(0.1, 0.8) * count
        times = times[(times < start) | (times > start + 0.08 * count)]
    return times


@pytest.mark.parametrize("seed", range(25))
def test_frequency_and_amplitude_with_noise_offset_jitter_and_gaps(seed):
    rng = np.random.default_rng(seed)
    count, step, size = int(rng.integers(1000, 4000)), 10 ** rng.uniform(-7, 5), 10 ** rng.uniform(-6, 4)
    times = uneven_times(rng, count) * step
    hz, phase = 10 * (count / 40) ** rng.random() / (count * step), rng.uniform(-3, 3)
    values = size * (np.cos(2 * np.pi * hz * times + phase) + rng.normal(0, 0.05, len(times)) + rng.uniform(-100, 100))
    [tone] = finish(strongest_tones(times, values))
    assert tone.frequency == pytest.approx(hz, rel=1e-3)
    assert tone.amplitude == pytest.approx(size, rel=0.01)
    assert tone.phase == pytest.approx(np.degrees(phase), abs=1.5)


def test_one_tone_is_the_peak_of_scipys_lomb_scargle():
    rng = np.random.default_rng(0)
    times = np.sort(rng.uniform(0, 100, 300))
    values = np.sin(2 * np.pi * 0.31 * times) + rng.normal(0, 0.5, 300)
    grid = np.linspace(0.3, 0.32, 2001)
    peak = grid[lombscargle(times, values - values.mean(), 2 * np.pi * grid).argmax()]
    assert finish(strongest_tones(times, values, 1))[0].frequency == pytest.approx(peak, abs=3e-5)


def test_close_tones_are_told_apart_and_drift_is_no_peak():
    t = np.arange(2000) / 2000
    tones = finish(strongest_tones(t, 20 * t + 2 * np.sin(2 * np.pi * 30.2 * t) + np.cos(2 * np.pi * 32.1 * t)))
    assert [figure for tone in tones[:2] for figure in tone[:2]] == pytest.approx([30.2, 2, 32.1, 1], rel=2e-3)


@pytest.mark.parametrize("sizes", [(1, 0, 0.3), (0.3, 1, 0.2), (0, 1, 0.7, 0.4), tuple(1 / np.arange(1, 20))])
@pytest.mark.parametrize("cycles", [3.4, 41.7])
def test_the_fundamental_is_found_also_when_it_is_weak_or_missing(sizes, cycles):
    rng = np.random.default_rng(1)
    times, period = uneven_times(rng, 3000), 3000 / cycles
    values = sum(size * np.sin(2 * np.pi * n * times / period + n) for n, size in enumerate(sizes, 1))
    found = workbench.series(values + rng.normal(0, 0.01, len(times)), times=times, period="auto", terms=len(sizes))
    assert found.period == pytest.approx(period, rel=2e-4)
    assert np.hypot(found.a, found.b)[1:] == pytest.approx(sizes, abs=0.003)


def test_the_distortion_of_a_sound():
    t = np.arange(5000) / 44100
    sound = workbench.Sound(0.5 * np.sin(2 * np.pi * 997 * t) + 0.005 * np.sin(2 * np.pi * 2991 * t), 44100)
    found = workbench.series(sound, period="auto")
    assert (1 / found.period, found.thd_percent) == pytest.approx((997, 1), rel=1e-4)
