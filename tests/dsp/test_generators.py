import numpy as np
import pytest

from tests.support.signals import amplitude_at, strongest_hz, tone
from workbench.dsp import generators as g
from workbench.errors import WorkbenchError


def made(generator):
    sound = g.generate(generator)
    assert (sound.rate, sound.channels, sound.frames) == (generator.rate, generator.channels, generator.frames)
    return sound.samples[0]


def test_tones_are_sines():
    assert made(g.GeneratedTone(1500, 0.3, seconds=1)) == pytest.approx(tone(1500, amplitude=0.3), abs=1e-6)
    t = np.arange(44100) / 44100
    beats = 0.8 * np.cos(2 * np.pi * 2 * t) * np.sin(2 * np.pi * 442 * t)
    assert np.abs(made(g.GeneratedToneSum(seconds=1)) - beats).max() < 1e-6


@pytest.mark.parametrize(
    ("kind", "harmonic", "shape"),
    [
        (g.GeneratedSquare, lambda n: 4 / (np.pi * n) * (n % 2), lambda x: np.where(x < 0.5, 1, -1)),
        (g.GeneratedTriangle, lambda n: 8 / (np.pi * n) ** 2 * (n % 2), lambda x: 1 - np.abs(4 * x - 2)),
        (g.GeneratedSawtooth, lambda n: 2 / (np.pi * n), lambda x: 2 * x - 1),
    ],
)
def test_waves_have_the_books_harmonics_and_nothing_between_them(kind, harmonic, shape):
    samples = made(kind(437, 1, seconds=1))
    sizes, n = 2 * np.abs(np.fft.rfft(samples.astype(float))) / 44100, np.arange(1, 51)
    assert sizes[437 * n] == pytest.approx(harmonic(n), abs=1e-5)
    assert np.delete(sizes, 437 * n).max() < 1e-6
    assert np.median(np.abs(samples - shape(np.arange(44100) * 437 / 44100 % 1))) < 0.02


@pytest.mark.parametrize(("glide", "middle"), [("exponential", 800), ("linear", 1700)])
def test_a_chirp_passes_through_its_mean(glide, middle):
    samples = made(g.GeneratedChirp(200, 3200, glide, seconds=4))
    assert strongest_hz(samples[88200 - 1000 : 88200 + 1000]) == pytest.approx(middle, rel=0.005)


def test_one_tone_then_another_has_the_coefficients_of_example_1_25():
    y = np.fft.rfft(made(g.GeneratedToneChange(100, 120, 1, seconds=0.1))) / 4410
    n = np.arange(1, 40, 2)
    complex_tone = lambda sign: sign * (10 - 12) / (np.pi * 1j * (sign * 10 - n) * (sign * 12 - n))  # noqa: E731
    assert y[n] == pytest.approx((complex_tone(1) - complex_tone(-1)) / 2j, abs=1e-5)
    assert np.abs(y[[10, 12, 8, 14]]) == pytest.approx([0.25, 0.25, 0, 0], abs=1e-6)


def test_noise_is_uniform_and_follows_its_seed():
    samples = made(g.GeneratedNoise(0.3, 5))
    assert (samples.std(), np.abs(samples).max()) == pytest.approx((0.3 / np.sqrt(3), 0.3), rel=0.01)
    assert np.array_equal(samples, g.GeneratedNoise(0.3, 5).values(samples).astype(np.float32))
    assert not np.array_equal(samples, made(g.GeneratedNoise(0.3, 6)))


def test_a_formula_is_of_seconds_and_bad_ones_are_refused():
    assert amplitude_at(made(g.GeneratedFormula("sin(2pi 880 t/T)/4", seconds=2)), 440) == pytest.approx(0.25)
    assert made(g.GeneratedFormula("0.5", seconds=0.001)).tolist() == [0.5] * 44
    for text in "1/t", "1e30", "sin(":
        with pytest.raises(WorkbenchError):
            made(g.GeneratedFormula(text))
