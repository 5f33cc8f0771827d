"""The real window recording from a virtual sound card, whose input is what is played into it."""

import json
import os
import subprocess
import sys

import pytest

from tests.support.signals import tone, write_wav

RECORD = """
import json, sys
from tests.support import window as ui
from tests.support.signals import amplitude_at, strongest_hz
window = ui.shown_window()
window.preferences.start_sound()
ui.settle(window)
page, panel = window.page, window.page.recorder.panel
def recorded(seconds):
    return any(take.seconds > seconds for take in page.recorder.takes()) or not page.recorder.recording
ui.press(window, "Ctrl+R")
ui.wait_until(lambda: recorded(0.7))
ui.choose(ui.menu(window, "Play"), "Rescan devices")
print("recording", flush=True)
ui.wait_until(lambda: recorded(float(sys.argv[1])))
live = {"meter": panel.meter.level_db, "note": panel.note.text(), "running": page.recorder.recording}
page.recorder.stop()
ui.settle(window)
samples, rate = page.scene.sound.samples[0, -30_000:], page.scene.sound.rate
print(json.dumps(live | {
    "hz": strongest_hz(samples, rate), "amplitude": amplitude_at(samples, 432, rate),
    "message": window.services.messages.text, "unsaved": page.unsaved_work(), "title": window.windowTitle(),
}))
ui.discard(window)
"""


def record(card, seconds=2.5, meanwhile=lambda: None):
    words = [sys.executable, "-c", RECORD, str(seconds)]
    with subprocess.Popen(words, env=os.environ | card.environment, stdout=subprocess.PIPE, text=True) as program:
        assert program.stdout.readline() == "recording\n"
        meanwhile()
        return json.loads(program.stdout.readlines()[-1])


def test_a_tone_is_recorded_at_its_pitch_through_a_rescan(sound_card, tmp_path):
    path = write_wav(tmp_path / "tone.wav", tone(432, 90))
    with subprocess.Popen(["paplay", "-d", "speaker", path], env=os.environ | sound_card.environment) as player:
        try:
            seen = record(sound_card)
        finally:
            player.kill()
    assert (seen["hz"], seen["amplitude"]) == (pytest.approx(432, abs=0.1), pytest.approx(0.5, abs=0.01))
    assert (seen["running"], seen["meter"]) == (True, pytest.approx(-6, abs=0.2))
    assert "432.0 Hz" in seen["note"]
    assert (seen["unsaved"], seen["title"]) == ("a microphone recording", "Recording 1 – Fourier Workbench")


def test_silence_gets_a_warning(sound_card):
    assert "only silence" in record(sound_card, 1)["message"]


def test_what_was_recorded_is_kept_when_the_device_goes(sound_card):
    seen = record(sound_card, 50, sound_card.unplug)
    assert (seen["running"], seen["unsaved"]) == (False, "a microphone recording")
