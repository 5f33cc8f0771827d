from dataclasses import replace

import numpy as np
import pytest

from tests.support import window as ui
from tests.support.signals import strongest_hz
from workbench.model.sampling.examples import EXAMPLES
from workbench.model.sampling.scene import SampledTone, SamplingScene
from workbench.ui.look import theme


@pytest.fixture
def page(window):
    ui.press(window, "Ctrl+4")
    return window.page


def offered_hz(window):
    return strongest_hz(window.services.transport.player.voice.reader(44100, 0, None).read(8192)[0])


def test_five_kilohertz_sampled_at_eight_is_shown_and_offered_at_three(window, page):
    assert page.scoreboard.text().startswith("Tone 5 kHz · Nyquist 4 kHz · Alias 3 kHz")
    spectrum = page.plots.spectrum
    stems = ui.painted(spectrum, theme.current().result)[round(spectrum.to_pixel(0, 0.25).y())]
    places = [spectrum.to_pixel(hertz, 0).x() for hertz in (-3000, 3000)]
    assert np.flatnonzero(stems)[[0, -1]] == pytest.approx(places, abs=2.5)
    curve = ui.painted(page.plots.time, theme.current().result)[round(page.plots.time.to_pixel(0, 0.35).y())]
    assert np.count_nonzero(np.diff(curve.astype(int)) == 1) == 2 * 6  # six cycles in 2 ms
    assert offered_hz(window) == pytest.approx(3000, abs=1)
    ui.press(window, "O")
    assert offered_hz(window) == pytest.approx(5000, abs=1)


def test_plus_makes_cos6_exact_at_six(window, page):
    ui.choose(page.signal.examples.menu(), "cos⁶ (Exercise 2.21)")
    ui.settle(window)
    for degree in range(3, 8):
        figures = page.scoreboard.scores
        assert (figures["M"], figures["N"]) == (str(degree), str(2 * degree + 1))
        assert ("exact" in figures.values()) == (degree >= 6)
        ui.press(window, "+")


def test_the_tone_and_nyquist_are_dragged_while_the_axis_holds_still(window, page):
    spectrum = page.plots.spectrum
    home = spectrum.x_axis.home
    ui.drag(spectrum, (4000, 0.1), (6500, 0.1))
    assert page.scene.rate == pytest.approx(13000, abs=200)
    assert (spectrum.x_axis.home, page.scoreboard.scores["Alias"]) == (home, "none")
    ui.press(window, "Ctrl+Z")
    ui.drag(spectrum, (5000, 0.1), (7000, 0.1))
    assert offered_hz(window) == pytest.approx(1000, abs=100)
    ui.drag(page.plots.folding, (7000, 1000), (10000, 1000))
    assert offered_hz(window) == pytest.approx(2000, abs=100)


def test_a_sweep_rises_and_folds_back_as_one_step_of_undo(window, page, monkeypatch):
    now, heard = [0.0], []
    monkeypatch.setattr("workbench.ui.pages.sampling.sweep.monotonic", lambda: now[0])
    ui.press(window, "S")
    for now[0], tone in (0, 200), (2.5, 2100), (7.5, 5900), (10, 7800):
        ui.wait_until(lambda tone=tone: page.value.scene.tone.frequency == tone)
        heard.append((round(offered_hz(window)), window.services.transport.player.playing))
    assert heard == [(200, True), (2100, True), (2100, True), (200, False)]
    assert not page.sweep.running
    ui.press(window, "Ctrl+Z")
    assert page.scene == SamplingScene()


@pytest.mark.parametrize("keys", ["S", "Ctrl+1", "+", "Ctrl+Z"])
def test_a_sweep_gives_way_to_the_user(window, page, keys):
    ui.press(window, "S")
    ui.press(window, keys)
    assert not (page.sweep.running or window.services.transport.player.playing)


def test_a_click_picks_out_a_samples_kernel(window, page):
    ui.click(page.reconstruction.kernels)
    ui.click(page.plots.time, page.plots.time.to_pixel(1.25, 0.5))
    rows, columns = np.nonzero(ui.painted(page.plots.time, theme.current().series[1]))
    assert page.scene.chosen_sample == 10
    assert columns[rows.argmin()] == pytest.approx(page.plots.time.to_pixel(1.25, 1).x(), abs=20)


def test_a_block_leaks_only_when_it_cuts_the_tone(window, page):
    page.go_to(EXAMPLES["Leakage (Eq. 2.12)"])
    ui.settle(window)
    assert float(ui.hover(page.plots.leakage, 500, 0.3).split()[2]) > 0.04
    ui.type_into(page.signal.tone.controls["frequency"].field, "1 kHz")
    assert ui.hover(page.plots.leakage, 500, 0.2) == "|y₂|/N = 0.0000\n500 Hz"
    assert ui.hover(page.plots.leakage, 1000, 0.2) == "|y₄|/N = 0.5000\n1 kHz"


def test_tones_are_added_to_a_sum_and_removed(window, page):
    ui.click(page.signal.source.buttons["sum"])
    ui.click(page.signal.add)
    ui.type_into(page.signal.tone.controls["frequency"].field, "7700")
    assert page.voice("result").hertz.tolist() == [300, 1000, 3000]
    ui.click(page.signal.remove)
    assert page.voice("result").hertz.tolist() == [1000, 3000]


def test_a_formula_without_values_is_explained_in_place(window, page):
    ui.click(page.signal.source.buttons["formula"])
    ui.type_into(page.signal.formula.line, "sqrt(1-t)")
    assert "no real value" in page.signal.formula.problem.text()
    ui.type_into(page.signal.formula.line, "sin(t)")
    assert (page.signal.formula.problem.text(), page.scoreboard.scores["Reconstruction"]) == ("", "exact")


def test_the_samples_are_exported(window, page, tmp_path, monkeypatch):
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "samples.csv")
    ui.press(window, "Ctrl+E")
    k, t, x = np.loadtxt(tmp_path / "samples.csv", delimiter=",", skiprows=1).T
    assert (k.tolist(), t.tolist()) == (list(range(16)), (k / 8000).tolist())
    assert x == pytest.approx(np.sin(2 * np.pi * 5000 * t))


def test_examples_and_extremes_are_all_drawn(window, page):
    extremes = [
        SamplingScene(tones=(SampledTone(0, 0),), rate=100, block=0.1, beside="leakage"),
        SamplingScene(tones=(SampledTone(48000),), rate=100, block=50),
        SamplingScene(rate=96000, block=50, beside="leakage"),
        SamplingScene("formula", formula="0", samples=1),
        SamplingScene("formula", formula="1e50 t", samples=513, pitch=20),
    ]
    methods = "sinc", "trigonometric", "hold"
    for scene in *EXAMPLES.values(), *(replace(s, reconstruction=m, kernels=True) for s in extremes for m in methods):
        page.go_to(scene)
        ui.settle(window)
        assert page.value.scene == scene
        assert ui.painted(page.plots.time, theme.current().text).any()
        assert np.isfinite(page.voice("difference").reader(44100, 0, None).read(256)).all()
