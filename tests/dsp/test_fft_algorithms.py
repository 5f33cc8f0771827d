import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.api.fft import fft
from workbench.dsp.fft.algorithms import ALGORITHMS
from workbench.dsp.fft.notation import exact_root, format_complex
from workbench.dsp.fft.vectors import formula_values, parse_values
from workbench.dsp.formula import FormulaError
from workbench.errors import WorkbenchError

POWERS = [2**r for r in range(11)]
COMPOSITES = sorted({a * b for a in range(2, 33) for b in range(a, 1024 // a + 1)})
SIZES = dict.fromkeys(ALGORITHMS, POWERS) | {"direct": range(1, 1025), "composite": COMPOSITES}


def random_vector(size, name):
    real, imaginary = np.random.default_rng(size).uniform(-1, 1, (2, size))
    return real if name == "real" else real + 1j * imaginary


@pytest.mark.parametrize("name", ALGORITHMS)
def test_each_algorithm_matches_numpy_both_ways_at_every_size_it_accepts(name):
    for size in SIZES[name]:
        x = random_vector(size, name)
        y = np.fft.fft(x)
        assert np.abs(fft(x, name).values - y).max() < 1e-9, size
        assert np.abs(fft(y, name, inverse=True).values - x).max() < 1e-9, size


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize("inverse", [False, True])
def test_skipping_trivial_factors_changes_no_value(name, inverse):
    for size in [size for size in SIZES[name] if size <= 32 or size == 128]:
        x = random_vector(size, name)
        expected = np.fft.ifft(x) if inverse else np.fft.fft(x)
        assert np.abs(fft(x, name, inverse=inverse, skip_trivial=True).values - expected).max() < 1e-12


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if name != "direct"])
def test_every_other_size_is_refused_with_the_sizes_needed(name):
    for size in sorted(set(range(1, 1025)) - set(SIZES[name])):
        above = min(each for each in SIZES[name] if each > size)
        with pytest.raises(WorkbenchError, match=rf"(power of 2|N₁·N₂).* {above}, not {size}\."):
            fft(np.ones(size), name)


@pytest.mark.parametrize("size", POWERS[1:])
def test_the_counts_are_the_books(size):
    def count(name, **options):
        result = fft(np.ones(size), name, **options)
        return result.multiplications, result.additions

    levels = int(math.log2(size))
    assert count("direct") == (4 * size**2, 4 * size**2 - 2 * size)
    assert count("recursive") == count("iterative") == (2 * size * levels, 3 * size * levels)
    assert count("recursive", inverse=True) == count("recursive")
    assert sum(count("split-radix", skip_trivial=True)) == 4 * size * levels - 6 * size + 8
    assert sum(count("split-radix")) < min(sum(count("recursive")), 4 * size * levels)
    assert sum(count("real")) < sum(count("recursive")) / 2
    if size >= 16:
        assert sum(count("split-radix", skip_trivial=True)) < sum(count("recursive", skip_trivial=True))


def test_four_points_need_no_multiplication():
    result = fft([1, 2, 3, 4], "direct", skip_trivial=True)
    assert (result.values.tolist(), result.multiplications) == ([10, -2 + 2j, -2, -2 - 2j], 0)


def test_the_callers_array_is_left_alone():
    x = np.arange(8, dtype=complex)
    fft(x, "iterative")
    assert x.tolist() == list(range(8))


@pytest.mark.parametrize("values", [[], [[1, 2]], [1, np.nan], [1e308, 1e308], ["one"], 3, None])
def test_what_is_no_vector_is_refused(values):
    with pytest.raises(WorkbenchError, match="vector"):
        fft(values)


@pytest.mark.parametrize("inverse", [False, True])
def test_the_real_algorithm_refuses_what_it_would_get_wrong(inverse):
    with pytest.raises(WorkbenchError, match="needs real values"):
        fft([1, 2j, 3, 4], "real", inverse=inverse)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1,2,3", [1, 2, 3]),
        (" (1; −2.5; 1e-3) ", [1, -2.5, 0.001]),
        ("[1 -2 3+4j]", [1, -2, 3 + 4j]),
        ("2 - i, -i, (1+i)/2, max(1, 2),", [2 - 1j, -1j, 0.5 + 0.5j, 2]),
        ("(1+i), (1-i)", [1 + 1j, 1 - 1j]),
        ("1 -1/2 -1/4 2+i", [1, -0.5, -0.25, 2 + 1j]),
        ("1 - 1/2", [0.5]),
        ("exp(i pi), 1/N", [-1, 0.5]),
    ],
)
def test_lists_are_read_as_written(text, values):
    assert parse_values(text) == pytest.approx(np.array(values))


def test_formulas_know_k_and_n_and_i():
    k = np.arange(16)
    assert formula_values("e^(2pi i 3k/N)", 16) == pytest.approx(np.exp(2j * np.pi * 3 * k / 16))
    assert formula_values("k <= 2 or k >= N-2", 16).tolist() == [1] * 3 + [0] * 11 + [1] * 2
    assert formula_values("(-1)^n cos^2(2πn/N)", 16) == pytest.approx((-1) ** k * np.cos(np.pi * k / 8) ** 2)


@pytest.mark.parametrize(("text", "marked"), [("cos(k/N) + foo", "foo"), ("N k $", "$"), ("floor(ik)", "floor(ik)")])
def test_a_mistake_in_a_formula_is_marked_where_it_is(text, marked):
    with pytest.raises(FormulaError) as caught:
        formula_values(text, 1000)
    assert text[caught.value.position :][: caught.value.length] == marked


@given(st.text("0123456789.,;+-*/^()[]<% ijkNe", max_size=14))
def test_any_text_is_a_finite_vector_or_a_clear_refusal(text):
    for read in parse_values, lambda text: formula_values(text, 4):
        try:
            assert np.isfinite(read(text)).all()
        except WorkbenchError as error:
            assert len(str(error).splitlines()) == 1


@given(st.lists(st.complex_numbers(max_magnitude=1e30, allow_subnormal=False), min_size=1, max_size=4))
def test_written_values_can_be_read_again(values):
    text = ", ".join(format_complex(value, 17) for value in values)
    assert parse_values(text).tolist() == values


@pytest.mark.parametrize("size", [4, 6, 8, 12])
def test_the_exact_matrix_entries_have_the_right_values(size):
    written = parse_values(", ".join(exact_root(power, size) for power in range(size)))
    assert written == pytest.approx(np.exp(-2j * np.pi * np.arange(size) / size))
