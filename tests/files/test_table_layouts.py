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
    ],
)
def test_dates_in_the_usual_spellings(form):
    header = {1: "Date,Time", 3: "Year,Month,Day,Hour"}.get(form.count(",") * ('"' not in form), "When")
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
