"""What holds on every page."""

import configparser
import shlex
import subprocess
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QHeaderView, QLineEdit, QSlider, QTableView

from tests.support import window as ui
from workbench.files.desktop_entry import install_desktop_entry
from workbench.ui.pages.registry import PAGES
from workbench.ui.plots.plot import Plot


@pytest.fixture(params=PAGES)
def page(window, request):
    page = window.show_page(request.param)
    ui.press(window, "F6")
    return page


def test_every_control_has_a_tooltip_and_a_name_and_every_axis_a_label(window, page):
    kinds = QAbstractButton, QComboBox, QLineEdit, QSlider
    controls = [each for kind in kinds for each in window.centralWidget().findChildren(kind)]
    controls = [each for each in controls if not isinstance(each.parent(), QTableView | QHeaderView)]
    assert len(controls) > 20
    assert [each for each in controls if not (each.toolTip() and each.accessibleName())] == []
    assert all(plot.x_axis.label and plot.y_axis.label for plot in page.findChildren(Plot) if plot.isVisible())


def test_no_key_has_two_meanings_and_no_menu_item_is_dead(window, page):
    commands = window.menus.commands
    keys = Counter(QKeySequence(each).toString() for command in commands for each in command.keys)
    assert [key for key, count in keys.items() if count > 1 or not key] == []
    assert {"Space", "O", "R", "D", "L", "M", "B", "F1", "F5", "PgDown", "PgUp", "Ctrl+S", "Ctrl+Q"} <= set(keys)
    assert all(command.run or command.fill for command in commands)


def test_tab_reaches_every_plot_and_shows_where_it_is(window, page):
    reached = set()
    for _ in range(90):
        QTest.keyClick(window.windowHandle(), Qt.Key.Key_Tab)
        focused = QApplication.focusWidget()
        if focused not in reached and isinstance(focused, Plot | QAbstractButton | QComboBox | QSlider):
            with_focus = ui.pixels(focused)
            focused.clearFocus()
            assert (with_focus != ui.pixels(focused)).any(), focused.accessibleName()
            focused.setFocus(Qt.FocusReason.TabFocusReason)
        reached.add(focused)
    assert {plot for plot in page.findChildren(Plot) if plot.isVisible()} <= reached


def test_a_click_on_a_slider_goes_there(window):
    slider = window.transport_bar.volume
    ui.click(slider, QPoint(slider.width() // 4, slider.height() // 2))
    assert window.services.transport.player.volume == pytest.approx(0.22, abs=0.05)


def test_the_desktop_entry_starts_this_installation(qapp, tmp_path):
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(install_desktop_entry(tmp_path / "applications"))
    words = shlex.split(entry["Desktop Entry"]["Exec"].replace("%f", "--version"))
    assert subprocess.run(words, capture_output=True, text=True, cwd=tmp_path).stdout.startswith("Fourier Workbench")
    assert Path(entry["Desktop Entry"]["Icon"]).is_file()
