import pytest

from workbench import series
from workbench.model.series.answer import marked
from workbench.model.series.scene import Answer

PARABOLA = series("x^2, -pi<x<pi").derived.target
SQUARE = series("square").derived.target


@pytest.mark.parametrize(
    ("target", "answer", "halved"),
    [
        (PARABOLA, Answer("pi^2/3", "4(−1)ⁿ/n²"), False),
        (PARABOLA, Answer("2pi^2/3", r"a_n = \frac{4\cos n\pi}{n^2}", "0"), True),
        (SQUARE, Answer(b="4/(pi n) if n odd else 0"), False),
        (SQUARE, Answer(b="4/(nπ), n odd; 0, n even"), False),
        (SQUARE, Answer(b="2(1-(-1)^k)/(k pi)"), False),
        (series("A x, -L<x<L", let={"A": 3, "L": 2}).derived.target, Answer(b="2AL(-1)^(n+1)/(n pi)"), False),
    ],
)
def test_right_answers_agree(target, answer, halved):
    assert marked(answer, target, halved).right


@pytest.mark.parametrize(
    ("target", "answer", "verdict"),
    [
        (PARABOLA, Answer(a="-4(-1)^n/n^2"), "n = 1: a₁ is −4, and yours is 4. The sign is wrong."),
        (PARABOLA, Answer(a="2(-1)^n/n^2"), "too small by a factor of 2."),
        (PARABOLA, Answer(a="4pi(-1)^n/n^2"), "too large by a factor of π."),
        (PARABOLA, Answer(a="-4/n^2"), "n = 2: a₂ is 1, and yours is −1. The sign is wrong for every second n"),
        (PARABOLA, Answer(a="4(-1)^n/n"), "Yours is n times the right one."),
        (PARABOLA, Answer(b="4(-1)^n/n^2"), "changed places"),
        (PARABOLA, Answer(a="4(-1)^n/n^2", b="1/n"), "Every bₙ is 0"),
        (PARABOLA, Answer("2pi^2/3", "4(-1)^n/n^2"), "a₀/2 switch"),
        (SQUARE, Answer(b="4/(pi n)"), "right for odd n, but not for even n. Those are 0."),
        (SQUARE, Answer(b="4/(pi (2n-1))"), "counts only the odd harmonics"),
        (SQUARE, Answer(b="1.27/n if n odd else 0"), "only rounding"),
        (series("x sin x, -pi<x<pi").derived.target, Answer(a="2(-1)^(n+1)/(n^2-1)"), "work out n = 1 apart"),
        (SQUARE, Answer(b="B/n"), "“B” is not known"),
    ],
)
def test_a_wrong_answer_gets_its_first_difference_and_the_cause(target, answer, verdict):
    marks = marked(answer, target, False)
    assert not marks.right
    assert verdict in marks.verdict
