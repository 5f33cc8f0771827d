import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox

from tests.support import window as ui
from tests.support.signals import tone, write_wav
from tests.support.window import arrive
from workbench.dsp.stages.compression import Quantize
from workbench.ui.controls.borrowing import BorrowedWidget
from workbench.ui.look import theme
from workbench.ui.plots.panel import Panel


@pytest.fixture
def lesson(window, tmp_path):
    """Two scenes made with keys and mouse: a recording as it is, and then zoomed, filtered and to be predicted."""
    page = ui.open_file(window, write_wav(tmp_path / "memo.wav", tone(432) + tone(5000, amplitude=0.1)))
    ui.press(window, "Ctrl+K")
    ui.click(page.pipeline.rows[0].switch)
    page.plots.waveform.x_axis.show(0.2, 0.21)
    ui.press(window, "Ctrl+K")
    side = window.scene_list
    ui.type_into(side.scene_title, "<i>Filtered</i>")
    side.caption.setFocus()
    QTest.keyClicks(side.caption, "Only one tone is left.")
    ui.click(side.predict)
    ui.choose(side.controls.menu(), "Threshold: X")
    window.setFocus()
    return window.lessons.run


def answer(window, button):
    window.findChild(QMessageBox).button(button).click()
    window.activateWindow()
    ui.settle(window)


def test_a_saved_lesson_works_without_its_recordings(window, lesson, tmp_path, monkeypatch):
    scenes = [slide.scene for slide in lesson.lesson.slides]
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "talk.fwb")
    ui.press(window, "Ctrl+S")
    assert not lesson.unsaved
    (tmp_path / "memo.wav").unlink()
    (tmp_path / "stick").mkdir()
    other = ui.shown_window((tmp_path / "talk.fwb").rename(tmp_path / "stick" / "moved.fwb"))
    arrive(other)
    assert np.array_equal(other.page.scene.sound.samples, scenes[0].sound.samples)
    assert other.page.scene.stages == scenes[0].stages
    ui.press(other, "PgDown")
    ui.press(other, "PgDown")
    arrive(other)
    axis = other.page.plots.waveform.x_axis
    assert (other.page.scene.stages, (axis.low, axis.high)) == (scenes[1].stages, pytest.approx((0.2, 0.21)))
    assert (other.caption_bar.title.text(), other.caption_bar.caption.text()) == (
        "<i>Filtered</i>",
        "Only one tone is left.",
    )
    ui.discard(other)


def test_a_scene_hides_its_result_until_the_next_click_and_never_starts_sound(window, lesson):
    ui.press(window, "PgUp")
    ui.press(window, "Space")
    assert window.services.transport.player.playing
    ui.press(window, "PgDown")
    arrive(window)
    page, look = window.page, theme.current()
    assert (window.services.transport.player.playing, window.services.transport.side) == (False, "original")
    assert ui.painted(page.plots.waveform, look.original).sum() > 500
    assert (np.ptp(ui.pixels(page.arrangement)[40:], axis=-1) > 90).sum() < 100  # no more colour than a legend's swatch
    assert np.ptp(ui.pixels(page.scoreboard), axis=(0, 1)).max() == 0
    ui.press(window, "PgDown")
    assert (lesson.index, window.services.transport.side) == (1, "result")
    assert ui.painted(page.plots.waveform, look.result).sum() > 500


def test_scenes_are_reordered_updated_and_deleted_and_that_can_be_undone(window, lesson):
    side = window.scene_list
    ui.click(side.up)
    assert [side.titles.item(row).text() for row in range(2)] == ["1  <i>Filtered</i>", "2  memo.wav"]
    ui.click(window.page.pipeline.rows[1].switch)
    ui.click(side.update_scene)
    assert (lesson.slide.scene.stages[1].enabled, lesson.slide.words.title) == (True, "<i>Filtered</i>")
    ui.click(side.delete)
    assert [slide.words.title for slide in lesson.lesson.slides] == ["memo.wav"]
    ui.click(window.services.messages.remedy)
    assert len(lesson.lesson.slides) == 2


def test_quitting_asks_about_unsaved_work(window, lesson, tmp_path, monkeypatch):
    ui.press(window, "Ctrl+Q")
    answer(window, QMessageBox.StandardButton.Cancel)
    assert window.isVisible()
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "talk.fwb")
    ui.run_for(0.05)
    window.close()
    window.findChildren(QMessageBox)[-1].button(QMessageBox.StandardButton.Save).click()
    ui.wait_until(lambda: not window.isVisible())
    assert (tmp_path / "talk.fwb").exists()


def test_presenting_is_large_bare_and_live(window, lesson):
    page = window.page
    before = [panel.size() for panel in page.arrangement.shown_panels()]
    ui.press(window, "F5")
    assert window.isFullScreen()
    assert not any(part.isVisible() for part in (window.menuBar(), page.sidebar, window.scene_list))
    sizes = [label.font().pixelSize() for label in window.findChildren(QLabel) if label.isVisible()]
    assert min(*sizes, theme.current().font(small=True).pixelSize()) >= window.screen().size().height() / 40
    control, threshold = page.pipeline.rows[1].form.controls["x"], page.scene.stages[1].x
    assert control.isVisible()
    ui.drag(page.plots.coefficients, (100, threshold), (100, threshold / 100))
    assert float(control.field.text()) == page.scene.stages[1].x < threshold / 30
    ui.press(window, "F7")
    assert [panel.objectName() for panel in window.findChildren(Panel) if panel.isVisible()] == ["waveform"]
    for key in "F7", "F7", "F7", "Esc":
        ui.press(window, key)
    assert (window.isFullScreen(), theme.current().scale) == (False, 1)
    assert page.sidebar.isAncestorOf(control)
    assert control.isVisible()
    assert len(page.arrangement.shown_panels()) == len(before)


def test_a_panel_that_was_hidden_while_another_was_lent_comes_back_with_room(window):
    page = window.page
    BorrowedWidget(page.plots.coefficient_panel).give_back()
    ui.press(window, "G")
    assert page.plots.spectrogram_panel.width() > window.width() / 8


def test_the_wave_buttons_can_stay_while_presenting(window):
    ui.press(window, "Ctrl+2")
    ui.press(window, "Ctrl+K")
    ui.choose(window.scene_list.controls.menu(), "Wave")
    ui.press(window, "F5")
    ui.click(window.page.source.waves.buttons["triangle"])
    assert window.page.scene.source.wave == "triangle"


def test_b_blanks_and_silences(window, lesson):
    player = window.services.transport.player
    for key in "F5", "Space", "B":
        ui.press(window, key)
    assert (ui.pixels(window).max(), player.playing, player.muted) == (0, False, True)
    ui.press(window, "PgUp")
    assert (ui.pixels(window).max(), player.muted, lesson.index) == (255, False, 1)
    ui.press(window, "Esc")


def test_a_figure_is_copied_in_another_theme_and_leaves_the_window_as_it_was(window):
    window.services.settings.setValue("figure", "800 600 dark")
    before = ui.pixels(window.page)
    ui.press(window, "Ctrl+Shift+C")
    window.services.messages.dismiss()
    ui.settle(window)
    figure = ui.pixels(QApplication.clipboard().image())
    QApplication.clipboard().clear()
    assert figure.shape == (600, 800, 3)
    assert np.median(figure) < 50
    assert (np.abs(figure - (0x5C, 0xAA, 0xFF)).max(axis=-1) < 10).sum() > 5000
    assert np.array_equal(ui.pixels(window.page), before)


def test_a_handout_is_written_while_the_window_stays_on_its_scene(window, lesson, tmp_path, monkeypatch):
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "handout.pdf")
    scene = window.page.scene
    ui.choose_in_menu_bar(window, "Lessons", "Export a handout…")
    assert window.services.messages.text == "Saved handout.pdf."
    assert (tmp_path / "handout.pdf").read_bytes().startswith(b"%PDF")
    assert window.page.scene is scene


def test_theme_and_layout_are_remembered_and_a_lost_window_comes_back(window):
    ui.choose_in_menu_bar(window, "View", "Theme", "Dark")
    splitter = window.page.panels
    handle = splitter.handle(1)
    ui.drag_through(handle, [handle.rect().center(), handle.rect().center() - ui.QPoint(0, 100)])
    share = splitter.sizes()[0] / sum(splitter.sizes())
    window.move(9000, 5000)
    window.close()
    theme.apply(theme.load("light"))
    other = ui.shown_window()
    sizes = other.page.panels.sizes()
    assert theme.current().name == "dark"
    assert sizes[0] / sum(sizes) == pytest.approx(share, abs=0.01) != 0.5
    assert QGuiApplication.screenAt(other.pos()) is not None
    ui.discard(other)


def test_hidden_coefficients_are_drawn_as_they_were_before_the_stages(window, tmp_path):
    page = ui.open_file(window, write_wav(tmp_path / "tone.wav", tone(400, 0.01)))
    page.edit(coefficient_view="parts", stages=(Quantize(n=7),))  # rounds the tone's −110.25 to −128
    page.conceal(True)
    page.arrangement.spotlight(["Coefficients"])
    ui.settle(window)
    plot = page.plots.coefficients
    plot.y_axis.show(-150, 150)
    grey = ui.painted(plot, theme.current().original)
    before, after = (plot.to_pixel(400, y).toPoint() for y in (-110.25, -128))
    assert (grey[before.y(), before.x()], grey[after.y(), after.x()]) == (True, False)
