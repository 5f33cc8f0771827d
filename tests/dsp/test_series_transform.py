import numpy as np
import pytest

from workbench.dsp.series.series import Series
from workbench.dsp.series.target import analyse
from workbench.dsp.series.transform import centre_of_mass, frequency_spread, time_spread, transform
from workbench.dsp.series.typed import FormulaSource


@pytest.mark.parametrize("seed", range(5))
def test_the_centre_of_mass_is_the_mean_of_the_wound_curve(seed):
    random = np.random.default_rng(seed)
    series = Series(np.r_[0.3, random.normal(size=6) + 1j * random.normal(size=6)], 2.5, 0.7)
    turns, periods = np.r_[random.uniform(-9, 9, 8), -2, 0, 3, 3 + 1e-13, 8], seed + 1
    tau = (np.arange(40_000) + 0.5) / 40_000 * periods
    wound = series(0.7 + 2.5 * tau) * np.exp(-2j * np.pi * turns[:, None] * tau)
    assert centre_of_mass(series, turns, periods) == pytest.approx(wound.mean(axis=1), abs=1e-5)


@pytest.mark.parametrize("period", [2, 5.5, 16])
def test_a_pulse_has_the_same_sinc_at_every_period(period):
    series = analyse(FormulaSource("rect(t)", start=-period / 2, stop=period / 2)).series
    frequencies = np.linspace(-4, 4, 101)
    assert transform(series, -period / 2, frequencies) == pytest.approx(np.abs(np.sinc(frequencies)), abs=1e-4)


@pytest.mark.parametrize("carrier", ["", " cos(4pi t)"])
@pytest.mark.parametrize("s", [0.5, 1, 1.7])
def test_a_gaussian_packet_has_the_least_product_of_widths(s, carrier):
    series = analyse(FormulaSource(f"exp(-t^2/{2 * s * s}){carrier}", start=-8, stop=8)).series
    assert time_spread(series, -8).width == pytest.approx(s / np.sqrt(2), rel=1e-4)
    assert frequency_spread(series).width == pytest.approx(1 / (s * np.sqrt(2)), rel=1e-3)
