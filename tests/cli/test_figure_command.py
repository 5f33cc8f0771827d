"""Each figure is drawn by a process of its own, with no display."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QImage

from tests.support.signals import tone, write_wav
from tests.support.window import pixels


def figure(*words):
    hidden = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    return subprocess.run(
        [sys.executable, "-m", "workbench", "figure", *map(str, words)], env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    ("name", "curve", "ground"), [("light", (0x0B, 0x62, 0xD6), 255), ("dark", (0x5C, 0xAA, 0xFF), 0x1D)]
)
def test_a_png_has_the_size_the_theme_and_curves(tmp_path, name, curve, ground):
    source = write_wav(tmp_path / "a.wav", tone(440)) if name == "light" else tmp_path / "a.csv"
    (tmp_path / "a.csv").write_text("1\n0.5\n-1\n0\n")
    run = figure(source, tmp_path / "a.png", "--size", "1000x700", "--theme", name)
    assert (run.returncode, run.stderr) == (0, "")
    image = pixels(QImage(tmp_path / "a.png"))
    assert (image.shape, np.median(image[..., 1])) == ((700, 1000, 3), ground)
    assert (np.abs(image - curve).max(axis=-1) < 10).sum() > 1500


def test_an_svg_is_lines_and_text(tmp_path):
    assert figure("square-wave", tmp_path / "a.svg", "--scene", 3, "--panel", "waveform").returncode == 0
    drawing = ElementTree.parse(tmp_path / "a.svg")
    assert not drawing.findall(".//{*}image")
    assert max(len(line.get("points").split()) for line in drawing.findall(".//{*}polyline")) > 200
    texts = [text.text for text in drawing.findall(".//{*}text")]
    assert {"Odd harmonics only", "Waveform"} <= set(texts)
    assert "Coefficients" not in texts


@pytest.mark.parametrize(("options", "pages"), [([], 1), (["--handout"], 4)])
def test_a_pdf_holds_no_bitmap(tmp_path, options, pages):
    assert figure("compression", tmp_path / "a.pdf", *options).returncode == 0
    document = (tmp_path / "a.pdf").read_bytes()
    assert (document.count(b"/Type /Page\n"), b"/Subtype /Image" in document) == (pages, False)
    assert len(document) > 30_000


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("no-such-lesson a.png", "no such lesson"),
        ("winding a.png --scene 5", "words alone"),
        ("phase a.gif", ".svg"),
        ("phase a.png --scene 9", "no scene 9"),
        ("phase a.png --size 10x10", "320x240"),
        ("phase a.png --size big", "1920x1080"),
        ("phase a.png --handout", ".pdf"),
        ("phase a.png --panel Nothing", "Waveform"),
        ("broken.wav a.png", "broken.wav"),
    ],
)
def test_bad_input_is_one_line_and_no_file(tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "broken.wav").write_bytes(b"RIFF\0\0")
    run = figure(*words.split())
    assert (run.returncode, len(run.stderr.splitlines())) == (2, 1), run.stderr
    assert cause in run.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["broken.wav"]


def test_a_handout_asks_first_answers_at_the_end_and_names_no_key(tmp_path):
    assert figure("square-wave", tmp_path / "a.pdf", "--handout").returncode == 0
    text = subprocess.run(["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, text=True, check=True).stdout
    sheet, answers = " ".join(text.split()).split("Answers:", 1)
    assert (sheet.count("Predict:"), answers.count("Predict:")) == (3, 0)
    for given_away in "amplitude 1.27", "RMS error is 0.09", "81.1%":
        assert (given_away in sheet, given_away in answers) == (False, True), given_away
    assert "Press" not in text


def test_a_long_table_is_drawn_and_not_passed_over(tmp_path):
    (tmp_path / "log.csv").write_text("t,v\n" + "\n".join(f"{k / 100},{np.sin(k)}" for k in range(3000)))
    assert figure(tmp_path / "log.csv", tmp_path / "a.svg").returncode == 0
    assert "log.csv" in (tmp_path / "a.svg").read_text()


def test_maths_in_a_figures_caption_is_typeset(tmp_path):
    assert figure("square-wave", tmp_path / "a.svg", "--scene", 3).returncode == 0
    texts = [each.text for each in ElementTree.parse(tmp_path / "a.svg").iter() if each.tag.endswith("text")]
    assert "amplitude" in texts
    assert not any("$" in text for text in texts)
