import os
import subprocess
import sys
import zipfile
from pathlib import Path

from workbench.paths import RESOURCES, SOUNDS

OPEN_THE_WINDOW = """
import workbench
from workbench.ui.system.qt import application
from workbench.ui.app.window import Window
app = application()
window = Window()
while not window.page.session.derived:
    app.processEvents()
print(workbench.__file__, window.page.scene.path, sep="\\n")
window.close()
"""


def test_a_wheel_carries_its_sounds_and_resources(tmp_path):
    root = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=root, check=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    for path in (*SOUNDS.iterdir(), *RESOURCES.rglob("*")):
        assert (site / "workbench/_data" / path.relative_to(root)).exists()
    assert (site / "workbench/py.typed").exists()
    environment = os.environ | {"PYTHONPATH": str(site)}
    run = subprocess.run(
        [sys.executable, "-c", OPEN_THE_WINDOW],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert [Path(line).is_relative_to(site) for line in run.stdout.splitlines()] == [True, True], run.stderr


def test_the_bundled_sounds_are_few_small_and_credited():
    sounds, credits = sorted(SOUNDS.glob("*.flac")), (SOUNDS / "CREDITS.md").read_text()
    assert 5 <= len(sounds) <= 8
    assert sum(path.stat().st_size for path in sounds) < 3_000_000
    assert all(path.name in credits for path in sounds)
