"""Every command and snippet in the docs runs, and every link leads somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.signals import noise, write_wav
from workbench.jobs import finish
from workbench.model.lessons.storage import load_lesson
from workbench.ui.pages.registry import scene_class

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def commands(page):
    lines = [line for block in blocks(page, "sh") for line in block.replace("\\\n", "").splitlines()]
    in_tables = re.findall(r"`(workbench (?:fit|series|fft) -[^`]*)`", page.read_text())
    return [line for line in lines if line.startswith("workbench ")] + in_tables


@pytest.fixture
def run(tmp_path):
    write_wav(tmp_path / "song.wav", noise(2, 30_000))
    (tmp_path / "values.csv").write_text("\n".join(str(k % 7) for k in range(200)))
    shutil.copy(ROOT / "tests" / "fixtures" / "tables" / "mains-5-cycles.csv", tmp_path / "mains.csv")
    (tmp_path / "takes").mkdir()
    for name in "take1.wav", "take2.wav":
        shutil.copy(tmp_path / "song.wav", tmp_path / "takes" / name)

    def run(*words):
        done = subprocess.run([sys.executable, *words], cwd=tmp_path, env=os.environ, capture_output=True, text=True)
        assert done.returncode == 0, f"{words}\n{done.stderr}"
        return done.stdout

    return run


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_true_to_the_program(page, run):
    for line in commands(page):
        assert run("-m", "workbench", *shlex.split(line, comments=True)[1:])
    for snippet in blocks(page, "python"):
        run("-c", snippet)
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        headings = re.findall("^#+ (.*)", linked.read_text(), re.MULTILINE) if anchor else [""]
        assert anchor in [heading.lower().replace(" ", "-") for heading in headings], anchor


def test_the_example_lesson_opens(tmp_path):
    (tmp_path / "example.json").write_text(blocks(ROOT / "docs" / "lesson-format.md", "json")[0])
    assert finish(load_lesson(tmp_path / "example.json", scene_class)).slides[0].scene.stages[0].high == 250


def test_the_example_stage_gets_its_flag_its_card_and_its_saved_form(run):
    use = """
from workbench.cli.main import main
main(["process", "song.wav", "out.wav", "--comb", "4"])
from workbench.dsp.stage import Stage
from workbench.files.lesson_values import Decoder, Encoder
print(Decoder({}).decode(Encoder(None).encode(Comb(3)), Stage, "it"))
from workbench.ui.system.qt import application
from workbench.ui.app.window import Window
app, window = application(), Window()
window.page.pipeline.add_button.menu().aboutToShow.emit()
print([action.text() for action in window.page.pipeline.add_button.menu().actions()])
window.close()
"""
    printed = run("-c", blocks(ROOT / "docs" / "architecture.md", "python")[0] + use)
    assert re.search(r"kept +25\.00%.*Comb\(enabled=True, n=3\).*'Comb'", printed, re.DOTALL)


def test_the_pictures_can_be_taken_again(desktop, tmp_path):
    folder = tmp_path / "images"
    subprocess.run([sys.executable, "-m", "scripts.take_screenshots", folder], cwd=ROOT, check=True, timeout=200)
    assert {path.name for path in folder.iterdir()} == {path.name for path in (ROOT / "docs" / "images").iterdir()}
