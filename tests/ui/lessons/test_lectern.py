"""Presenting a lesson: the keys, the steps, held curves and the choice of panels."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtTest import QTest

from tests.support import window as ui
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson, Slide, View, Words
from workbench.model.lessons.storage import built_in_lessons, load_lesson
from workbench.model.series.scene import SeriesScene
from workbench.ui.look import theme
from workbench.ui.pages.registry import scene_class


def present(window, name):
    window.saving.open(next(each.path for each in built_in_lessons() if each.name == name), built_in=True)
    ui.arrive(window)
    ui.press(window, "F5")
    return window.lessons.run


def press(window, *keys):
    for key in keys:
        ui.press(window, key)
    ui.arrive(window)


@pytest.mark.parametrize("name", ["square-wave", "loudness-and-pitch"])
def test_slide_keys_work_after_a_click_on_a_plot(window, name):
    run = present(window, name)
    press(window, "End")
    ui.click(window.page.plots.waveform if name == "square-wave" else window.page.plots.spectrum)
    press(window, "Left")
    assert run.index == 3
    press(window, "Home")
    assert run.index == 0
    press(window, "3", "Return")
    assert run.index == 2
    press(window, "9", "9", "Return", ".")
    assert (run.index, window.presenting.blanked) == (2, True)
    press(window, "Down")
    assert (run.index, run.done, window.presenting.blanked) == (2, 0, False)


def test_arrows_move_a_control_only_after_tab_has_reached_it(window):
    run = present(window, "gibbs-and-fejer")
    slider = window.page.sum.terms.slider
    ui.click(slider)
    terms = window.page.scene.terms
    press(window, "Right")
    assert (run.done, window.page.scene.terms) == (1, terms)
    press(window, "Home", "Tab", "Right")
    assert (run.index, window.page.scene.terms) == (0, run.slide.scene.terms + 1)
    press(window, "PgDown", "PgDown", "Right")
    assert (run.index, run.concealed) == (1, False)


def test_steps_go_forward_with_sound_and_back_without_and_change_no_lesson(window):
    run, transport = window.lessons.run, window.services.transport
    steps = ("original", "reveal", "term", "result", "term")
    run.begin(Lesson("", (Slide("series", SeriesScene(terms=3), View(steps=steps), Words(predict=True)),)))

    def after(key):
        press(window, key)
        assert not run.scene_changed
        return run.concealed, window.page.scene.terms, transport.player.playing and transport.side

    assert [after("PgDown") for _ in steps] == [
        (True, 3, "original"),
        (False, 3, "result"),
        (False, 4, "result"),
        (False, 4, "result"),
        (False, 5, "result"),
    ]
    assert [after("PgUp") for _ in steps] == [(False, 4, False)] * 2 + [(False, 3, False)] + [(True, 3, False)] * 2
    press(window, "F5", "Right", "Esc")
    assert not transport.player.playing


def test_filling_the_page_with_a_covered_panel_keeps_it_covered(window):
    present(window, "square-wave")
    press(window, "2", "Return", "F7", "F7")
    [panel] = window.page.arrangement.shown_panels()
    assert panel.objectName() == "coefficients"
    assert ui.painted(window.page.plots.bars, theme.current().panel).any()
    middle = ui.pixels(panel)[60:, : panel.width() // 3]
    assert np.ptp(middle[:-20, 20:], axis=(0, 1)).max() == 0


def test_captions_are_large_and_a_scene_can_be_words_alone(window):
    present(window, "winding")
    caption = window.caption_bar.caption
    assert caption.text_px >= window.screen().size().height() / 28
    press(window, "End")
    assert not window.page.isVisible()
    assert caption.height() > 0.7 * window.height()
    assert (ui.pixels(caption).mean(axis=-1) < 100).mean() > 0.01
    press(window, "Home")
    assert window.page.isVisible()


@pytest.mark.parametrize("page_id", ["sound", "series", "fit", "sampling"])
def test_a_held_curve_is_drawn_saved_and_let_go(window, page_id, tmp_path, monkeypatch):
    page = window.show_page(page_id)
    ui.arrive(window)
    colour = theme.current().series[3]
    press(window, "H")
    plot = ui.plot(window, page.ghosts[0].plot)
    assert ui.painted(plot, colour).sum() > 30
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "held.fwb")
    press(window, "Ctrl+K", "Ctrl+S")
    assert finish(load_lesson(tmp_path / "held.fwb", scene_class)).slides[0].view.ghosts == page.ghosts
    press(window, "Shift+H")
    assert (ui.painted(plot, colour).sum() < 5, window.lessons.run.scene_changed) == (True, True)


def test_a_held_curve_is_the_sum_that_was_shown_and_stays_for_one_scene_more(window):
    present(window, "square-wave")
    press(window, "Right", "H", "2", "Return")
    [stroke] = window.page.ghosts[0].strokes
    assert np.allclose(stroke.y, 4 / np.pi * np.sin(2 * np.pi * np.array(stroke.x)), atol=1e-3)
    press(window, "3", "Return")
    assert window.page.ghosts == ()


@pytest.mark.parametrize(("page_id", "titles"), [("series", ["Decay", "Waveform"]), ("fit", ["Right end", "Error"])])
def test_a_scene_gets_any_two_panels_steps_and_notes_from_the_list(window, page_id, titles):
    page = window.show_page(page_id)
    press(window, "Ctrl+K")
    side, run = window.scene_list, window.lessons.run
    for title in titles:
        ui.choose(side.panels.menu(), title)
    ui.choose(side.steps.menu(), "+ Add a term")
    ui.click(side.show_notes)
    QTest.keyClicks(side.notes, "Slowly")
    page.arrangement.spotlight(())
    run.go_to(0)
    ui.arrive(window)
    assert [panel.title.text() for panel in page.arrangement.shown_panels()] == titles
    assert (run.slide.steps, run.slide.words.notes, run.scene_changed) == (("term",), "Slowly", False)


def test_a_caption_with_bad_maths_is_shown_as_it_was_typed(window):
    slide = Slide("series", SeriesScene())
    for text in r"$\frac{$ and $\nonsense{x}^$", "$$", "x" * 400, r"$\left($":
        window.lessons.run.begin(Lesson("", (replace(slide, words=Words(caption=text)),)))
        ui.arrive(window)
        assert (ui.pixels(window.caption_bar.caption).mean(axis=-1) < 128).any(), text
        assert window.services.messages.text == ""
