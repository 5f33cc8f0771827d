"""One signal in the layouts of many instruments, and with times in many spellings."""

from datetime import datetime, timedelta

import numpy as np
import pytest

from workbench import WorkbenchError, spectrum
from workbench.files.tables import Options, TableFile, plain

K = np.arange(400)
Y = (1.5 + 2 * np.sin(2 * np.pi * K / 40)).round(5).tolist()


def rows(form, **columns):
    return "\n".join(
        form.format(k=k, y=Y[k], s=k / 2000, ms=k / 2, us=500 * k, **{name: make(k) for name, make in columns.items()})
        for k in K.tolist()
    )


def read(text, **options):
    return TableFile(text).table(Options(as_signal=True, **options))


LAYOUTS = {
    "unit in brackets": "Time [ms],U [V]\n" + rows("{ms},{y}"),
    "wide brackets": "時間（ms）,電圧（V）\n" + rows("{ms},{y}"),
    "unit after a slash": "t/µs;U/V\n" + rows("{us};{y}"),
    "unit after an underscore": "time_ms,volts\n" + rows("{ms},{y}"),
    "row of units": "Time,Channel A,Channel B\n(ms),(V),(mV)\n\n" + rows("{ms},{y},{k}"),
    "units in the cells": "t,u\n" + rows("{ms} ms,{y} V"),
    "mixed prefixes": "time\tV(out)\n" + rows("{t}\t{y}", t=lambda k: f"{k / 2}m" if k > 1 else f"{500 * k}u"),
    "settings above": "Model,MDO3024\nRecord Length,400\nSample Interval,0.0005\n\nTIME,CH1\n" + rows("{s},{y}"),
    "rate in a comment": "# Sample rate: 2 kHz\n# Samples: 400\n" + rows("{y}"),
    "rate and no header": "Sampling rate (Hz),2000\nPoints,400\n" + rows("{y}"),
    "interval and an index": "Time interval: 500 us\nindex,CH1\n" + rows("{k},{y}"),
    "commented header": "# time(ms) signal\n" + rows("{ms} {y}"),
    "settings at the left": rows(
        "{side},{s},{y}",
        side=lambda k: (
            ['"Record Length",400,"Points"', '"Sample Interval",5e-4,s', '"Source",CH1,'][k] if k < 3 else ",,"
        ),
    ),
    "settings at the right": "t,v\n"
    + rows("{s},{y}{side}", side=lambda k: [",,Probe,10", ",,Scale,2"][k] if k < 2 else ""),
    "start and increment": "X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,-0.1,5e-4\n" + rows("{k},{y},0.5,"),
    "index before the times": "n,Time (s),x\n" + rows("{k},{s},{y}"),
    "unix milliseconds": "timestamp,x\n" + rows("{t},{y}", t=lambda k: 1.7e12 + k / 2),
    "clock with fractions": "Time,x\n" + rows("23:59:59.{t:04},{y}", t=lambda k: 5 * k),
    "missing values": "t,x\n" + rows("{s},{v}", v=lambda k: "NaN" if k % 17 == 3 else "" if 90 < k < 130 else Y[k]),
    "coarse clock": "millis,x\n" + rows("{t},{y}", t=lambda k: k // 2),
    "a rule under spaced names": "Transient\n--------\nIndex   time   v(out)\n--------\n" + rows("{k}\t{s}\t{y}\t"),
    "a header on each page": rows("{head}{s} {y}", head=lambda k: "" if k % 55 else "time v(1)\n---------\n"),
    "markdown": "| t (s) | U (V) |\n|---|---:|\n" + rows("| {s} | {y} |"),
    "unnamed row numbers": ",time_ms,volts\n" + rows("{k},{ms},{y}"),
    "row numbers named #": '"#","Time, ms","x"\n' + rows("{k},{ms},{y}"),
    "spaces inside the names": "% Time (ms)     Output voltage (V)\n" + rows("{ms}   {y}"),
    "units in a second comment": "#time x\n#ms V\n" + rows("{ms} {y}"),
    "a row of units with holes": "Time,Level,Sigma,Flag\nms,m,,\n" + rows("{ms},{y},0.1,0"),
    "three rows of header and a counter": "TOA5,a,7\nTime,RECORD,T\nms,RN,Deg C\n,,Avg\n"
    + rows("{ms},{n},{y}", n=lambda k: k + 73),
    "dashes for units": "t,x\n,-\n" + rows("{s},{y}"),
    "names under a row of groups": "Run,Run\nt (ms),U (V)\n" + rows("{ms},{y}"),
    "times in the second column": "A0,millis\n" + rows("{y},{ms}"),
    "two clocks": "time,seconds_elapsed,z\n" + rows("{t},{s},{y}", t=lambda k: 1_700_000_000_000_000 + 500 * k),
    "settings over an empty column": "Header Size,15\nModel,DLM\nSampleRate,2000\nHUnit,s\n\n" + rows(",{y}"),
    "an empty column of times": "Samples\t400\nDelta_X\t0.0005\n***End***\t\t\nX_Value\tU\tComment\n" + rows("\t{y}"),
    "a small table above": "lat,lon,height,zone\n52.5,13.4,38,GMT\n\ntime,x\n" + rows("{s},{y}"),
    "a summary below": "t,x\n" + rows("{s},{y}") + "\nMean,1.5\nMax,3.5",
    "single quotes": "'Elapsed time','II'\n'mm:ss.mmm','mV'\n" + rows("'0:{s:07.4f}',{y}"),
    "labels in every line": "Starting\n" + rows("micros:{us},A0:{y}"),
    "labels and units": rows("Time = {ms} ms | Air temperature = {y} C"),
    "a clock before the labels": rows("10:00:{s:07.4f} -> x: {y}"),
    "words for no reading": "t,x\n" + rows("{s},{v}", v=lambda k: "unavailable" if k % 17 == 3 else Y[k]),
    "a code for no reading": "t,x\n" + rows("{s},{v}", v=lambda k: -999.9 if k % 17 == 3 else Y[k]),
    "an overload code": "t,x\n" + rows("{s},{v}", v=lambda k: "9.9E+37" if k == 9 else Y[k]),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_holds_50_hz(name):
    peak = spectrum(read(LAYOUTS[name])).peak()
    assert (peak.hz, peak.amplitude) == pytest.approx((50, 2), rel=2e-4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["unit in brackets", "row of units", "start and increment", "settings above"])
def test_another_encoding_separator_and_decimal_mark_change_nothing(name, encoding):
    plain_one = read(LAYOUTS[name])
    other = read(LAYOUTS[name].replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode(encoding))
    assert (other.times.tolist(), other.values.tolist(), other.units) == (plain_one.times.tolist(), Y, plain_one.units)


@pytest.mark.parametrize(
    "form",
    [
        *("%Y-%m-%dT%H:%M:%SZ", "%Y/%m/%d %H:%M", "%d.%m.%Y %H:%M", "%d/%m/%Y %H:%M:%S", "%m/%d/%y %I:%M:%S %p"),
        *("%d-%b-%Y %H:%M", '"%b %d, %Y %H:%M"', "%a %d %B %Y %H:%M UTC", "%Y-%m-%d,%H:%M", "%Y,%m,%d,%H", "%H:%M"),
        *("%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%d%H%M%S"),
    ],
)
def test_dates_in_the_usual_spellings(form):
    header = {1: "Date,Time", 3: "Year,Month,Day,Hour"}.get(form.count(",") * ('"' not in form), "Date")
    text = f"{header},T\n" + rows("{t},{y}", t=lambda k: (datetime(2023, 12, 25) + timedelta(hours=k)).strftime(form))
    assert spectrum(read(text)).peaks[0].period == pytest.approx(40 * 3600)


@pytest.mark.parametrize("form", ["%Y-%m", "%b %Y", "%m/%Y", "%B"])
def test_months_are_equal_steps(form):
    table = read("Month,x\n" + rows("{t},{y}", t=lambda k: datetime(1990 + k // 12, k % 12 + 1, 1).strftime(form)))
    assert (table.times.tolist(), table.units.time_unit) == (K.tolist(), "months")


def test_a_spreadsheets_day_numbers_are_days():
    assert spectrum(read("Date,x\n" + rows("{t},{y}", t=lambda k: 45000 + k))).peaks[0].period == pytest.approx(
        40 * 86_400
    )


def test_when_day_and_month_could_be_either_it_asks():
    text = "Date,x\n" + "\n".join(f"01/{number:02}/2024,{Y[number]}" for number in range(1, 9))
    with pytest.raises(WorkbenchError, match=r"row 3, column 1, holds “01/02/2024”.*--date-order"):
        read(text)
    assert (read(text, date_order="mdy").times[-1], read(text, date_order="dmy").times[-1]) == (7, 213)


@pytest.mark.parametrize("style", [(",", "."), (";", ","), ("\t", "."), (" ", ".")])
def test_a_long_plain_table_is_read_quickly_to_the_same_numbers(style, monkeypatch):
    values = np.random.default_rng(0).normal(size=15_000).round(6)
    lines = (style[0].join(f"{x:.6f}".replace(".", style[1]) for x in (k / 1000, y)) for k, y in enumerate(values))
    text = f"Run 3\ntime{style[0]}u\n" + "\n".join(lines) + "\n"
    quick = plain.plain_table(text, Options())
    with pytest.raises(WorkbenchError, match="row 15003, column 2"):
        read(text + style[0].join(["16", "seven"]))
    monkeypatch.setattr(plain, "_HEAD_CHARACTERS", 10**9)
    slow = read(text)
    assert (quick.times.tolist(), quick.values.tolist(), quick.units) == (
        slow.times.tolist(),
        values.tolist(),
        slow.units,
    )


@pytest.mark.parametrize("between", ["\n\n", "\nStep: R=2k\n", "\ntime\tV(out)\n"])
def test_runs_below_each_other_are_chosen_as_channels_are(between):
    text = "time\tV(out)\n" + rows("{s}\t{y}") + between + rows("{s}\t{half}", half=lambda k: Y[k] / 2)
    first, second = read(text), read(text, value_column="V(out) run 2")
    assert (first.values.tolist(), (2 * second.values).tolist(), second.times[-1]) == (Y, Y, 399 / 2000)
    assert "2 runs" in first.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x\n1\n2\n----\n4\n5", "row 4, column 1, has a gap"),
        ("t,x\n0,1\n1,2\n2,3\nthree,4", "row 5, column 1, holds “three”"),
        ("t,x\nabout 0,1\n1,2\n2,3\n3,4", "row 2, column 1, holds “about 0”"),
        ("t,x\n0,one\n1,2\n2,3\n3,4", "row 2, column 2, holds “one”"),
        ("t,x\n0,1\n1,2\nlost power\n2,3\n3,4", "row 4, column"),
    ],
)
def test_a_slip_in_the_data_is_not_taken_for_what_stands_around_it(text, cause):
    with pytest.raises(WorkbenchError, match=cause):
        read(text)


@pytest.mark.parametrize("low", ["0", "{wide}"])
def test_nines_that_belong_to_the_signal_stay(low):
    table = read("t,x\n" + rows("{s},{v}", v=lambda k: 9999 if k % 40 < 9 else low.format(wide=20 * k)))
    assert (table.values.max(), table.warnings) == (9999, ())


def test_two_rows_may_stand_under_a_title():
    table = read("Exercise 3\nt,0,T/4,T/2,3T/4\nA,1,2,3,5\nFrom a book")
    assert (table.times.tolist(), table.values.tolist()) == ([0, 0.25, 0.5, 0.75], [1, 2, 3, 5])
