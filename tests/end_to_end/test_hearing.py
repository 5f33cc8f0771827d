"""The real program on a real display, recorded from a virtual sound card."""

import os
import subprocess
import sys

import numpy as np
import pytest

from tests.support.desktop import ADD_BAND_KEEP
from tests.support.signals import amplitude_at, tone, write_wav
from tests.support.sound_card import wait_for


def test_space_plays_and_the_tone_outside_the_band_is_gone(desktop, sound_card, tmp_path):
    path = write_wav(tmp_path / "two.wav", tone(1000, 14, amplitude=0.4) + tone(6000, 14, amplitude=0.4))
    program = desktop.start_workbench(path, environment=sound_card.environment, title="two.wav")

    def hears(low, high):
        levels = [amplitude_at(heard, hz) for heard in [tape.listen(0.25)] for hz in (1000, 6000)]
        return all(
            abs(level - 0.196) < 0.01 if on else level < 1e-4 for level, on in zip(levels, (low, high), strict=True)
        )

    with sound_card.record() as tape:
        assert np.abs(tape.listen(0.3)).max() == 0
        desktop.keys("l", "space")
        wait_for(lambda: hears(True, True), "both tones")
        desktop.keys(*ADD_BAND_KEEP)
        wait_for(lambda: hears(True, False), "only the tone inside the band")
        desktop.keys("d")
        wait_for(lambda: hears(False, True), "only the tone outside the band")
        desktop.keys("o")
        wait_for(lambda: hears(True, True), "the original")
        desktop.keys("m")
        wait_for(lambda: hears(False, False), "silence")
        desktop.keys("m", "ctrl+q")
    assert program.wait(10) == 0


WITHOUT_SOUND = """
import ctypes.util, sys
if sys.argv[1] == "library":
    ctypes.util.find_library = lambda name, find=ctypes.util.find_library: None if "portaudio" in name else find(name)
from tests.support import window as ui
window = ui.shown_window()
window.preferences.start_sound()
ui.wait_until(lambda: window.services.messages.text)
ui.press(window, "Space")
ui.drag(window.page.plots.spectrum, (300, -80), (800, -80))
print(window.services.messages.text, window.services.transport.player.playing, window.page.scene.stages[0].enabled)
ui.discard(window)
"""


@pytest.mark.parametrize(("lacking", "remedy"), [("library", "apt install libportaudio2"), ("device", "Connect one")])
def test_without_sound_the_window_works_and_says_how_to_get_it(lacking, remedy, tmp_path):
    (tmp_path / "alsa.conf").write_text("pcm.default { type hw; card 99 }")
    environment = os.environ | {"ALSA_CONFIG_PATH": str(tmp_path / "alsa.conf")}
    run = subprocess.run(
        [sys.executable, "-c", WITHOUT_SOUND, lacking], env=environment, capture_output=True, text=True
    )
    assert remedy in run.stdout, run.stderr
    assert run.stdout.split()[-2:] == ["False", "True"]
