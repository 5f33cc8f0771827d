"""What happens while the mouse is held."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from tests.support import window as ui
from workbench.dsp.stages.compression import Threshold
from workbench.ui.controls.numbers import Slider


def hold(widget, point):
    QTest.mousePress(widget.window().windowHandle(), ui.LEFT, ui.NO_KEYS, ui.in_window(widget, point))


def move(widget, point):
    QTest.mouseMove(widget.window().windowHandle(), ui.in_window(widget, point))


def release(widget, point):
    QTest.mouseRelease(widget.window().windowHandle(), ui.LEFT, ui.NO_KEYS, ui.in_window(widget, point))
    ui.settle(widget.window())


def test_undoing_the_stage_that_is_held_leaves_the_pipeline_as_it_was(window):
    page, plot = window.page, window.page.plots.coefficients
    before = page.scene.stages
    page.set_stages((*before, Threshold(0.01)))
    ui.settle(window)
    hold(plot, plot.to_pixel(100, 0.01))
    ui.press(window, "Ctrl+Z")
    move(plot, plot.to_pixel(100, 1))
    release(plot, plot.to_pixel(100, 1))
    assert page.scene.stages == before


@pytest.mark.parametrize("held", ["handle", "slider"])
@pytest.mark.parametrize("interruption", ["another page", "a dialog"])
def test_an_interruption_ends_a_drag(window, held, interruption):
    page, spectrum = window.page, window.page.plots.spectrum
    slider = page.pipeline.findChild(Slider)
    widget, point = (spectrum, spectrum.to_pixel(300, -80)) if held == "handle" else (slider, QPointF(40, 8))
    hold(widget, point)
    assert page.drag.active
    dialog = QDialog(window)
    dialog.open() if interruption == "a dialog" else ui.press(window, "Ctrl+2")
    assert not page.drag.active
    release(widget, point)
    dialog.reject()
    ui.press(window, "Ctrl+1")
    before = page.scene
    move(widget, point + QPointF(30, 0))
    assert page.scene == before
