import csv
import shutil
import time
from dataclasses import replace

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog

import workbench
from tests.support import window as ui
from tests.support.signals import amplitude_at, noise, read_wav, tone, write_wav
from workbench.dsp.blocks import Analysis
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.windows import WINDOWS
from workbench.ui.look import theme


def answer_file_dialog(monkeypatch, path, kind=None):
    def choose(dialog):
        if kind:
            dialog.selectNameFilter(next(each for each in dialog.nameFilters() if each.startswith(kind)))
        return 1

    monkeypatch.setattr(QFileDialog, "exec", choose)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])


@pytest.fixture
def page(window, tmp_path):
    """One second of 432 Hz at −6 dB and 5 kHz at −20 dB."""
    return ui.open_file(window, write_wav(tmp_path / "two tones.wav", tone(432) + tone(5000, amplitude=0.1)))


def result(page):
    rendering = page.session.rendering
    return rendering.read("result", 0, rendering.original.frames)[0]


def test_first_sight_is_a_recording_with_three_stages_ready(window):
    page = window.page
    assert window.windowTitle() == "tabla.flac – Fourier Workbench"
    assert [(stage.key, stage.enabled) for stage in page.scene.stages] == [
        ("band", False),
        ("threshold", False),
        ("quantize", False),
    ]
    for plot in page.plots.waveform, page.plots.spectrum, page.plots.coefficients:
        assert ui.painted(plot, theme.current().result).sum() > 300


def test_dragging_a_band_edge_filters_and_is_one_step_of_undo(window, page):
    ui.drag(page.plots.spectrum, (3400, -80), (1000, -80))
    band = page.scene.stages[0]
    assert (band.enabled, band.low, band.high) == (True, 300, pytest.approx(1000, rel=0.03))
    assert page.pipeline.rows[0].form.controls["high"].field.text() == f"{band.high:.0f} Hz"
    assert amplitude_at(result(page), 5000) < 1e-5
    assert page.scoreboard.scores["SNR"] == f"{10 * np.log10(26):.1f} dB"
    ui.press(window, "Ctrl+Z")
    assert (page.scene.stages[0].enabled, page.scoreboard.scores["SNR"]) == (False, "nothing changed")
    ui.press(window, "Ctrl+Shift+Z")
    assert page.scene.stages[0] == band


def test_dragging_the_threshold_greys_what_it_drops(page):
    plot = page.plots.coefficients
    ui.drag(plot, (100, page.scene.stages[1].x), (100, 5000))
    assert page.scene.stages[1].x == pytest.approx(5000, rel=0.1)
    assert ui.hover(plot, 5000, 1) == "k = 5000   5000.00 Hz\n2205   dropped"
    assert ui.hover(plot, 432, 1) == "k = 432   432.00 Hz\n11025"
    dot = plot.to_pixel(5000, 2205).toPoint()
    assert ui.painted(plot, theme.current().original)[dot.y() - 2 : dot.y() + 3, dot.x() - 2 : dot.x() + 3].any()


def test_a_slider_drag_is_one_step_and_keys_work_after_it(window, page):
    slider = page.pipeline.rows[2].form.controls["n"].slider
    before = page.scene
    ui.drag_through(slider, [QPoint(x, slider.height() // 2) for x in range(10, slider.width(), 20)])
    assert page.scene.stages[2].enabled
    ui.press(window, "D")
    assert page.session.derived.front == "difference"
    ui.press(window, "Ctrl+Z")
    assert page.scene == before


def test_the_spectrum_cursor_snaps_to_the_interpolated_peak(page):
    assert ui.hover(page.plots.spectrum, 450, -60) == "432.0 Hz   A4 −32¢   −6.0 dB"


@pytest.mark.parametrize(("amplitude", "level"), [(1, 0), (0.1, -20)])
def test_centred_sines_are_drawn_at_their_level(window, tmp_path, amplitude, level):
    page = ui.open_file(window, write_wav(tmp_path / "sine.wav", tone(44100 / 8, amplitude=amplitude)))
    page.edit(stages=())
    plot = page.plots.spectrum
    for name in WINDOWS:
        for size in 128, 4096, 65536:
            page.edit(spectrum=SpectrumSettings(size, name))
            ui.settle(window)
            top = np.flatnonzero(ui.painted(plot, theme.current().result).any(axis=1))[0]
            assert top == pytest.approx(plot.to_pixel(1000, level).y(), abs=1.5), (name, size)


def test_selecting_gives_the_spectrum_of_the_selection_and_a_click_seeks(window, tmp_path):
    page = ui.open_file(window, write_wav(tmp_path / "steps.wav", np.r_[tone(300), tone(2000, amplitude=0.2)]))
    ui.drag(page.plots.waveform, (1.2, 0), (1.8, 0))
    assert page.play_span() == pytest.approx((1.2, 1.8), abs=0.01)
    assert page.plots.spectrum.original.peak().hz == pytest.approx(2000, abs=0.5)
    ui.click(page.plots.waveform, page.plots.waveform.to_pixel(0.5, 0))
    assert (page.scene.selection, page.play_from()) == (None, pytest.approx(0.5, abs=0.01))
    assert page.plots.spectrum.original.peak().hz == pytest.approx(300, abs=0.5)


def test_the_waveform_zooms_to_single_samples(page):
    plot = page.plots.waveform
    ui.scroll(plot, plot.to_pixel(0.5, 0), 60)
    assert (plot.x_axis.high - plot.x_axis.low) * 44100 == pytest.approx(8)
    frame = round(plot.x_axis.value(0.5) * 44100)
    value = page.scene.sound.samples[0, frame]
    dot = plot.to_pixel(frame / 44100, value).toPoint()
    assert ui.painted(plot, theme.current().result)[dot.y(), dot.x()]
    assert ui.hover(plot, frame / 44100, 0).startswith(f"Frame {frame} ")


def test_coefficients_are_those_of_the_block_under_the_cursor(window, page):
    page.edit(analysis=Analysis(256))
    ui.click(page.plots.waveform, page.plots.waveform.to_pixel(0.5, 0))
    block = page.session.block
    assert block.start <= page.session.cursor < block.stop == block.start + 256
    assert block.before.values == pytest.approx(
        np.fft.rfft(page.scene.sound.samples[0, block.start : block.stop]), abs=1e-4
    )


@pytest.mark.parametrize("view", ["magnitude", "phase", "parts", "block"])
@pytest.mark.parametrize("extension", ["periodic", "polynomial"])
def test_every_view_paints_at_every_length(window, tmp_path, view, extension):
    for channels, frames in (1, 1), (2, 2), (8, 3), (3, 5000):
        page = ui.open_file(window, write_wav(tmp_path / "odd.wav", noise(channels, frames)))
        stages = tuple(replace(stage, enabled=stage.key == "quantize") for stage in page.scene.stages)
        page.edit(coefficient_view=view, analysis=Analysis(None, extension), stages=stages)
        ui.settle(window)
        window.grab()
    plot = page.plots.extension if view == "block" else page.plots.coefficients
    assert plot.isVisible()
    assert (np.ptp(ui.pixels(plot), axis=-1) > 90).sum() > 300


def test_stages_are_added_moved_reset_bypassed_and_removed(window, page):
    def keys():
        return [stage.key for stage in page.scene.stages]

    ui.choose(page.pipeline.add_button.menu(), "Keep largest")
    ui.choose(page.pipeline.rows[3].menu.menu(), "Move up")
    assert keys() == ["band", "threshold", "keep-largest", "quantize"]
    ui.type_into(page.pipeline.rows[2].form.controls["percent"].field, "0,5 %")
    assert page.scene.stages[2] == workbench.KeepLargest(0.5)
    ui.choose(page.pipeline.rows[2].menu.menu(), "Reset")
    ui.click(page.pipeline.rows[2].switch)
    assert page.scene.stages[2] == workbench.KeepLargest(5, enabled=False)
    ui.choose(page.pipeline.rows[0].menu.menu(), "Remove")
    assert keys() == ["threshold", "keep-largest", "quantize"]


def test_a_senseless_value_or_file_gets_a_message_and_changes_nothing(window, page, tmp_path):
    before, field = page.scene, page.pipeline.rows[0].form.controls["low"].field
    ui.type_into(field, "loud")
    assert (window.services.messages.text, field.text()) == ("“loud” is not a number.", "300 Hz")
    ui.open_file(window, tmp_path / "gone.wav")
    assert "no such file" in window.services.messages.text
    assert page.scene is before


def test_next_and_previous_keep_the_pipeline_and_open_does_not(window, page, tmp_path):
    for name in "take2.wav", "take10.wav":
        shutil.copy(page.scene.path, tmp_path / name)
    ui.click(page.pipeline.rows[0].switch)
    stages, seen = page.scene.stages, []
    for key in "NNP":
        ui.press(window, key)
        seen.append(page.scene.sound.name)
    assert (seen, page.scene.stages) == (["take2.wav", "take10.wav", "take2.wav"], stages)
    ui.choose_in_menu_bar(window, "File", "Open recent", f"two tones.wav  ({tmp_path.name})")
    assert page.scene.sound.name == "two tones.wav"
    assert not any(stage.enabled for stage in page.scene.stages)


def test_a_dropped_file_opens(window, tmp_path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(write_wav(tmp_path / "dropped.wav", tone(440)))])
    rest = Qt.DropAction.CopyAction, data, ui.LEFT, ui.NO_KEYS
    QApplication.sendEvent(window, QDragEnterEvent(QPointF(200, 200).toPoint(), *rest))
    QApplication.sendEvent(window, QDropEvent(QPointF(200, 200), *rest))
    ui.settle(window)
    assert "dropped.wav" in window.windowTitle()


def test_a_long_file_opens_in_overlapping_blocks_and_shows_it(window, tmp_path):
    page = ui.open_file(window, write_wav(tmp_path / "long.wav", noise(2, 30 * 44100)))
    assert (page.analysis.block.currentText(), page.analysis.overlap.isChecked()) == ("4096", True)
    ui.drag(page.plots.spectrum, (3400, -80), (6000, -80))
    truth = workbench.process(page.scene.sound, *page.scene.stages, block=4096, overlap=True)
    assert page.scoreboard.scores["SNR"] == f"{truth.snr_db:.1f} dB"


def test_exports(window, page, tmp_path, monkeypatch):
    def export(item, name):
        answer_file_dialog(monkeypatch, tmp_path / name)
        ui.choose_in_menu_bar(window, "File", f"Export {item}…")
        assert window.services.messages.text == f"Saved {name}."
        if name.endswith(".csv"):
            return list(csv.DictReader((tmp_path / name).read_text().splitlines()))
        return read_wav(tmp_path / name)[0]

    ui.click(page.pipeline.rows[0].switch)
    assert export("result", "r.wav") == pytest.approx(tone(432), abs=1e-5)
    assert export("difference", "d.flac") == pytest.approx(tone(5000, amplitude=0.1), abs=1e-5)
    row = export("coefficients as CSV", "c.csv")[5000]
    assert [float(row[name]) for name in ("frequency_hz", "imag", "result_imag")] == pytest.approx([5000, -2205, 0])
    row = export("spectrum as CSV", "s.csv")[464]
    assert float(row["original_db"]) > -22 > -120 > float(row["result_db"])
    page.edit(selection=(1000, 3000))
    assert export("selection", "s.wav") == pytest.approx(tone(432)[1000:3000], abs=1e-5)


def test_a_file_opened_while_another_arrives_is_not_lost(window, tmp_path):
    window.open(write_wav(tmp_path / "first.wav", tone(440, 0.01)))
    time.sleep(0.5)  # the first is read by now, and waits in the event queue
    assert ui.open_file(window, write_wav(tmp_path / "second.wav", noise(2, 400_000))).scene.sound.name == "second.wav"


@pytest.mark.parametrize("size", [1e30, 1e-30])
def test_a_sound_of_any_size_is_shown_and_measured(window, tmp_path, size):
    page = ui.open_file(window, write_wav(tmp_path / "odd.wav", size * (tone(432) + tone(5000, amplitude=0.1))))
    ui.press(window, "G")
    ui.click(page.pipeline.rows[0].switch)
    window.grab()
    assert page.scoreboard.scores["SNR"] == f"{10 * np.log10(26):.1f} dB"


def test_the_export_dialog_offers_sixteen_bits(window, page, monkeypatch, tmp_path):
    answer_file_dialog(monkeypatch, tmp_path / "short.wav", "WAV, 16-bit")
    ui.press(window, "Ctrl+E")
    assert soundfile.info(tmp_path / "short.wav").subtype == "PCM_16"


def test_an_export_never_replaces_the_open_file(window, page, monkeypatch):
    before = page.scene.path.read_bytes()
    ui.click(page.pipeline.rows[0].switch)
    answer_file_dialog(monkeypatch, page.scene.path)
    ui.press(window, "Ctrl+E")
    assert "is the open file" in window.services.messages.text
    assert page.scene.path.read_bytes() == before


def test_the_next_file_keeps_what_was_set_and_gets_its_own_suggestions(window, tmp_path):
    write_wav(tmp_path / "b.wav", tone(440, amplitude=0.001))
    suggested = ui.open_file(window, tmp_path / "b.wav").scene.stages[1]
    page = ui.open_file(window, write_wav(tmp_path / "a.wav", tone(440, amplitude=0.9)))
    band, threshold, quantize = page.scene.stages
    assert threshold != suggested
    page.set_stages((band, threshold, replace(quantize, n=-40)))
    ui.press(window, "N")
    assert page.scene.stages == (band, suggested, replace(quantize, n=-40))


def test_another_page_starts_on_its_result_and_without_this_ones_message(window, page):
    ui.press(window, "D")
    window.services.warn("About the sound.")
    ui.press(window, "Ctrl+2")
    assert (window.services.transport.side, window.services.messages.text) == ("result", "")


def test_selecting_brings_the_coefficients_out_of_a_silent_start(window, tmp_path):
    page = ui.open_file(window, write_wav(tmp_path / "late.wav", np.r_[np.zeros(44100), tone(440)]))
    page.edit(analysis=Analysis(1024))
    ui.drag(page.plots.waveform, (1.41, 0), (1.6, 0))
    assert page.session.block.start == pytest.approx(1.41 * 44100, abs=1200)
    assert window.transport_bar.time.text().startswith("0:01.4")
