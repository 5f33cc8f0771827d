import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.dsp.formula import MOST_CHARACTERS, MOST_DEPTH, FormulaError, parse, parse_constant
from workbench.dsp.formula.breaks import find_breaks
from workbench.dsp.formula.constants import format_constant

T = np.linspace(0.05, 1.95, 12)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("t^2", T**2),
        ("-t**2", -(T**2)),
        ("2^3^t", 2 ** (3**T)),
        ("2t/T - 1", T - 1),
        ("sin(2pi t)", np.sin(2 * np.pi * T)),
        ("sin 2πx cos x", np.sin(2 * np.pi * T) * np.cos(T)),
        ("Cos^3(2pit)", np.cos(2 * np.pi * T) ** 3),
        ("2|t - |t-1||", 2 * abs(T - abs(T - 1))),
        ("e^-t", np.exp(-T)),
        ("2e-3t", 0.002 * T),
        ("2e-t", 2 * math.e - T),
        ("f(x) = x² − 3·√x", T**2 - 3 * np.sqrt(T)),
        ("(t+1)(t-1)", T**2 - 1),
        ("1 if t < T/2 else -1", np.where(T < 1, 1, -1)),
        ("1 if t<0.5 else 2 if t≤1.5 else 3", 1.0 + (T >= 0.5) + (T > 1.5)),
        ("0.5 < t < 1 or not t < 1.5", ((T > 0.5) & (T < 1)) | (T >= 1.5)),
        ("sqrt(t-1) if t > 1 else 0", np.sqrt(np.maximum(T - 1, 0))),
        ("max(t, 1) + t mod 0.4", np.maximum(T, 1) + T % 0.4),
        ("+".join("t" * 1000), 1000 * T),
        ("(" * (MOST_DEPTH - 1) + "t" + ")" * (MOST_DEPTH - 1), T),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_formulas_mean_what_students_mean(text, values):
    np.testing.assert_allclose(parse(text)(T, 2.0), values, rtol=1e-12, atol=1e-14)


@pytest.mark.parametrize(("text", "limit"), [("sin(t)/t", 1), ("(1-cos t)/t^2", 0.5), ("t ln t", 0), ("(e^t-1)/t", 1)])
def test_a_hole_takes_its_limit(text, limit):
    assert parse(text)(np.array([0.0, 1.0]))[0] == pytest.approx(limit, abs=1e-7)


@pytest.mark.parametrize(
    ("text", "position", "cause"),
    [
        ("t + foo", 4, "not known"),
        ("2 * (t + 1", 4, "never closed"),
        ("t +", 3, "missing"),
        ("t2", 1, "missing before 2"),
        ("t + 1, 5", 5, "with a point"),
        ("1 if t < 2", 2, "else"),
        ("t + log(-1)", 4, "no real value"),
        ("9^9^9^9", 3, "too large"),
        ("exp^-1(t)", 3, "asin"),
        ("sni(t)", 0, "Did you mean sin"),
        ("sqr(t)", 0, "Did you mean sqrt"),
        ("2 time", 2, "not known"),
        ("t + A", 4, "letter “A”"),
        ("θ2", 1, "missing before 2"),
        ("δ(t - 1)", 0, "narrow pulse"),
        ("t^2, 1 < t < 0", 3, "end after it starts"),
        ("0, t < 0; t", 11, "needs a condition"),
        ("t < 0 ? 1", 6, "needs a “:”"),
        ("pow(t)", 0, "needs 2 values"),
        ("Piecewise[{1, 2, 3}]", 0, "a value and a condition"),
        (r"\frac{t}{2", 8, "never closed"),
        ("t^2 = 3", 4, "right-hand side"),
        ('__import__("os")', 0, "not known"),
        ("t.real", 1, "no meaning"),
        ("t+" * 50_000, MOST_CHARACTERS, "limit"),
        ("(" * 999 + "t" + ")" * 999, MOST_DEPTH, "nested"),
        ("-" * 1500 + "t", MOST_DEPTH + 1, "nested"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_mistake_is_placed_and_named(text, position, cause):
    with pytest.raises(FormulaError, match=cause) as raised:
        parse(text)
    assert raised.value.position == position


def test_nested_comparisons_cannot_multiply_the_work():
    with pytest.raises(FormulaError, match="too many steps"):
        parse("0<(" * 30 + "t" + ")<1" * 30)


@given(
    st.lists(st.sampled_from([*"tT20e+-*/^()|,<%² ", ".5", "pi", "sin", "log", "max", "if", "else", "not", "1e308"]))
)
def test_any_text_gives_finite_values_or_a_formula_error(words):
    try:
        values = parse("".join(words))(T)
    except FormulaError as error:
        assert "\n" not in str(error)
    else:
        assert values.shape == T.shape
        assert np.isfinite(values).all()


def test_constants():
    assert [parse_constant(text) for text in ("2pi", "-pi", "0,5", "3")] == [2 * math.pi, -math.pi, 0.5, 3]
    assert parse_constant("2pi*(1/12)") == pytest.approx(math.pi / 6)
    assert [format_constant(value) for value in (-math.pi / 2, 2 * math.pi, 0.25, 0)] == ["−π/2", "2π", "0.25", "0"]
    with pytest.raises(FormulaError, match="no t"):
        parse_constant("2t")


def test_an_ambiguous_quotient_is_explained():
    for text in "t/2pi", "e^2t", "e^-2 t", "2^3x", "sin t/2":
        assert parse(text).warnings, text
    assert not parse("t/(2pi) + 4/pi sin(t) + e^(2t) + e^-t sin(t) + t^2(1-t) + sin(t)/2 + pi^2 t + e^(2)t").warnings


@pytest.mark.parametrize(
    ("text", "places"),
    [("floor(4t)", [0.25, 0.5, 0.75]), ("|t - 0.3137| < 1e-7", [0.3137 - 1e-7, 0.3137, 0.3137 + 1e-7]), ("cos t", [])],
)
def test_breaks_are_found_to_the_last_digits(text, places):
    np.testing.assert_allclose(find_breaks(parse(text), 0, 1, 1), places, rtol=0, atol=1e-14)
