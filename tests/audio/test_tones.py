import numpy as np
import pytest

from tests.support.signals import amplitude_at, roughness
from workbench.audio.mixer import Mixer, Order, Take
from workbench.audio.tones import Tones


def tones(*hertz, phase=0.0):
    return Tones(np.array(hertz, float), np.full(len(hertz), 0.4 * np.exp(1j * phase)))


def played(voices, frames_each, rate=44100):
    mixer, take, parts = Mixer(rate, 1), Take(0), []
    for voice in voices:
        left = frames_each
        while left > 0:
            parts.append(mixer.render(Order(voice, take, gain=1.0), 256)[:, 0])
            left -= len(parts[-1])
    return np.concatenate(parts)[1000:]


@pytest.mark.parametrize("rate", [44100, 48000])
def test_tones_have_their_pitch_and_level_at_any_device_rate(rate):
    heard = played([tones(440, 3000)], 20000, rate)
    assert [amplitude_at(heard, hz, rate) for hz in (440, 3000, 5000)] == pytest.approx([0.4, 0.4, 0], abs=1e-4)


def test_what_the_device_would_fold_back_is_left_out():
    assert np.abs(played([tones(0, 12000, 30000)], 5000, rate=22050)).max() == 0


def test_a_sweep_has_neither_clicks_nor_dips():
    heard = played([tones(hertz, phase=hertz) for hertz in range(400, 900, 19)], 1100)
    assert roughness(heard) < 0.4 * 0.003
    assert np.abs(heard[: len(heard) // 60 * 60]).reshape(-1, 60).max(axis=1).min() > 0.39


def test_a_glide_ends_on_the_new_pitch():
    assert amplitude_at(played([tones(440), tones(500)], 20000)[-15000:], 500) == pytest.approx(0.4, abs=1e-4)


def test_a_tone_goes_on_undisturbed_while_others_come_and_go():
    heard = played([tones(500), tones(200, 500), tones(500, 900), tones(500)] * 3, 4000)
    assert amplitude_at(heard, 500) == pytest.approx(0.4, abs=0.01)
    assert roughness(heard) < 0.8 * 0.003
