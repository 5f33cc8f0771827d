"""Inputs at the edges, against closed forms."""

from itertools import pairwise

import numpy as np
import pytest
import soundfile

import workbench
from tests.support.signals import write_wav
from workbench import Sound, WorkbenchError
from workbench.dsp.series.drawing import with_line
from workbench.dsp.series.sources import DrawnSource


def coefficients(command, formula):
    found = command("series", "--formula", formula, "--start", "-pi", "--period", "2pi", "--terms", 4)
    return found["a"] + found["b"], found["warnings"]


@pytest.mark.parametrize(
    ("typed", "meant", "warns"),
    [
        ("sin x (1+cos x)", "sin(x)*(1+cos(x))", False),
        ("cos x e^x", "cos(x)*exp(x)", False),
        ("sin 2x e^-x", "sin(2*x)*exp(-x)", False),
        ("cos x |x|", "cos(x)*abs(x)", False),
        ("sin x * cos x", "sin(x)*cos(x)", False),
        ("sin 2(x+1)", "sin(2*(x+1))", False),
        ("sin x(1-x)", "sin(x)*(1-x)", True),
        ("cos x x^2", "cos(x)*x^2", True),
        ("sin 2*x", "sin(2*x)", True),
        ("cos 2*pi*x", "cos(2*pi*x)", True),
        ("ln 2*x", "ln(2)*x", True),
        ("x-[x]", "x-floor(x)", True),
        ("x-[2x]", "-x", True),
        ("{x}", "x", True),
        ("2[sin(x)+1]", "2*sin(x)+2", False),
        ("e^{x}", "exp(x)", False),
        ("Sin(T)", "0", True),
    ],
)
def test_a_formula_has_its_usual_meaning_and_a_second_reading_is_named(command, typed, meant, warns):
    found, warnings = coefficients(command, typed)
    assert (found, bool(warnings)) == (pytest.approx(coefficients(command, meant)[0], abs=1e-9), warns)


@pytest.mark.parametrize("window", ["hann", "rectangular", "blackman-harris"])
@pytest.mark.parametrize("frames", [1000, 4000, 40_000])
@pytest.mark.parametrize("offset", [0.5, -0.8])
def test_an_offset_is_reported_apart_from_the_peak(command, tmp_path, window, frames, offset):
    samples = offset + 0.1 * np.sin(2 * np.pi * 50 * np.arange(frames) / 4000)
    soundfile.write(tmp_path / "hum.wav", samples, 4000, "FLOAT")
    found = command("spectrum", tmp_path / "hum.wav", "--window", window)
    assert (found["peak_hz"], found["peak_db"]) == pytest.approx((50, -20), abs=0.15)
    assert found["offset"] == pytest.approx(offset, abs=0.003)


def test_an_offset_alone_is_the_peak_at_zero_hertz(command, tmp_path):
    found = command("spectrum", write_wav(tmp_path / "flat.wav", np.full(9000, 0.25)))
    assert (found["peak_hz"], found["peak_db"], found["offset"]) == pytest.approx((0, -12.04, 0.25), abs=0.01)


@pytest.mark.parametrize(
    ("typed", "values", "warns"),
    [
        ("0,5; 1,5", [0.5, 1.5], True),
        ("0,5;1;-1,25+0,5i", [0.5, 1, -1.25 + 0.5j], True),
        ("0,5 1,5", [0.5, 1.5], True),
        ("0,5\n1,5\n", [0.5, 1.5], True),
        ("1,2, 3", [1, 2, 3], True),
        ("1,2,3,4", [1, 2, 3, 4], False),
        ("1, 2; 3, 4", [1, 2, 3, 4], False),
        ("1,2,3;4,5,6", [1, 2, 3, 4, 5, 6], False),
    ],
)
def test_commas_in_a_vector(command, typed, values, warns):
    found = command("fft", "--values", typed)
    assert np.array(found["real"]) + 1j * np.array(found["imag"]) == pytest.approx(np.fft.fft(values))
    assert bool(found["warnings"]) == warns


@pytest.mark.parametrize(("formula", "start"), [("t", "1e6"), ("t", "-1e8"), ("t + 1e9", "0")])
def test_a_large_mean_does_not_change_the_error(command, formula, start):
    found = command("series", "--formula", formula, "--start", start, "--terms", 3)
    assert found["rms_error"] == pytest.approx(np.sqrt(1 / 12 - (1 + 1 / 4 + 1 / 9) / (2 * np.pi**2)), rel=1e-5)


def freehand(shape, seed):
    """A stroke from left to right that now and then slips back a little."""
    draw, drawing = np.random.default_rng(seed), DrawnSource()
    places = np.r_[0, np.linspace(0.01, 0.99, 150) + draw.normal(0, 0.004, 150), 1].clip(0, 1)
    points = list(zip(places.tolist(), (shape(places) + draw.normal(0, 0.015, 152)).tolist(), strict=True))
    for one, other in pairwise(points):
        drawing = with_line(drawing, one, other)
    return drawing


@pytest.mark.parametrize("seed", range(8))
def test_a_wobble_of_the_hand_is_no_jump_but_a_drawn_jump_is(seed):
    assert workbench.series(freehand(lambda x: 1 - 4 * abs(x - 0.5), seed), terms=9).overshoot_percent is None
    sawtooth = workbench.series(freehand(lambda x: 2 * x - 1, seed), terms=30)
    assert sawtooth.overshoot_percent == pytest.approx(9, abs=3)


@pytest.mark.parametrize("criterion", ["gcv", "mdl"])
@pytest.mark.parametrize("points", [10, 20, 40])
def test_a_noisy_line_of_few_points_gets_few_terms(criterion, points):
    line = np.linspace(0, 1, points)
    noisy = (line + np.random.default_rng(seed).normal(0, 0.1, points) for seed in range(60))
    chosen = np.array([workbench.fit(values, criterion=criterion).terms for values in noisy])
    assert np.median(chosen) == 0
    assert np.count_nonzero(chosen > points / 3) <= 1


def test_a_wave_of_few_points_still_gets_its_terms():
    x = np.linspace(0, 1, 20)
    values = np.sin(6 * np.pi * x) + np.random.default_rng(0).normal(0, 0.05, 20)
    assert np.abs(workbench.fit(values).fitted - np.sin(6 * np.pi * x)).max() < 0.15


@pytest.mark.parametrize("options", [{"block": 256}, {"block": 255, "overlap": True}, {"extension": "symmetric"}])
def test_a_transposed_array_is_processed_like_any_other(options):
    data = np.random.default_rng(0).uniform(-1, 1, (4096, 2))
    stage = workbench.Quantize(1)
    found, right = (workbench.process(Sound(x, 8000), stage, **options) for x in (data.T, data.T.copy()))
    assert np.array_equal(found.sound.samples, right.sound.samples)


def test_frames_by_channels_is_refused_with_the_remedy():
    with pytest.raises(WorkbenchError, match=r"samples\.T"):
        Sound(np.zeros((44100, 2)), 44100)


@pytest.mark.parametrize(("kind", "half", "zero"), [("int16", 2**14, 0), ("int32", 2**30, 0), ("uint8", 64, 128)])
def test_integer_samples_are_pcm(kind, half, zero):
    sound = Sound((zero + half * np.tile([0, 1, 0, -1], 2048)).astype(kind), 8000)
    assert workbench.spectrum(sound).peak().db == pytest.approx(-6.02, abs=0.01)


@pytest.mark.parametrize(
    ("samples", "remedy"),
    [([0, 20000, -20000], "32768"), ([1j, 1], "real"), (["a"], "numbers"), ([[1], [1, 2]], "numbers")],
)
def test_other_samples_are_refused_with_the_remedy(samples, remedy):
    with pytest.raises(WorkbenchError, match=remedy):
        Sound(samples, 8000)


@pytest.mark.parametrize("use", [lambda x: Sound(x, 8000), workbench.series, workbench.fit, workbench.fft])
def test_masked_values_never_count(use):
    use(np.ma.masked_greater(np.arange(16.0), 99))
    with pytest.raises(WorkbenchError, match=r"2 of .* masked.*filled"):
        use(np.ma.masked_greater(np.arange(16.0), 13))
