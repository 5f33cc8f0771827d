"""What the captions say of a sound, measured on what their scenes play."""

import numpy as np
import pytest

from tests.support import window as ui
from tests.support.signals import amplitude_at, strongest_hz
from workbench.model.lessons.storage import built_in_lessons

RATE = 44100


@pytest.fixture
def heard(window):
    def heard(place, side="result", seconds=1.0):
        """`place` such as "5.3" is lesson 5, scene 3."""
        lesson, scene = map(int, place.split("."))
        if heard.lesson != lesson:
            window.saving.open(built_in_lessons()[lesson - 1].path, built_in=True)
            ui.arrive(window)
            heard.lesson = lesson
        window.lessons.run.go_to(scene - 1, revealed=True)
        ui.arrive(window)
        return playing(side, seconds)

    def playing(side="result", seconds=1.0):
        return window.page.voice(side).reader(RATE, 0, None).read(round(seconds * RATE))[0].astype(float)

    heard.lesson, heard.now = 0, playing
    return heard


def power(samples):
    return np.abs(np.fft.rfft(samples * np.hanning(len(samples)))) ** 2


def share(samples, low, high=RATE):
    hz = np.fft.rfftfreq(len(samples), 1 / RATE)
    return power(samples)[(hz >= low) & (hz < high)].sum() / power(samples).sum()


def level(samples):
    return 10 * np.log10(np.mean(samples**2))


def test_the_octave_can_be_compared(window, heard):
    assert strongest_hz(heard("1.3")) == pytest.approx(880, abs=1)
    for _ in range(2):
        ui.press(window, "PgDown")
    ui.arrive(window)
    assert strongest_hz(heard.now()) == pytest.approx(440, abs=1)


def test_whines_are_high_and_hums_are_dull(heard):
    assert share(heard("2.5", "difference"), 5000) > 0.99
    assert share(heard("3.1", "original"), 3500) > 100 * share(heard("3.1"), 3500)
    assert level(heard("3.2", "difference")) < level(heard("3.2")) - 30
    for buzz, hum in (("3.4", "original"), ("3.4",)), (("5.2",), ("5.3",)):
        assert share(heard(*hum), 600) < share(heard(*buzz), 600) / 5
    assert share(heard("4.3"), 3000) < share(heard("4.3", "original"), 3000) / 3


@pytest.mark.parametrize("place", ["6.2", "6.3", "6.4"])
def test_only_the_phases_differ(heard, place):
    original, result = heard(place, "original"), heard(place)
    sizes = [[amplitude_at(side, 330 * n) for n in range(1, 60)] for side in (original, result)]
    assert sizes[1] == pytest.approx(sizes[0], rel=0.01, abs=1e-5)
    assert level(result - original) > level(original) - 3


def test_the_vowel_keeps_its_period_without_its_fundamental(heard):
    sound, period = heard("8.4"), round(RATE / 108.4)
    assert amplitude_at(sound, 108.4) < 1e-4
    likeness = [np.corrcoef(sound[:-lag], sound[lag:])[0, 1] for lag in (period, period // 2)]
    assert likeness[0] > 0.99 > 0.8 > likeness[1]


def test_filters_leave_what_their_captions_say(window, heard):
    assert share(heard("9.2", seconds=4), 0, 260) > 0.999
    assert share(heard("9.3", seconds=4), 1990) > 0.999
    assert share(heard("10.2", "difference", 4), 2000) > 5 * share(heard("10.2", "original", 4), 2000)
    buzz = level(heard("11.1", "difference", 0.9))
    assert level(heard("11.4", "difference", 0.9)) < buzz - 20
    folded = level(heard("12.5"))
    for _ in range(4):
        ui.press(window, "PgDown")
    ui.arrive(window)
    assert level(heard.now()) < folded - 20


def test_the_fit_loses_much_of_the_hiss(heard):
    assert share(heard("14.5", seconds=0.3), 8000) < share(heard("14.5", "original", 0.3), 8000) / 10
