"""The textbook's series, from the command line."""

import numpy as np
import pytest

from workbench.cli.main import main

PI = np.pi
N = np.arange(1, 21)
TSENG = [0.6666, 0.3333, 0.0, -0.3333, -0.6666, -1.0, -0.6666, -0.3333, 0.0, 0.3333, 0.6666, 1.0]


@pytest.mark.parametrize(
    ("words", "mean", "a", "b"),
    [
        (["--wave", "square"], 0, 0, 4 * (N % 2) / (N * PI)),
        (["--formula", "1 if t < T/2 else -1", "--period", "2pi"], 0, 0, 4 * (N % 2) / (N * PI)),
        (["--wave", "triangle"], 0, -8 * (N % 2) / (N * PI) ** 2, 0),
        (["--wave", "sawtooth"], 0, 0, -2 / (N * PI)),
        (["--formula", "2t/T - 1", "--extension", "symmetric"], 0, -8 * (N % 2) / (N * PI) ** 2, 0),
        (["--wave", "sawtooth", "--extension", "symmetric"], 0, -8 * (N % 2) / (N * PI) ** 2, 0),
        (["--formula", "1", "--extension", "odd"], 0, 0, 4 * (N % 2) / (N * PI)),
        (
            ["--wave", "pulse", "--width", "0.3"],
            0.3,
            np.sin(0.6 * PI * N) / (PI * N),
            2 * np.sin(0.3 * PI * N) ** 2 / (PI * N),
        ),
        (["--formula", "cos^3(2pi t/T)", "--period", "3"], 0, 3 / 4 * (N == 1) + 1 / 4 * (N == 3), 0),
        (["--formula", "x^2", "--start", "-pi", "--period", "2pi"], PI**2 / 3, 4 * (-1) ** N / N**2, 0),
        (["--wave", "sawtooth", "--sum", "fejer"], 0, 0, -2 / (N * PI) * (1 - N / 21)),
        (["--wave", "sawtooth", "--sum", "lanczos"], 0, 0, -2 / (N * PI) * np.sinc(N / 21)),
        (["--wave", "triangle", "--derivative", "--time-reversal"], 0, 0, -16 * (N % 2) / (N * PI)),
    ],
)
def test_the_series_of_the_book(command, words, mean, a, b):
    found = command("series", *words, "--terms", 20)
    np.testing.assert_allclose(found["a"], np.r_[mean, a + 0 * N], atol=1e-12)
    np.testing.assert_allclose(found["b"], np.r_[0, b + 0 * N], atol=1e-12)


def test_the_cubic(command):
    found = command("series", "--formula", "-t^3/3 + t^2/2 - 3t/16 + 1", "--terms", 2)
    assert found["a"] + found["b"] == pytest.approx([0.98958333, 0, 0, 0, -0.00949431, 0.00130001], abs=5e-9)


@pytest.mark.parametrize(
    ("terms", "summation", "percent"),
    [
        (9, "dirichlet", 9.116),
        (19, "dirichlet", 8.991),
        (99, "dirichlet", 8.951),
        (2000, "dirichlet", 8.949),
        (99, "fejer", 0),
        (99, "lanczos", 1.187),
    ],
)
@pytest.mark.parametrize("source", [("--wave", "square"), ("--formula", "5 if 0.2 < t < 0.7 else 2")])
def test_the_square_s_overshoot(command, source, terms, summation, percent):
    found = command("series", *source, "--terms", terms, "--sum", summation)
    assert found["overshoot_percent"] == pytest.approx(percent, abs=5e-4)


def test_without_a_jump_there_is_no_overshoot_and_the_error_is_parseval_s(command):
    found = command("series", "--wave", "triangle", "--terms", 1)
    assert found["overshoot_percent"] is None
    assert found["rms_error"] == pytest.approx(np.sqrt(1 / 3 - 32 / PI**4), abs=1e-12)


@pytest.mark.parametrize(
    "rows",
    [
        [str(value) for value in TSENG[-1:] + TSENG[:-1]],
        [f"2pi*({k}/12) {value}" for k, value in enumerate(TSENG, 1)],
        [f"{k * PI / 6:.4f},{value}" for k, value in enumerate(TSENG, 1)],
        [f"{k * PI / 6},{value}" for k, value in enumerate([1.0, *TSENG])],
    ],
    ids=["values alone", "his time column", "rounded times", "first row repeated"],
)
@pytest.mark.parametrize("period", [(), ("--period", "2pi")])
def test_tseng_s_figures(command, tmp_path, rows, period):
    (tmp_path / "tseng.txt").write_text("\n".join(rows))
    found = command("series", "--table", tmp_path / "tseng.txt", "--terms", 6, *period)
    # He cuts his figures off after ten decimals, and does not round them.
    assert [int(a * 1e10) for a in found["a"]] == [0, 8292950227, 0, 1111333333, 0, 595716438, 0]
    assert found["b"] == [0] * 7
    assert found["rms_error"] == 0


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("1/t", "without bound near t = 0"),
        ("1/(t - 0.3137)", "without bound near t = 0.3137"),
        ("tan(pi t)", "without bound near t = 0.5"),
        ("sqrt(t - 0.5)", "no real value"),
        ("sin(1e9 t)", "too fast"),
        ("log(-1)", "no real value"),
        ("9^9^9^9", "too large"),
        ('__import__("os")', "not known"),
        ("t+" * 50_000, "limit is 2,000"),
        ("(" * 1000 + "t" + ")" * 1000, "limit is 2,000"),
        ("(" * 900 + "t" + ")" * 900, "nested"),
        ("", "empty"),
    ],
    ids=lambda text: text[:16],
)
def test_formulas_without_a_series_are_refused(refusal, formula, cause):
    assert cause in refusal("series", "--formula", formula)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "required"),
        (["--wave", "square", "--formula", "t"], "not allowed"),
        (["--wave", "square", "--terms", "2001"], "at most 2000"),
        (["--wave", "square", "--period", "0"], "above zero"),
        (["--wave", "square", "--width", "0.2"], "pulse"),
    ],
)
def test_bad_options_are_refused(refusal, words, cause):
    assert cause in refusal("series", *words)


def test_the_table_for_people(capsys):
    assert main(["series", "--wave", "square", "--terms", "3"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "pure sine series" in lines[1]
    assert lines[-1].split() == ["3", "0.0000000000", "0.4244131816"]


@pytest.mark.parametrize(
    ("words", "latex"),
    [
        (["--wave", "square", "--period", "2pi"], r"\frac{4}{\pi}\sum_{n=1,3,5,\ldots}^{3}\frac{1}{n}\sin(nt)"),
        (["--formula", "2 - 3cos(4pi t)"], r"2-3\cos(4\pi t)"),
        (
            ["--formula", "5sin(pi(t-1)/3)", "--start", "1", "--period", "3", "--extension", "odd"],
            r"5\sin(\pi (t-1)/3)",
        ),
    ],
)
def test_latex(command, words, latex):
    assert command("series", *words, "--terms", 3)["latex"] == f"f_{{3}}(t)={latex}"


@pytest.mark.parametrize(("pitch", "kept"), [(100, [3, 5, 7, 9]), (300, [1, 3]), (1000, [1])])
def test_a_band_meets_the_harmonics_at_their_pitch(command, pitch, kept):
    found = command("series", "--wave", "square", "--pitch", pitch, "--band", "250:1000")
    assert [n for n, b in enumerate(found["b"]) if b] == kept


def test_letters_serve_the_formula_and_the_interval(command):
    words = "--formula", "A(1 − |x|/L)", "--let", "A=3", "--let", "L=pi/2", "--start", "-L", "--period", "2L"
    found = command("series", *words, "--exact")
    assert found["read_as"] == "A*(1 - (abs(x)/L))"
    assert (found["period"], found["a"][0]) == pytest.approx((np.pi, 1.5))
    assert found["exact"] == {"a0": "A/2", "a": "2*A*(1 - (-1)**n)/(n**2*pi**2)", "b": "0", "special": []}


def test_exact_lists_special_terms_and_is_null_without_a_form(command):
    assert command("series", "--wave", "sine", "--exact")["exact"]["special"] == [{"n": 1, "a": "0", "b": "1"}]
    assert command("series", "--wave", "noise", "--exact")["exact"] is None


def test_a_trailing_interval_holds_unless_one_is_given(command):
    assert command("series", "--formula", "x^2, -pi<x<pi")["a"][1] == pytest.approx(-4)
    given = command("series", "--formula", "x^2, -pi<x<pi", "--start", "0", "--period", "2pi")
    assert given["a"][1] == pytest.approx(4)
    assert "replaces" in given["warnings"][0]


def test_a_letter_without_a_value_gets_the_remedy(refusal):
    assert "--let L=2" in refusal("series", "--formula", "x/L")
    assert "--let L=2" in refusal("series", "--formula", "x", "--period", "2L")
    assert "--let k=2" in refusal("fit", "--formula", "k x")
