"""Coefficients of every kind of source, against closed forms and independent integration."""

from itertools import pairwise

import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from tests.support.signals import noise
from workbench.api.series import series
from workbench.dsp.series.drawing import traced, with_line
from workbench.dsp.series.pitch import cut_period
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.sources import CoefficientSource, DrawnSource, PresetSource, TableSource
from workbench.dsp.series.summation import kernel
from workbench.dsp.series.typed import FormulaPiece, PiecewiseSource
from workbench.dsp.sound import Sound
from workbench.dsp.stages import series as stages
from workbench.dsp.stages.bands import BandKeep
from workbench.dsp.stages.compression import Quantize, Threshold
from workbench.errors import WorkbenchError
from workbench.paths import SOUNDS

PI = np.pi


def integrated(function, edges, n, period, origin=0.0):
    """(∫f·cos, ∫f·sin) of harmonic n over the edges, by QUADPACK."""
    spans = list(pairwise(edges))
    return [
        sum(
            quad(lambda u: function(u + origin), low - origin, high - origin, weight=wave, wvar=2 * PI * n / period)[0]
            for low, high in spans
        )
        for wave in ("cos", "sin")
    ]


def line_then_line(at, count):
    """Exact aₙ − i·bₙ of `1 if t < at else -t`."""
    k = -2j * PI * np.arange(1, count + 1)
    ramp = lambda t: np.exp(k * t) * (t / k - 1 / k**2)  # noqa: E731
    return np.r_[at - (1 - at**2) / 2, 2 * ((np.exp(k * at) - 1) / k - ramp(1) + ramp(at))]


@settings(max_examples=12)
@given(st.floats(1e-6, 1 - 1e-6))
def test_a_jump_anywhere_is_integrated_exactly(at):
    found = series(f"1 if t < {at!r} else -t", terms=2000)
    assert np.abs(found.a - 1j * found.b - line_then_line(at, 2000)).max() < 1e-12


@pytest.mark.parametrize(
    ("text", "function", "edges"),
    [
        ("|t - 0.41| e^-t", lambda t: abs(t - 0.41) * np.exp(-t), [0, 0.41, 1]),
        ("sin(t)/t", lambda t: np.sinc(t / PI), [-PI, PI]),
        ("max(cos t, 0.5)", lambda t: max(np.cos(t), 0.5), [-1.2, -PI / 3, PI / 3, 3]),
        ("frac(3t)", lambda t: 3 * t - np.floor(3 * t), [0.1, 1 / 3, 2 / 3, 0.9]),
        ("1/(1 + 10000(t - 0.3)^2)", lambda t: 1 / (1 + 1e4 * (t - 0.3) ** 2), [0, 0.25, 0.3, 0.35, 1]),
    ],
)
@pytest.mark.parametrize("extension", ["periodic", "symmetric", "odd"])
def test_formulas_match_independent_integrals(text, function, edges, extension):
    start, length = edges[0], edges[-1] - edges[0]
    found = series(text, terms=200, start=start, period=length, extension=extension)
    period, origin = (length, 0) if extension == "periodic" else (2 * length, start)
    for n in 1, 2, 37, 200:
        a, b = np.multiply(integrated(function, edges, n, period, origin), 2 / length)
        expected = a * (extension != "odd"), b * (extension != "symmetric")
        assert (found.a[n], found.b[n]) == pytest.approx(expected, abs=1e-9)


def test_integrable_spikes_and_narrow_pulses_keep_their_series():
    n = np.arange(1, 201)
    logarithm = series("log|2 sin(pi t)|", terms=200)
    np.testing.assert_allclose(logarithm.a, np.r_[0, -1 / n], atol=1e-9)
    assert logarithm.overshoot_percent is None
    assert series("1e6 if (t - 0.3)^2 < 1e-12 else 0").a[0] == pytest.approx(2, abs=1e-8)
    assert series("sqrt(1 - t^2)", start=-1, period=2).a[0] == pytest.approx(PI / 4, abs=1e-10)
    assert series("sin(t)^2 + cos(t)^2 - 1").rms_error < 1e-15


@pytest.mark.parametrize("wave", WAVES)
@pytest.mark.parametrize(("start", "period"), [(0, 1), (-PI, 2 * PI), (0.3, 2)])
def test_each_preset_has_the_series_of_its_own_curve(wave, start, period):
    source, count = PresetSource(wave, 0.3, start=start, stop=start + period), 200_000
    t = start + (np.arange(count) + 0.5) * period / count
    found, values = series(source, terms=7), source.at(t)
    sums = [np.mean(values * np.exp(-2j * PI * n * t / period)) for n in range(8)]
    np.testing.assert_allclose(found.y, sums, atol=2e-5)
    assert found.rms_error == pytest.approx(np.sqrt(np.mean((values - found(t)) ** 2)), abs=2e-5)
    assert found.energy_percent == pytest.approx(100 * np.mean(found(t) ** 2) / np.mean(values**2), abs=0.01)


def test_pieces_and_drawings_agree_with_the_same_function_typed():
    expected = line_then_line(0.3137, 50)
    pieces = PiecewiseSource((FormulaPiece("1", "0.3137T"), FormulaPiece("-t")))
    drawing = with_line(with_line(DrawnSource(), (-0.2, 1), (0.5, 1)), (1, -1), (0.3137, -0.3137))
    for source in pieces, drawing:
        found = series(source, terms=50)
        np.testing.assert_allclose(found.a - 1j * found.b, expected, atol=1e-12)


@given(st.lists(st.tuples(*[st.integers(-2, 18), st.floats(-2, 2)] * 2), max_size=6))
def test_a_line_replaces_only_what_lies_under_it(lines):
    t = (np.arange(64) + 0.5) / 64
    drawing, expected = traced(PresetSource("sawtooth")), 2 * t - 1
    for x0, y0, x1, y1 in lines:
        drawing = with_line(drawing, (x0 / 16, y0), (x1 / 16, y1))
        under = (t > min(x0, x1) / 16) & (t < max(x0, x1) / 16)
        expected[under] = y0 + (y1 - y0) * (16 * t[under] - x0) / ((x1 - x0) or 1)
    np.testing.assert_allclose(drawing.at(t), expected, atol=1e-12)


@given(st.lists(st.floats(-9, 9), min_size=2, max_size=15), st.integers(-3, 3))
def test_a_table_s_series_passes_through_its_points(values, first):
    times = (first + np.arange(len(values))) / len(values)
    found = series(values, times=times, period=1, terms=8)
    np.testing.assert_allclose(found(times), values, atol=1e-9)
    assert found.rms_error < 1e-9


@pytest.mark.parametrize(("extension", "wave"), [("symmetric", np.cos), ("odd", np.sin)])
def test_a_closed_table_has_a_cosine_or_sine_series(extension, wave):
    times = np.linspace(0, 1, 9)
    found = series(wave(3 * PI * times), times=times, terms=5, extension=extension)
    np.testing.assert_allclose(found.a + found.b, np.arange(6) == 3, atol=1e-12)


def test_the_kernels_have_their_closed_forms():
    t = np.linspace(0.01, 0.49, 30)
    np.testing.assert_allclose(kernel("dirichlet", 7)(t), np.sin(15 * PI * t) / np.sin(PI * t), atol=1e-12)
    np.testing.assert_allclose(kernel("fejer", 7)(t), (np.sin(8 * PI * t) / np.sin(PI * t)) ** 2 / 8, atol=1e-12)


def mixed(t):
    return 0.5 + np.cos(PI * t) + 2 * np.sin(3 * PI * t)


@pytest.mark.parametrize(
    ("stage", "expected"),
    [
        (stages.TimeDelay(0.1), lambda t: mixed(t - 0.2)),
        (stages.TimeReversal(), lambda t: mixed(-t)),
        (stages.Derivative(), lambda t: -PI * np.sin(PI * t) + 6 * PI * np.cos(3 * PI * t)),
        (stages.Integral(), lambda t: np.sin(PI * t) / PI - 2 * np.cos(3 * PI * t) / (3 * PI)),
        *[(stages.TimesTone(k), lambda t, k=k: mixed(t) * np.cos(k * PI * t)) for k in (0, 1, 3, 5)],
        (stages.EvenPart(), lambda t: (mixed(t) + mixed(-t)) / 2),
        (stages.OddPart(), lambda t: (mixed(t) - mixed(-t)) / 2),
        (Threshold(0.9), lambda t: mixed(t) - 0.5),
        (Quantize(1), lambda t: 2 * np.sin(3 * PI * t)),
        (BandKeep(400, 500), lambda t: np.cos(PI * t)),
    ],
)
def test_stages_do_to_the_function_what_they_say(stage, expected):
    t = np.linspace(-1, 3, 41)
    source = CoefficientSource((0.5, 1, 0, 0), (0, 0, 0, 2), stop=2)
    np.testing.assert_allclose(series(source, stage)(t), expected(t), atol=1e-12)


def test_scrambling_keeps_every_amplitude_and_changes_the_shape():
    plain, scrambled = series("sawtooth"), series("sawtooth", stages.HarmonicScramble())
    np.testing.assert_allclose(abs(scrambled.y), abs(plain.y))
    assert scrambled.rms_error > 3 * plain.rms_error


@pytest.mark.parametrize(
    "make",
    [
        lambda: PresetSource(stop=0.0),
        lambda: PresetSource(stop=float("nan")),
        lambda: DrawnSource((0.0, 0.7, 0.3, 1.0), (0.0,) * 4),
        lambda: DrawnSource((), (0.0, 0.0)),
        lambda: TableSource((1.0, float("inf"))),
        lambda: CoefficientSource((1.0, 2.0), (0.0,)),
        lambda: PiecewiseSource(()),
        lambda: PiecewiseSource((FormulaPiece("1", "0.7"), FormulaPiece("2", "0.2"), FormulaPiece())),
        lambda: series([1, 2, 3], times=[0, 5, 1]),
        lambda: series([1, 2, 3], times=[0, 1, 2], period=7),
        lambda: series("square", extension="polynomial"),
    ],
)
def test_senseless_sources_are_refused(make):
    with pytest.raises(WorkbenchError):
        make()


@pytest.mark.parametrize("rate", [8000, 44100])
@pytest.mark.parametrize("hz", [55.0, 123.4, 440.0, 1318.5])
def test_a_cut_period_has_the_pitch_and_harmonics_of_a_tone_with_a_weak_fundamental(hz, rate):
    t, sizes = np.arange(rate // 2) / rate, [0.2, 1, 0.5][: int(0.45 * rate / hz)]
    tone = sum(size * np.sin(2 * PI * hz * n * t + n**2) for n, size in enumerate(sizes, 1))
    source, _ = cut_period(Sound([0.1 + tone / 3, 0.1 - tone / 3], rate), rate // 4)
    assert source.hz == pytest.approx(hz, rel=3e-4)
    found = abs(series(source).y)
    np.testing.assert_allclose(found[: len(sizes) + 2] / found[2], [0, *sizes, 0], atol=0.004)


def test_noise_and_silence_have_no_period():
    for samples in noise(1, 8000), np.zeros(8000), np.ones(3):
        with pytest.raises(WorkbenchError, match="no clear pitch"):
            cut_period(Sound(samples, 8000), 1)


def test_speech_gives_a_voice_s_pitch_wherever_the_cursor_is():
    samples, rate = soundfile.read(SOUNDS / "speech.flac")
    sound = Sound(samples.T, rate)
    pitches = [cut_period(sound, frame)[0].hz for frame in range(0, sound.frames, rate // 4)]
    assert 55 < min(pitches) < np.median(pitches) < max(pitches) < 160  # a man's voice, down to its creak at the end


def test_the_cello_s_period_has_the_recording_s_own_harmonics(corpus):
    samples, rate = soundfile.read(corpus / "recordings" / "cello-A3.wav", always_2d=True)
    middle = len(samples) // 2
    source, _ = cut_period(Sound(samples.T, rate), middle)
    assert source.hz == pytest.approx(220, rel=0.02)
    spectrum = abs(np.fft.rfft(samples[middle - 1024 : middle + 1024].mean(axis=1) * np.hanning(2048), rate))
    peaks = np.array([spectrum[round(n * source.hz) - 40 : round(n * source.hz) + 40].max() for n in range(1, 9)])
    found = abs(series(source).y[1:9])
    np.testing.assert_allclose(found / found.max(), peaks / peaks.max(), atol=0.05)
