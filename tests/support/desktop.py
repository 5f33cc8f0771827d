"""A private X display with a window manager, on which the real program is driven with real keys and mouse."""

import os
import shutil
import subprocess
import sys

from tests.support.sound_card import wait_for

# Edit ▸ Add stage ▸ Band keep, which keeps 300 to 3400 Hz.
ADD_BAND_KEEP = ("alt+e", "Up", "Up", "Right", "Return")
_PHOTOGRAPH = """
import sys
from PySide6.QtGui import QGuiApplication
for screen in QGuiApplication([]).screens():
    screen.grabWindow(0).save(f"{sys.argv[1]}/{screen.name()}.png")
"""


class Desktop:
    def __init__(self, size="1920x1080"):
        self._size = size
        self._processes = []

    @staticmethod
    def missing():
        return ", ".join(name for name in ("Xvfb", "xdotool", "openbox", "xrandr") if not shutil.which(name))

    def __enter__(self):
        reading, writing = os.pipe()
        server = [
            "Xvfb",
            "-displayfd",
            str(writing),
            "-screen",
            "0",
            f"{self._size}x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]
        self._processes.append(subprocess.Popen(server, pass_fds=[writing], stderr=subprocess.DEVNULL))
        os.close(writing)
        with os.fdopen(reading) as announced:
            self.environment = {"DISPLAY": f":{announced.readline().strip()}", "QT_QPA_PLATFORM": "xcb"}
        self.start(["openbox"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        wait_for(lambda: self.xdotool("get_num_desktops"), "the window manager")
        return self

    def __exit__(self, *_):
        for process in reversed(self._processes):
            process.terminate()
            try:
                process.wait(3)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()

    def start(self, words, environment=None, **options):
        process = subprocess.Popen(words, env=os.environ | self.environment | (environment or {}), **options)
        self._processes.append(process)
        return process

    def start_workbench(self, *arguments, environment=None, title="Fourier Workbench"):
        """Returns the process once a window whose title holds `title` has the keyboard."""
        process = self.start([sys.executable, "-m", "workbench", *map(str, arguments)], environment)
        self.wait_for_title(title)
        return process

    def wait_for_title(self, title):
        wait_for(lambda: title in self.xdotool("getactivewindow", "getwindowname"), f"a window titled {title}")

    def xdotool(self, *words):
        words = ["xdotool", *map(str, words)]
        return subprocess.run(words, env=os.environ | self.environment, capture_output=True, text=True).stdout

    def plug_in(self, name, width, height, left):
        """A part of the display becomes a screen of its own. The first one takes the place of the whole."""
        self._xrandr("--setmonitor", name, f"{width}/300x{height}/200+{left}+0", "none" if left else "screen")

    def unplug(self, name):
        self._xrandr("--delmonitor", name)

    def photograph(self, folder):
        """Saves each screen under its name."""
        folder.mkdir(exist_ok=True)
        subprocess.run([sys.executable, "-c", _PHOTOGRAPH, folder], env=os.environ | self.environment, check=True)
        return {path.stem: path for path in folder.iterdir()}

    def _xrandr(self, *words):
        subprocess.run(["xrandr", *words], env=os.environ | self.environment, check=True, capture_output=True)

    def keys(self, *keys):
        self.xdotool("key", "--delay", 60, *keys)
