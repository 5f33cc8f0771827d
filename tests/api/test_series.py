import math

import numpy as np
import pytest

from workbench import BandKeep, WorkbenchError, series


@pytest.mark.parametrize(
    ("function", "formula"),
    [
        (np.abs, "|t|"),
        (math.exp, "e^t"),
        (lambda t: 1 if t < 0.3137 else -t, "1 if t < 0.3137 else -t"),
        (lambda t: np.where(t > 1, t, 0), "t u(t - 1)"),
        (lambda t: math.sin(t) / t, "sin(t)/t"),
        (lambda t: 2, "2"),
    ],
)
def test_a_python_function_gives_the_series_of_its_formula(function, formula):
    found, typed = (series(each, start=-1, period=3, terms=40) for each in (function, formula))
    np.testing.assert_allclose(found.y, typed.y, atol=1e-10)
    assert found.overshoot_percent == pytest.approx(typed.overshoot_percent, abs=1e-4)


def test_it_shows_itself_typeset_and_short():
    found = series("square", terms=2000)
    assert found._repr_latex_().startswith(r"$\displaystyle f_{2000}(t)=\frac{4}{\pi}\sum")
    assert repr(found) == "<PartialSum of Square: 2000 terms, period 1, RMS error 0.0142>"
    assert r"\sum" in found.exact._repr_latex_()


@pytest.mark.parametrize(
    ("arguments", "options", "remedy"),
    [
        (("t", 5), {}, "terms=5"),
        (("t", BandKeep), {}, "stage is needed"),
        ((None,), {}, "a formula as text"),
        ((lambda a, b: a,), {}, "one real number"),
        ((lambda t: 1j * t,), {}, "one real number"),
        (("A t",), {}, "let="),
        (("A t",), {"let": ["A", 2]}, "let="),
        (("A t",), {"let": {"A": None}}, "single letter"),
        (("t",), {"period": [1]}, "finite number"),
        (("t",), {"start": float("nan")}, "finite number"),
        (("t",), {"terms": "many"}, "number"),
        (("t",), {"extension": ["odd"]}, "names"),
    ],
)
def test_a_wrong_argument_gets_the_remedy(arguments, options, remedy):
    with pytest.raises(WorkbenchError, match=remedy):
        series(*arguments, **options)
