import json
import os
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QLabel, QWidget

from tests.support.layout import layout_faults


@pytest.mark.parametrize(
    ("width", "height", "scale"), [(1024, 768, 1), (1280, 720, 1), (1920, 1080, 1), (2560, 1440, 2)]
)
def test_nothing_is_clipped_or_overlaps(tmp_path, width, height, scale):
    screen = {"name": "test", "x": 0, "y": 0, "width": width, "height": height, "logicalDpi": 96, "logicalBaseDpi": 96}
    (tmp_path / "screen.json").write_text(json.dumps({"screens": [screen], "windowFrameMargins": False}))
    platform = {"QT_QPA_PLATFORM": f"offscreen:configfile={tmp_path / 'screen.json'}", "QT_SCALE_FACTOR": str(scale)}
    run = subprocess.run(
        [sys.executable, "-m", "tests.support.layout"], env=os.environ | platform, capture_output=True, text=True
    )
    assert "Traceback" not in run.stderr, run.stderr
    assert json.loads(run.stdout) == []


def test_the_check_finds_what_it_is_for(qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)
    parent.resize(100, 100)
    QLabel("much too long for its place", parent).setGeometry(0, 0, 30, 30)
    QLabel("a", parent).setGeometry(20, 20, 200, 30)
    parent.show()
    assert [fault.split("' ")[1].split()[0] for fault in layout_faults(parent)] == ["is", "sticks", "overlaps"]
