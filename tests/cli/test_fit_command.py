import numpy as np
import pytest

from workbench.cli.main import main

CHIRP = ("fit", "--formula", "sqrt(x^5) + sin(100x^2)")
X = np.linspace(0, 1, 1025)


def test_the_default_is_least_squares_with_sines_and_a_cubic(command):
    report = command(*CHIRP, "--terms", 76)
    error = np.array(report["fitted"]) - X**2.5 - np.sin(100 * X**2)
    assert (report["terms"], len(report["coefficients"]), report["warnings"]) == (76, 80, [])
    assert (report["l2_error"], report["max_error"]) == pytest.approx((np.linalg.norm(error), np.abs(error).max()))
    assert report["l2_error"] == pytest.approx(0.1792, abs=5e-5)


def test_legendre_coefficients_come_first(command):
    report = command("fit", "--formula", "2x - 1 + sin(2pi x)", "--degree", 1, "--terms", 2, "--samples", 50)
    assert report["coefficients"] == pytest.approx([0, 3**-0.5, 0, 2**-0.5], abs=1e-12)


@pytest.mark.parametrize(("method", "ratio"), [("one-step", 127), ("two-step", 41), ("hermite", 1187)])
def test_the_papers_ratios(command, method, ratio):
    report = command(*CHIRP, "--method", method, "--terms", 316, "--compaction", 80)
    assert report["compaction"] == pytest.approx(ratio, rel=0.02)


def test_noise_and_automatic_terms(command):
    report = command(*CHIRP, "--snr", 20, "--terms", "auto", "--draws", 3)
    singles = [command(*CHIRP, "--snr", 20, "--seed", seed)["clean_l2_error"] for seed in (1, 2, 3)]
    assert 70 <= report["terms"] <= 90
    assert (report["clean_l2_error"], report["median_l2_error"]) == (singles[0], sorted(singles)[1])
    assert report["l2_error"] > 3 * report["clean_l2_error"]
    assert command(*CHIRP, "--snr", 20, "--criterion", "mdl")["terms"] <= report["terms"]


def test_the_polyharmonic_order_follows_the_degree(command):
    words = "fit", "--formula", "exp(x)", "--method", "polyharmonic", "--terms", 20
    for degree, order in (1, 1), (3, 2):
        assert command(*words, "--degree", degree) == command(*words, "--order", order)
    assert "degree 3 here, not 5" in command(*words, "--degree", 5)["warnings"][0]


def test_a_table_and_the_readable_report(command, capsys, tmp_path):
    table = tmp_path / "squares.csv"
    table.write_text("x,y\n" + "".join(f"{k},{k * k}\n" for k in range(12)))
    assert command("fit", "--table", table)["fitted"] == pytest.approx(np.arange(12) ** 2, abs=1e-9)
    assert main(["fit", "--table", str(table), "--terms", "2", "--basis", "fourier"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "Least squares, fourier basis, degree 3" in lines[0]
    assert [line.split()[:2] for line in lines[-2:]] == [["cos", "2"], ["sin", "2"]]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--formula x --samples 3", "Too few points"),
        ("--formula x --samples 0", "Too few points"),
        ("--formula x --terms 2000", "Too many terms"),
        ("--formula x --terms -1", "at least 0"),
        ("--formula x --terms lots", "not a number"),
        ("--formula x --degree 6", "at most 5"),
        ("--formula 1/x", "finite"),
        ("--formula x --order 2", "polyharmonic"),
        ("--formula x --seed 2", "--snr"),
        ("--formula x --table t.csv", "--formula"),
        ("", "--formula"),
    ],
)
def test_refusals(refusal, words, cause):
    assert cause in refusal("fit", *words.split())
