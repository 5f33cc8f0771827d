"""What is seen and heard of an edit while the worker is still busy."""

import threading
from contextlib import contextmanager

import numpy as np
import pytest
from PySide6.QtTest import QTest

import workbench
from tests.support import window as ui
from tests.support.signals import amplitude_at, tone, write_wav
from workbench.dsp.blocks import Analysis


@pytest.fixture
def page(window, tmp_path):
    page = ui.open_file(window, write_wav(tmp_path / "two tones.wav", tone(432) + tone(5000, amplitude=0.1)))
    page.edit(analysis=Analysis(4096, overlap=True), stages=(workbench.BandKeep(300, 8000), workbench.Threshold(1)))
    ui.settle(window)
    return page


@contextmanager
def busy_worker(page):
    started, released = threading.Event(), threading.Event()
    page.model.run("busy", lambda: (started.set(), released.wait(60)))
    assert started.wait(60)
    try:
        yield
    finally:
        released.set()


def test_an_edit_in_blocks_is_heard_without_the_worker(page):
    stages = workbench.BandKeep(300, 1000), workbench.Threshold(1)
    with busy_worker(page):
        page.edit(stages=stages)
        page.session.hear_at_once(0)
        heard = page.session.rendering.read("result", 0, 44100)
    assert amplitude_at(heard[0], 5000) < 1e-3
    truth = workbench.process(page.scene.sound, *stages, block=4096, overlap=True)
    assert heard == pytest.approx(truth.sound.samples, abs=1e-6)


def test_an_edit_of_a_sample_stage_takes_no_shortcut(window, page):
    before = page.session.rendering
    with busy_worker(page):
        page.edit(stages=(workbench.Gain(-6), *page.scene.stages))
        page.session.hear_at_once(0)
        assert page.session.rendering is before
    ui.settle(window)
    assert amplitude_at(page.session.rendering.read("result", 0, 44100)[0], 432) == pytest.approx(0.25, abs=0.01)


@pytest.mark.parametrize(
    ("name", "places"),
    [
        ("spectrum", [(8000, -80), (7000, -80), (2000, -80), (330, -80), (19_000, -80)]),
        ("coefficients", [(2000, 1), (2000, 2), (2000, 300), (2000, 0.1)]),
    ],
)
def test_a_moved_handle_leaves_nothing_behind(window, page, name, places):
    plot, handle, before = getattr(page.plots, name), window.windowHandle(), page.scene
    first, *others = (ui.in_window(plot, plot.to_pixel(*place)) for place in places)
    corner = ui.in_window(plot, plot.rect().topLeft())
    part = np.s_[corner.y() : corner.y() + plot.height(), corner.x() : corner.x() + plot.width()]
    QTest.mouseMove(handle, first)
    QTest.mousePress(handle, ui.LEFT, ui.NO_KEYS, first)
    with busy_worker(page):
        for place in others:
            QTest.mouseMove(handle, place)
            ui.run_for(0.05)
            on_screen = ui.pixels(window.screen().grabWindow(window.winId()).toImage())
            assert np.abs(on_screen[part] - ui.pixels(window)[part]).max() <= 2
    QTest.mouseRelease(handle, ui.LEFT, ui.NO_KEYS, others[-1])
    assert page.scene != before
