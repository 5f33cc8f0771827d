"""The program on a system that lacks something, and ended while it is busy."""

import os
import subprocess
import sys

import pytest

from tests.support.signals import tone, write_wav

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="displays and libraries as Linux has them")


def _run(*words, **variables):
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and key != "QT_QPA_PLATFORM"}
    words = [sys.executable, *map(str, words)]
    return subprocess.run(words, env=bare | variables, capture_output=True, text=True, timeout=120)


def _refusal(*words, **variables):
    run = _run(*words, **variables)
    assert (run.returncode, len(run.stderr.splitlines())) == (2, 1), run.stderr
    return run.stderr


def test_without_a_display_it_says_what_to_do(tmp_path):
    assert "no display" in _refusal("-m", "workbench", XDG_RUNTIME_DIR=str(tmp_path))
    assert "cannot be reached" in _refusal("-m", "workbench", DISPLAY="nonsense", XDG_RUNTIME_DIR=str(tmp_path))
    assert "Unset QT_QPA_PLATFORM" in _refusal("-m", "workbench", QT_QPA_PLATFORM="nonsense")


@pytest.mark.parametrize(
    ("library", "words"), [("libEGL.so.1", ()), ("libEGL.so.1", ("figure",)), ("libxcb-cursor.so.0", ())]
)
def test_a_library_that_will_not_load_is_named_with_its_remedy(library, words, tmp_path):
    (tmp_path / library).touch()
    words = (*words, write_wav(tmp_path / "a.wav", tone(440)), tmp_path / "a.png") if words else ()
    places = {"LD_LIBRARY_PATH": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path), "DISPLAY": "nonsense"}
    said = _refusal("-m", "workbench", *words, **places)
    assert library in said
    assert "apt install" in said


# Quits in the middle of work that would never end.
BUSY = """
import sys, threading, time
from pathlib import Path
import numpy as np
from tests.support.window import settle
from workbench.cli.main import main
from workbench.files import sound_reader
from workbench.files.sound_writer import write_sound
from workbench.ui.app.window import Window

def start(window):
    def endless(*_):
        yield np.zeros((1, 100), np.float32)
        window.services.post(window.quit_now)
        while sys.argv[1] != "stuck":
            time.sleep(0.001)
            yield np.zeros((1, 100), np.float32)
        threading.Event().wait()

    settle(window)
    path = Path(sys.argv[2])
    if sys.argv[1] == "loading":
        sound_reader._screened = endless
        window.open(path)
    else:
        window.services.tasks.write(path, lambda: write_sound(path, endless, rate=8000, channels=1, frames=1))

Window.start = start
sys.exit(main([]))
"""


@pytest.mark.parametrize("work", ["loading", "exporting", "stuck"])
def test_quitting_does_not_wait_for_work_and_leaves_nothing_behind(work, tmp_path):
    old = write_wav(path := tmp_path / "old.wav", tone(440)).read_bytes()
    run = _run("-c", BUSY, work, path, QT_QPA_PLATFORM="offscreen")
    assert (run.returncode, "Traceback" in run.stderr) == (0, False), run.stderr
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], old)
