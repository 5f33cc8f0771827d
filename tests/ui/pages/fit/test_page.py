import csv
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF

from tests.support import window as ui
from tests.support.layout import layout_faults
from tests.support.saved import saved_and_read
from tests.support.signals import amplitude_at, tone, write_wav
from workbench.api.fit import fit
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.one_step import gram_condition
from workbench.dsp.fit.settings import FitSettings
from workbench.dsp.series.sources import DrawnSource, PresetSource, TableSource
from workbench.dsp.series.typed import FormulaSource
from workbench.dsp.sound import Sound
from workbench.model.fit.scene import FitScene
from workbench.ui.look import theme
from workbench.ui.pages.fit.look import colour_of

X = np.linspace(0, 1, 1025)
CHIRP = X**2.5 + np.sin(100 * X**2)
QUIET = FitScene(noise=FitNoise(enabled=False), settings=FitSettings(terms=76))


@pytest.fixture
def page(window):
    ui.press(window, "Ctrl+3")
    assert [panel.objectName() for panel in window.page.arrangement.shown_panels()] == ["data-and-fit", "error"]
    ui.click(window.page.plots.details)
    ui.settle(window)
    return window.page


def show(page, scene):
    page.go_to(replace(scene, details=True))
    ui.settle(page.window())


def click_row(page, method):
    ui.click(page.plots.table, page.plots.table.row_area(method).center())


def export(window, monkeypatch, path, text):
    ui.name_in_file_dialogs(monkeypatch, path)
    ui.choose_in_menu_bar(window, "File", text)
    with path.open() as file:
        return list(csv.DictReader(file))


def test_first_sight_is_the_noisy_chirp_with_an_automatic_q(window, page):
    expected = fit(FitNoise().added_to(CHIRP))
    assert page.scoreboard.scores["q"] == f"{expected.terms} by GCV"
    assert float(page.scoreboard.scores["ℓ² error"]) == pytest.approx(expected.errors(CHIRP)[0], rel=1e-3)
    assert page.fit_card.terms.field.text() == str(expected.terms)
    plots = page.plots
    for plot in plots.data, plots.error, plots.left_end, plots.right_end, plots.coefficients, plots.terms:
        assert ui.painted(plot, theme.current().result).sum() > 50
    assert ui.painted(plots.data, theme.current().original).sum() > 200
    assert not plots.snr.isVisible() and not plots.condition.isVisible()


def test_the_table_has_the_papers_figures_and_the_ends_show_the_ringing(page):
    show(page, QUIET)
    rows = page.plots.table.rows
    assert [rows[method] for method in ("least-squares", "one-step", "near", "hermite")] == [
        ("Least squares", "0.1792", "0.05399"),
        ("One-step", "0.5384", "0.2408"),
        ("Near", "0.6433", "0.1663"),
        ("Hermite", "0.6356", "0.1636"),
    ]
    left = page.plots.left_end
    at = left.to_pixel(0, -0.4985).toPoint()
    assert ui.painted(left, colour_of("two-step"))[at.y() - 3 : at.y() + 4, at.x() - 3 : at.x() + 4].any()
    assert ui.hover(left, 0, -0.45) == "Two-step −0.4984"


def test_clicking_the_error_curve_sets_q_and_the_marks_are_right(window, page):
    data, sweep = FitNoise().added_to(CHIRP), page.value.sweep
    errors = {q: fit(data, terms=q).errors(CHIRP) for q in range(60, 100)}
    assert sweep.automatic == fit(data).terms
    assert sweep.best() == min(errors, key=lambda q: errors[q][0])
    assert sweep.best(largest=True) == min(errors, key=lambda q: errors[q][1])
    ui.click(page.plots.terms, page.plots.terms.to_pixel(20, 3))
    assert page.scene.settings.terms == 20
    assert page.plots.fitted.front.fitted == pytest.approx(fit(data, terms=20).fitted)
    assert page.value.sweep is sweep
    ui.click(page.plots.norm.buttons["max"])
    assert (page.plots.terms.y_axis.label, page.plots.terms.errors("least-squares")[70]) == (
        "ℓ∞ error",
        pytest.approx(errors[70][1]),
    )


def test_keys_step_q_from_the_automatic_value_and_go_back_to_it(window, page):
    chosen = page.plots.used_terms
    for key, terms in ("+", chosen + 1), ("-", chosen), ("-", chosen - 1), ("A", None):
        ui.press(window, key)
        assert page.scene.settings.terms == terms
    ui.press(window, "N")
    assert page.plots.fitted.data.values == pytest.approx(FitNoise(seed=2).added_to(CHIRP))


def test_one_drag_of_the_slider_is_one_undo_and_axes_catch_up_at_its_end(window, page):
    show(page, QUIET)
    slider, before = page.fit_card.terms.slider, page.plots.error.y_axis.high
    ui.drag_through(slider, [QPointF(slider.width() * share, slider.height() / 2) for share in (0.6, 0.4, 0.2)])
    terms = page.scene.settings.terms
    assert terms < 10 and page.scoreboard.scores["q"] == str(terms)
    assert page.plots.error.y_axis.high > fit(CHIRP, terms=terms).max_error > before
    ui.press(window, "Ctrl+Z")
    assert page.scene == replace(QUIET, details=True)


def test_the_table_chooses_what_is_drawn(page):
    show(page, QUIET)
    assert not ui.painted(page.plots.error, colour_of("near")).any()
    click_row(page, "near")
    assert ui.painted(page.plots.error, colour_of("near")).any()
    for method in "two-step", "least-squares", "near":
        click_row(page, method)
    assert page.scene.shown_methods == ("near",)
    assert page.fit_card.method.currentText() == "Near"


def test_the_parts_are_drawn_apart(page):
    show(page, replace(QUIET, source=PresetSource("sawtooth"), settings=FitSettings(degree=1, terms=9)))
    ui.click(page.plots.parts)
    polynomial, series = page.plots.fitted.parts
    assert polynomial.values == pytest.approx(2 * X - 1)
    assert series.values == pytest.approx(0 * X, abs=1e-9)
    assert [name for name, _ in page.plots.data.legend()][-2:] == ["Polynomial", "Series"]


def test_the_plots_on_request(window, page):
    ui.choose_in_menu_bar(window, "View", "More plots", "Error against SNR")
    expected = fit(FitNoise(snr_db=35).added_to(CHIRP), terms=page.plots.used_terms).errors(CHIRP)[0]
    assert page.plots.snr.errors("least-squares")[35] == pytest.approx(expected)
    ui.click(page.plots.snr, page.plots.snr.to_pixel(40, page.plots.snr.y_axis.value(0.5)))
    assert page.scene.noise.snr_db == 40
    ui.choose_in_menu_bar(window, "View", "More plots", "Condition of the Gram matrix")
    assert page.plots.condition.conditions[76] == pytest.approx(gram_condition("sine", 3, np.array([76]))[0], rel=1e-3)
    assert ui.painted(page.plots.condition, colour_of("one-step")).any() and not page.plots.snr.isVisible()
    window.resize(1024, 700)
    ui.settle(window)
    assert layout_faults(page) == []


def test_a_table_is_judged_against_the_data(window, page, tmp_path):
    x = np.linspace(2, 5, 40)
    (tmp_path / "growth.csv").write_text("x,y\n" + "".join(f"{at},{np.exp(at)}\n" for at in x))
    assert ui.open_file(window, tmp_path / "growth.csv") is page
    assert page.plots.table_panel.note.text() == "against the data"
    assert page.scoreboard.scores["Against"] == "the data"
    assert page.plots.data.x_axis.home == (2, 5)
    assert page.plots.fitted.front.fitted == pytest.approx(np.exp(x))
    assert page.value.sweep.best() is None


def test_a_selection_is_fitted_and_heard(window, tmp_path):
    sound = ui.open_file(window, write_wav(tmp_path / "two.wav", tone(400) + tone(5000, amplitude=0.2)))
    sound.edit(selection=(1000, 1000 + 22050))
    ui.choose_in_menu_bar(window, "Edit", "Fit the selection")
    page = window.page
    assert (window.page.id, page.scene.size) == ("fit", 22050)
    assert page.value.sweep.automatic == page.plots.used_terms > 5000
    ui.type_into(page.fit_card.terms.field, "1000")
    assert page.scoreboard.scores["Up to"] == "1 kHz"
    voices = {side: page.voice(side) for side in ("original", "result", "difference")}
    heard = {side: voice.reader(44100, 0, None).read(22050)[0] for side, voice in voices.items()}
    levels = {side: [amplitude_at(samples, hz) for hz in (400, 5000)] for side, samples in heard.items()}
    expected = {"original": [0.5, 0.2], "result": [0.5, 0], "difference": [0, 0.2]}
    assert levels == {side: pytest.approx(pair, abs=0.01) for side, pair in expected.items()}
    assert ui.painted(page.plots.data, theme.current().result).sum() > 1000


def test_the_curves_of_many_points_show_progress_and_can_be_cancelled(window, page, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("workbench.model.fit.deriver._LULL_SECONDS", 60)
        page.edit(points=120_001)
        ui.wait_until(window.services.tasks.bar.isVisible)
        ui.wait_until(lambda: page.plots.fitted.scene is page.scene)
    assert window.services.tasks.bar.label.text() == "Fitting, and working out the curves"
    ui.click(window.services.tasks.bar.cancel)
    assert (page.plots.fitted.scene.size, page.plots.terms.curves) == (120_001, {})
    assert page.plots.terms_panel.note.text() == "cancelled"
    ui.press(window, "+")
    assert page.value.sweep.scene.size == 120_001


def test_drawing_on_the_plot(page):
    show(page, replace(QUIET, source=DrawnSource()))
    ui.drag(page.plots.data, (0.2, 0.8), (0.7, 0.8))
    assert page.plots.fitted.data.values[[50, 460]] == pytest.approx([0, 0.8], abs=0.05)


def test_exports(window, page, monkeypatch, tmp_path):
    show(page, replace(QUIET, settings=FitSettings(basis="fourier", terms=40)))
    expected = fit(CHIRP, basis="fourier", terms=40)
    rows = export(window, monkeypatch, tmp_path / "fit.csv", "Export fit as CSV…")
    table = {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}
    assert table["fitted"] == pytest.approx(expected.fitted)
    assert table["polynomial"] + table["trigonometric"] + table["error"] == pytest.approx(CHIRP, abs=1e-9)
    rows = export(window, monkeypatch, tmp_path / "c.csv", "Export coefficients as CSV…")
    assert [float(row["coefficient"]) for row in rows] == pytest.approx(expected.coefficients)
    assert [(row["function"], row["index"]) for row in rows[3:6]] == [("legendre", "3"), ("cos", "1"), ("sin", "1")]


def test_problems_are_named_and_can_be_undone(window, page):
    ui.type_into(page.fit_card.terms.field, "5000")
    assert "at most 1021" in window.services.messages.text
    page.take_from_sound()
    assert "Nothing is selected" in window.services.messages.text
    for source, words in (TableSource((1.0, 2.0, 4.0)), "Too few points"), (FormulaSource("1/x"), "0"):
        show(page, replace(QUIET, source=source))
        assert words in page.plots.data.problem
        assert not page.scoreboard.scores and not ui.painted(page.plots.terms, theme.current().result).any()
    show(page, QUIET)
    ui.type_into(page.source_card.points.controls["points"].field, "20")
    assert page.scoreboard.scores["q"] == "16"


@pytest.mark.parametrize(
    "scene",
    [
        FitScene(source=FormulaSource("0"), parts=True, study="snr"),
        FitScene(source=FormulaSource("3"), points=8, settings=FitSettings(degree=5), study="condition"),
        FitScene(source=FormulaSource("1e-90 x"), settings=FitSettings("polyharmonic", "cosine", terms=0)),
        FitScene(recording=Sound(np.arange(3.0), 8000), settings=FitSettings("plain", "fourier"), study="condition"),
    ],
)
def test_degenerate_data_is_shown(page, scene):
    scene = replace(scene, details=True)
    show(page, scene)
    assert page.plots.fitted.scene == scene and page.value.sweep.scene == scene
    assert layout_faults(page) == []
    assert ui.pixels(page).std() > 0


def test_a_scene_survives_saving():
    scene = FitScene(PresetSource("pulse"), None, 200, FitNoise(True, 5, 9), FitSettings("near", order=2, terms=7))
    assert saved_and_read(scene, FitScene) == scene
