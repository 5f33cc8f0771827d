"""One registration gives a page all that the others have."""

import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication, QImage

from tests.support import window as ui
from tests.support.toy_page import TOY
from tests.support.user import saved_scenes
from workbench.cli.main import main
from workbench.ui.look import theme
from workbench.ui.pages.registry import PAGES, register


@pytest.fixture
def toy(user):
    """With three cycles."""
    register(TOY)
    user.start()
    user.press("Ctrl+6")
    ui.type_into(user.window.page.form.controls["cycles"].field, "3")
    yield user.window.page
    del PAGES[TOY.id]


def crests(image):
    blue = np.abs(ui.pixels(image) - (0x0B, 0x62, 0xD6)).max(axis=-1) < 30
    near_the_top = blue[np.flatnonzero(blue.any(axis=1))[0] + 20]
    return np.count_nonzero(np.diff(near_the_top.astype(int)) > 0) / 2


def test_it_has_undo(user, toy):
    assert user.sees("Crossings 6")
    user.press("Ctrl+Z")
    assert user.sees("Crossings 2")
    user.press("Ctrl+Shift+Z")
    assert user.sees("Crossings 6")


def test_it_is_saved_and_drawn_from_the_command_line(user, toy, tmp_path):
    user.save(tmp_path / "toy.fwb")
    assert saved_scenes(tmp_path / "toy.fwb")[0]["scene"] == {"type": "toy", "cycles": 3}
    user.kill()
    user.start(tmp_path / "toy.fwb")
    assert user.sees("Crossings 6")
    assert main(["figure", str(tmp_path / "toy.fwb"), str(tmp_path / "toy.png")]) == 0
    assert crests(QImage(str(tmp_path / "toy.png"))) == 3


def test_it_is_recovered(user, toy):
    user.wait_for_backup()
    user.kill()
    user.start()
    assert user.sees("Crossings 6")


def test_it_is_presented_and_its_result_can_be_hidden(user, toy):
    user.press("F5")
    assert (toy.sidebar.isVisible(), toy.form.controls["cycles"].isVisible()) == (False, True)
    assert ui.painted(toy.plot, theme.current().result).any()
    toy.conceal(True)
    assert not ui.painted(toy.plot, theme.current().result).any()


def test_its_figure_is_copied(user, toy):
    user.choose("Edit", "Copy the page as a figure")
    assert crests(QGuiApplication.clipboard().image()) == 3
