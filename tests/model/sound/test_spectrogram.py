import numpy as np
import pytest

import workbench
from tests.support.signals import tone
from workbench.dsp.blocks import Analysis
from workbench.dsp.generators import GeneratedChirp, generate
from workbench.dsp.spectrogram import shade_db
from workbench.jobs import finish
from workbench.model.sound.rendering import Renderer
from workbench.model.sound.spectrogram import Spectrogrammer, SpectrogramView


def rendered(samples, *stages):
    return finish(Renderer().render(workbench.Sound(samples, 44100), Analysis(1024, overlap=True), stages))


def picture(rendering, seconds, *, side="original", log=False, size=None, maker=None, looks=None):
    view = SpectrogramView(rendering, side, seconds, (100.0 * log, 22050.0), log, (400, 300), size)
    return finish((maker or Spectrogrammer()).paint(view, ([] if looks is None else looks).append))


@pytest.mark.parametrize("size", [None, 128, 4096])
@pytest.mark.parametrize("seconds", [(0.2, 0.8), (0.5, 0.5002)])
def test_a_tone_is_at_its_frequency_and_level(size, seconds):
    shades = picture(rendered(tone(44100 / 8, amplitude=0.1)), seconds, size=size).shades
    assert np.abs(shade_db(shades.max(axis=0)) + 20).max() < 0.5
    rows = np.flatnonzero(shades[:, 200] == shades[:, 200].max())
    assert rows.mean() == pytest.approx(300 * 0.75 - 0.5, abs=1)


def test_an_exponential_chirp_is_a_straight_line_on_the_log_axis():
    shades = picture(rendered(generate(GeneratedChirp(100, 22050)).samples), (0, 3), log=True, size=1024).shades
    columns = np.arange(100, 380)
    ridge = np.array([np.flatnonzero(column == column.max()).mean() for column in shades.T[columns]])
    assert np.abs(ridge - 300 * (1 - columns / 400)).max() < 4


def test_a_click_is_never_missed_and_grows_sharper_with_the_zoom():
    samples, looks = np.zeros(44100 * 120), []
    samples[44100 * 90 + 7777] = 1
    rendering, at = rendered(samples), 90 + 7777 / 44100
    far = picture(rendering, (0, 120), size=256, looks=looks)
    assert np.flatnonzero(far.shades.any(axis=0)) == pytest.approx(at / 120 * 400, abs=1.5)
    assert looks
    near = picture(rendering, (at - 0.02, at + 0.02))
    lit = np.flatnonzero(near.shades.any(axis=0))
    assert (lit.mean(), len(lit) / 400 * 0.04) == (
        pytest.approx(199.5, abs=1.5),
        pytest.approx(near.size / 44100, rel=0.2),
    )
    assert near.size <= 256


def test_kept_tiles_give_the_same_picture_and_never_another_sides():
    rendering, maker = rendered(tone(1000, 4) + tone(11025, 4), workbench.BandKeep(0, 4000)), Spectrogrammer()
    picture(rendering, (0.5, 2.5), maker=maker)
    assert np.array_equal(picture(rendering, (1, 3), maker=maker).shades, picture(rendering, (1, 3)).shades)
    levels = [
        picture(rendering, (1, 3), side=side, maker=maker).shades[145:155].max() for side in ("original", "result")
    ]
    assert (shade_db(levels[0]), levels[1]) == (pytest.approx(-6, abs=0.5), 0)
