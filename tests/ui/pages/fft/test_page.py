from dataclasses import replace

import numpy as np
import pytest

from tests.support import window as ui
from tests.support.signals import tone, write_wav
from workbench.model.fft.examples import EXAMPLES
from workbench.model.fft.scene import VIEWS, FftScene
from workbench.ui.look import theme


@pytest.fixture
def page(window):
    ui.press(window, "Ctrl+5")
    return window.page


def show(page, scene):
    page.go_to(scene)
    ui.settle(page.window())


def test_a_typed_vector_is_transformed_and_counted(page):
    ui.type_into(page.input.vector.line, "1, 2, 3, 4")
    values = [ui.hover(page.plots.transform, n, 1).splitlines()[0] for n in range(4)]
    assert values == ["y₀ = 10", "y₁ = −2+2i", "y₂ = −2", "y₃ = −2−2i"]
    assert "Real multiplications 16 · Real additions 24" in page.scoreboard.text()


def test_a_mistake_is_marked_and_changes_nothing(page):
    ui.type_into(page.input.vector.line, "1, 2, three")
    assert page.input.vector.problem.text().startswith("Value 3: “three” is not known")
    assert page.scene == FftScene()


def test_an_algorithm_names_the_sizes_it_needs(page):
    show(page, FftScene("k", 12, algorithm="split-radix"))
    assert "power of 2, such as 8 or 16, not 12" in page.method.refusal.text()
    assert page.scoreboard.scores["Algorithm"] == "composite"
    ui.type_into(page.input.size_form.controls["size"].field, "16")
    assert not page.method.refusal.isVisible()
    assert page.scoreboard.scores["Algorithm"] == "split-radix"


def test_the_keys_step_through_the_butterflies(window, page):
    plot, note = page.plots.butterflies, page.plots.views["butterflies"].note
    for keys, said in ("+", "The input"), ("+", "001 ↔ 100"), ("+", "1 ± (1)·(5) = 6 and −4"), ("]", "4 ± (1)·(8)"):
        ui.press(window, keys)
        assert said in note.text()
    lit_rows = np.flatnonzero(ui.painted(plot, theme.current().result).any(axis=1))
    assert lit_rows[[0, -1]] == pytest.approx([plot.to_pixel(0, -row).y() for row in (6, 7)], abs=6)
    assert ui.hover(plot, 3, -1) == "Click to step to here"
    ui.click(plot, plot.to_pixel(3, -1))
    assert ui.hover(plot, 3, -1).splitlines() == ["−4+4i", "−4 ± (−i)·(−4) = −4+4i and −4−4i"]
    ui.press(window, "[")
    ui.press(window, "-")
    assert page.scene.step == 4


def test_the_matrix_gives_exact_entries(page):
    show(page, FftScene("k", 12, view="matrix"))
    assert ui.hover(page.plots.matrix, 1, -1) == "Row 1, column 1\nw¹ = (√3−i)/2 = 0.866−0.5i"
    ui.click(page.method.inverse)
    assert ui.hover(page.plots.matrix, 3, -5) == "Row 5, column 3\nw³ = i"


def test_example_2_5_by_way_of_the_inverse(window, page):
    ui.choose(page.input.examples.menu(), "Times an exponential (Example 2.5)")
    ui.click(page.method.feed_back)
    ui.type_into(page.input.moves.controls["shift"].field, "2")
    assert page.value.result == pytest.approx([7, 8, 1, 2, 3, 4, 5, 6])


def test_samples_come_from_the_sound_with_their_frequencies(window, tmp_path):
    sound_page = ui.open_file(window, write_wav(tmp_path / "a.wav", tone(1000, rate=8000), 8000))
    sound_page.edit(selection=(800, 864))
    ui.choose_in_menu_bar(window, "Edit", "Take samples to the FFT page")
    page = window.page
    assert page.value.given == pytest.approx(tone(1000, rate=8000)[800:864], abs=1e-7)
    assert ui.hover(page.plots.transform, 56, 1).splitlines()[1:] == ["magnitude 16", "1 kHz"]
    ui.type_into(page.input.vector.line, "1, 1")
    assert page.value.result.tolist() == [2, 0]


def test_the_counts_are_plotted(page):
    show(page, FftScene(view="operations"))
    assert {"Direct  8,386,560", "Recursive  51,200"} < set(ui.hover(page.plots.operations, 1024, 100).splitlines())
    ui.click(page.view.skip_trivial)
    assert "Split-radix  34,824" in ui.hover(page.plots.operations, 1024, 200)
    ui.click(page.view.skip_trivial)
    ui.click(page.view.per_n_log_n)
    assert "Iterative  5.000" in ui.hover(page.plots.operations, 64, 3)


@pytest.mark.parametrize("by_task_bar", [False, True])
def test_a_stopped_race_keeps_its_laps(window, page, by_task_bar):
    page.toggle_race()
    ui.wait_until(lambda: len(page.plots.race.curves) == 7)
    window.services.worker.cancel(page.racing) if by_task_bar else page.view.race.click()
    ui.settle(window)
    assert page.view.race.text() == "Start the race"
    assert 7 <= len(page.scene.laps) < 7 * 13
    assert len(ui.hover(page.plots.race, 8, 1e-3 if by_task_bar else 1e-2).splitlines()) == 1 + 7


def test_the_transform_is_exported(window, page, tmp_path, monkeypatch):
    ui.name_in_file_dialogs(monkeypatch, tmp_path / "dft.csv")
    ui.press(window, "Ctrl+E")
    table = np.genfromtxt(tmp_path / "dft.csv", delimiter=",", names=True)
    assert table["y_real"] + 1j * table["y_imag"] == pytest.approx(np.fft.fft(np.arange(1, 9)))


def test_examples_and_extremes_are_all_drawn(page):
    extremes = FftScene("0"), FftScene("1e140, i"), FftScene("k", 32, inverse=True), FftScene("1/(k+1)", 1024)
    for scene in *EXAMPLES.values(), *(replace(scene, view=view) for scene in extremes for view in VIEWS):
        show(page, scene)
        assert page.value.scene == scene
        assert [name for name, panel in page.plots.views.items() if panel.isVisible()] == [scene.view]
        assert ui.painted(page.plots.transform, theme.current().result).any()


@pytest.mark.parametrize(("width", "factors"), [(1400, 32), (950, 1)])
def test_factors_that_would_run_into_the_wires_are_left_out(window, page, monkeypatch, width, factors):
    window.resize(width, 860)
    page.edit(vector="k", size=16, step=33)
    ui.settle(window)
    written = []
    monkeypatch.setattr("workbench.ui.pages.fft.butterfly_plot.write", lambda _, texts, *a, **k: written.extend(texts))
    page.plots.butterflies.redraw()
    page.plots.butterflies.grab()
    assert sum(text.startswith("× w") for text in written) == factors
