"""Tables in the window."""

import csv
from pathlib import Path

import numpy as np
import pytest

from tests.support import window as ui
from tests.support.signals import amplitude_at
from workbench.dsp.stages.bands import BandKeep
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson
from workbench.model.lessons.storage import load_lesson, save_lesson
from workbench.model.sound.export import write_record
from workbench.ui.controls import TextGrid
from workbench.ui.pages.registry import scene_class
from workbench.ui.pages.shared.table_preview import TablePreview

TABLES = Path(__file__).parents[3] / "fixtures" / "tables"


def opened(window, name, values=None):
    ui.open_file(window, TABLES / name)
    preview = window.findChild(TablePreview)
    assert bool(preview) == bool(values)
    if preview:
        preview.values.activated.emit(preview.values.findText(values, ui.Qt.MatchFlag.MatchStartsWith))
        ui.settle(window)
        preview.use.click()
    for _ in range(2):
        ui.settle(window)
    return window.page


def test_the_preview_keeps_the_exponents_of_long_numbers(window, tmp_path):
    run = "".join(f"{k * 1e-5:.15e}\t{k % 10}\n" for k in range(200))
    (tmp_path / "steps.txt").write_text(f"time\tV(out)\n{run}Step: R=2k\n{run}")
    ui.open_file(window, tmp_path / "steps.txt")
    preview = window.findChild(TablePreview)
    assert preview.findChild(TextGrid).rows[2][0] == "1.0000000…00e-05"
    preview.reject()


@pytest.mark.parametrize(
    ("name", "peak"),
    [
        ("mains60.csv", "60 Hz|16.67 ms|10"),
        ("mains-5-cycles.csv", "50 Hz|20 ms|325 V"),
        ("tides.csv", "0.08052/h|12.42 h|1"),
        ("dates-daily.csv", "0.00274/d|365 d|8.003"),
        ("dates-missing-days.csv", "0.00274/d|365 d|8.003"),
        ("unix-times.csv", "10 Hz|100 ms|1"),
        ("jitter.csv", "2 Hz|500 ms|1"),
        ("repeated-millis.csv", "50 Hz|20 ms|200"),
        ("spice-ten-cycles.txt", "999.61 Hz|1 ms|1"),
    ],
)
def test_a_long_record_opens_on_the_sound_page_with_its_peaks(window, name, peak):
    page = opened(window, name)
    assert (page.id, "|".join(page.peaks.grid.rows[1][:3])) == ("sound", peak)


@pytest.mark.parametrize(
    ("name", "values", "period", "mean"),
    [
        ("depth-and-T.csv", None, 6, 32.5),
        ("hour-and-T.csv", None, 24, 15.9833),
        ("spice-pulse.txt", None, 0.001, 0.01),
        ("rigol-sequence.csv", None, 0.001, 0.5),
        ("tek-side-header.csv", None, 0.001, 0.5),
        ("audacity-header.txt", None, 0.01, 0),
        ("clock-times.csv", None, 24, 10),
        ("degrees.csv", None, 360, 1.45),
        ("fractions-of-T.csv", None, 1, 0.75),
        ("rigol-two-channels.csv", "1", 0.001, 0.5),
        ("two-channels.csv", "2", 0.001, 0),
        ("two-runs.csv", "5", 1.5, 0),
        ("wrapped-rows.txt", "Every", 1, 2.25),
    ],
)
def test_one_period_opens_on_the_series_page(window, name, values, period, mean):
    if name == "wrapped-rows.txt":  # it holds four cycles, so elsewhere it would count as a long record
        window.show_page("series")
    series = opened(window, name, values).value.result
    assert (series.period, series.a[0]) == pytest.approx((period, mean), abs=1e-4)


def test_axes_and_stages_are_in_the_tables_units_whatever_the_speed(window):
    page = opened(window, "mains60.csv")
    spectrum = page.plots.spectrum
    [at] = [value for value, text in spectrum.x_axis.ticks(30) if text == "50"]
    assert spectrum.readout(1.2 * at, 10, 0).text.startswith("60 Hz   period 16.67 ms   10")
    ticks, heard = page.plots.waveform.x_axis.ticks(6), page.voice("result").reader(48000, 0.0, None).read(4000)[0]
    assert (page.speed.factor.text()[:20], amplitude_at(heard[800:], 300, 48000)) == (
        "Heard 5 times faster",
        pytest.approx(0.5, abs=0.01),
    )
    page.speed.slider.setValue(0)
    ui.settle(window)
    assert "2 times slower" in page.speed.factor.text()
    assert page.plots.waveform.x_axis.ticks(6) == ticks
    ui.type_into(page.pipeline.rows[0].form.controls["low"].field, "70")
    ui.settle(window)
    assert page.session.derived.score.energy_percent < 0.01


def test_a_filtered_record_exports_with_its_own_dates_and_its_gap(window, tmp_path):
    page = opened(window, "dates-missing-days.csv")
    page.set_stages((BandKeep(0, 1),))
    finish(write_record(tmp_path / "mean.csv", page.scene, side="result"))
    written, given = (
        list(csv.reader(path.read_text().splitlines()))
        for path in (tmp_path / "mean.csv", TABLES / "dates-missing-days.csv")
    )
    assert [row[0] for row in written] == [row[0] for row in given]
    np.testing.assert_allclose([float(row[1]) for row in written[1:]], 12, atol=0.05)


def test_a_record_goes_between_the_pages_and_into_a_lesson_with_its_units(window, tmp_path):
    slides = [opened(window, "mains-5-cycles.csv").as_slide()]
    ui.press(window, "U")
    for _ in range(2):
        ui.settle(window)
    assert (window.page.scoreboard.scores["THD"], window.page.plots.waveform.x_axis.label) == ("11.18%", "Time (ms)")
    slides.append(window.page.as_slide())
    ui.choose_in_menu_bar(window, "Edit", "Send the table to the Fit page")
    for _ in range(2):
        ui.settle(window)
    assert (window.page.id, window.page.plots.data.y_axis.label) == ("fit", "Voltage (V)")
    finish(save_lesson(tmp_path / "a.fwb", Lesson(slides=tuple(slides))))
    sound, folded = finish(load_lesson(tmp_path / "a.fwb", scene_class)).slides
    assert (sound.scene.record, folded.scene) == (slides[0].scene.record, slides[1].scene)


def test_typing_a_shorter_period_folds_and_does_not_squeeze(window):
    page = window.show_page("series")
    page.open(TABLES / "mains-5-cycles.csv")
    for _ in range(2):
        ui.settle(window)
    ui.type_into(page.source.stop, "20")
    ui.settle(window)
    assert page.value.result.b[1] == pytest.approx(325, abs=0.01)
