"""The classroom's accidents with sound devices, heard on a virtual card."""

import os
import select
import signal
import subprocess
import sys

import numpy as np
import pytest

from tests.support.signals import amplitude_at, strongest_hz, tone, write_wav
from tests.support.sound_card import SoundCard, wait_for

# The real program, which also answers each line of its input: a key to press, or an item of the Play menu.
REMOTE = """
import os, sys, threading
from tests.support import window as ui
from workbench.cli.main import main
from workbench.ui.app.window import Window

def answer(window, word):
    if word == "fail":
        window.services.post(lambda: 1 / 0)
    elif word == "Rescan devices":
        ui.choose(ui.menu(window, "Play"), word)
    elif word:
        ui.press(window, word)
    player = window.services.transport.player
    if player.output is None:
        return print(f"buffer=0 ready=False playing={player.playing} [] {window.services.messages.text}", flush=True)
    ready = player.output.rate > 0 and window.services.worker.idle
    print(f"buffer={player.output.buffer.seconds}", end=" ")
    print(f"{ready=} playing={player.playing} {player.output.device_names} {window.services.messages.text}", flush=True)

def listen(window):
    for line in sys.stdin:
        window.services.post(lambda word=line.strip(): answer(window, word))

def start(window, usual=Window.start):
    usual(window)
    threading.Thread(target=listen, args=[window], daemon=True).start()

# PulseAudio converts any rate and width. This makes the card as strict as real hardware.
if "ONLY" in os.environ:
    import sounddevice
    rate, channels = map(int, os.environ["ONLY"].split())
    query, facts = sounddevice.query_devices, {"default_samplerate": float(rate), "max_output_channels": channels}
    sounddevice.query_devices = lambda *which: query(*which) | facts if which else [each | facts for each in query()]

    def open_strictly(usual=sounddevice.OutputStream, **options):
        if (options["samplerate"], options["channels"]) != (rate, channels):
            raise sounddevice.PortAudioError("Invalid sample rate or number of channels")
        return usual(**options)

    sounddevice.OutputStream = open_strictly

Window.start = start
sys.exit(main())
"""


class Program:
    def __init__(self, path, environment):
        self._errors = path.with_name("errors.txt")
        with self._errors.open("w") as errors:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": errors}
            words = [sys.executable, "-c", REMOTE, path]
            self.process = subprocess.Popen(words, env=os.environ | environment, text=True, **pipes)

    def tell(self, word=""):
        print(word, file=self.process.stdin, flush=True)
        answer = select.select([self.process.stdout], [], [], 60)[0] and self.process.stdout.readline()
        assert answer, self._errors.read_text()
        return answer

    def wait_until(self, text):
        return wait_for(lambda: text in (answer := self.tell()) and answer, text)

    def quit(self):
        """Returns all that it printed as errors."""
        self.process.terminate()
        assert self.process.wait(20) == 0
        return self._errors.read_text()


@pytest.fixture
def launch(tmp_path):
    programs = []

    def launch(environment, samples=None):
        path = write_wav(tmp_path / "tone.wav", np.tile(tone(1000, 30), (2, 1)) if samples is None else samples)
        programs.append(Program(path, environment))
        return programs[-1]

    yield launch
    for program in programs:
        program.process.kill()
        program.process.communicate()


def assert_plays_the_tone(program, card):
    program.wait_until("ready=True")
    with card.record() as tape:
        assert "playing=True" in program.tell("Space")
        tape.wait_for_sound()
        wait_for(lambda: abs(amplitude_at(tape.listen(0.25), 1000, card.rate) - 0.245) < 0.005, "the tone, unbroken")
        assert strongest_hz(tape.listen(0.25), card.rate) == pytest.approx(1000, abs=3)


def test_sound_comes_back_after_a_rest_a_lost_card_and_a_frozen_one(launch, sound_card):
    program = launch(sound_card.environment)
    assert_plays_the_tone(program, sound_card)
    program.tell("Space")
    with sound_card.record() as tape:
        assert np.abs(tape.listen(3)[-44100:]).max() == 0
    assert_plays_the_tone(program, sound_card)

    for accident in sound_card.unplug, lambda: sound_card._server.send_signal(signal.SIGSTOP):
        accident()
        assert "playing=False" in program.wait_until("The sound device has stopped")
        sound_card.unplug()
        program.tell("Rescan devices")
        program.wait_until("No sound")
        sound_card.plug_in()
        assert "No sound" not in program.tell("Rescan devices")
        assert_plays_the_tone(program, sound_card)
    chatter = program.quit()
    assert "ALSA lib" not in chatter
    assert chatter.count("pa_linux_alsa") < 30


def test_a_hold_up_lengthens_the_buffer_and_the_sound_goes_on(launch, sound_card):
    def buffer():
        return float(program.tell().split()[0].removeprefix("buffer="))

    program = launch(sound_card.environment)
    assert_plays_the_tone(program, sound_card)
    before = buffer()
    with sound_card.record() as tape:
        program.process.send_signal(signal.SIGSTOP)
        tape.listen(0.8)
        program.process.send_signal(signal.SIGCONT)
        wait_for(lambda: buffer() > before, "a longer buffer", 10)
        wait_for(lambda: abs(amplitude_at(tape.listen(0.25), 1000) - 0.245) < 0.005, "the tone, unbroken")
    assert "playing=True" in program.tell()


def test_a_rescan_finds_a_card_that_was_not_there_at_the_start(launch, sound_card):
    sound_card.unplug()
    program = launch(sound_card.environment)
    assert "pulse" not in program.wait_until("No sound")
    sound_card.plug_in()
    program.tell("Rescan devices")
    assert_plays_the_tone(program, sound_card)
    assert "pulse" in program.tell()


@pytest.mark.parametrize(("rate", "channels"), [(48000, 2), (44100, 1), (48000, 1)])
def test_a_device_with_one_rate_or_one_channel_plays_at_the_right_pitch(rate, channels, launch, sound_card):
    with SoundCard(rate, channels) as card:
        assert_plays_the_tone(launch(card.environment | {"ONLY": f"{rate} {channels}"}), card)


def test_wild_samples_are_no_louder_than_the_volume_allows(launch, sound_card):
    samples = tone(1000, 20, amplitude=1e24)
    samples[::5000], samples[7::5000] = np.nan, np.inf
    program = launch(sound_card.environment, samples)
    assert "NaN" in program.wait_until("ready=True")
    with sound_card.record() as tape:
        program.tell("Space")
        tape.wait_for_sound()
        tape.listen(0.5)
        assert np.abs(tape.samples()).max() <= 0.7**2 + 1e-3
    assert "above full scale" in program.tell()
    assert "Warning" not in program.quit()


def test_an_unexpected_exception_is_logged_and_shown_and_the_program_goes_on(launch, sound_card, private_home):
    program = launch(sound_card.environment)
    program.wait_until("ready=True")
    program.tell("fail")
    assert "faults.log" in program.wait_until("ZeroDivisionError")
    assert "Traceback" in (private_home / "faults.log").read_text()
    assert_plays_the_tone(program, sound_card)


def test_quitting_does_not_wait_for_a_frozen_card(launch, sound_card):
    program = launch(sound_card.environment)
    assert_plays_the_tone(program, sound_card)
    sound_card._server.send_signal(signal.SIGSTOP)
    program.wait_until("The sound device has stopped")
    program.quit()
