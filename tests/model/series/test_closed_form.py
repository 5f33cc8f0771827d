"""Closed forms, judged by SymPy's own reader and by QUADPACK."""

import csv
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
import sympy
from scipy.integrate import quad

from workbench import series
from workbench.dsp.formula import parse, parse_constant
from workbench.dsp.series.presets import WAVES
from workbench.jobs import finish
from workbench.model.series.algebra import stop_solvers
from workbench.model.series.closed_form import closed_form
from workbench.model.typesetting import typeset

with (Path(__file__).parent / "homework.tsv").open(encoding="utf-8") as file:
    HOMEWORK = [tuple(row.values()) for row in csv.DictReader(file, delimiter="\t")]


def coefficients(form, n, **letters):
    special = {term.n: (term.a, term.b) for term in form.special}
    texts = (form.a0, "0") if n == 0 else special.get(n, (form.a, form.b))
    values = {sympy.Symbol(name): value for name, value in {"n": n, **letters}.items()}
    return [float(sympy.sympify(text).subs(values)) for text in texts]


def integrals(formula, start, stop, extension, n):
    length, periodic = stop - start, extension == "periodic"

    def integral(wave):
        def product(t):
            return float(formula(np.array(t))) * wave(np.pi * n * (2 * t if periodic else t - start) / length)

        return quad(product, start, stop, points=np.linspace(start, stop, 5), limit=200)[0] * (2 if n else 1) / length

    return integral(np.cos) * (extension != "odd"), integral(np.sin) * (extension != "symmetric")


@pytest.mark.parametrize(("formula", "start", "stop", "extension"), HOMEWORK)
def test_each_exercise_has_a_short_right_form(formula, start, stop, extension):
    form = series(formula, start=start, period=f"{stop} - ({start})", extension=extension).exact
    for n in 0, 1, 2, 3, 4, 19:
        expected = integrals(parse(formula), parse_constant(start), parse_constant(stop), extension, n)
        assert coefficients(form, n) == pytest.approx(expected, abs=1e-8)
    assert max(map(len, (form.a0, form.a, form.b))) <= 45


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        ("x^2, -pi<x<pi", r"f(x)\sim \frac{\pi^{2}}{3}+4\,\sum_{n=1}^{\infty}\frac{(-1)^{n}}{n^{2}}\,\cos n x"),
        (
            "|x|, -pi<x<pi",
            r"f(x)\sim \frac{\pi}{2}-\frac{4}{\pi}\,\sum_{n=1,3,\ldots}^{\infty}\frac{1}{n^{2}}\,\cos n x",
        ),
        ("sin^3 θ, -pi<θ<pi", r"f(\theta )\sim \frac{3}{4}\,\sin \theta -\frac{1}{4}\,\sin 3 \theta "),
    ],
)
def test_the_series_is_written_as_in_a_book(formula, line):
    form = series(formula).exact
    assert form.lines()[1] == line
    assert all(typeset(each).startswith("<svg") for each in (*form.lines(halved=True), *form.lines(complex_form=True)))


def test_symmetry_and_the_halved_convention():
    form = series("x^2, -pi<x<pi").exact
    assert form.symmetry == "f is even, so every bₙ is 0."
    assert form.lines(halved=True)[0].startswith(r"a_0=\frac{2 \pi^{2}}{3}")
    assert form.lines(halved=True)[1].startswith(r"f(x)\sim \frac{a_0}{2}+4")


@pytest.mark.parametrize(
    ("formula", "first", "second"),
    [
        ("A(1 - |x|/L), -L<x<L", {"A": 1, "L": 1}, {"A": 3, "L": 2.5}),
        ("N x/a, 0<x<a; N(S-x)/(S-a), a<x<S", {"N": 1, "a": 1, "S": 2}, {"N": 2, "a": 0.3, "S": 1.7}),
        ("max(0, V0 sin(omega t)), 0<t<2pi/omega", {"V0": 1, "omega": 1}, {"V0": 5, "omega": 314}),
        ("cos(gamma x), -pi<x<pi", {"gamma": 0.5}, {"gamma": 1.3}),
    ],
)
def test_letters_are_kept_so_that_the_form_holds_for_other_values(formula, first, second):
    form, other = series(formula, let=first).exact, series(formula, let=second)
    for n in range(6):
        assert coefficients(form, n, **second) == pytest.approx([other.a[n], other.b[n]], abs=1e-11)


@pytest.mark.parametrize("extension", ["periodic", "symmetric", "odd"])
def test_presets_on_any_interval(extension):
    for wave in WAVES.keys() - {"noise"}:
        found = series(wave, start=-0.5, period=2, extension=extension)
        assert coefficients(found.exact, 5) == pytest.approx([found.a[5], found.b[5]], abs=1e-11)


def test_random_pieces_have_a_form():
    rng = random.Random(3)
    parts = "1", "x", "x^2", "sin(2x)", "e^-x", "|x - 1|", "cos(x/3)", "x cos x", "floor(x)", "tri(x)"
    for _ in range(8):
        text = "{} if x < {} else 2({})".format(rng.choice(parts), rng.choice(["0", "pi/2", "-1"]), rng.choice(parts))
        found = series(f"{text}, -pi < x < pi", terms=30)
        assert coefficients(found.exact, 29) == pytest.approx([found.a[29], found.b[29]], abs=1e-10), text


def test_a_form_that_disagrees_with_the_numbers_is_never_given():
    target = series("x, -1<x<1").derived.target
    amplitudes = target.series.amplitudes.copy()
    amplitudes[7] *= 1.0001
    spoilt = replace(target, series=target.series.with_amplitudes(amplitudes))
    assert finish(closed_form(spoilt)) == "No closed form was found."


def test_without_a_form_it_says_so():
    assert series("sqrt(t)").exact is None
    assert "Only formulas" in series([1, 2, 3]).exact_or_reason


def test_the_time_limit_ends_the_work():
    stop_solvers()
    before = set(psutil.Process().children())
    assert "in 0.2 seconds" in finish(closed_form(series("t^14 e^t cos(3t)").derived.target, 0.2))
    assert set(psutil.Process().children()) <= before
    assert series("7t").exact.b == "-7/(n*pi)"
