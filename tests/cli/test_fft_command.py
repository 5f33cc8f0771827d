import numpy as np
import pytest

from workbench.cli.main import main
from workbench.dsp.fft.algorithms import ALGORITHMS


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_books_example_there_and_back(command, algorithm):
    there = command("fft", "--values", "1,2,3,4", "--algorithm", algorithm)
    assert (there["real"], there["imag"], there["warnings"]) == ([10, -2, -2, -2], [0, 2, 0, -2], [])
    back = command("fft", "--values", "10,-2+2i,-2,-2-2i", "--algorithm", algorithm, "--inverse")
    assert (back["real"], back["imag"]) == ([1, 2, 3, 4], [0, 0, 0, 0])


def test_the_counts_are_reported(command):
    report = command("fft", "--values", "-1,2,3", "--algorithm", "direct")
    assert (report["multiplications"], report["additions"]) == (36, 30)
    report = command("fft", "--formula", "k", "--size", 64, "--algorithm", "split-radix", "--skip-trivial")
    assert report["multiplications"] + report["additions"] == 4 * 64 * 6 - 6 * 64 + 8


@pytest.mark.parametrize(("size", "algorithm"), [(8, "recursive"), (12, "composite"), (7, "direct")])
def test_without_an_algorithm_any_length_works(command, size, algorithm):
    report = command("fft", "--formula", "0.5^k", "--size", size)
    expected = (1 - 0.5**size) / (1 - 0.5 * np.exp(-2j * np.pi * np.arange(size) / size))
    assert report["algorithm"] == algorithm
    assert np.array(report["real"]) + 1j * np.array(report["imag"]) == pytest.approx(expected)


def test_people_get_a_table(capsys):
    assert main(["fft", "--values", "1,2,3,4"]) == 0
    assert ["1", "-2", "2", "2.828427125"] in [line.split() for line in capsys.readouterr().out.splitlines()]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--values 1,2,3 --algorithm recursive", "power of 2, such as 2 or 4, not 3"),
        ("--values 1,2,3,4,5 --algorithm composite", "such as 4 or 6, not 5"),
        ("--values 1,,2", "Value 2"),
        ("--values 1,abc", "abc"),
        ("--values 1,nan", "nan"),
        ("--values 1,inf", "inf"),
        ("--values 1,1e999", "finite"),
        ("--values ,", "empty"),
        ("--values 1,2 --size 4", "--formula"),
        ("--formula 1/k", "k = 0"),
        ("--formula k --size 0", "at least 1"),
        ("--values 1,2 --algorithm quick", "split-radix"),
        ("", "--values"),
    ],
)
def test_bad_input_is_refused_with_its_cause(refusal, words, cause):
    assert cause in refusal("fft", *words.split())
