from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QAbstractButton

from tests.support import window as ui
from tests.support.saved import saved_and_read
from tests.support.signals import read_wav, tone, write_wav
from workbench.audio.microphone import SILENCE
from workbench.dsp.generators import GENERATORS, GeneratedSquare
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.model.sound.scene import SoundScene, SpectrogramSettings
from workbench.ui.look import theme
from workbench.ui.system.file_dialogs import SoundTarget


def generate(window, name):
    ui.choose_in_menu_bar(window, "File", "Generate", name)
    return window.page.source.recipe


def test_every_generator_is_drawn_and_named(window):
    for kind in GENERATORS:
        generate(window, kind.name)
        assert window.windowTitle().startswith(kind.name)
        assert ui.painted(window.page.plots.waveform, theme.current().result).sum() > 300


def test_a_tone_opens_on_five_periods_and_stays_editable(window):
    page, recipe = window.page, generate(window, "Tone")
    time, before = page.plots.waveform.x_axis, page.scene
    assert (time.low, time.high) == pytest.approx((0, 5 / 440))
    slider = recipe.form.controls["hz"].slider
    ui.drag_through(slider, [QPoint(x, slider.height() // 2) for x in range(10, slider.width() - 20, 10)])
    assert page.plots.spectrum.original.peak().hz == pytest.approx(page.scene.sound.hz, abs=0.5)
    assert (time.low, time.high) == pytest.approx((0, 5 / 440))
    ui.press(window, "Ctrl+Z")
    assert page.scene == before
    ui.type_into(recipe.form.controls["hz"].field, "1500")
    generate(window, "Square wave")
    assert page.scene.sound == GeneratedSquare(1500)


def test_a_formula_without_a_value_leaves_the_last_good_one(window):
    page, field = window.page, generate(window, "Formula").formula
    ui.type_into(field.line, "sin(2pi 1000t)/10")
    assert ui.hover(page.plots.spectrum, 1000, -20).endswith("−20.0 dB")
    ui.type_into(field.line, "1/(t-1)")
    assert field.problem.isVisible()
    assert page.scene.sound.text == "sin(2pi 1000t)/10"


@pytest.mark.parametrize("kind", GENERATORS)
def test_a_recipe_with_every_stage_is_saved_as_a_few_values(kind):
    stages = tuple(stage() for stage in stage_types(CoefficientStage, SampleStage))
    scene = SoundScene(kind(seconds=2), stages=stages, spectrogram=SpectrogramSettings("beside", size=512))
    assert saved_and_read(scene, SoundScene) == scene


@pytest.fixture
def record(window, monkeypatch):
    """Records given samples in place of a device. The real one is in the end-to-end tests."""

    def run(samples, stop=True):
        given = SimpleNamespace(rate=44100, frames=len(samples), peak=np.abs(samples).max(), overflows=0, problem="")
        given.samples, given.stop, given.device_names = lambda: samples.astype(np.float32), lambda *_: None, []
        monkeypatch.setattr("workbench.ui.pages.sound.recorder.Microphone", lambda *_: given)
        ui.press(window, "Ctrl+R")
        if stop:
            ui.click(window.page.recorder.panel.stop)

    return run


def button(page, start):
    return next(each for each in page.recordings.findChildren(QAbstractButton) if each.toolTip().startswith(start))


def test_a_recording_outlives_other_files_and_the_history_until_it_is_saved(window, record, tmp_path, monkeypatch):
    page = window.page
    record(tone(440))
    assert (page.subject(), page.unsaved_work()) == ("Recording 1", "a microphone recording")
    ui.open_file(window, write_wav(tmp_path / "other.wav", tone(100)))
    page.history.restart(page.scene)
    assert [scene.sound.name for scene in page.unsaved_scenes()] == ["Recording 1"]
    ui.click(button(page, "Open Recording 1"))
    assert page.plots.spectrum.original.peak().hz == pytest.approx(440, abs=0.5)
    for target, left in (tmp_path / "no folder" / "take.wav", "a microphone recording"), (tmp_path / "take.wav", ""):
        monkeypatch.setattr(
            "workbench.ui.pages.sound.recorder.ask_to_save_sound", lambda *_, path=target: SoundTarget(path)
        )
        button(page, "Save").click()
        ui.settle(window)
        assert page.unsaved_work() == left
    assert read_wav(target)[0] == pytest.approx(tone(440), abs=1e-6)
    assert not page.recordings.isVisible()


def test_quitting_asks_and_a_discard_can_be_taken_back(window, record):
    page = window.page
    record(tone(440))
    button(page, "Discard").click()
    assert page.unsaved_work() == ""
    ui.click(window.services.messages.remedy)
    assert not window.close()


def test_silence_is_reported_and_leaving_the_page_stops_and_keeps_the_recording(window, record):
    page = window.page
    record(np.zeros(3 * 44100), stop=False)
    ui.wait_until(lambda: window.services.messages.text == SILENCE)
    assert page.unsaved_work()
    window.show_page("fft")
    assert (page.recorder.recording, len(page.recorder.unsaved)) == (False, 1)
