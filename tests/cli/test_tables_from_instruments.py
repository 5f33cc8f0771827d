"""Tables whose right values come from how they were made."""

from pathlib import Path

import numpy as np
import pytest

import workbench

TABLES = Path(__file__).parents[1] / "fixtures" / "tables"


@pytest.fixture
def series_of(command, tmp_path):
    def run(text, *options):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return command("series", "--table", tmp_path / "table.csv", *options)

    return run


@pytest.mark.parametrize(("name", "mean", "period"), [("depth-and-T.csv", 32.5, 6), ("hour-and-T.csv", 15.9833, 24)])
def test_a_temperature_is_not_taken_for_the_time(command, name, mean, period):
    found = command("series", "--table", TABLES / name)
    assert (found["a"][0], found["period"]) == pytest.approx((mean, period), abs=1e-4)


@pytest.mark.parametrize(
    ("header", "times_first"),
    [("step,x", True), ("depth,t (°C)", True), ("n,Time", True), ("y,t", False), ("U,T", False), ("x,time", False)],
)
def test_the_column_that_runs_on_is_the_time_whatever_the_names(series_of, header, times_first):
    rows = [(time, value) if times_first else (value, time) for time, value in enumerate([3, 9, 4, 8])]
    found = series_of("\n".join([header, *(f"{left}.0,{right}.0" for left, right in rows)]))
    assert (found["a"][0], found["period"]) == (6, 4)


def test_two_rising_columns_say_which_reading_was_taken(command):
    warnings = command("series", "--table", TABLES / "depth-and-T.csv")["warnings"]
    assert "1 (“depth”) was taken as the times" in warnings[0]


def test_a_narrow_pulse_between_variable_steps_has_its_own_series(command):
    found = command("series", "--table", TABLES / "spice-pulse.txt", "--terms", 50)
    sizes = np.hypot(found["a"], found["b"])
    assert (found["period"], found["a"][0]) == pytest.approx((0.001, 0.01), rel=2e-3)
    assert sizes[1:] == pytest.approx(0.02 * np.sinc(0.01 * np.arange(1, 51)), rel=2e-3)
    assert found["rms_error"] == pytest.approx(np.sqrt(0.01 - sizes[0] ** 2 - np.sum(sizes[1:] ** 2) / 2), rel=5e-3)


def test_a_fit_does_not_step_over_the_pulse(command):
    fitted = command("fit", "--table", TABLES / "spice-pulse.txt", "--terms", 500)["fitted"]
    assert np.mean(fitted) == pytest.approx(0.01, rel=0.02)


def test_with_a_variable_step_the_span_is_the_period(command):
    path = TABLES / "spice-ten-cycles.txt"
    found, table = command("series", "--table", path), workbench.read_table(path)
    assert (found["period"], found["a"][10], found["b"][10]) == pytest.approx((0.01, 0.003, 1.001), abs=5e-4)
    assert workbench.series(table.values, times=table.times).b.tolist() == found["b"]
    assert workbench.series(table).b.tolist() == found["b"]


@pytest.mark.parametrize("seed", range(5))
def test_uneven_samples_of_a_triangle_give_its_closed_form(seed):
    times = np.unique(np.r_[0, 1, 2, np.random.default_rng(seed).uniform(0, 2, 30)])
    found, n = workbench.series(1 - 2 * np.abs(times - 1), times=times, terms=9), np.arange(1, 10)
    assert found.a[1:] == pytest.approx(-8 / (n * np.pi) ** 2 * (n % 2), abs=1e-9)


def test_the_advice_for_several_channels_keeps_the_times(command, refusal):
    path = TABLES / "two-channels.csv"
    advice = refusal("series", "--table", path).split("as with ")[1].strip(".\n").split()
    found = command("series", "--table", path, *advice)
    assert (found["period"], found["b"][1]) == pytest.approx((0.001, 2), rel=1e-5)


@pytest.mark.parametrize("name", ["two-channels.csv", "dates-missing-days.csv"])
def test_a_value_column_alone_says_that_it_drops_the_times(command, name):
    found = command("series", "--table", TABLES / name, "--value-column", 2)
    assert found["period"] == 1
    assert any("looks like times" in text and "--time-column 1" in text for text in found["warnings"])


def test_a_column_of_other_values_is_dropped_without_a_word(series_of):
    assert series_of("a,b\n3,1\n9,2\n4,7\n8,2", "--value-column", 2, "--terms", 2)["warnings"] == []


def test_missing_days_keep_their_place_in_the_year(command):
    found = command("series", "--table", TABLES / "dates-missing-days.csv")
    assert (found["period"], np.hypot(found["a"][2], found["b"][2])) == (730, pytest.approx(8, rel=0.015))
    assert any("60 of 730 rows are missing" in text for text in found["warnings"])
