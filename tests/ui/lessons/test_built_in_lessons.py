import numpy as np
import pytest
from PySide6.QtGui import QColor

from tests.support import window as ui
from tests.support.layout import layout_faults
from tests.support.lesson_facts import FACTS, quoted
from workbench.model.lessons.storage import built_in_lessons
from workbench.model.lessons.wording import drawing, pieces, without_key_presses
from workbench.ui.look import theme
from workbench.ui.plots.plot import Plot

LESSONS = built_in_lessons()


def curve_pixels(plot):
    """Pixels inside the axes that have the colour of some curve."""
    look, area = theme.current(), plot.area().toRect()
    inside = ui.pixels(plot)[area.top() : area.bottom(), area.left() : area.right()]
    colours = [QColor(colour).getRgb()[:3] for colour in (look.original, look.result, look.difference, *look.series)]
    return sum(int((np.abs(inside - colour).max(axis=-1) < 25).sum()) for colour in colours)


def step(window):
    ui.press(window, "PgDown")
    ui.wait_until(lambda: window.page.model.is_ready)


def test_the_command_lists_enough_lessons_of_the_right_length(command):
    listed = command("lessons")["lessons"]
    assert len(listed) >= 12
    assert [lesson["name"] for lesson in listed] == list(FACTS)
    assert all(4 <= lesson["scenes"] <= 8 and lesson["title"] for lesson in listed)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
def test_a_lesson_runs_from_the_clicker_and_its_numbers_are_the_models(window, lesson):
    ui.choose_in_menu_bar(window, "Lessons", "Built-in lessons", f"{LESSONS.index(lesson) + 1}  {lesson.title}")
    ui.wait_until(lambda: window.page.model.is_ready)
    run, predictions, loudest = window.lessons.run, 0, 0.0
    for index, (slide, facts) in enumerate(zip(run.lesson.slides, FACTS[lesson.name], strict=True)):
        assert not window.services.transport.player.playing
        if slide.words.predict:
            assert window.caption_bar.caption.text() == slide.words.question
            predictions += 1
            while run.concealed:
                step(window)
        assert without_key_presses(slide.words.caption) == slide.words.caption
        assert all(
            drawing(piece) for piece in pieces(slide.words.caption + slide.words.question) if piece.kind != "text"
        )
        page, where = window.page, slide.words.title
        assert (run.index, window.caption_bar.caption.text()) == (index, slide.words.caption)
        assert window.services.messages.text == "", where
        assert set(slide.view.controls) <= set(page.arrangement.controls()), where
        assert (
            not slide.view.panels
            or tuple(panel.objectName() for panel in page.arrangement.shown_panels()) == slide.view.panels
        )
        plots = [plot for plot in page.findChildren(Plot) if plot.isVisible()]
        assert plots or slide.view.words_only or slide.view.panels == ("closed-form",), where
        assert all(curve_pixels(plot) > 100 or plot.objectName() == "matrix" for plot in plots), where
        assert layout_faults(window) == [], where
        for text, value in zip(quoted(slide.words), facts(page), strict=True):
            decimals = len(text.partition(".")[2])
            assert float(text.replace("−", "-")) == pytest.approx(value, abs=0.501 * 10**-decimals), where
        if voice := page.voice("result"):
            loudest = max(loudest, np.abs(voice.reader(44100, 0, None).read(20_000)).max())
        assert {ghost.axes for ghost in slide.view.ghosts} <= {(each.x_axis.label, each.y_axis.label) for each in plots}
        while run.next_step:
            step(window)
        step(window)
    assert predictions >= 1
    assert loudest > 0.02
