from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.dsp.sampling.interpolation import RECONSTRUCTIONS, kernel
from workbench.dsp.sampling.lines import Lines, block_spectrum
from workbench.errors import WorkbenchError
from workbench.model.sampling.derived import derive
from workbench.model.sampling.scene import SampledTone, SamplingScene

TWO_TONES = SamplingScene("sum", (SampledTone(5300, 0.8, 40), SampledTone(1100, 0.5, -70)))


def one_tone(hertz, phase=0, **more):
    return derive(SamplingScene(tones=(SampledTone(hertz, 1, phase),), **more))


def of_formula(text, period, samples, method="trigonometric"):
    return derive(SamplingScene("formula", formula=text, period=period, samples=samples, reconstruction=method))


def test_five_kilohertz_sampled_at_eight_comes_back_at_three():
    shown = one_tone(5000, rate=8000)
    assert shown.result == pytest.approx(-np.sin(2 * np.pi * 3000 * shown.t), abs=1e-12)
    assert (shown.heard("original")[0].tolist(), shown.heard("result")[0].tolist()) == ([5000], [3000])
    assert (shown.verdict, shown.exact) == ("undersampled", False)


@pytest.mark.parametrize("degree", range(10))
def test_the_interpolant_of_cos6_is_exact_from_six_and_not_before(degree):
    shown = of_formula("cos(t)^6", "2pi", 2 * degree + 1)
    error = np.abs(shown.result - np.cos(2 * np.pi * shown.t) ** 6).max()
    assert error < 1e-14 if degree >= 6 else error > 0.06
    assert (shown.exact, shown.highest_frequency) == (degree >= 6, 6)
    assert shown.largest_error == pytest.approx(error, abs=1e-14)


@pytest.mark.parametrize("phase", [0, 30, 90])
def test_at_the_critical_rate_only_the_cosine_part_is_left(phase):
    for method in "sinc", "trigonometric":
        shown = one_tone(4000, phase, reconstruction=method)
        left = np.sin(np.radians(phase))
        assert shown.result == pytest.approx(left * np.cos(2 * np.pi * 4000 * shown.t), abs=1e-12)
        assert np.abs(shown.reconstruction.z).sum() == pytest.approx(left)
        assert shown.verdict == "critical"


def test_the_books_figures():
    assert of_formula("sin(2pi 8t)", "1", 23).exact
    lost = of_formula("sin(2pi 4t)", "1", 8)
    assert (lost.verdict, len(lost.reconstruction.z)) == ("critical", 0)
    assert of_formula("sin(2pi 4t)", "1", 9).exact


def test_the_sinc_reconstruction_is_the_sum_of_its_kernels():
    shown, k = derive(TWO_TONES), np.arange(-20_000, 20_000)
    x = sum(
        tone.amplitude * np.sin(2 * np.pi * tone.frequency * k / 8000 + np.radians(tone.phase))
        for tone in TWO_TONES.tones
    )
    summed = [x @ kernel("sinc", 8000 * t - k, 0) for t in shown.t[::97]]
    assert shown.result[::97] == pytest.approx(summed, abs=1e-4)


@pytest.mark.parametrize("method", ["trigonometric", "hold"])
@pytest.mark.parametrize("size", [1, 2, 7, 8])
def test_the_other_reconstructions_are_the_sums_of_their_kernels(method, size):
    shown = of_formula("exp(t)", "1", size, method)
    t = shown.t[1:-1:37]
    summed = sum(np.exp(k / size) * kernel(method, size * t - k, size) for k in range(size))
    assert shown.result[1:-1:37] == pytest.approx(summed, abs=1e-12)


@pytest.mark.parametrize("method", RECONSTRUCTIONS)
def test_what_is_heard_is_the_spectrum_of_what_is_drawn(method):
    shown = derive(replace(TWO_TONES, reconstruction=method, block=10))
    points = np.searchsorted(shown.t, 0.01 - 1e-12)
    drawn = 2 * np.abs(np.fft.rfft(shown.result[:points]))[1:200] / points
    hertz, amplitudes = shown.heard("result")
    heard = np.zeros(400)
    heard[np.rint(hertz / 100).astype(int)] = np.abs(amplitudes) * 1.3 / 0.4
    assert heard[1:200] == pytest.approx(drawn, abs=2e-3)


def test_a_faithful_reconstruction_has_a_silent_difference():
    assert len(one_tone(1234.5).heard("difference")[0]) == 0
    assert len(of_formula("cos(t)^6", "2pi", 13).heard("difference")[0]) == 0
    assert derive(TWO_TONES).heard("difference")[0].tolist() == [2700, 5300]


def test_a_square_wave_has_its_series_and_no_highest_harmonic():
    shown = of_formula("1 if t < T/2 else -1", "1", 15)
    hertz, amplitudes = shown.heard("original")
    assert hertz[:3].tolist() == [220, 660, 1100]
    assert np.abs(amplitudes[:3]) / 0.4 == pytest.approx(4 / np.pi / np.array([1, 3, 5]), abs=1e-6)
    assert shown.highest_frequency == np.inf


@pytest.mark.parametrize(
    ("text", "highest"), [("3", 0), ("0", 0), ("sin(2000t)", 2000), ("exp(cos(t))", np.inf), ("|sin(t)|^3", np.inf)]
)
def test_the_highest_harmonic_is_named_only_where_there_is_one(text, highest):
    assert of_formula(text, "2pi", 9).highest_frequency == highest


@pytest.mark.parametrize("size", [64, 256])
def test_leakage_follows_equation_2_12(size):
    n = np.arange(size)
    apart = 1 / 1000 - n / size
    found = size * block_spectrum(Lines(np.array([1.0]), np.array([1.0])), 1000, size, n * 1000 / size)
    assert found == pytest.approx(np.abs(np.sin(np.pi * size * apart) / np.sin(np.pi * apart)))


@given(
    st.floats(0, 48000),
    st.floats(-180, 180),
    st.floats(100, 96000),
    st.floats(0.1, 5),
    st.sampled_from(RECONSTRUCTIONS),
)
def test_every_reconstruction_passes_through_the_samples(hertz, phase, rate, block, method):
    shown = one_tone(hertz, phase, rate=rate, block=block, reconstruction=method)
    size = shown.scene.size
    x = np.sin(2 * np.pi * hertz * np.arange(size) / rate + np.radians(phase))
    assert np.interp(np.arange(size) / rate, shown.t, shown.result) == pytest.approx(x, abs=1e-7)
    leaked = block_spectrum(shown.signal, rate, size, np.arange(size) * rate / size)
    assert leaked == pytest.approx(np.abs(np.fft.fft(x)) / size, abs=1e-7)


@pytest.mark.parametrize(
    "wrong",
    [{"tones": ()}, {"rate": 0}, {"samples": 10**6}, {"period": "-1"}, {"formula": "import os"}, {"block": 1e9}],
)
def test_a_scene_out_of_bounds_is_refused(wrong):
    with pytest.raises(WorkbenchError):
        SamplingScene(**wrong)
