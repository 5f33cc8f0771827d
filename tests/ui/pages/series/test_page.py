"""The Series page, driven by mouse and keys."""

import random
import threading
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from tests.support import window as ui
from tests.support.signals import amplitude_at, read_wav, tone, write_wav
from workbench.api.series import series
from workbench.dsp.series.sources import CoefficientSource, PresetSource, TableSource
from workbench.dsp.series.typed import FormulaSource, PiecewiseSource
from workbench.dsp.stages.series import Derivative
from workbench.files.tables import TableFile
from workbench.model.series.scene import SERIES_PANELS, SeriesScene, SeriesView
from workbench.model.series.views import VIEWS
from workbench.model.series.writing import integral_equation
from workbench.ui.look import theme
from workbench.ui.pages.shared.table_preview import TablePreview
from workbench.ui.system.file_dialogs import SoundTarget

PI = np.pi


@pytest.fixture
def page(window):
    ui.press(window, "Ctrl+2")
    return window.page


def show(page, scene):
    page.go_to(scene)
    ui.settle(page.window())


def pick(choice, text):
    choice.activated.emit(choice.findText(text))
    ui.settle(choice.window())


def heard(page, side="result"):
    return page.voice(side).reader(44100, 0.0, None).read(8820)[0]


def painted_at(plot, colour, x, y):
    at = plot.to_pixel(x, y).toPoint()
    return ui.painted(plot, colour)[at.y() - 3 : at.y() + 4, at.x() - 3 : at.x() + 4].any()


def test_it_opens_on_a_square_of_nine_terms_and_keys_change_the_count(window, page):
    assert page.scoreboard.scores["Overshoot"].startswith("9.116%")
    assert "pure sine series" in page.plots.panels["coefficients"].note.text()
    for t in -0.95, 0.05, 1.05:
        assert painted_at(page.plots.waveform, theme.current().result, t, 1.182)
    ui.press(window, "+")
    assert page.sum.terms.field.text() == "10"
    ui.type_into(page.sum.terms.field, "0")
    ui.press(window, "-")
    assert page.scoreboard.scores["RMS error"] == "1"
    assert not heard(page).any()


def test_a_square_drawn_freehand_in_four_mouse_moves_has_no_gaps(window, page):
    ui.click(page.source.waves.buttons["noise"])
    plot = page.plots.waveform
    ui.drag_through(plot, [plot.to_pixel(*at) for at in [(-0.03, 1), (0.5, 1), (0.5, -1), (1.03, -1)]])
    assert page.value.result.b[1] == pytest.approx(4 / PI, abs=0.02)
    t = np.r_[np.linspace(0, 0.49, 50), np.linspace(0.51, 1, 50)]
    np.testing.assert_allclose(page.scene.source.at(t), np.sign(0.5 - t), atol=0.015)
    ui.press(window, "Ctrl+Z")
    assert page.scene.source == PresetSource("noise")


def test_lines_snap_so_that_a_square_and_a_triangle_are_exact(page):
    plot, n = page.plots.waveform, np.arange(1, 10)
    ui.click(page.source.waves.buttons["sine"])
    ui.click(page.plots.pen.buttons["lines"])
    ui.drag(plot, (0.01, 0.96), (0.51, 1.05))
    ui.drag(plot, (0.99, -1.04), (0.48, -0.93))
    np.testing.assert_allclose(page.value.result.b[1:], 4 * (n % 2) / (PI * n), atol=1e-12)
    plot.pen.hovered(None)
    for corner in (0.01, -0.97), (0.49, 1.03), (1.01, -1.02):
        ui.click(plot, plot.to_pixel(*corner))
    np.testing.assert_allclose(page.value.result.a[1:], -8 * (n % 2) / (PI * n) ** 2, atol=1e-12)


def test_drawing_on_a_mirrored_copy_changes_the_interval_under_it(page):
    show(page, SeriesScene(PresetSource("sine"), extension="odd"))
    ui.drag(page.plots.waveform, (1.6, 0.5), (1.9, 0.5))
    assert page.scene.source.at(np.array([0.25, 0.75])) == pytest.approx([-0.5, -1], abs=0.02)


@pytest.mark.parametrize(("typed", "mark"), [("t + foo", (4, 7)), ("1/t", None)])
def test_a_mistake_is_shown_and_the_last_good_curve_stays(window, page, typed, mark):
    pick(page.source.kind, "Formula")
    field = page.source.formula
    ui.type_into(field.line, "2t/T - 1")
    ui.type_into(field.line, typed)
    assert (field.text(), field.line.mark, field.problem.isVisible()) == (typed, mark, True)
    ui.type_into(page.sum.terms.field, "12")
    assert page.value.result.b[12] == pytest.approx(-2 / (12 * PI))
    QTest.keyClick(field.line, Qt.Key.Key_Escape)
    assert (field.text(), field.problem.isVisible()) == ("2t/T - 1", False)


def test_pieces_on_a_typed_interval(page):
    pick(page.source.kind, "Piecewise")
    ui.type_into(page.source.start, "-pi")
    ui.type_into(page.source.stop, "pi")
    first, second = page.source.pieces.rows
    ui.type_into(first.until, "0")
    ui.type_into(first.formula.line, "-x")
    ui.type_into(second.formula.line, "x")
    ui.click(page.source.pieces.add_button)
    ui.type_into(page.source.pieces.rows[2].formula.line, "t")
    assert page.value.result.a[:4] == pytest.approx([PI / 2, -4 / PI, 0, -4 / (9 * PI)], abs=1e-12)


def test_tables_are_opened_and_pasted(window, page, tmp_path):
    (tmp_path / "wave.csv").write_text("1\n0\n-1\n0\n")
    ui.open_file(window, tmp_path / "wave.csv")
    assert page.value.result.a == pytest.approx([0, 1, 0])
    QGuiApplication.clipboard().setText("0\n2\n0\n-2")
    ui.press(window, "Ctrl+V")
    assert page.value.result.b == pytest.approx([0, 2, 0])


def test_a_slow_table_shows_that_it_is_being_opened_and_can_be_cancelled(window, page, monkeypatch, tmp_path):
    read = threading.Event()
    monkeypatch.setattr(TableFile, "at", lambda _: read.wait(60) and TableFile("1 0 2"))
    page.open(tmp_path / "long.csv")
    ui.wait_until(window.services.tasks.bar.isVisible)
    assert window.services.tasks.bar.label.text() == "Opening long.csv"
    window.services.tasks.bar.cancel.click()
    read.set()
    ui.settle(window)
    assert page.scene == SeriesScene()


def test_a_wide_table_asks_for_its_columns(window, page, tmp_path):
    (tmp_path / "wide.csv").write_text("t,u,v\n0,1,0\n1,0,3\n2,-1,0\n3,0,-3\n")
    ui.open_file(window, tmp_path / "wide.csv")
    preview = window.findChild(TablePreview)
    preview.values.activated.emit(2)
    preview.accept()
    ui.settle(window)
    assert (page.value.result.period, page.value.result.b[1]) == pytest.approx((4, 3))


def test_bars_are_dragged_typed_muted_and_soloed(window, page):
    ui.drag(page.plots.bars, (1.8, 0), (1.8, -0.5))
    assert page.value.result.a[2] == pytest.approx(-0.5, abs=0.02)
    assert page.value.result.b[1] == pytest.approx(4 / PI)
    ui.click(page.plots.bars, page.plots.bars.to_pixel(3, 1))
    assert integral_equation(page.value) == "b₃ = (2/T) × area = 0.424413"
    pick(page.plots.form, "Aₙ, φₙ")
    ui.type_into(page.harmonic.values[0], "1/2")
    ui.type_into(page.harmonic.values[1], "180°")
    assert (page.value.result.a[3], page.value.result.b[3]) == (-0.5, 0)
    pick(page.plots.form, "yₙ")
    ui.type_into(page.harmonic.values[1], "0.1")
    assert page.value.result.b[3] == pytest.approx(-0.2)
    ui.click(page.harmonic.solo)
    assert amplitude_at(heard(page), 1320) > 0.05 > 1e-5 > amplitude_at(heard(page), 440)
    ui.click(page.harmonic.solo)
    ui.click(page.harmonic.mute)
    assert amplitude_at(heard(page), 440) > 0.1 > 1e-5 > amplitude_at(heard(page), 1320)
    assert amplitude_at(heard(page, "difference"), 1320) > 0.05


def test_pointing_at_a_harmonic_lights_it_in_the_other_panels(page):
    colour = theme.current().series[2]
    assert "b₃ = 0.424413" in ui.hover(page.plots.bars, 3, 1)
    assert painted_at(page.plots.waveform, colour, 1 / 12, 0.424)
    assert painted_at(page.plots.spectrum, colour, 1320, -30)
    assert "silent" not in ui.hover(page.plots.spectrum, 440 * 9, -20)
    ui.type_into(page.sum.terms.field, "100")
    assert "silent" in ui.hover(page.plots.spectrum, 440 * 61, -20)


@pytest.mark.parametrize(
    ("name", "x", "y"),
    [
        ("error", 1 / 12, 0.424),
        ("jump", 1 / 12, 0.424),
        ("extensions", 1 / 12, 0.424),
        ("integral", 1 / 4, -0.424),
        ("kernel", 1 / 6, -2),
    ],
)
def test_the_harmonic_pointed_at_is_drawn_wherever_time_is_shown(page, name, x, y):
    show(page, SeriesScene(view=SeriesView((name, "formula", "coefficients"))))
    plot, colour = page.plots.plots[name][0], theme.current().series[2]
    x = x + page.value.target.jump.time if name == "jump" else x
    y = y * np.cos(6 * PI * page.value.target.jump.time) if name == "jump" else y
    assert not painted_at(plot, colour, x, y)
    ui.hover(page.plots.bars, 3, 1)
    assert painted_at(plot, colour, x, y)
    assert page.plots.panels["formula"].note.text() == "a₃ = 0   b₃ = 0.424413"


def test_a_narrow_table_rounds_its_numbers_instead_of_cutting_them(window, page):
    show(page, SeriesScene(view=SeriesView(("harmonics", "table"))))
    table = page.plots.table
    table.grab()
    text = table.model().index(1, 2).data()
    assert table.fontMetrics().horizontalAdvance(text) < table.columnWidth(2)
    assert 3 < len(text) < 12
    assert float(text) == round(4 / PI, len(text) - 2)


def test_a_very_narrow_table_keeps_its_coefficients_and_drops_the_rest(window, page):
    show(page, SeriesScene(view=SeriesView(("table",))))
    table = page.plots.table
    table.setFixedWidth(240)
    table.grab()
    assert table.model().index(1, 2).data().startswith("1.273")
    assert [table.isColumnHidden(column) for column in range(6)] == [False] * 3 + [True] * 3


def test_the_table_and_the_formula_are_shown_and_copied(window, page):
    pick(page.views.choice, "Formula and table")
    table = page.plots.table
    assert table.model().index(1, 2).data() == "1.2732395447"
    assert r"\frac{4}{\pi}" in page.plots.formula.latex
    assert (ui.pixels(page.plots.formula).max(axis=-1) < 90).sum() > 200
    ui.click(table.viewport(), table.visualRect(table.model().index(1, 4)).center())
    assert page.scene.muted == (1,)
    table.model().setData(table.model().index(2, 1), "pi/4")
    ui.choose_in_menu_bar(window, "Edit", "Copy as CSV")
    rows = [line.split(",") for line in QGuiApplication.clipboard().text().splitlines()]
    assert (rows[0][:3], float(rows[2][2]), float(rows[3][1])) == (["n", "a", "b"], 0, PI / 4)
    ui.choose_in_menu_bar(window, "Edit", "Copy as LaTeX")
    assert QGuiApplication.clipboard().text().startswith(r"f_{9}(t)=0.78539816\cos(4\pi t)+0.42441318\sin(6\pi t)")


def test_the_phasors_tip_is_level_with_the_sum_and_they_turn_only_in_sight(window, page):
    show(page, SeriesScene(terms=1, view=SeriesView(("phasors",), turning=False, moment=0.25)))
    plot = page.plots.phasors
    for t in -0.75, 0.25:
        assert painted_at(plot, theme.current().difference, t, 4 / PI)
    ui.click(page.plots.turn)
    ui.wait_until(lambda: plot.moment != 0.25)
    ui.press(window, "Ctrl+1")
    assert not plot.turning


def test_building_up_skips_empty_terms_and_is_one_step_of_undo(window, page):
    seen = []
    page.history.changed.connect(lambda: seen.append(page.scene.terms))
    ui.press(window, "A")
    ui.wait_until(lambda: len(seen) >= 3)
    ui.press(window, "A")
    assert (seen[:3], page.build_up.running) == ([0, 1, 3], False)
    ui.press(window, "Ctrl+Z")
    assert page.scene.terms == 9


def test_a_period_goes_from_the_sound_page_and_back(window, tmp_path):
    ui.open_file(window, write_wav(tmp_path / "note.wav", tone(196, amplitude=0.2) + tone(588, amplitude=0.1)))
    ui.press(window, "U")
    page = window.page
    assert page.scene.pitch == pytest.approx(196, abs=0.05)
    assert abs(page.value.result.y[3] / page.value.result.y[1]) == pytest.approx(0.5, abs=0.002)
    ui.type_into(page.sum.terms.field, "2")
    ui.choose_in_menu_bar(window, "Edit", "Send to the Sound page")
    samples = window.page.scene.sound.samples[0]
    assert amplitude_at(samples, 196) > 0.1 > 1e-5 > amplitude_at(samples, 588)


def test_the_export_is_what_is_heard(window, page, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "workbench.ui.pages.series.exports.ask_to_save_sound", lambda *_: SoundTarget(tmp_path / "sum.wav")
    )
    ui.press(window, "Ctrl+E")
    np.testing.assert_allclose(read_wav(tmp_path / "sum.wav")[0, 1000:8820], heard(page)[1000:], atol=1e-6)


@pytest.mark.parametrize(
    "scene",
    [
        SeriesScene(terms=0, view=SeriesView(selected=0)),
        SeriesScene(PresetSource("pulse", 0.001), 2000, "odd", stages=(Derivative(),), view=SeriesView(selected=2000)),
        SeriesScene(FormulaSource("0"), view=SeriesView(form="polar")),
        SeriesScene(FormulaSource("1e40 log(t - 5)", start=5, stop=5.001), view=SeriesView(form="complex")),
        SeriesScene(PiecewiseSource(start=-PI, stop=PI), 1, "symmetric", "fejer", soloed=(700,)),
        SeriesScene(TableSource((3.0, 3.0)), pitch=8000),
        SeriesScene(CoefficientSource((1e-30,), (0.0,)), pitch=20),
    ],
)
def test_every_panel_can_show_extreme_scenes(page, scene):
    for panels in (*list(VIEWS)[:2], SERIES_PANELS):
        show(page, replace(scene, view=replace(scene.view, panels=panels, turning=False)))
        assert page.value.scene == page.scene
        assert {name for name, panel in page.plots.panels.items() if panel.isVisible()} == set(panels)
    for plot in (plot for plots in page.plots.plots.values() for plot in plots if plot.isVisible()):
        assert "nan" not in ui.hover(plot, plot.x_axis.value(0.6), plot.y_axis.value(0.5))
    assert np.abs(heard(page, "difference")).max() <= 1
    assert not page.services.messages.text


def test_a_panel_that_comes_back_does_not_draw_its_old_curve_on_new_axes(page):
    show(page, SeriesScene(PresetSource(stop=1e-6), view=SeriesView(("error",))))
    show(page, SeriesScene(PresetSource(stop=1e6)))
    page.link.view(panels=("error",))
    assert not ui.painted(page.plots.plots["error"][0], theme.current().difference).any()
    ui.settle(page.window())
    assert ui.painted(page.plots.plots["error"][0], theme.current().difference).any()


def test_after_random_edits_controls_plots_and_sound_agree(window, page):
    chance, plots = random.Random(5), page.plots

    def somewhere(plot):
        return plot.x_axis.value(chance.uniform(0.35, 0.65)), plot.y_axis.value(chance.uniform(0.25, 0.75))

    edits = [
        lambda: ui.click(chance.choice(list(page.source.waves.buttons.values()))),
        lambda: ui.drag(plots.waveform, somewhere(plots.waveform), somewhere(plots.waveform), 3),
        lambda: ui.drag(plots.bars, somewhere(plots.bars), somewhere(plots.bars), 3),
        lambda: ui.type_into(page.sum.terms.field, str(chance.randrange(1, 40))),
        lambda: ui.type_into(page.sum.pitch.field, str(chance.randrange(100, 500))),
        lambda: pick(page.sum.extension, chance.choice(["Periodic", "Symmetric", "Odd"])),
        lambda: pick(page.sum.summation, chance.choice(["Dirichlet", "Fejér", "Lanczos"])),
        lambda: ui.press(window, chance.choice(["+", "Ctrl+Z", "Ctrl+Shift+Z"])),
    ]
    for _ in range(40):
        chance.choice(edits)()
        summation = page.sum.summation.currentText().lower().replace("é", "e")
        shown = {"terms": int(page.sum.terms.field.text()), "extension": page.sum.extension.currentText().lower()}
        expected = series(page.scene.source, summation=summation, **shown)
        t = plots.waveform.x_axis.value(chance.uniform(0.05, 0.95))
        if plots.waveform.y_axis.low < expected(t) < plots.waveform.y_axis.high:
            ui.click(page.scoreboard)  # away from the plots, so that no harmonic is lit over the sum
            assert painted_at(plots.waveform, theme.current().result, t, expected(t))
        pitch = float(page.sum.pitch.field.text().split()[0])
        played = window.services.transport.player.voice.reader(44100, 0.0, None).read(2000)[0]
        wanted = expected(expected.origin + np.arange(2000) * pitch / 44100 * expected.period) - expected.a[0]
        np.testing.assert_allclose(played * np.abs(wanted).max(), wanted * np.abs(played).max(), atol=1e-5)


@pytest.mark.parametrize("pause", [False, True])
def test_an_interval_is_typed_with_tab_between_its_ends(window, page, pause):
    show(page, SeriesScene(FormulaSource("t")))
    page.source.start.setFocus()
    page.source.start.selectAll()
    QTest.keyClicks(page.source.start, "2\t")
    if pause:
        ui.settle(window)
    QTest.keyClicks(page.source.stop, "4")
    ui.settle(window)
    QTest.keyClick(page.source.stop, Qt.Key.Key_Return)
    ui.settle(window)
    assert (page.scene.source.start, page.scene.source.stop) == (2, 4)


def test_a_formula_gets_its_own_interval_back_after_a_table(window, page):
    formula = FormulaSource("t^2", start=-PI, stop=PI)
    show(page, SeriesScene(formula))
    show(page, SeriesScene(TableSource((1.0, 2.0, 0.0), start=0, stop=360)))
    pick(page.source.kind, "Formula")
    assert page.scene.source == formula


def test_a_piece_off_the_interval_is_pointed_out(page):
    show(page, SeriesScene(PiecewiseSource(start=-PI, stop=PI)))
    assert page.source.about.text() == "Piece 2 is not on the interval."
