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


@pytest.mark.parametrize(("name", "period"), [("two-channels.csv", 0.001), ("dates-missing-days.csv", 730)])
def test_choosing_a_channel_keeps_the_times(command, name, period):
    assert command("series", "--table", TABLES / name, "--value-column", 2)["period"] == pytest.approx(period)
    assert command("series", "--table", TABLES / name, "--value-column", 2, "--time-column", "none")["period"] == 1


def test_of_two_plain_columns_one_can_be_taken_alone_and_it_says_so(command):
    found = command("series", "--table", TABLES / "mains60.csv", "--value-column", 2)
    assert found["period"] == 1
    assert any("looks like times" in text and "--time-column 1" in text for text in found["warnings"])


def test_a_column_of_other_values_is_dropped_without_a_word(series_of):
    assert series_of("a,b\n3,1\n9,2\n4,7\n8,2", "--value-column", 2, "--terms", 2)["warnings"] == []


def test_missing_days_keep_their_place_in_the_year(command):
    found = command("series", "--table", TABLES / "dates-missing-days.csv")
    assert (found["period"], np.hypot(found["a"][2], found["b"][2])) == (730, pytest.approx(8, rel=0.015))
    assert any("60 of 730 rows are missing" in text for text in found["warnings"])


DAY = 86_400
PEAKS = [
    ("mains60.csv", 60, 10),
    ("mains-5-cycles.csv", 50, 325),
    ("rigol-sequence.csv", 1000, 2),
    ("rigol-two-channels.csv", 1000, 2),
    ("tek-side-header.csv", 1000, 2),
    ("two-channels.csv", 1000, 2),
    ("audacity-header.txt", 100, 0.5),
    ("two-runs.csv", 1, 1),
    ("dates-daily.csv", 1 / 365 / DAY, 8),
    ("dates-missing-days.csv", 1 / 365 / DAY, 8),
    ("tides.csv", 1 / 12.42 / 3600, 1),
    ("unix-times.csv", 10, 1),
    ("jitter.csv", 2, 1),
    ("repeated-millis.csv", 50, 200),
]


@pytest.mark.parametrize(("name", "hz", "amplitude"), PEAKS)
def test_the_strongest_peak_is_in_true_hertz_and_the_tables_own_unit(command, name, hz, amplitude):
    for found in command("spectrum", TABLES / name), command("info", TABLES / name):
        assert (found["peak_hz"], found["peak_amplitude"]) == pytest.approx((hz, amplitude), rel=1e-3)


@pytest.mark.parametrize(
    ("words", "period", "mean", "b1"),
    [
        ("rigol-sequence.csv", 0.001, 0.5, 2),
        ("rigol-two-channels.csv --value-column CH1", 0.001, 0.5, 2),
        ("tek-side-header.csv", 0.001, 0.5, 2),
        ("two-runs.csv --value-column 5", 1.5, 0, 1),
        ("clock-times.csv", 24, 10, None),
        ("degrees.csv", 360, 1.45, None),
        ("degrees.csv --period auto", 360, 1.45, None),
        ("fractions-of-T.csv", 1, 0.75, None),
        ("wrapped-rows.txt --value-column all", 1, 2.25, None),
        ("dates-daily.csv --period 365", 365, 12.003, 0),
        ("tides.csv --period 12.42h", 12.42 / 24, 1, 0),
    ],
)
def test_each_layout_gives_its_series(command, words, period, mean, b1):
    name, *options = words.split()
    found = command("series", "--table", TABLES / name, *options)
    assert found["period"] == pytest.approx(period, rel=1e-6)
    assert (found["a"][0], b1 and found["b"][1]) == pytest.approx((mean, b1), abs=1e-3)


@pytest.mark.parametrize("period", ["auto", "20", "0.02 s"])
def test_harmonics_of_five_and_a_third_cycles(command, period):
    found = command("series", "--table", TABLES / "mains-5-cycles.csv", "--period", period)
    assert np.hypot(found["a"], found["b"])[1:6] == pytest.approx([325, 0, 32.5, 0, 16.25], abs=0.01)
    assert (found["period"], found["thd_percent"]) == pytest.approx((20, 11.18), abs=0.001)


def test_without_times_the_rate_is_asked_for(command, refusal):
    words = "spectrum", TABLES / "wrapped-rows.txt", "--value-column", "all"
    assert "--rate" in refusal(*words)
    assert command(*words, "--rate", "2.4kHz")["frequency_hz"][-1] == 1200
    assert "has the times" in refusal("spectrum", TABLES / "mains60.csv", "--rate", 5)
