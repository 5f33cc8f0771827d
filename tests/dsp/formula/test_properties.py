"""Random trees are printed in each spelling by this file's own printer, and must read back to the same values."""

import random
import re
from contextlib import suppress

import numpy as np
import pytest

from workbench.dsp.formula import parse, read
from workbench.dsp.formula.notation import as_latex, as_text
from workbench.dsp.formula.spellings import FUNCTION_NAMES, KEYWORDS, LATEX_SIGNS, SIGNS
from workbench.errors import WorkbenchError

X = np.linspace(-2.9, 3.1, 23) + 0.0123
MEANINGS = {
    "x": lambda: X,
    "pi": lambda: np.pi,
    "number": lambda: 2.5,
    "add": np.add,
    "subtract": np.subtract,
    "times": np.multiply,
    "over": lambda a, b: a / (2 + np.cos(b)),
    "square": lambda a: a**2,
    "negative": lambda a: -a,
    "sin": np.sin,
    "abs": np.abs,
    "exp": lambda a: np.exp(np.sin(a)),
    "cases": lambda a, b: np.where(X < 1, a, b),
}
SPELLINGS = {
    "book": "θ ¦ π ¦ 2,5 ¦ (A + B) ¦ (A − B) ¦ (A)(B) ¦ (A ÷ (2 + cos(B))) ¦ (A)² ¦ (−A) ¦ sin(A) ¦ (|A|)"
    " ¦ (e^(sin(A))) ¦ ({A for θ<1; B otherwise})",
    "latex": r"x ¦ \pi  ¦ 2.5 ¦ \left(A+B\right) ¦ (A-B) ¦ (A\cdot B) ¦ \frac{A}{2+\cos{B}} ¦ {A}^{2} ¦ (-A)"
    r" ¦ \sin\left(A\right) ¦ \left|A\right| ¦ (\mathrm{e}^{\sin(A)}) ¦ \begin{cases}A & x<1\\ B & x\ge 1\end{cases}",
    "numpy": "x ¦ np.pi ¦ 2.5 ¦ (A+B) ¦ (A-B) ¦ (A*B) ¦ (A/(2+np.cos(B))) ¦ np.power(A,2) ¦ (-A) ¦ np.sin(A)"
    " ¦ np.abs(A) ¦ np.exp(np.sin(A)) ¦ np.where(x<1, A, B)",
    "matlab": "t ¦ pi ¦ 2.5 ¦ (A+B) ¦ (A-B) ¦ (A.*B) ¦ (A./(2+cos(B))) ¦ (A).^2 ¦ (-A) ¦ sin(A) ¦ abs(A)"
    " ¦ exp(sin(A)) ¦ ((t<1).*A + (t>=1).*B)",
    "mathematica": "x ¦ Pi ¦ (5/2) ¦ (A + B) ¦ (A - B) ¦ (A (B)) ¦ (A/(2 + Cos[B])) ¦ (A)^2 ¦ (-A) ¦ Sin[A] ¦ Abs[A]"
    " ¦ (E^Sin[A]) ¦ Piecewise[{{A, x < 1}}, B]",
    "desmos": r"x ¦ \pi  ¦ 2.5 ¦ \left(A+B\right) ¦ \left(A-B\right) ¦ \left(A\right)\left(B\right)"
    r" ¦ \frac{A}{2+\cos\left(B\right)} ¦ \left(A\right)^{2} ¦ \left(-A\right) ¦ \sin\left(A\right)"
    r" ¦ \operatorname{abs}\left(A\right) ¦ \exp\left(\sin\left(A\right)\right) ¦ \left\{x<1:A,B\right\}",
    "spreadsheet": "X ¦ PI() ¦ 2,5 ¦ (A+B) ¦ (A-B) ¦ (A*B) ¦ (A/(2+COS(B))) ¦ POWER(A;2) ¦ (-A) ¦ SIN(A) ¦ ABS(A)"
    " ¦ EXP(SIN(A)) ¦ IF(X<1;A;B)",
}
ARITIES = dict(zip(MEANINGS, (0, 0, 0, 2, 2, 2, 2, 1, 1, 1, 1, 1, 2), strict=True))


def random_tree(rng, depth):
    kind = rng.choice(list(MEANINGS)[3:] if depth and rng.random() < 0.85 else ["x", "x", "pi", "number"])
    return kind, [random_tree(rng, depth - 1) for _ in range(ARITIES[kind])]


def values(tree):
    return MEANINGS[tree[0]](*map(values, tree[1]))


def printed(tree, spelling):
    pattern = dict(zip(MEANINGS, spelling.split(" ¦ "), strict=True))[tree[0]]
    pattern = re.sub(r"(?<![A-Z])[AB](?![A-Za-z])", lambda place: "\0\1"[place[0] == "B"], pattern)
    return pattern.translate({index: printed(branch, spelling) for index, branch in enumerate(tree[1])})


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_random_tree_reads_back_in_each_spelling_and_as_we_write_it(spelling):
    rng = random.Random(spelling)
    for _ in range(80):
        tree = random_tree(rng, 4)
        formula = parse(printed(tree, SPELLINGS[spelling]))
        for each in formula, parse(as_text(formula)), parse(as_latex(formula)):
            np.testing.assert_allclose(each(X), np.broadcast_to(values(tree), X.shape), 1e-9, 1e-9, err_msg=each.text)


def test_random_text_gives_a_formula_or_a_mistake():
    rng = random.Random(1)
    common = [*"xxxtT0125(((())))[]{}||,,;+-*/^<<    _²⁻½√\n&$.θAuHE\\", "0,5", "if", "else", "x<1", "0<x<1", "sin"]
    rare = [*SIGNS, *KEYWORDS, *FUNCTION_NAMES, *(f"\\{name}" for name in LATEX_SIGNS), r"\begin{cases}", r"\sqrt"]
    read_well = 0
    for _ in range(6000):
        text = "".join(rng.choice(common if rng.random() < 0.8 else rare) for _ in range(rng.randrange(1, 12)))
        with suppress(WorkbenchError):
            formula = read(text)
            assert as_text(formula)
            assert as_latex(formula)
            assert np.isfinite(formula.with_values(dict.fromkeys(formula.letters, 1.5))(X)).all()
            read_well += 1
    assert read_well > 300
