"""The list, comparing and regions, in the window."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QMenu

import workbench
from tests.support import window as ui
from tests.support.signals import amplitude_at, noise, roughness, tone, write_wav
from workbench.dsp.stages.regions import RemovePainted, RemoveRegion
from workbench.files.lesson_values import Decoder, Encoder
from workbench.model.sound.scene import SoundScene
from workbench.ui.pages.sound.raw_dialog import RawDialog


@pytest.fixture
def takes(tmp_path):
    for number, (hz, rate) in enumerate([(300, 44100), (400, 8000), (500, 96000), (600, 22050)], 8):
        write_wav(
            tmp_path / f"take{number}.wav", np.stack([tone(hz, 14 - number, rate, hz / 1000)] * (1 + number % 2)), rate
        )
    (tmp_path / "take9b.wav").write_bytes(b"RIFF\0\0\0\0WAVE")
    return tmp_path


def listed(window, *paths):
    window.open(*paths)
    ui.wait_until(lambda: window.page.audition.files and window.page.audition.files.filled)
    ui.settle(window)
    return window.page.audition.files


def heard(page, side, start=0.0, count=22050):
    return page.voice(side).reader(44100, start, None).read(count)[0]


def test_up_and_down_keep_the_pipeline_and_pass_a_bad_file(window, takes):
    files, page = listed(window, takes), window.page
    assert [entry.path.stem for entry in files.rows.entries] == ["take8", "take9", "take9b", "take10", "take11"]
    assert files.rows.entries[1].lines == ("8 kHz · stereo · 0:05.00", "WAV 32-bit float · peak −8.0 dB · −8 LUFS")
    assert "header is cut short" in files.rows.entries[2].lines[0].lower()
    page.set_stages((workbench.Gain(-20),))
    ui.click(page.plots.waveform)
    for key in "Down", "Down", "Down", "Up":
        ui.press(window, key)
    ui.settle(window)
    assert page.scene.path.name == "take10.wav"
    assert amplitude_at(heard(page, "result", 1), 500) == pytest.approx(0.05, rel=0.01)


def test_a_list_starts_at_its_first_good_file_and_a_bad_ones_message_goes_with_it(window, takes):
    (takes / "a.wav").write_text("no sound")
    files = listed(window, takes)
    assert (window.page.scene.path.name, window.services.messages.text) == ("take8.wav", "")
    ui.click(files.view.viewport(), files.view.visualRect(files.rows.index(0)).center())
    assert "a.wav" in window.services.messages.text
    ui.press(window, "Down")
    assert window.services.messages.text == ""


def test_beside_the_list_the_spectrogram_has_the_whole_width(window, takes):
    files, plots = listed(window, takes), window.page.plots
    ui.press(window, "G")
    assert plots.spectrogram_panel.width() > 0.95 * plots.widget.width()
    files.shut()
    ui.settle(window)
    assert plots.coefficient_panel.isVisible() and plots.coefficient_panel.width() > 250


def test_dialogs_start_in_the_folder_that_was_opened(window, takes, monkeypatch):
    ui.name_in_file_dialogs(monkeypatch, takes)
    ui.press(window, "Ctrl+Shift+O")
    assert window.services.settings.value("folder") == str(takes)


def test_search_sort_and_process_what_is_shown(window, takes, monkeypatch):
    files = listed(window, *takes.iterdir())
    ui.type_into(files.search, "mono")
    ui.choose(files.findChild(QMenu), "Length")
    assert [path.name for path in files.chosen()] == ["take10.wav", "take8.wav"]
    monkeypatch.setattr("workbench.ui.pages.sound.audition.ask_for_folder", lambda *_: takes / "out")
    window.page.set_stages((workbench.Normalise(0),))
    ui.click(files.process)
    ui.settle(window)
    assert [workbench.load(path).peak for path in (takes / "out").iterdir()] == pytest.approx([1, 1])
    assert window.services.messages.text == "Wrote 2 of 2 files into out."


def test_the_facts_follow_the_selection(window, tmp_path):
    ui.open_file(window, write_wav(tmp_path / "a.wav", np.r_[tone(440, 1), tone(440, 1) / 10][None]))
    ui.press(window, "I")
    ui.settle(window)
    assert dict(window.page.facts.grid.rows)["Peak"] == "−6.02 dB"
    window.page.edit(selection=(44100, 88200))
    ui.settle(window)
    assert dict(window.page.facts.grid.rows)["Peak"] == "−26.02 dB"


def test_a_raw_file_asks_how_to_read_it(window, tmp_path):
    (tmp_path / "a.pcm").write_bytes(np.array([16384, -8192] * 500, "<i2").tobytes())
    ui.open_file(window, tmp_path / "a.pcm")
    dialog = window.findChild(RawDialog)
    dialog.form.controls["channels"].slider.setValue(1)
    dialog.accept()
    ui.settle(window)
    assert window.page.scene.sound.samples[:, 0].tolist() == [0.5, -0.25]


def test_o_r_and_d_play_the_reference_the_other_and_what_differs(window, tmp_path):
    page, common = (
        window.page,
        workbench.process(workbench.Sound(noise(1, 88200), 44100), workbench.BandKeep(50, 4000)).sound,
    )
    ui.open_file(
        window, write_wav(tmp_path / "a.wav", np.repeat(common.samples + tone(15000, 2, amplitude=0.01), 2, 0))
    )
    ui.press(window, "C")
    ui.settle(window)
    other = workbench.process(
        workbench.Sound(np.pad(common.samples / 2, ((0, 0), (882, 0))), 44100), workbench.Resample(22050)
    )
    ui.open_file(window, write_wav(tmp_path / "b.wav", other.sound.samples, 22050))
    assert page.scoreboard.scores["Delay"] == "882 frames (20 ms) late"
    assert [button.text() for button in window.transport_bar.sides.buttons.values()] == [
        "Reference",
        "Other",
        "Difference",
    ]
    np.testing.assert_allclose(heard(page, "result", 0.52), common.samples[0, 22050:44100], atol=2e-3)
    np.testing.assert_allclose(heard(page, "difference", 0.52), tone(15000, 0.5, amplitude=0.01), atol=2e-3)
    assert page.plots.spectrum.difference.peak().hz == pytest.approx(15000, abs=1)
    ui.click(page.reference.match)
    ui.settle(window)
    np.testing.assert_allclose(heard(page, "result", 0.52), common.samples[0, 22050:44100] / 2, atol=2e-3)


def test_a_box_is_drawn_heard_removed_moved_undone_and_saved(window, tmp_path):
    page = window.page
    ui.open_file(
        window, write_wav(tmp_path / "a.wav", (tone(300, 3, amplitude=0.3) + tone(3000, 3, amplitude=0.3))[None])
    )
    ui.press(window, "G")
    ui.settle(window)
    plot = page.plots.spectrogram
    ui.drag(plot, (1, 1500), (2, 6000))
    plot.hear.click()
    assert page.play_span() == pytest.approx((1, 2), abs=0.02)
    assert [amplitude_at(heard(page, "original", 1.2), hz) for hz in (300, 3000)] == pytest.approx([0, 0.3], abs=1e-3)
    plot.remove.click()
    ui.settle(window)
    assert [amplitude_at(heard(page, "result", 1.2), hz) for hz in (300, 3000)] == pytest.approx([0.3, 0], abs=1e-4)
    ui.drag(plot, (1.5, 3000), (1.5, 300))
    ui.settle(window)
    assert [amplitude_at(heard(page, "result", 1.2), hz) for hz in (300, 3000)] == pytest.approx([0, 0.3], abs=1e-4)
    ui.press(window, "Ctrl+Z")
    assert (type(page.scene.stages[0]), page.scene.stages[0].low) == (RemoveRegion, pytest.approx(1500, rel=0.05))
    plot.tools.activated.emit(plot.tools.findText("Brush"))
    ui.drag(plot, (0.2, 300), (0.9, 300))
    ui.settle(window)
    assert (type(page.scene.stages[1]), amplitude_at(heard(page, "result", 0.3), 300) < 3e-4) == (RemovePainted, True)
    saved = Decoder({0: page.scene.sound}).decode(Encoder(lambda _: 0).encode(page.scene), SoundScene, "it")
    assert saved == replace(page.scene, path=None)


def test_stepping_through_files_of_mixed_rates_does_not_click(sound_card, desktop, takes):
    desktop.start_workbench(takes, environment=sound_card.environment, title="take8.wav")
    with sound_card.record() as tape:
        tape.listen(1)
        desktop.keys("space")
        tape.wait_for_sound()
        start = tape.frames
        for key, hz in ("Down", 400), ("Down", 500), ("Down", 600), ("Up", 500), ("Up", 400), ("Up", 300):
            desktop.keys(key)
            tape.listen(0.4)
            assert amplitude_at(tape.listen(0.2)[:8820], hz) > 0.1
        assert roughness(tape.samples(start)) < 0.003
