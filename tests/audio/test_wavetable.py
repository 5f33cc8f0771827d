import numpy as np
import pytest

from tests.support.harmonics import between_harmonics_db
from tests.support.signals import amplitude_at, roughness
from workbench.audio.mixer import Mixer, Order, Take
from workbench.audio.wavetable import Wavetable

SAWTOOTH = np.r_[5, 1j / (np.pi * np.arange(1, 2001))]


@pytest.mark.parametrize(("pitch", "rate"), [(440, 44100), (61.7, 48000), (3000.3, 44100), (440, 8000)])
def test_a_sawtooth_has_its_harmonics_and_nothing_between_them(pitch, rate):
    reader = Wavetable(SAWTOOTH, pitch).reader(rate, 0.0, None)
    samples = np.concatenate([reader.read(441)[0] for _ in range(100)])
    assert between_harmonics_db(samples, pitch, rate) < -110
    for n in 1, 2, int(rate / 2 / pitch):
        assert amplitude_at(samples, n * pitch, rate) == pytest.approx(1 / (np.pi * n), rel=1e-3)


def test_new_harmonics_and_pitches_take_over_without_a_click_or_a_dip():
    mixer, take, generator, heard = Mixer(44100, 1), Take(0.0), np.random.default_rng(1), []
    for step in range(80):
        voice = Wavetable(np.array([0, 0.5, generator.uniform(-0.1, 0.1)]), 220 + step)
        heard += [mixer.render(Order(voice, take, gain=1.0), 300)[:, 0] for _ in range(2)]
    samples = np.concatenate(heard)[1000:]
    assert roughness(samples) < 0.001
    assert min(np.abs(samples[at : at + 220]).max() for at in range(0, len(samples) - 220, 50)) > 0.45
