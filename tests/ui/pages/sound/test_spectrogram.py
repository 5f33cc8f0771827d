import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage, QPainter

from tests.support import window as ui
from tests.support.signals import tone, write_wav
from workbench.ui.figures.sheet import Figure, paint_figure
from workbench.ui.plots.colour_scale import COLOUR_MAP


@pytest.fixture
def page(window, tmp_path):
    return ui.open_file(window, write_wav(tmp_path / "steps.wav", np.r_[tone(500), tone(5000)]))


def brightest_hz(plot, seconds):
    area, at = plot.area().toRect(), plot.to_pixel(seconds, 1000).toPoint()
    row = ui.pixels(plot)[area.top() : area.bottom(), at.x()].sum(axis=-1).argmax()
    return plot.y_axis.value(1 - (row + 0.5) / area.height())


def test_it_costs_nothing_until_shown_and_g_steps_through_its_places(window, page):
    plots, seen = page.plots, []
    assert plots.spectrogram.picture is None
    for _ in range(3):
        ui.press(window, "G")
        seen.append([panel.objectName() for panel in page.arrangement.shown_panels()])
    assert seen == [
        ["waveform", "coefficients", "spectrogram"],
        ["waveform", "spectrum", "spectrogram", "coefficients"],
        ["waveform", "spectrum", "coefficients"],
    ]
    assert plots.spectrogram.picture is None


@pytest.mark.parametrize("scale", ["Logarithmic frequency", "Linear frequency"])
def test_tones_are_painted_where_they_are_at_every_zoom(window, page, scale):
    ui.choose_in_menu_bar(window, "View", "Spectrogram", scale)
    plot = page.plots.spectrogram
    assert [brightest_hz(plot, at) for at in (0.5, 1.5)] == pytest.approx([500, 5000], rel=0.05, abs=120)
    ui.scroll(page.plots.waveform, page.plots.waveform.to_pixel(1, 0), 14)
    ui.settle(window)
    assert plot.x_axis.high - plot.x_axis.low < 0.06
    assert (plot.picture.view.seconds, plot.picture.shades.shape[1]) == (
        (plot.x_axis.low, plot.x_axis.high),
        plot.area().width(),
    )
    assert brightest_hz(plot, 1.015) == pytest.approx(5000, rel=0.05)


def test_the_band_is_dragged_on_it_and_the_side_can_be_chosen(window, page):
    def level():
        return ui.hover(plot, 1.5, 5000).split("   ")[-1]

    ui.press(window, "G")
    plot = page.plots.spectrogram
    ui.click(page.pipeline.rows[0].switch)
    ui.drag(plot, (0.3, 3400), (0.3, 1000))
    assert page.scene.stages[0].high == pytest.approx(1000, rel=0.06)
    assert level() == "≤ −120 dB"
    ui.choose_in_menu_bar(window, "View", "Spectrogram", "Original")
    assert max(int(ui.hover(plot, 1.5, hz).split()[-2].replace("−", "-")) for hz in range(4800, 5200, 50)) in (-6, -7)


def test_a_click_moves_the_play_head_and_a_drag_with_the_pan_tool_pans(window, page):
    ui.press(window, "G")
    plot = page.plots.spectrogram
    ui.click(plot, plot.to_pixel(1.4, 200))
    assert page.play_from() == pytest.approx(1.4, abs=0.01)
    columns = np.flatnonzero(ui.painted(plot, "#ffffff").mean(axis=0) > 0.5)
    assert columns[0] == pytest.approx(plot.to_pixel(1.4, 200).x(), abs=2)
    plot.tools.activated.emit(plot.tools.findText("Pan"))
    plot.x_axis.show(0.5, 1.0)
    ui.drag(plot, (0.9, 200), (0.6, 200))
    assert page.plots.waveform.x_axis.low == pytest.approx(0.8, abs=0.01)


def test_a_figure_holds_the_picture_and_leaves_the_window_as_it_was(window, page):
    ui.press(window, "G")
    image = QImage(1600, 900, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_figure(page, Figure(1600, 900, panel="Spectrogram"), painter)
    bright = np.abs(ui.pixels(image)[:, :1300] - QColor("#fde7a9").getRgb()[:3]).max(axis=-1) < 15
    assert bright.any(axis=0).sum() > 1000
    ui.settle(window)
    assert brightest_hz(page.plots.spectrogram, 1.5) == pytest.approx(5000, rel=0.05)


def test_the_colours_grow_lighter_in_even_steps():
    rgb = np.array([QColor(colour).getRgbF()[:3] for colour in COLOUR_MAP])
    luminance = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92) @ [0.2126, 0.7152, 0.0722]
    lightness = np.where(luminance > 0.008856, 116 * np.cbrt(luminance) - 16, 903.3 * luminance)
    assert np.diff(lightness) == pytest.approx(9.5, abs=3.5)


def test_the_range_of_the_colours_is_dragged_on_the_scale_in_one_step(window, page):
    def on_scale(db):
        return plot.colour_scale.vb.mapViewToScene(QPointF(0.5, 256 * (1 + db / 120)))

    def colour_of_the_tone():
        at = plot.to_pixel(0.5, 500).toPoint()
        return max(map(tuple, ui.pixels(plot)[at.y() - 4 : at.y() + 5, at.x()]), key=sum)

    ui.press(window, "G")
    plot, lightest = page.plots.spectrogram, QColor(COLOUR_MAP[-1]).getRgb()[:3]
    level = ui.hover(plot, 0.5, 500)
    assert colour_of_the_tone() != lightest
    ui.drag_through(plot, [on_scale(db) for db in (0, -10, -20, -40)])
    assert page.scene.spectrogram.high_db == pytest.approx(-40, abs=1)
    assert colour_of_the_tone() == lightest
    assert ui.hover(plot, 0.5, 500) == level
    ui.drag_through(plot, [on_scale(db) for db in (-120, -110, -90)])
    assert page.scene.spectrogram.low_db == pytest.approx(-90, abs=1)
    ui.press(window, "Ctrl+Z")
    ui.press(window, "Ctrl+Z")
    assert (page.scene.spectrogram.low_db, page.scene.spectrogram.high_db) == (-120, 0)
    assert colour_of_the_tone() != lightest
