import gc
import json
import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as in the program
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "sound_card" in item.fixturenames:
            item.add_marker("listens")


def pytest_collection_finish():
    """Each window ends with a collection of garbage, which need not search the libraries and the tests."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own settings, logs or recovery files."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("WORKBENCH_HOME", str(home))
    return home


@pytest.fixture
def corpus():
    folder = os.environ.get("WORKBENCH_CORPUS")
    if not folder:
        pytest.skip("WORKBENCH_CORPUS is not set")
    return Path(folder)


@pytest.fixture
def command(capsys):
    """Run a subcommand with --json, and return its object."""
    from workbench.cli.main import main

    def run(*words):
        status = main([*map(str, words), "--json"])
        output = capsys.readouterr()
        assert status == 0, output.err
        return json.loads(output.out)

    return run


@pytest.fixture
def refusal(capsys):
    """Run a subcommand that must be refused, and return its one line."""
    from workbench.cli.main import main

    def run(*words):
        status = main(list(map(str, words)))
        output = capsys.readouterr()
        assert (status, output.out, len(output.err.splitlines())) == (2, "", 1), output
        return output.err

    return run


@pytest.fixture
def window(qtbot, private_home):
    """The real window on its first sound, without a sound device. Any unexpected exception in it fails the test."""
    from tests.support.window import discard, settle, shown_window

    window = shown_window()
    settle(window)
    yield window
    discard(window)
    log = private_home / "faults.log"
    assert not log.exists(), log.read_text()


def needs(missing):
    if missing and os.environ.get("CI"):
        pytest.fail(f"CI must have {missing}")
    if missing:
        pytest.skip(f"needs {missing}")


@pytest.fixture
def sound_card():
    from tests.support.sound_card import SoundCard

    needs(SoundCard.missing())
    with SoundCard() as card:
        yield card


@pytest.fixture
def desktop():
    from tests.support.desktop import Desktop

    needs(Desktop.missing())
    with Desktop() as desktop:
        yield desktop


@pytest.fixture
def user(qtbot, private_home, monkeypatch):
    from tests.support.user import User

    user = User(private_home, monkeypatch)
    yield user
    user.kill()
    log = private_home / "faults.log"
    assert not log.exists(), log.read_text()
