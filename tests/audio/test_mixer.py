from dataclasses import replace

import numpy as np
import pytest

from tests.support.signals import amplitude_at, roughness, strongest_hz, tone
from workbench import Sound
from workbench.audio.mixer import Mixer, Order, Take
from workbench.audio.voice import Recording


def voice(samples, rate=44100):
    sound = Sound(samples, rate)
    return Recording(sound.read, sound.rate, sound.frames)


def play(mixer, order, seconds):
    pieces = [mixer.render(order, 512)]
    while sum(map(len, pieces)) < seconds * mixer.rate:
        pieces.append(mixer.render(order, 512))
    return np.concatenate(pieces)[:, 0]


@pytest.mark.parametrize("device_rate", [44100, 48000])
def test_no_change_clicks(device_rate):
    mixer = Mixer(device_rate, 2)
    first, second = voice(tone(440, 0.5, phase=1.5)), voice(tone(317, 0.5, phase=4))
    order, heard = Order(first, None, gain=1), []
    for change in (
        {},
        {"take": Take(0)},
        {"voice": second},
        {"take": Take(0.3111)},
        {"loop": True},
        {"gain": 0},
        {"gain": 0.8},
        {"span": (0.1003, 0.1507)},
        {"voice": first},
        {"take": None},
        {"take": Take(0.4), "span": None, "loop": False},
    ):
        order = replace(order, **change)
        heard.append(play(mixer, order, 0.15))
    assert all(np.abs(part).max() > 0.35 for part in heard[1:5] + heard[6:9] + heard[10:])
    assert roughness(np.concatenate(heard)) < 0.003
    assert mixer.finished is order.take


@pytest.mark.parametrize("device_rate", [44100, 48000])
def test_an_edit_keeps_the_place_to_the_frame(device_rate):
    x, order = tone(1000), Order(take=Take(0), gain=1)
    mixer = Mixer(device_rate, 1)
    heard = np.concatenate([play(mixer, replace(order, voice=voice(x)), 0.02) for _ in range(20)])
    assert heard[500:] == pytest.approx(tone(1000, rate=device_rate)[500 : len(heard)], abs=1e-4)


def test_a_seam_in_the_sound_itself_stays():
    x = np.r_[tone(440, 0.1), 0.4 + tone(440, 0.1)]
    assert roughness(play(Mixer(44100, 2), Order(voice(x), Take(0), gain=1), 0.15)) > 0.7


def test_a_looped_selection_keeps_its_period():
    order = Order(voice(tone(400)), Take(0.2), (0.2, 0.3), loop=True, gain=1)
    heard = play(Mixer(44100, 2), order, 0.9)
    assert heard[500:] == pytest.approx(tone(400)[500 : len(heard)], abs=1e-4)


@pytest.mark.parametrize(("rate", "device_rate"), [(1000, 48000), (8000, 44100), (44100, 48000), (384_000, 44100)])
def test_any_rate_plays_at_its_pitch(rate, device_rate):
    heard = play(Mixer(device_rate, 1), Order(voice(np.stack([tone(330, rate=rate)] * 6), rate), Take(0), gain=1), 0.8)
    assert strongest_hz(heard, device_rate) == pytest.approx(330, abs=0.1)
    assert amplitude_at(heard, 330, device_rate) == pytest.approx(0.5, rel=0.01)


@pytest.mark.parametrize("size", [16_000, np.nan, np.inf])
def test_nothing_is_louder_than_the_volume_allows(size):
    with np.errstate(invalid="ignore"):
        heard = play(Mixer(44100, 2), Order(voice(size * tone(440, phase=1)), Take(0.1), gain=0.5), 0.3)
    assert np.abs(heard).max() <= 0.5


def test_a_hold_fades_out_and_goes_on_from_the_same_place():
    mixer, order = Mixer(44100, 1), Order(voice(tone(317)), Take(0), gain=1)
    before = play(mixer, order, 0.1)
    faded, after = mixer.hold()[:, 0], play(mixer, order, 0.1)
    assert roughness(np.concatenate([before, faded, np.zeros(100), after])) < 0.003
    assert after[500:] == pytest.approx(tone(317)[len(before) :][500 : len(after)], abs=1e-4)
