"""What holds for every registered page."""

import gc
import weakref
from contextlib import closing

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSize

from tests.support import window as ui
from workbench.model.deriving import derived
from workbench.ui.figures.formats import as_image
from workbench.ui.figures.offscreen import OffscreenPages
from workbench.ui.figures.sheet import Figure
from workbench.ui.pages.registry import PAGES
from workbench.ui.plots.plot import Plot

FIGURE = Figure(1000, 700)


def edit_with_a_control(window):
    """Through the controls that the page itself names, so that a new page needs nothing here."""
    page, before = window.page, window.page.scene
    for name in page.main_controls():
        control = page.arrangement.controls()[name]
        if slider := getattr(control, "slider", None):
            ui.click(slider, slider.rect().center())
        elif hasattr(control, "click"):
            control.click()
        ui.arrive(window)
        if page.scene != before:
            return
    pytest.fail(f"none of {page.main_controls()} changes the scene")


@pytest.mark.parametrize("page_id", PAGES)
def test_edit_undo_save_and_reopen(user, tmp_path, page_id):
    page = user.start().show_page(page_id)
    ui.arrive(user.window)
    first, first_scores = page.scene, page.scoreboard.scores
    edit_with_a_control(user.window)
    edited, scores = page.scene, page.scoreboard.scores
    assert (page.model.outcome.scene, page.model.outcome.exact) == (edited, True)

    user.press("Ctrl+Z")
    assert (page.scene, page.scoreboard.scores) == (first, first_scores)
    user.press("Ctrl+Shift+Z")
    assert (page.scene, page.scoreboard.scores) == (edited, scores)

    figure = ui.pixels(as_image(page, FIGURE))
    user.save(tmp_path / "one.fwb")
    user.kill()
    reopened = user.start(tmp_path / "one.fwb").page
    assert (reopened.id, reopened.scoreboard.scores) == (page_id, scores)
    assert (ui.pixels(as_image(reopened, FIGURE)) == figure).all()


@pytest.mark.parametrize("page_id", PAGES)
def test_the_window_shows_what_is_derived_without_one(window, page_id):
    page = window.show_page(page_id)
    ui.arrive(window)
    edit_with_a_control(window)
    assert derived(page.model.derive, page.scene).scores() == page.scoreboard.scores


@pytest.mark.parametrize("page_id", PAGES)
def test_a_closed_page_is_freed(window, page_id):
    window.show_page(page_id)
    ui.arrive(window)
    with closing(OffscreenPages(QSize(1000, 700))) as offscreen:
        page = ui.awaited(offscreen.show, window.page.as_slide())
        as_image(page, FIGURE)
        parts = weakref.WeakSet([page, page.model, page.history, *page.findChildren(Plot)])
        del page
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    ui.settle(window)
    for _ in range(3):
        gc.collect()
    assert list(parts) == []
