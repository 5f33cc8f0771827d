"""The manual's walk-throughs, step by step. Each calls `picture` with a name where its page shows one."""

import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.support import window as ui
from workbench import load
from workbench.paths import SOUNDS


def press(window, *keys):
    for key in keys:
        ui.press(window, key)
        ui.arrive(window)


def pick(choice, text):
    choice.setCurrentText(text)
    choice.activated.emit(choice.currentIndex())
    ui.arrive(choice.window())


def write(window, field, text):
    field.setFocus()
    QTest.keyClicks(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)
    ui.arrive(window)


def name_and_press(window, path, keys):
    with pytest.MonkeyPatch.context() as monkeypatch:
        ui.name_in_file_dialogs(monkeypatch, path)
        press(window, keys)


def audition_a_folder(window, folder, picture):
    page, transport = window.page, window.services.transport
    (folder / "takes").mkdir()
    for name in "crow", "guitar-chord", "guitar-harmonics", "piano", "speech":
        shutil.copy(SOUNDS / f"{name}.flac", folder / "takes")
    name_and_press(window, folder / "takes", "Ctrl+Shift+O")
    ui.wait_until(lambda: page.subject() == "crow.flac")
    press(window, "Down", "Down", "Up", "I")
    assert page.subject() == "guitar-chord.flac"
    picture("walk-folder")
    press(window, "C", "Down", "O", "R", "D")
    assert (page.scene.reference is not None, transport.side) == (True, "difference")
    press(window, "C", "G")
    assert (page.scene.reference, transport.side) == (None, "result")
    ui.drag(page.plots.spectrogram, (1.2, 3000), (2.2, 400))
    remove = page.plots.spectrogram.remove
    assert remove.width() >= remove.sizeHint().width()
    ui.click(remove)
    ui.arrive(window)
    picture("walk-region")
    name_and_press(window, folder / "cleaned.wav", "Ctrl+E")
    ui.wait_until((folder / "cleaned.wav").exists)
    assert abs(load(folder / "cleaned.wav").samples - load(SOUNDS / "guitar-harmonics.flac").samples).max() > 0.01


def check_homework(window, folder, picture):
    page = window.show_page("series")
    pick(page.source.kind, "Formula")
    ui.type_into(page.source.formula.line, "x^2, -pi < x < pi")
    ui.arrive(window)
    pick(page.views.choice, "Check my homework")
    view = page.plots.closed_form
    ui.click(view.check)
    ui.type_into(view.fields["a"].line, "4/n^2")
    ui.arrive(window)
    assert "sign" in view.verdict.text()
    picture("walk-homework")
    ui.type_into(view.fields["a"].line, "4(-1)^n/n^2")
    ui.arrive(window)
    assert "agrees" in view.verdict.text()


def give_a_lecture(window, folder, picture):
    page, run, player = window.show_page("series"), window.lessons.run, window.services.transport.player
    press(window, "Ctrl+K")
    side = window.scene_list
    write(window, side.caption, r"Each odd harmonic has the amplitude $4/(\pi n)$.")
    ui.choose(side.panels.menu(), "Waveform")
    ui.choose(side.steps.menu(), "+ Play the result")
    press(window, "Ctrl+K", "H")
    ui.type_into(page.sum.terms.field, "49")
    ui.click(side.update_scene)
    ui.click(side.predict)
    write(window, side.question, "Will more terms remove the overshoot?")
    write(window, side.caption, "No. It only gets narrower.")
    picture("walk-scenes")
    name_and_press(window, folder / "gibbs.fwb", "Ctrl+S")
    press(window, "F5", "Home")
    assert (run.index, page.scene.terms, page.ghosts, player.playing) == (0, 9, (), False)
    assert run.next_step == "result"
    press(window, "Right", "Right")
    assert window.caption_bar.caption.text() == "Will more terms remove the overshoot?"
    press(window, "Right")
    assert (page.scene.terms, run.concealed, len(page.ghosts)) == (49, False, 1)
    picture("walk-presenting")
    press(window, "Esc")
    assert not run.modified


WALK_THROUGHS = audition_a_folder, check_homework, give_a_lecture
