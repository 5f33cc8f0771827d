"""Windows, macOS, GNOME and Wayland, through shims that behave as those are known to."""

import errno
import io
import math
import os
import signal
import subprocess
import sys
from fnmatch import fnmatchcase
from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QWidget

from tests.support.signals import noise, write_wav
from tests.support.sound_card import wait_for
from workbench.audio.player import Player
from workbench.cli.main import main

SPEAKERS, HDMI = "Speakers (Realtek High Definition Audio)", "NVIDIA High Definition Audio Output {}"
WINDOWS = {
    "MME": ["Microsoft Sound Mapper - Output", SPEAKERS[:31], HDMI[:31], HDMI[:31]],
    "Windows DirectSound": ["Primary Sound Driver", SPEAKERS, HDMI.format(1), HDMI.format(2)],
    "Windows WASAPI": [HDMI.format(2), SPEAKERS, HDMI.format(1)],
    "Windows WDM-KS": ["Speakers (Realtek HD Audio output)"],
}


def opened_on(hosts, name, monkeypatch):
    """Returns the names offered, and the host, name and options of the stream that the player opens."""
    listed = [(host, each) for host, names in enumerate(hosts.values()) for each in names]
    devices = [
        {"name": each, "index": index, "hostapi": host, "max_output_channels": 2, "default_samplerate": 44100}
        for index, (host, each) in enumerate(listed)
    ]
    opened = []

    def stream(**options):
        opened.append(options)
        raise OSError

    library = SimpleNamespace(
        query_devices=lambda index=None: devices if index is None else devices[index],
        query_hostapis=lambda index: {"name": list(hosts)[index]},
        default=SimpleNamespace(device={"output": 0}),
        OutputStream=stream,
        PortAudioError=OSError,
    )
    monkeypatch.setitem(sys.modules, "sounddevice", library)
    player = Player()
    player.connect(name)
    wait_for(lambda: player.problem, "the stream")
    host, each = listed[opened[0]["device"]]
    return player.output.device_names, list(hosts)[host], each, opened[0]


def test_on_windows_each_device_is_offered_once_and_opens_where_writing_sounds(monkeypatch):
    offered = opened_on(WINDOWS, None, monkeypatch)[0]
    assert sorted(offered) == sorted([WINDOWS["MME"][0], SPEAKERS, HDMI.format(1), HDMI.format(2)])
    for name in SPEAKERS, SPEAKERS[:31]:
        assert opened_on(WINDOWS, name, monkeypatch)[1:3] == ("MME", SPEAKERS[:31])
    assert opened_on(WINDOWS, HDMI.format(1), monkeypatch)[1:3] == ("Windows WASAPI", HDMI.format(1))


def test_on_a_mac_the_ring_and_the_buffer_together_stay_short(monkeypatch):
    latency = opened_on({"Core Audio": ["MacBook Speakers"]}, None, monkeypatch)[3]["latency"]
    for rate in 44100, 48000, 96000:
        assert 0.03 < latency + 2 ** math.ceil(math.log2(2 * latency * rate)) / rate < 0.04


def test_on_windows_the_switch_interval_is_a_whole_millisecond(qapp, monkeypatch):
    from workbench.ui.system.qt import application

    monkeypatch.setattr(sys, "platform", "win32")
    application()
    assert int(sys.getswitchinterval() * 1000) == 1


@pytest.mark.parametrize("words", [["series", "--wave", "square"], ["series", "--help"]])
def test_on_windows_a_closed_pipe_is_no_error(monkeypatch, tmp_path, words):
    class ClosedPipe(io.FileIO):
        def write(self, data):
            if not os.path.samestat(os.fstat(self.fileno()), os.stat(os.devnull)):  # noqa: PTH116
                raise OSError(errno.EINVAL, "Invalid argument")
            return len(data)

    with io.TextIOWrapper(io.BufferedWriter(ClosedPipe(tmp_path / "pipe", "w")), "cp1252") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        with pytest.raises(SystemExit) as ended:
            sys.exit(main(words))
    assert ended.value.code == 0


@pytest.mark.parametrize(
    ("platform", "encoding", "text"), [("win32", "utf-8", "Σ an·cos(2πn"), ("linux", "cp1252", "sum an·cos(2pin")]
)
def test_output_in_a_legacy_code_page_is_readable(monkeypatch, platform, encoding, text):
    import workbench.cli.commands.series  # noqa: F401 (before the platform changes)

    written = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, "cp1252"))
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert main(["series", "--wave", "square"]) == 0
    assert text in written.getvalue().decode(encoding)


WITHOUT_A_CONSOLE = """
import sys
from importlib.metadata import entry_points
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QLabel

def look():
    texts = [each.text() for each in app.allWidgets() if isinstance(each, QLabel)]
    if any("gone.wav" in text for text in texts):
        app.closeAllWindows()

app = QApplication([])
timer = QTimer(interval=50, timeout=look)
timer.start()
sys.stdout = sys.stderr = None
sys.exit(entry_points(group="gui_scripts")["fourier-workbench"].load()())
"""


def test_the_launcher_without_a_console_shows_a_problem_in_the_window(tmp_path):
    assert subprocess.run([sys.executable, "-c", WITHOUT_A_CONSOLE, tmp_path / "gone.wav"], timeout=20).returncode == 0


def test_on_a_mac_no_text_says_ctrl(user, monkeypatch):
    from workbench.ui.controls import labels

    monkeypatch.setattr(labels, "sys", SimpleNamespace(platform="darwin"))
    window = user.start()
    user.press("Ctrl+K", "F1")
    texts = [each.toolTip() for each in window.findChildren(QWidget)]
    assert (any("(⌘O)" in text for text in texts), any("Ctrl" in text for text in texts)) == (True, False)
    assert not user.sees("Ctrl")


@pytest.mark.parametrize("name", ["TAKE.WAV", "Take.Mp3", "DATA.CSV", "week1.fwb"])
def test_gtks_filters_hide_no_file_for_its_capitals(user, name):
    user.start()
    user.press("Ctrl+O")
    patterns = user.dialogs[0][0].split("(")[1].rstrip(")").split()
    assert any(fnmatchcase(name, pattern) for pattern in patterns)


TWO_SCREENS = """
from PySide6.QtGui import QGuiApplication
from tests.support import window as ui

window = ui.shown_window()
projector = QGuiApplication.screens()[1]
move = window.setScreen
window.setScreen = lambda screen: (print("visible" if window.isVisible() else "hidden"), move(screen))
ui.choose_in_menu_bar(window, "Lessons", "Present on", "projector, 1280×720")
ui.press(window, "F5")
print(window.screen().name(), window.isFullScreen(), window.isVisible(), window.width())
ui.discard(window)
"""


def test_the_window_is_hidden_while_it_changes_screens_as_wayland_needs(tmp_path):
    screens = (
        '{"name": "laptop", "x": 0, "y": 0, "width": 1600, "height": 900},'
        '{"name": "projector", "x": 1600, "y": 0, "width": 1280, "height": 720}'
    )
    (tmp_path / "screens.json").write_text(f'{{"screens": [{screens}], "windowFrameMargins": false}}')
    platform = {"QT_QPA_PLATFORM": f"offscreen:configfile={tmp_path / 'screens.json'}"}
    run = subprocess.run([sys.executable, "-c", TWO_SCREENS], env=os.environ | platform, capture_output=True, text=True)
    assert run.stdout.split() == ["hidden", "projector", "True", "True", "1280"], run.stderr


def test_a_hang_up_leaves_no_part_file(tmp_path):
    source = write_wav(tmp_path / "long.wav", noise(2, 4_000_000))
    process = subprocess.Popen(
        [sys.executable, "-m", "workbench", "process", source, tmp_path / "out.ogg"],
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    )
    wait_for(lambda: list(tmp_path.glob(".*.part")), "the export")
    process.send_signal(signal.SIGHUP)
    assert (process.wait(), list(tmp_path.iterdir())) == (129, [source])


def test_under_gtks_own_dialog_a_bare_name_is_confirmed(desktop, tmp_path):
    (old := tmp_path / "week1.fwb").write_text("last year's")
    gnome = {"XDG_CURRENT_DESKTOP": "ubuntu:GNOME", "NO_AT_BRIDGE": "1", "GSETTINGS_BACKEND": "memory"}
    program = desktop.start_workbench(environment=gnome, title="tabla")
    desktop.keys("ctrl+s")
    desktop.wait_for_title("Save the lesson")
    desktop.keys("ctrl+a")
    desktop.xdotool("type", str(tmp_path / "week1"))
    desktop.keys("Return")
    desktop.wait_for_title("Replace the file")
    assert old.read_text() == "last year's"
    desktop.keys("alt+y")
    desktop.wait_for_title("week1.fwb –")
    assert old.read_bytes().startswith(b"PK")
    program.terminate()
    assert program.wait(30) == 0
