import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.api.fit import fit
from workbench.dsp.fit.curves import error_against_snr, error_against_terms
from workbench.dsp.fit.fitting import Fitter
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.one_step import gram_condition
from workbench.dsp.fit.settings import BASES, METHODS, FitSettings
from workbench.errors import WorkbenchError
from workbench.jobs import finish

X = np.linspace(0, 1, 1025)
CHIRP, FAST_CHIRP = (X**2.5 + np.sin(rate * X**2) for rate in (100, 200))


def design(x, basis, degree, terms):
    """The dense matrix, straight from the definitions."""
    angles = 4 * np.arctan(x.dtype.type(1)) * x[:, None] * np.arange(1, terms + 1)
    waves = {
        "sine": np.sin(angles),
        "cosine": np.cos(angles),
        "fourier": np.stack([np.cos(2 * angles), np.sin(2 * angles)], axis=-1).reshape(len(x), -1),
    }
    polynomials = np.polynomial.legendre.legvander(2 * x - 1, degree) * np.sqrt(2 * np.arange(degree + 1) + 1)
    return np.hstack([polynomials, np.sqrt(2) * waves[basis]])


def exact_gram(basis, degree, terms):
    nodes, weights = np.polynomial.legendre.leggauss(300)
    columns = design((nodes + 1) / 2, basis, degree, terms)
    return columns.T * weights / 2 @ columns


@pytest.mark.parametrize(
    ("method", "l2", "largest", "l2_at_316", "ratio"),
    [
        ("one-step", 0.5384, 0.2408, 0.0087, 127),
        ("two-step", 1.5525, 0.4985, 0.7417, 41),
        ("near", 0.6433, 0.1663, 0.0076, 125.3),
        ("hermite", 0.6356, 0.1636, 0.0074, 1187),
    ],
)
def test_the_papers_noise_free_figures(method, l2, largest, l2_at_316, ratio):
    few, many = fit(CHIRP, method=method, terms=76), fit(CHIRP, method=method, terms=316)
    assert (few.l2_error, few.max_error, many.l2_error) == pytest.approx((l2, largest, l2_at_316), rel=0.01)
    assert many.compaction(80) == pytest.approx(ratio, rel=0.01)


def test_least_squares_has_a_third_of_the_papers_error():
    ours = fit(CHIRP, terms=76)
    assert (ours.l2_error, ours.max_error) == pytest.approx((0.1792, 0.0540), rel=0.001)
    assert round(fit(CHIRP, terms=316).l2_error, 5) == 0.00006


@pytest.mark.parametrize(
    ("method", "median"),
    [("one-step", 0.918), ("two-step", 1.721), ("near", 0.974), ("hermite", 0.970), ("least-squares", 0.750)],
)
def test_the_median_error_at_20_db(method, median):
    draws = [FitNoise(seed=seed).added_to(CHIRP) for seed in range(60)]
    errors = [fit(draw, method=method, terms=76).errors(CHIRP)[0] for draw in draws]
    assert np.median(errors) == pytest.approx(median, rel=0.04)


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize(("degree", "terms"), [(0, 0), (1, 76), (2, 5), (3, 76), (3, 316), (4, 76), (5, 12)])
def test_least_squares_agrees_with_dense_lstsq(basis, degree, terms):
    dense = design(X, basis, degree, terms)
    for data in CHIRP, FitNoise().added_to(CHIRP):
        expected = dense @ np.linalg.lstsq(dense, data)[0]
        assert fit(data, basis=basis, degree=degree, terms=terms).fitted == pytest.approx(expected, abs=1e-6)


@pytest.mark.skipif(np.finfo(np.longdouble).eps > 1e-18, reason="needs extended precision")
@pytest.mark.parametrize(("basis", "terms"), [("sine", 200), ("cosine", 30), ("cosine", 76), ("fourier", 100)])
def test_least_squares_stays_right_where_dense_lstsq_loses_digits(basis, terms):
    data = FitNoise().added_to(CHIRP)
    columns = design(X.astype(np.longdouble), basis, 5, terms).T[::-1].copy()
    for index, column in enumerate(columns):
        for _ in range(2):
            column -= (columns[:index] @ column) @ columns[:index]
        column /= np.sqrt(column @ column)
    expected = ((columns @ data) @ columns).astype(float)
    assert fit(data, basis=basis, degree=5, terms=terms).fitted == pytest.approx(expected, abs=1e-7)


@given(st.integers(8, 70), st.sampled_from(BASES), st.integers(0, 5), st.floats(0, 1), st.integers(0, 99))
def test_no_method_of_the_same_degree_has_a_smaller_residual(points, basis, degree, share, seed):
    data = np.random.default_rng(seed).standard_normal(points)
    terms = round(share * FitSettings(basis=basis, degree=degree).most_terms(points))
    least = fit(data, basis=basis, degree=degree, terms=terms).l2_error
    dense = design(np.linspace(0, 1, points), basis, degree, terms)
    assert least <= np.linalg.norm(dense @ np.linalg.lstsq(dense, data)[0] - data) + 1e-5
    for method in METHODS:
        other = fit(data, method=method, basis=basis, degree=degree, terms=terms)
        assert other.settings.used_degree > degree or least <= other.l2_error + 1e-7


@given(st.integers(9, 60), st.sampled_from(METHODS), st.sampled_from(BASES), st.integers(0, 5), st.integers(0, 1))
def test_the_coefficients_rebuild_the_fit(points, method, basis, degree, more):
    x = np.linspace(0, 1, points)
    result = fit(np.exp(x) * np.cos(7 * x), method=method, basis=basis, degree=degree, terms=more * (points // 5))
    dense, count = design(x, basis, len(result.legendre) - 1, result.terms), len(result.legendre)
    assert dense @ result.coefficients == pytest.approx(result.fitted, abs=1e-8)
    assert dense[:, count:] @ result.series == pytest.approx(result.trigonometric_part, abs=1e-8)


@pytest.mark.parametrize("basis", BASES)
@pytest.mark.parametrize(("points", "degree", "terms"), [(201, 3, 30), (200, 5, 12), (101, 2, 1), (64, 0, 9)])
def test_one_step_is_the_papers_cut_svd_of_the_whole_gram_matrix(basis, points, degree, terms):
    x = np.linspace(0, 1, points)
    data, dense = x**2.5 + np.sin(20 * x**2), design(x, basis, degree, terms)
    weights = np.r_[1, np.resize([4, 2], points - 2), 1] / 3 if points % 2 else np.r_[0.5, np.ones(points - 2), 0.5]
    gram = exact_gram(basis, degree, terms)
    inverse = np.linalg.pinv(gram, rcond=1e-4 / np.linalg.norm(gram, 2))
    expected = inverse @ dense.T @ (weights * data) / (points - 1)
    result = fit(data, method="one-step", basis=basis, degree=degree, terms=terms)
    assert result.coefficients == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("basis", ["sine", "fourier"])
def test_the_gram_condition_number(basis):
    terms = np.array([0, 1, 4, 16])
    expected = [np.linalg.cond(exact_gram(basis, 3, q)) for q in terms]
    assert gram_condition(basis, 3, terms) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("method", "basis", "order", "decay"),
    [
        ("polyharmonic", "sine", 1, 3),
        ("polyharmonic", "sine", 2, 5),
        ("polyharmonic", "cosine", 1, 4),
        ("polyharmonic", "cosine", 2, 6),
        ("polyharmonic", "fourier", 1, 2),
        ("polyharmonic", "fourier", 2, 3),
        ("plain", "sine", None, 1),
        ("plain", "cosine", None, 2),
    ],
)
def test_measured_decay_on_a_smooth_function(method, basis, order, decay):
    magnitudes = fit(np.exp(3 * X), method=method, basis=basis, order=order, terms=61).magnitudes
    j = np.arange(15, 62, 2)
    assert -np.polyfit(np.log(j), np.log(magnitudes[j - 1]), 1)[0] == pytest.approx(decay, abs=0.05)


@pytest.mark.parametrize("clean", [CHIRP, FAST_CHIRP], ids=["100", "200"])
@pytest.mark.parametrize("snr_db", [1, 5, 10, 20])
def test_the_automatic_q_is_within_5_percent_of_the_best(clean, snr_db):
    settings, automatic, best = FitSettings(), [], []
    for seed in range(20):
        fitter = Fitter(FitNoise(snr_db=snr_db, seed=seed).added_to(clean))
        automatic.append(finish(fitter.fit(settings)).errors(clean)[0])
        best.append(finish(error_against_terms(fitter, settings, clean, np.arange(40, 200))).l2.min())
    assert np.median(automatic) <= 1.05 * np.median(best)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("basis", BASES)
def test_the_criteria_are_their_definitions(method, basis):
    x = np.linspace(0, 1, 81)
    data = FitNoise(snr_db=15).added_to(x + np.sin(20 * x**2))
    fits = [fit(data, method=method, basis=basis, terms=q) for q in range(30)]
    rss = np.array([each.l2_error**2 for each in fits])
    unknowns = np.array([each.settings.used_degree + 1 + len(each.series) for each in fits])
    terms, residuals = finish(Fitter(data).solver(fits[0].settings).residuals(29))
    assert (terms.tolist(), 80 * residuals) == (list(range(30)), pytest.approx(rss, rel=1e-6))
    if method == "least-squares":
        assert fit(data, basis=basis).terms == np.argmin(rss / (81 - unknowns) ** 2)
        assert fit(data, basis=basis, criterion="mdl").terms == np.argmin(81 * np.log(rss) + unknowns * np.log(81))


def test_an_exact_model_gets_no_spare_terms():
    assert fit(X**3 - X).terms == 0
    assert fit(X**3 + np.sin(7 * np.pi * X)).terms == 7
    assert fit(np.zeros(50)).terms == 0


def test_the_curves_are_the_errors_of_single_fits():
    methods, noise = [FitSettings(method) for method in METHODS], FitNoise(snr_db=12, seed=4)
    fitter = Fitter(noise.added_to(CHIRP))
    against_snr = finish(error_against_snr(CHIRP, noise, methods, 70, np.array([0.0, 12.0])))
    for settings, by_snr in zip(methods, against_snr, strict=True):
        by_terms = finish(error_against_terms(fitter, settings, CHIRP, np.array([0, 70, 71])))
        expected = fit(fitter.samples, method=settings.method, terms=70).errors(CHIRP)
        for curve in by_snr, by_terms:
            assert (curve.l2[1], curve.largest[1]) == pytest.approx(expected, rel=1e-7)


def test_noise_has_the_snr_asked_for_and_follows_its_seed():
    clean = np.sin(np.arange(100_000))
    noise = FitNoise(snr_db=7, seed=3).added_to(clean) - clean
    assert 10 * np.log10(np.mean(clean**2) / np.var(noise)) == pytest.approx(7, abs=0.06)
    assert np.array_equal(FitNoise(snr_db=7, seed=3).added_to(clean) - clean, noise)
    assert abs(np.corrcoef(FitNoise(snr_db=7, seed=4).added_to(clean) - clean, noise)[0, 1]) < 0.02


def test_a_million_points_need_no_large_matrix():
    x = np.linspace(0, 1, 1_000_000)
    data = x**3 + np.sin(999 * np.pi * x)
    tracemalloc.start()
    result = fit(data, terms=1000)
    used = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.max_error < 1e-9
    assert used < 300e6


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ([], {}, "Too few points"),
        ([1, 2, 3, 4], {}, "Too few points.* at least 5"),
        (X[:20], {"terms": 17}, "Too many terms.* at most 16"),
        (X[:20], {"terms": 10, "basis": "fourier", "method": "plain"}, "at most 9"),
        ([1, 2, np.nan, 4, 5, 6], {}, "not finite: point 3"),
        ([1, 2, 3, 4, 5, np.inf], {}, "not finite: point 6"),
        (X * 1e200, {}, "too large"),
        (X * 1j, {}, "real numbers"),
        (["a"] * 9, {}, "real numbers"),
        (np.ones((9, 2)), {}, "one row"),
        (X, {"degree": 6}, "at most 5"),
        (X, {"terms": -1}, "at least 0"),
        (X, {"terms": "many"}, "Terms must be"),
        (X, {"order": 3}, "at most 2"),
        (X, {"method": "spline"}, "one of least-squares"),
    ],
)
def test_bad_input_is_named(values, options, message):
    with pytest.raises(WorkbenchError, match=message):
        fit(values, **options)
