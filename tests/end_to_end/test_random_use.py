import json
import os
import subprocess
import sys

import numpy as np

from tests.support.signals import noise, tone, write_wav


def make_files(folder):
    write_wav(folder / "tone.wav", tone(220, 3))
    write_wav(folder / "one frame.wav", [0.5])
    write_wav(folder / "silence.wav", np.zeros(3000), 8000)
    write_wav(folder / "six channels.wav", noise(6, 20_011), 48000)
    write_wav(folder / "long.wav", noise(2, 700_001))
    (folder / "table.csv").write_text("t;f\n0;1\n0,25;0,5\n0,5;-1\n0,75;0\n1;2\n1,25;1\n1,5;0\n1,75;1\n")
    (folder / "broken.wav").write_bytes(b"RIFF\x10\0\0\0WAVE")


def test_two_thousand_random_actions_during_playback(sound_card, private_home, tmp_path):
    make_files(tmp_path)
    words = [sys.executable, "-m", "tests.support.monkey", "1", "2000", tmp_path]
    run = subprocess.run(words, env=os.environ | sound_card.environment, capture_output=True, text=True)
    log = private_home / "faults.log"
    assert not log.exists(), log.read_text()
    assert run.returncode == 0, run.stderr[-5000:]
    report = json.loads(run.stdout)
    assert (report["stale"], report["device"]) == ([], "")
    assert report["actions"]["while playing"] > 1000
    assert min(report["actions"][name] for name in ("open", "drag", "undo", "switch_page", "seek")) > 30
