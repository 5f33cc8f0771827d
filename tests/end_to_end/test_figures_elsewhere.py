"""Figures as programs other than Qt draw them: librsvg and Poppler."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from tests.conftest import needs
from tests.support import window as ui

TONE = {"type": "GeneratedChirp"}
SCENES = {
    "sound": {"sound": TONE, "stages": [{"type": "BandKeep", "low": 300, "high": 3400}]},
    "sound with a spectrogram": {"sound": TONE, "spectrogram": {"place": "beside"}},
    "series": {},
    "series as a table": {"view": {"panels": ["Formula", "Table", "Phasors"], "turning": False}},
    "fit": {},
    "sampling": {},
    "fft": {},
    "fft as a matrix": {"view": "matrix"},
    "game": {"level": 7, "guess": {"tenths": [5, 3, 0, 0, 0, 0, 0, 0]}},
}
SIZE = 1200, 720


@pytest.fixture(autouse=True)
def other_programs():
    needs(", ".join(name for name in ("rsvg-convert", "pdftoppm", "pdftotext") if not shutil.which(name)))


def run(*words):
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def coloured(path):
    """Which 12-pixel cells hold a strong colour. Text is grey, so the fonts need not agree."""
    strong = np.ptp(ui.pixels(QImage(path))[: SIZE[1], : SIZE[0]], axis=-1) > 70
    return strong.reshape(SIZE[1] // 12, 12, SIZE[0] // 12, 12).any(axis=(1, 3))


def missing_share(cells, others):
    """The share of `cells` that `others` does not come near."""
    near = np.lib.stride_tricks.sliding_window_view(np.pad(others, 1), (3, 3)).any(axis=(2, 3))
    return np.count_nonzero(cells & ~near) / np.count_nonzero(cells)


@pytest.mark.parametrize("name", SCENES)
def test_svg_and_pdf_show_what_the_png_shows_and_their_digits_are_text(command, qapp, tmp_path, name):
    scene = {"page": name.split()[0], "scene": SCENES[name], "words": {"title": "Week 12", "caption": "It is 8.95%."}}
    index = {"format": "fourier-workbench-lesson", "version": 1, "scenes": [scene]}
    lesson = ui.write_lesson(tmp_path / "a.fwb", json.dumps(index))
    for suffix in "png", "svg", "pdf":
        command("figure", lesson, tmp_path / f"a.{suffix}", "--size", "{}x{}".format(*SIZE))
    run("rsvg-convert", tmp_path / "a.svg", "-o", tmp_path / "svg.png")
    run("pdftoppm", "-png", "-singlefile", "-scale-to", SIZE[0], tmp_path / "a.pdf", tmp_path / "pdf")
    ours = coloured(tmp_path / "a.png")
    for other in "svg.png", "pdf.png":
        theirs = coloured(tmp_path / other)
        assert max(missing_share(ours, theirs), missing_share(theirs, ours)) < 0.02, other
    text = run("pdftotext", tmp_path / "a.pdf", "-")
    assert ("Week 12" in text, "8.95%" in text, re.findall("[\ue000-\uf8ff]", text)) == (True, True, [])


def test_a_held_mouse_button_does_not_change_a_handout(user, tmp_path):
    window = user.start()
    user.choose("Lessons", "Built-in lessons", "11  Block seams")
    user.name = tmp_path / "calm.pdf"
    user.choose("Lessons", "Export a handout…")
    user.press("Ctrl+4")
    plot = ui.plot(window, "samples")
    place = ui.in_window(plot, plot.rect().center())
    QTest.mousePress(window.windowHandle(), ui.LEFT, ui.NO_KEYS, place)
    user.name = tmp_path / "held.pdf"
    user.choose("Lessons", "Export a handout…")
    QTest.mouseRelease(window.windowHandle(), ui.LEFT, ui.NO_KEYS, place)
    pages = {}
    for name in "calm", "held":
        run("pdftoppm", "-png", "-r", 60, tmp_path / f"{name}.pdf", tmp_path / name)
        pages[name] = [ui.pixels(QImage(path)) for path in sorted(tmp_path.glob(f"{name}-*.png"))]
    assert len(pages["calm"]) > 1
    assert np.array_equal(pages["calm"], pages["held"])
    assert not re.findall("[\ue000-\uf8ff]", run("pdftotext", tmp_path / "held.pdf", "-"))


@pytest.mark.parametrize("presses", [1, 2])
@pytest.mark.parametrize("filtered", [False, True])
def test_waveform_and_spectrogram_share_their_time_axis_pixel_for_pixel(user, presses, filtered):
    window = user.start()
    if filtered:
        user.choose("Edit", "Add stage", "Filters", "Echo")
    user.press(*["G"] * presses)
    for keys in "Ctrl++", "F5":
        user.press(keys)
        plots = ui.plot(window, "waveform"), ui.plot(window, "spectrogram")
        above, below = ([ui.in_window(plot, plot.to_pixel(at, 100)).x() for at in (0, 1, 4)] for plot in plots)
        assert above == below
