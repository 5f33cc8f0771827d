import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from workbench.dsp.series.phasors import analysis_sums


@given(st.integers(0, 300), st.integers(1, 2049), st.integers(0, 99))
@example(places=9, count=2048, seed=0)
def test_the_sums_are_those_of_the_definition_to_rounding(places, count, seed):
    random = np.random.default_rng(seed)
    # Places of 40 bits, so that their products with n are exact.
    turns, weights = random.integers(-(2**40), 2**40, places) / 2**38, random.normal(size=places)
    expected = np.exp(-2j * np.pi * (np.arange(count)[:, None] * turns % 1)) @ weights
    assert np.abs(analysis_sums(turns, weights, count) - expected).max() <= 3e-15 * np.abs(weights).sum()
