"""A private PulseAudio server with one virtual card, whose output can be recorded and whose input is that output."""

import ctypes.util
import os
import shutil
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import numpy as np


def wait_for(condition, what, seconds=30):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return found


class SoundCard:
    """Programs started with `environment` have the card as PortAudio's default device."""

    def __init__(self, rate=44100, channels=2):
        self.rate, self.channels = rate, channels
        self._folder = tempfile.TemporaryDirectory(prefix="card")
        self._socket = Path(self._folder.name, "socket")
        self.environment = {"PULSE_SERVER": f"unix:{self._socket}"}
        self._server = None

    @staticmethod
    def missing():
        absent = [name for name in ("pulseaudio", "pactl", "parec") if not shutil.which(name)]
        return ", ".join(absent + ["libportaudio2"] * (not ctypes.util.find_library("portaudio")))

    def __enter__(self):
        self.plug_in()
        return self

    def __exit__(self, *_):
        self.unplug()
        self._folder.cleanup()

    def plug_in(self):
        home = self._folder.name
        self._server = subprocess.Popen(
            [
                *("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--disable-shm=yes"),
                *("--use-pid-file=no", "-L", f"module-native-protocol-unix socket={self._socket} auth-anonymous=1"),
                "-L",
                f"module-null-sink sink_name=speaker rate={self.rate} channels={self.channels}"
                " format=float32le norewinds=1",
            ],
            env={**os.environ, "HOME": home, "XDG_RUNTIME_DIR": home, "DBUS_SESSION_BUS_ADDRESS": "disabled:"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        wait_for(lambda: "speaker" in self.run("pactl", "list", "short", "sinks").stdout, "the virtual sound card")

    def unplug(self):
        if self._server:
            self._server.kill()
            self._server.wait()
            self._server = None
            self._socket.unlink(missing_ok=True)

    def run(self, *words):
        return subprocess.run(words, env=os.environ | self.environment, capture_output=True, text=True, check=False)

    def record(self):
        return Tape(self)


class Tape:
    """Records the card's first channel while it is open."""

    def __init__(self, card):
        self.rate, self._channels = card.rate, card.channels
        self._process = subprocess.Popen(
            [
                *("parec", "-d", "speaker.monitor", "--format=float32le", "--latency-msec=10"),
                *(f"--rate={card.rate}", f"--channels={card.channels}"),
            ],
            env=os.environ | card.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        self._bytes = bytearray()
        self.arrivals = []  # (time on the monotonic clock, frames received by then)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        wait_for(lambda: self.frames, "the recording to start")
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.wait()
        self._reader.join()
        self._process.stdout.close()

    @property
    def frames(self):
        return len(self._bytes) // (4 * self._channels)

    def samples(self, start=0):
        width = 4 * self._channels
        return np.frombuffer(self._bytes[start * width : self.frames * width], np.float32)[:: self._channels]

    def listen(self, seconds):
        """What is played over the next `seconds`."""
        start = self.frames
        wait_for(lambda: self.frames - start >= seconds * self.rate, "the recording to go on", seconds + 30)
        return self.samples(start)

    def wait_for_sound(self, level=0.01):
        wait_for(lambda: np.abs(self.listen(0.05)).max() > level, "sound")

    def _read(self):
        while data := self._process.stdout.read(65536):
            self._bytes += data
            self.arrivals.append((time.monotonic(), self.frames))
