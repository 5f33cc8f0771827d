from dataclasses import replace

import numpy as np
import pytest

import workbench
from tests.support.signals import noise, tone
from workbench.dsp.blocks import Analysis, sine_window
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.entropy import estimate_bits
from workbench.dsp.extensions import EXTENSIONS, analyse
from workbench.dsp.masking import bands_of, masking_threshold
from workbench.dsp.stages.perceptual import MaskingQuantize
from workbench.jobs import finish
from workbench.model.sound.bit_rate import estimate_bit_rate
from workbench.model.sound.rendering import Renderer
from workbench.paths import SOUNDS

BLOCKS = Analysis(1024, "symmetric", overlap=True)


def bit_rate(sound, stage, analysis=BLOCKS, **options):
    renderer = Renderer()
    return estimate_bit_rate(renderer, finish(renderer.render(sound, analysis, [stage])), **options)


def in_blocks(samples, rate):
    blocks = np.lib.stride_tricks.sliding_window_view(samples, 1024, axis=1)[:, ::512] * sine_window(1024)
    return analyse(blocks, "symmetric", rate)


def noise_over_threshold_db(sound, stage):
    """For each block and band of the sound that really comes out."""
    result = workbench.process(sound, stage, block=1024, extension="symmetric", overlap=True).sound
    original, error = (in_blocks(x, sound.rate) for x in (sound.samples, sound.samples - result.samples))
    bands = bands_of(original)
    return 10 * np.log10(np.maximum(bands.sums(error.values**2) / bands.sizes / masking_threshold(original), 1e-9))


def compare_with_uniform(name, n):
    """The bit rates, and the noise over the threshold, of a uniform quantizer and a masking one that spends no more."""
    sound = workbench.load(SOUNDS / f"{name}.flac")
    sound, uniform = replace(sound, samples=sound.samples[:, : 3 * sound.rate]), workbench.Quantize(n)
    budget, fine, coarse = bit_rate(sound, uniform, most_samples=10**9), -30.0, 40.0
    for _ in range(9):
        middle = (fine + coarse) / 2
        spent = bit_rate(sound, MaskingQuantize(middle), most_samples=10**9)
        fine, coarse = (middle, coarse) if spent > budget else (fine, middle)
    stages = uniform, MaskingQuantize(coarse)
    rates = [bit_rate(sound, stage, most_samples=10**9) for stage in stages]
    return rates, [noise_over_threshold_db(sound, stage) for stage in stages]


@pytest.mark.parametrize(("name", "n"), [("tabla", -5), ("guitar-chord", -2), ("piano", -5), ("speech", -3)])
def test_at_one_bit_rate_masking_leaves_less_noise_above_the_threshold(name, n):
    rates, (uniform, masking) = compare_with_uniform(name, n)
    assert 0.98 * rates[0] < rates[1] <= rates[0]
    assert np.maximum(masking, 0).mean() < np.maximum(uniform, 0).mean() / 1.5
    assert np.maximum(10 ** (masking / 10) - 1, 0).mean() < np.maximum(10 ** (uniform / 10) - 1, 0).mean() / 2


@pytest.mark.parametrize("extension", ["periodic", "symmetric", "odd"])
def test_little_noise_comes_before_a_sudden_sound(extension):
    def noise_before(samples):
        result = workbench.process(
            workbench.Sound(samples, 44100), MaskingQuantize(), block=1024, extension=extension, overlap=True
        )
        return np.std((result.sound.samples - samples)[0, 4096 : 4096 + 512])

    steady = noise(1, 8192)
    assert noise_before(steady * (np.arange(8192) > 4096 + 700)) < noise_before(steady) / 15


def test_a_loud_tone_hides_its_neighbours_and_more_above_than_below():
    block = analyse((tone(1000)[:1024] * np.hanning(1024)).astype(np.float32), "periodic", 44100)
    bands = bands_of(block)
    assert len(bands.starts) == 32
    level = 10 * np.log10(bands.per_bin(masking_threshold(block)))
    below, at, above, far = level[block.hz.searchsorted([500, 1000, 2000, 5000])]
    assert at > above > below
    assert at - far > 60


@pytest.mark.parametrize("extension", ["periodic", "symmetric"])
def test_the_rounding_noise_lies_just_under_the_threshold(extension):
    blocks = analyse(noise(200, 1024) * sine_window(1024), extension, 44100)
    bands, error = bands_of(blocks), np.abs(blocks.values - MaskingQuantize(-3).apply(blocks)) ** 2
    over = 10 * np.log10((bands.sums(error) / bands.sizes / masking_threshold(blocks)).mean(axis=0))
    assert over[1:] == pytest.approx(-3.75, abs=0.9)


def test_the_estimate_is_the_entropy_of_known_sources():
    rng, hz = np.random.default_rng(0), np.arange(512) * 40.0
    even = Coefficients(rng.integers(-7, 8, (400, 512)).astype(np.float32), hz, 512)
    assert estimate_bits(even, [workbench.Quantize(0)]) / even.total == pytest.approx(np.log2(15), rel=0.005)
    assert estimate_bits(even, [workbench.Quantize(0), workbench.Threshold(9)]) == 0
    # Fine rounding of Gaussian noise takes log₂(σ√(2πe)/Δ) bits a sample, and the transform changes nothing.
    sound = workbench.Sound(0.1 * rng.standard_normal(200_000), 8000)
    for analysis in Analysis(256), Analysis(256, "symmetric"):
        spread = 0.1 * np.sqrt(256 / (2 if analysis.extension == "periodic" else 1))
        bits = np.log2(spread * np.sqrt(2 * np.pi * np.e) / 0.25)
        assert bit_rate(sound, workbench.Quantize(-2), analysis) == pytest.approx(8000 * bits, rel=0.015)


def test_a_sample_of_the_blocks_stands_for_all():
    sound = workbench.load(SOUNDS / "tabla.flac")
    exact = bit_rate(sound, MaskingQuantize(), most_samples=10**9)
    assert bit_rate(sound, MaskingQuantize()) == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("frames", [1, 2, 3, 40])
def test_silence_and_the_shortest_blocks_work(extension, frames):
    for samples in np.zeros((1, frames)), noise(2, frames):
        sound = workbench.Sound(samples, 8000)
        assert np.isfinite(workbench.process(sound, MaskingQuantize(), extension=extension).sound.samples).all()
        assert bit_rate(sound, MaskingQuantize(), Analysis(None, extension)) >= 0


def test_the_command_labels_its_estimate(command, tmp_path):
    words = "process", SOUNDS / "speech.flac", tmp_path / "out.wav", "--mask", "0"
    report = command(*words, "--block", "512", "--overlap")
    assert (report["bit_rate_is_estimate"], report["warnings"]) == (True, [])
    assert report["compression_ratio"] == pytest.approx(256 / report["kbit_per_s"])
    assert "--overlap" in command(*words)["warnings"][0]
