import csv
from pathlib import Path

import numpy as np
import pytest

from workbench.dsp.formula import FormulaError, parse, read
from workbench.dsp.formula.notation import as_text

X = np.linspace(-3.1, 3.1, 48)
with (Path(__file__).parent / "formulas.tsv").open(encoding="utf-8") as file:
    SAMPLES = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

# What each means, and then its other spellings.
SPELLINGS = r"""
x^2 ¦ X² ¦ y^2 ¦ φ**2 ¦ \theta^{2} ¦ theta^2 ¦ f(θ) = θ^2 ¦ g(q) := q^2 ¦ f[x_] := x^2 ¦ @(x) x.^2 ¦ f = @(t) t.*t; ¦ k^2
x^2 ¦ lambda x: x**2 ¦ x ↦ x² ¦ f: x -> x^2 ¦ =A1^2 ¦ =POWER($B$2;2) ¦ np.square(x) ¦ Power[x,2] ¦ 𝑥² ¦ ｘ＾２ ¦ y = x^2. ¦ \[Theta]^2
sin(x) ¦ SIN(X) ¦ Sin[x] ¦ SINX ¦ \sin x ¦ \(\sin{x}\) ¦ \[ \sin\left(x\right) \] ¦ math.sin(t) ¦ sen x ¦ sin⁡x ¦ sine(x) ¦ 𝐬𝐢𝐧 𝜃
pi*x ¦ Pi x ¦ PI()*x ¦ np.pi*x ¦ \pi x ¦ π·x ¦ π∗x ¦ \pi\cdot x ¦ x\times\pi ¦ πθ ¦ Math.PI*x
exp(-x) ¦ E^-x ¦ Exp[-x] ¦ \mathrm{e}^{-x} ¦ e⁻ᵗ ¦ EXP(-X) ¦ np.e**-x ¦ e^(–x)
exp(-2x) ¦ e⁻²ˣ ¦ e^{-2x}
x/2 ¦ 0,5x ¦ 0,5*x ¦ (0,5)x ¦ 0{,}5x ¦ ½x ¦ \frac12x ¦ \dfrac x2 ¦ \tfrac{1}{2}\,x ¦ x./2 ¦ x cos(60°) ¦ x\cos 60^\circ ¦ x cosd(60)
3x/2 ¦ 1½x ¦ 1,5 x ¦ x + 0,5x ¦ x + x Sin[30 Degree] ¦ x+x*SIN(RADIANS(30))
sin(x/2) ¦ sin(0,5x) ¦ \sin\frac{x}{2} ¦ sin ½x
max(0.5, x) ¦ max(0,5; x) ¦ max(0,5, x) ¦ MAX(x;0,5) ¦ Max[x, 1/2, -1] ¦ np.maximum(x,0.5) ¦ np.clip(x,0.5,9)
max(0, 5x) + 0.5 ¦ max(0,5x)+0,5
sqrt(abs(x)) ¦ \sqrt{|x|} ¦ √|x| ¦ Sqrt[Abs[x]] ¦ \sqrt{\lvert x\rvert} ¦ np.sqrt(np.fabs(x)) ¦ ∣x∣^0,5
cbrt(x) ¦ ∛x ¦ \sqrt[3]{x} ¦ nthroot(x,3) ¦ x^{1/3} ¦ x^⅓ ¦ CubeRoot[x]
cbrt(x)^2 ¦ x^(2/3)
floor(x) ¦ ⌊x⌋ ¦ \left\lfloor x\right\rfloor ¦ INT(x) ¦ x//1 ¦ Floor[x]
log2(x+4) ¦ \log_2(x+4) ¦ log₂(x+4) ¦ Log[2, x+4] ¦ log(x+4, 2) ¦ \log_{2}\left(x+4\right)
log10(x+4) ¦ lg(x+4) ¦ =LOG(x+4) ¦ \log_{10}(x+4)
asin(x/4) ¦ sin⁻¹(x/4) ¦ \sin^{-1}(x/4) ¦ ArcSin[x/4] ¦ Asin(x/4) ¦ np.arcsin(x/4)
sign(x) ¦ \operatorname{sgn}(x) ¦ 2u(x) - 1 ¦ 2H(θ)-1 ¦ 2UnitStep[x]-1 ¦ 2*np.heaviside(x,1)-1 ¦ 2θ(t)-1 ¦ signal.square(x)
sign(x) ¦ -1, -π<x<0; 1, 0<x<π ¦ {-1 -π<x<0; 1 0<x<π} ¦ f(x) = { −1, −π < x < 0 1, 0 < x < π ¦ {x<0:-1,1} ¦ -1 + 2u(y)
sign(x) ¦ {1, x>0; 0, x=0; -1, x<0} ¦ x<0 ? -1 : x==0 ? 0 : 1 ¦ 1 on (0, pi), -1 on (-pi, 0) ¦ {1,0<x<4;-1,-4<x<0}
sin(x)/x ¦ Sinc[x] ¦ Sa(x)
abs(x) < 1/2 ¦ Π(t) ¦ UnitBox[x] ¦ rectangularPulse(x) ¦ Boole[Abs[x]<1/2] ¦ =IF(AND(x>-0,5;x<0,5);1;0) ¦ -0,5<x && x<0,5
max(1-abs(x), 0) ¦ Λ(t) ¦ UnitTriangle[x] ¦ tripuls(x,2)
x<0 or x>1 ¦ (x<0)|(x>1) ¦ x<0 || x>1 ¦ x<0 | x>1 ¦ (x<0) | (x>1) ¦ OR(x<0,x>1) ¦ ~((x>=0)&(x<=1)) ¦ x<0 \lor x>1 ¦ !(0<=x<=1)
max(0, x) ¦ np.where(x<0, 0, x) ¦ If[x<0,0,x] ¦ =IF(A1<0;0;A1) ¦ Piecewise((0, x<0), (x, True)) ¦ piecewise(x<0,0,x)
max(0, x) ¦ Piecewise[{{x, x>0}}] ¦ Piecewise[{{0, x<0}}, x] ¦ Which[x<0, 0, True, x] ¦ np.select([x<0, x>=0], [0, x])
max(0, x) ¦ np.piecewise(x, [x<0, x>=0], [0, lambda x: x]) ¦ if x<0 then 0 else x ¦ if x < 0: 0 else: x ¦ x.*(x>0) ¦ x u(x)
max(0, x) ¦ 0 when x<0; x otherwise ¦ 0, x<0; x, otherwise ¦ {0 x<0; x x≥0} ¦ x if x>0, else 0 ¦ 0 if x<0,x if x>0 ¦ (x>0)|x|
max(0, x) ¦ \left\{x<0:0,x\right\} ¦ \left\{x>0:x\right\} ¦ x if x∈[0,π], 0 elsewhere ¦ x for x > 0
max(0, x) ¦ f(x)=\begin{cases} 0, & \text{if } x<0 \\ x, & \text{otherwise} \end{cases} ¦ (0 if x<0, x if x>0) * 1
max(0, x) ¦ \left\{\begin{array}{ll}0 & -\pi<x\leq 0\\[2pt] x & 0<x<\pi\\ \end{array}\right. ¦ 0, x<0↵x, x>0 ¦ 0 for x<0 and x for x>0 ¦ 0, -4<x<0 and x, 0<x<4
max(0, x) ¦ f(x) = 0 for x<0 and f(x) = x for x>0 ¦ f(t) = 0, t<0↵f(t) = t, t>0 ¦ 0 (-π<x<0), x (0<x<π) ¦ 0 (x<0); x (x≥0) ¦ =WENN($A2<0;0;$A2)
max(0, x) ¦ \begin{cases} x & x>0, \\ 0 & \text{otherwise.} \end{cases} ¦ x (x>0), -4<x<4 ¦ {x (x>0), x<4; 0, x>4}
x^3/6 ¦ x^3/3! ¦ {x^3 \over 1 + 5} ¦ Rational(1,6)*x**3 ¦ \frac{x^3}{3!}
-1 < x < 1 ¦ rectangularPulse(-1,1,x)
x + abs(x) if x < 1 else 2 ¦ x + |x|, x<1; 2, x≥1 ¦ x +↵|x| if x < 1↵else 2
"""
PAIRS = [
    (typed.replace("↵", "\n"), line.split(" ¦ ")[0])
    for line in SPELLINGS.strip().split("\n")
    for typed in line.split(" ¦ ")[1:]
]


def same(first, second):
    return np.allclose(parse(first).raw(X), parse(second).raw(X), rtol=1e-12, atol=1e-13)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["typed"])
def test_each_sample_is_read_or_its_meaning_is_a_click_away(sample):
    others = [each.other for each in parse(sample["typed"]).doubts] if sample["rule"] == "same or asks" else []
    assert any(same(text, sample["means"]) for text in [sample["typed"], *others])


@pytest.mark.parametrize(("typed", "means"), PAIRS)
def test_spellings(typed, means):
    assert same(typed, means)
    assert same(as_text(parse(typed)), means)


@pytest.mark.parametrize(
    ("typed", "taken", "other"),
    [
        ("t/2pi", "(t/2)*pi", "t/(2*pi)"),
        ("1 + e^2t", "1 + ((e^2)*t)", "1 + (e^(2*t))"),
        ("sin t/2 + 1", "(sin(t)/2) + 1", "sin(t/2) + 1"),
        ("sin 2*t", "sin(2*t)", "sin(2)*t"),
        ("t - [t]", "t - floor(t)", "t - t"),
        ("{2t}", "2*t", "frac(2*t)"),
        ("2sinc(t)", "2*sinc(t)", "2*Sa(t)"),
        ("sin^-1(t)^2", "asin(t)^2", None),
        ("2sin^-1(t)", "2*asin(t)", "2*(1/sin(t))"),
        ("H(1 - t)", "step(1 - t)", "H*(1 - t)"),
        ("Asin(t)", "asin(t)", "A*sin(t)"),
        ("1,500t", "1.5*t", "1500*t"),
        ("log(t + 8,2)", "log(t + 8.2)", "log(t + 8)/log(2)"),
        ("x, period 2", "x", None),
        ("a b", "f(b) = a*b", "f(a) = a*b"),
    ],
)
def test_the_other_reading_is_offered(typed, taken, other):
    formula = read(typed)
    assert as_text(formula) == taken
    [doubt] = formula.doubts
    assert other in (None, as_text(read(doubt.other)))
    assert not read(doubt.other).doubts


@pytest.mark.parametrize(
    ("typed", "variable", "letters"),
    [
        ("A(1 − |x|/L)", "x", "A L"),
        ("Asin(ωt)", "t", "A ω"),
        (r"E\sin\omega_0 t", "t", "E ω_0"),
        ("V0 e^(-t/RC)", "t", "V_0 R C"),
        ("ax^2+bx+c", "x", "a b c"),
        ("h y(L - y)", "y", "h L"),
        ("k, 0 < q < L", "q", "k L"),
        ("f(u) = u t", "u", "t"),
        ("u(1 - u)", "u", ""),
        ("t/T, -T/2 < t < T/2", "t", "T"),
    ],
)
def test_letters_and_the_variable_are_told_apart(typed, variable, letters):
    formula = read(typed)
    assert (formula.variable, formula.letters) == (variable, tuple(letters.split()))
    assert read(typed, frozenset(formula.letters)).steps == formula.steps


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "x^2, -1<x<2",
            "x^2 for -1 ≤ x < 2",
            "x^2 on [-1,2]",
            "x^2, x ∈ (-1, 2)",
            "x² for x in [-1; 2)",
            "x^2 -1<x<2",
        ),
        *("x^2 sur ]-1;2[", "x^2 from -1 to 2", "x^2, {x, -1, 2}", "x^2, x=-1..2", "x^2 (-1<x<2)", "x^2, 2>x>-1"),
        *(r"x^2\left\{-1<x<2\right\}", r"x^2,\quad -1\le x\le 2", "x^2 if -1<x<2", "θ^2; -1<θ<2;", "x^2,-1<x<2,0"),
        *("f(x) = x^2, -1<x<2, f(x+3) = f(x)", "f(t)=t² (-1<t<2) and f(t)=f(t+3).", "x^2 on [-1,2] with period 3"),
        *("x^2 if x<0 else x*x, -1<x<2", "x^2, 0<x<2; x*x, -1<x<0", "x^2, x<0; x^2, x>0, on [-1, 2]"),
    ],
)
def test_a_formula_may_name_its_interval(typed):
    formula, inside = parse(typed), np.array([-0.9, 0.3, 1.9])
    assert [end.constant() for end in formula.interval] == [-1, 2]
    np.testing.assert_allclose(formula(inside), inside**2)


@pytest.mark.parametrize("typed", ["0<x<1", "x*(0<x<1)", "x(0<x<1)", "1 if 0<x<1 else 0", "0, x<0; 1, 0<x<1"])
def test_a_condition_is_not_an_interval(typed):
    assert parse(typed).interval is None


def test_a_period_alone_lies_about_0_or_from_0_on():
    formula = parse("x^2, period = 2pi")
    ends = [[end.constant() for end in each.interval] for each in (formula, parse(formula.doubts[0].other))]
    assert ends == [[-np.pi, np.pi], [0, 2 * np.pi]]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("x, 0<x<pi, period 2pi", "not the interval's length"), ("x, period -1", "above 0"), ("x! x", "factorial")],
)
def test_what_does_not_fit_is_not_passed_over(typed, cause):
    with pytest.raises(FormulaError, match=cause):
        parse(typed)
