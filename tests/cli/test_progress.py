import sys

import pytest

from tests.support.signals import noise, write_wav
from workbench.cli.main import main


@pytest.mark.parametrize("terminal", [True, False])
@pytest.mark.parametrize(
    "words",
    ["info", "spectrum", "process out.wav --band 300:3400 --block 512", "process out.wav --reverse"],
)
def test_progress_is_shown_on_a_terminal_and_only_there(words, terminal, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("workbench.cli.progress._QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    command, *rest = words.split()
    assert main([command, str(write_wav(tmp_path / "in.wav", noise(2, 300_000))), *rest, "--json"]) == 0
    out, err = capsys.readouterr()
    assert "%\r" in err if terminal else err == ""
    assert "\r" not in out
