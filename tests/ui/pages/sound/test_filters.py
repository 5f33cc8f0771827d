from dataclasses import replace

import numpy as np
import pytest

from tests.support import window as ui
from tests.support.signals import amplitude_at, noise, tone, write_wav
from workbench.dsp.blocks import Analysis
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.ui.look import theme


@pytest.fixture
def page(window, tmp_path):
    both = np.stack([tone(500) + tone(5000, amplitude=0.1), tone(700)])
    return ui.open_file(window, write_wav(tmp_path / "tones.wav", both))


def add(page, *texts):
    ui.choose(page.pipeline.add_button.menu(), *texts)
    ui.settle(page.window())
    return next(row for row in page.pipeline.rows if row.kind.title == texts[-1])


def is_painted_near(plot, colour, x, y):
    at = plot.to_pixel(x, y).toPoint()
    return ui.painted(plot, colour)[at.y() - 3 : at.y() + 4, at.x() - 3 : at.x() + 4].any()


def test_a_filter_shows_its_response_and_its_kernel(window, page):
    plots, green = page.plots, theme.current().series[1]
    assert not plots.kernel.isVisible()
    row = add(page, "Filters", "Moving average")
    assert is_painted_near(plots.spectrum, green, 1500, 20 * np.log10(np.sinc(21 * 1500 / 44100)))
    assert is_painted_near(plots.kernel, green, 10 / 44.1, 1 / 21)
    add(page, "Filters", "Echo")
    assert ui.hover(plots.kernel, 190, 0.2) == "k = 8820   200 ms   0.5"
    ui.type_into(row.form.controls["length"].field, "5")
    assert ui.hover(plots.kernel, 0, 0.1) == "k = 0   0 ms   0.2"
    ui.choose_in_menu_bar(window, "View", "Kernel of the filter")
    assert not plots.kernel.isVisible()


def test_a_response_drawn_with_the_mouse_is_heard_and_is_one_step_of_undo(window, page):
    add(page, "Filters", "Drawn response")
    before = page.scene
    ui.drag(page.plots.spectrum, (4200, -40), (9000, -40), steps=2)
    result = page.session.rendering.read("result", 0, 44100)[0]
    assert 20 * np.log10([amplitude_at(result, 500) / 0.5, amplitude_at(result, 5000) / 0.1]) == pytest.approx(
        [0, -40], abs=1
    )
    assert is_painted_near(page.plots.spectrum, theme.current().series[1], 7000, -40)
    ui.press(window, "Ctrl+Z")
    assert page.scene == before


def test_the_mp3_idea_brings_blocks_a_threshold_and_an_estimate(window):
    page = window.page
    assert len(page.scoreboard.scores) == 3
    row = add(page, "MP3 idea")
    assert page.scene.analysis == Analysis(1024, "symmetric", overlap=True)
    mask = page.session.block.mask
    middle = np.sqrt(mask.edges_hz[10] * mask.edges_hz[11])
    assert is_painted_near(page.plots.coefficients, theme.current().series[2], middle, mask.threshold[10])
    fine = float(page.scoreboard.scores["Estimated bit rate"].split()[1])
    assert float(page.scoreboard.scores["Estimated compression"].split()[1]) == pytest.approx(1411.2 / fine, rel=0.01)
    ui.type_into(row.form.controls["db"].field, "12")
    assert float(page.scoreboard.scores["Estimated bit rate"].split()[1]) < 0.7 * fine


@pytest.mark.parametrize(
    ("preset", "figures"), [("Telephone", ("64 kbit/s", "22.1 : 1")), ("CD", ("1411.2 kbit/s", "1 : 1"))]
)
def test_presets_show_their_bit_rates(page, preset, figures):
    assert add(page, "Quality", preset).remark.text() == figures[0]
    assert (page.scoreboard.scores["Bit rate"], page.scoreboard.scores["Compression"]) == figures


@pytest.mark.parametrize(("group", "title", "scale"), [("Samples", "Speed", 0.5), ("Quality", "Resample", 1)])
def test_selection_cursor_and_zoom_stay_on_the_same_part_of_a_reshaped_sound(window, page, group, title, scale):
    def places():
        return [*page.play_span(), page.play_from(), time.low, time.high]

    time = page.plots.waveform.x_axis
    time.show(0.2, 0.9)
    ui.drag(page.plots.waveform, (0.4, 0), (0.8, 0))
    page.navigation.seek(22050)
    before = np.array(places())
    add(page, group, title)
    assert places() == pytest.approx(scale * before, abs=1e-4)
    assert page.plots.spectrum.original.peak_near(450 / scale, 550 / scale, 0).hz == pytest.approx(500 / scale, abs=1)
    ui.press(window, "Ctrl+Z")
    assert places() == pytest.approx(before, abs=1e-4)
    ui.press(window, "Ctrl+Shift+Z")
    ui.drag(page.plots.waveform, (0.3 * scale, 0), (0.6 * scale, 0))
    assert page.play_span() == pytest.approx((0.3 * scale, 0.6 * scale), abs=0.005)


def test_a_stage_that_does_not_fit_the_next_file_is_named_and_the_file_is_shown(window, page, tmp_path):
    write_wav(tmp_path / "u-mono.wav", tone(300))
    row = add(page, "Samples", "Pick channel")
    ui.type_into(row.form.controls["number"].field, "2")
    assert (page.plots.waveform.lanes, page.plots.spectrum.original.peak().hz) == (1, pytest.approx(700, abs=1))
    ui.press(window, "N")
    assert "no channel 2" in window.services.messages.text
    assert page.plots.spectrum.original.peak().hz == pytest.approx(300, abs=1)
    ui.click(row.switch)
    assert window.services.messages.text == ""


@pytest.mark.parametrize(("channels", "frames", "message"), [(1, 1, "odd.wav holds only one frame."), (3, 700, "")])
def test_every_stage_paints_with_every_panel(window, tmp_path, channels, frames, message):
    page = ui.open_file(window, write_wav(tmp_path / "odd.wav", noise(channels, frames), 8000))
    page.edit(spectrogram=replace(page.scene.spectrogram, place="beside"), always_bit_rate=True)
    for kind in stage_types(CoefficientStage, SampleStage):
        page.set_stages((kind.suggested(page.session.derived.extent),))
        ui.settle(window)
        page.panels.grab()
        assert (page.session.derived.scene, window.services.messages.text) == (page.scene, message)
