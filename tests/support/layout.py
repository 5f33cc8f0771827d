"""Finding what is clipped or overlaps. Run as a module, it checks every page on the screen that Qt was given."""

import json
import sys
from itertools import combinations

from PySide6.QtCore import QRect
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QComboBox,
    QLabel,
    QLineEdit,
    QScrollArea,
    QSplitterHandle,
    QWidget,
)

from tests.support import window as ui
from workbench.ui.controls.labels import ElidedLabel
from workbench.ui.controls.scoreboard import Scoreboard
from workbench.ui.pages.registry import PAGES
from workbench.ui.plots.plot import Plot


def _name(widget):
    text = widget.text() if isinstance(widget, QLabel | QAbstractButton) else ""
    return f"{type(widget).__name__} {widget.accessibleName() or widget.objectName() or text[:30]!r}"


def _shown(parent):
    children = [child for child in parent.children() if isinstance(child, QWidget)]
    return [
        child for child in children if child.isVisible() and not child.isWindow() and child.width() and child.height()
    ]


def _too_small(widget):
    if isinstance(widget, Plot):
        return widget.area().width() < 60 or widget.area().height() < 30
    if isinstance(widget, Scoreboard):
        return widget.height() < widget.minimumSizeHint().height()
    if isinstance(widget, QLabel) and widget.wordWrap():
        return widget.heightForWidth(widget.width()) > widget.height() + 2
    if isinstance(widget, QLabel) and not isinstance(widget, ElidedLabel):
        return widget.width() < widget.sizeHint().width() or widget.height() < widget.fontMetrics().height()
    if isinstance(widget, QComboBox):
        return widget.width() < widget.fontMetrics().horizontalAdvance(widget.currentText()) + 24
    if isinstance(widget, QAbstractButton):
        return widget.width() < widget.fontMetrics().horizontalAdvance(widget.text().replace("&", "")) + 4
    return isinstance(widget, QLineEdit) and widget.height() < widget.fontMetrics().height()


def layout_faults(parent):
    faults, children = [], _shown(parent)
    for child in children:
        if _too_small(child):
            faults.append(f"{_name(child)} is too small")
        if not isinstance(child, QSplitterHandle) and not QRect(parent.rect()).contains(child.geometry()):
            faults.append(f"{_name(child)} sticks out of {_name(parent)}")
        if isinstance(child, QScrollArea):
            faults += layout_faults(child.widget())
        elif not isinstance(child, QAbstractScrollArea | QComboBox):
            faults += layout_faults(child)
    for first, second in combinations(children, 2):
        covers = any(type(each).__name__ == "_Curtain" for each in (first, second))
        if first.geometry().intersects(second.geometry()) and not covers:
            faults.append(f"{_name(first)} overlaps {_name(second)}")
    return faults


def check_every_page(folder=None):
    """With a folder, a screenshot of each is saved there."""
    window, faults = ui.shown_window(), []
    size = window.screen().size()
    for name in "light", "dark":
        ui.choose_in_menu_bar(window, "View", "Theme", name.capitalize())
        for mode, enter in ("editing", window.showFullScreen), ("presenting", window.presenting.start):
            enter()
            for key in PAGES:
                window.show_page(key)
                ui.settle(window)
                found = layout_faults(window) + ["the window outgrows the screen"] * (window.size() != size)
                found += ["the window cannot shrink to the screen"] * (
                    window.minimumSizeHint().expandedTo(size) != size
                )
                faults += [f"{key}, {name}, {mode}: {fault}" for fault in found]
                if folder:
                    window.grab().save(f"{folder}/{size.width()}-{name}-{mode}-{key}.png")
            window.presenting.leave()
    ui.discard(window)
    return faults


if __name__ == "__main__":
    print(json.dumps(check_every_page(*sys.argv[1:])))
