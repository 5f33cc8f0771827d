"""Kills, at the worst moments."""

import json
import subprocess
import sys

import numpy as np

from tests.support import window as ui
from tests.support.signals import noise, write_wav
from tests.support.sound_card import wait_for
from workbench.jobs import finish
from workbench.model.lessons.storage import load_lesson
from workbench.ui.pages.registry import scene_class

KILLED_WHILE_SAVING = """
import os, signal, sys
from pathlib import Path
import numpy as np
from workbench import Sound
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson, Slide
from workbench.model.lessons.storage import save_lesson
from workbench.model.sound.scene import SoundScene

def lesson(title):
    return Lesson(title, (Slide("sound", SoundScene(Sound(np.random.default_rng(0).random(500_000), 8000))),))

finish(save_lesson(Path(sys.argv[1]), lesson("old")))
for share in save_lesson(Path(sys.argv[1]), lesson("new")):
    if share > 0.5:
        os.kill(os.getpid(), signal.SIGKILL)
"""


def test_a_kill_during_a_save_leaves_the_old_file_whole(tmp_path):
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_SAVING, tmp_path / "talk.fwb"]).returncode == -9
    lesson = finish(load_lesson(tmp_path / "talk.fwb", scene_class))
    assert (lesson.title, lesson.slides[0].scene.sound.frames) == ("old", 500_000)


def test_unsaved_scenes_come_back_after_a_kill(desktop, qtbot, private_home, tmp_path):
    samples = noise(1, 20_000)
    program = desktop.start_workbench(write_wav(tmp_path / "memo.wav", samples), title="memo.wav")
    desktop.keys("ctrl+k", "ctrl+k")

    def backed_up():
        return any(
            len(json.loads(path.read_bytes())["scenes"]) == 2 for path in private_home.glob("recovery/*/lesson.json")
        )

    wait_for(backed_up, "the backup")
    window = ui.shown_window()
    assert not window.recovery.has_work()  # the work of a program that is still running is left alone
    program.kill()
    program.wait()
    (tmp_path / "memo.wav").unlink()
    window.recovery.restore()
    ui.settle(window)
    assert (len(window.lessons.run.lesson.slides), window.lessons.run.unsaved) == (2, True)
    assert np.array_equal(window.page.scene.sound.samples, samples)
    ui.discard(window)
