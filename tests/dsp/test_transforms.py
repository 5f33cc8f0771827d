import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.signals import noise
from workbench.dsp.blocks import Analysis, BlockTransform, sine_window
from workbench.dsp.dft import inverse_real_dft, real_dft
from workbench.dsp.envelope import Envelope
from workbench.dsp.extensions import EXTENSIONS, analyse, neighbours, synthesise
from workbench.dsp.score import Score
from workbench.dsp.stages.compression import Threshold


@pytest.mark.parametrize(
    "length", [1, 2, 7, 4096, 40_000, 40_001, 2 * 20_011, 3 * 20_011, 65_537, 170 * 1721, 7 * 5003, 8 * 5003, 1_000_003]
)
def test_the_dft_is_exact_at_awkward_lengths(length):
    x = noise(2, length)
    spectrum = real_dft(x)
    assert np.abs(spectrum - np.fft.rfft(x.astype(float))).max() < 1e-5 * np.sqrt(length)
    assert np.abs(inverse_real_dft(spectrum, length) - x).max() < 1e-5


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("length", [1, 2, 3, 15, 97, 256, 10_007])
def test_synthesis_undoes_analysis(extension, length):
    x = noise(3, length)
    assert np.abs(synthesise(analyse(x, extension, 8000), extension) - x).max() < 1e-5


@pytest.mark.parametrize(
    ("extension", "basis", "hz"),
    [
        ("periodic", lambda n: np.cos(2 * np.pi * 5 * n / 64), 5 * 8000 / 64),
        ("symmetric", lambda n: np.cos(np.pi * 5 * (n + 0.5) / 64), 5 * 8000 / 128),
        ("odd", lambda n: np.sin(np.pi * 6 * (n + 0.5) / 64), 6 * 8000 / 128),
        ("polynomial", lambda n: np.sin(np.pi * 6 * n / 63) + 0.3 - n / 50, 6 * 8000 / 126),
    ],
)
def test_a_basis_function_has_one_coefficient_and_continues_as_itself(extension, basis, hz):
    block = basis(np.arange(64))
    coefficients = analyse(block, extension, 8000)
    assert np.flatnonzero(np.abs(coefficients.values) > 1e-9).tolist() == [5]
    assert coefficients.hz[5] == pytest.approx(hz)
    before, after = neighbours(block, extension)
    assert np.r_[before, block, after] == pytest.approx(basis(np.arange(-64, 128)))


@pytest.mark.parametrize("extension", ["symmetric", "odd"])
def test_real_transforms_are_scaled_like_the_dft(extension):
    x = noise(1, 101).astype(float)
    assert np.sum(analyse(x, extension, 1).values ** 2) == pytest.approx(np.sum(np.abs(np.fft.fft(x)) ** 2))


def test_overlap_is_the_textbook_windowed_overlap_add():
    x, size = noise(1, 100)[0].astype(float), 16
    taper = np.sin(np.pi * (np.arange(size) + 0.5) / size)
    padded, expected = np.r_[np.zeros(8), x, np.zeros(32)], np.zeros(140)
    for start in range(0, 108, 8):
        spectrum = np.fft.fft(padded[start : start + size] * taper)
        expected[start : start + size] += np.fft.ifft(spectrum * (abs(spectrum) >= 1.2)).real * taper
    result, _ = BlockTransform(Analysis(size, overlap=True), (Threshold(1.2),), 8000).render(x[None], 0, 100)
    assert result[0] == pytest.approx(expected[8:108], abs=1e-6)
    assert sine_window(size) == pytest.approx(taper)


@given(st.integers(1, 400), st.integers(1, 70), st.integers(1, 90), st.sampled_from(EXTENSIONS), st.booleans())
def test_streaming_gives_the_same_as_all_at_once(frames, block, chunk, extension, overlap):
    x = noise(2, frames).astype(float)
    transform = BlockTransform(Analysis(block, extension, overlap), (Threshold(0.8),), 8000)
    whole, count = transform.render(x, 0, frames)
    pieces = list(transform.stream((x[:, at : at + chunk] for at in range(0, frames, chunk)), part_samples=50))
    total = sum((score for _, score in pieces), Score())
    assert np.concatenate([piece for piece, _ in pieces], axis=1) == pytest.approx(whole, abs=1e-6)
    assert (total.kept, total.coefficients) == (count.kept, count.coefficients)


@given(st.integers(0, 299_999), st.integers(3, 2000), st.booleans())
def test_an_envelope_shows_a_single_spike_within_a_column_of_its_place(place, columns, log):
    x = np.zeros((1, 300_000), np.float32)
    x[0, place] = 1
    edges = np.rint(np.geomspace(1, 300_001, columns + 1) - 1 if log else np.linspace(0, 300_000, columns + 1))
    _, highs = Envelope.of(x).columns(edges)
    shown = np.flatnonzero(highs[0] == 1)
    assert len(shown)
    assert np.abs(shown - (edges.searchsorted(place, side="right") - 1)).max() <= 1
