"""Lessons that the first release saved."""

import json

import numpy as np

from tests.support import window as ui
from tests.support.user import FIXTURES
from workbench.ui.plots.plot import Plot


def test_a_version_1_file_still_opens(window):
    ui.open_file(window, FIXTURES / "version-1.fwb")
    run, scores = window.lessons.run, {}
    for index in range(len(run.lesson.slides)):
        run.go_to(index, revealed=True)
        ui.wait_until(lambda: window.page.model.is_ready)
        assert window.services.messages.text == ""
        scores.setdefault(window.page.id, window.page.scoreboard.scores)
    assert np.array_equal(run.lesson.slides[0].scene.sound.samples[1], np.float32(np.arange(800) % 7 / 8))
    assert scores["sound"]["Coefficients kept"] == "21%"  # bins 0…10 of 100, and their mirrors
    assert scores["series"]["Overshoot"] == "9.116% of the jump"
    assert scores["fit"]["ℓ² error"] == "0.1792"
    assert scores["sampling"]["Alias"] == "3 kHz"
    assert scores["fft"]["Real multiplications"] == "64"
    assert scores["game"]["Closeness"] == "100%"


def test_every_panel_control_and_zoom_is_found_again(window):
    """Each scene names all that its page offered in that release, and its caption lists what was shown there."""
    ui.open_file(window, FIXTURES / "version-1-everything.fwb")
    run = window.lessons.run
    assert len(run.lesson.slides) == 33
    for index, slide in enumerate(run.lesson.slides):
        run.go_to(index)
        ui.arrive(window)
        page, then = window.page, json.loads(slide.words.caption)
        assert window.services.messages.text == ""
        titles = [panel.title.text() for panel in page.arrangement.shown_panels()]
        assert [title.replace("Block and extension", "Coefficients") for title in titles] == then["panels"]
        assert set(slide.view.controls) - set(page.arrangement.controls()) == set(), then["controls"]
        assert len(set(slide.view.controls)) == len(then["controls"])
        assert {zoom.plot for zoom in slide.view.zooms} <= {plot.objectName() for plot in page.findChildren(Plot)}
        rounding = "Off the library's FFT by"
        assert page.scoreboard.scores | {rounding: ""} == then["scores"] | {rounding: ""}
