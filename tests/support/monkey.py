"""Seeded random use of the real window while it plays. Run as a module with a seed, a count and a folder of files."""

import faulthandler
import json
import random
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QSlider,
    QSplitter,
)

from tests.support import window as ui
from workbench.model.lessons.storage import built_in_lessons
from workbench.ui.app.process import collect_garbage_on_gui_thread
from workbench.ui.controls.layout import restore_sizes
from workbench.ui.figures.formats import as_image
from workbench.ui.figures.offscreen import OffscreenPages
from workbench.ui.figures.sheet import Figure
from workbench.ui.pages.registry import PAGES
from workbench.ui.plots.plot import Plot
from workbench.ui.system import faults
from workbench.ui.system.qt import application

_HANG_SECONDS = 90
_SIZE = 1280, 800
_TEXTS = (
    "0",
    "1",
    "3",
    "17",
    "-2",
    "0,5",
    "2 kHz",
    "1e9",
    "1e-9",
    "",
    "abc",
    "t^2",
    "1/t",
    "sin(5t)",
    "2pi",
    "1, 2, 3",
)
# Those that end the run, or that are tested elsewhere and only cost time here.
_LEFT_OUT = ("Quit", "Export a handout", "Rescan", "Output device", "Start the race", "Present")


class Monkey:
    def __init__(self, window, seed, files):
        self.window, self.random, self.files = window, random.Random(seed), files
        self.weights = {
            self.drag: 25, self.undo: 10, self.switch_page: 6, self.seek: 5, self.open: 3, self.slide: 10,
            self.click: 12, self.choose: 8, self.type: 5, self.scroll: 6, self.command: 12, self.lesson: 1,
            self.present: 0.2,
        }  # fmt: skip

    def act(self):
        action = self.random.choices(list(self.weights), list(self.weights.values()))[0]
        action()
        QApplication.processEvents()
        for dialog in self.window.findChildren(QDialog):
            dialog.reject()
        self.window.activateWindow()
        assert not any(page.drag.active for page in self.window.pages.values()), (
            f"a drag goes on after {action.__name__}"
        )
        return action.__name__

    def drag(self):
        if plot := self._visible(Plot):
            start = self.random.choice([self._point(plot), *(tag.center() for tag in plot.handle_tags)])
            self._mouse(plot, [start, *(self._point(plot) for _ in range(self.random.randrange(4)))])

    def slide(self):
        if slider := self._visible(QSlider):
            self._mouse(slider, [self._point(slider) for _ in range(3)])

    def undo(self):
        self._key(self.random.choice(["Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z"]))

    def switch_page(self):
        self._key(self.random.choice(["Ctrl+1", "Ctrl+1", "Ctrl+2", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+5", "Ctrl+G"]))

    def seek(self):
        self.window.services.transport.seek(self.random.uniform(0, 5))

    def open(self):
        self.window.open(self.random.choice(self.files))

    def lesson(self):
        run = self.window.lessons.run
        run.saved = run.lesson
        self.window.saving.open(self.random.choice(built_in_lessons()).path, built_in=True)

    def present(self):
        self._key("F5")
        for _ in range(10):
            self.random.choice([self.drag, self.slide, self.undo, self.switch_page, self.command])()
        self.window.presenting.leave()
        self.window.resize(*_SIZE)

    def click(self):
        button = self._visible(QAbstractButton)
        if button and not button.text().startswith(_LEFT_OUT):
            if getattr(button, "menu", lambda: None)():
                self._use_menu(button.menu())
            else:
                button.click()

    def choose(self):
        if (box := self._visible(QComboBox)) and box.count():
            box.setCurrentIndex(self.random.randrange(box.count()))
            box.activated.emit(box.currentIndex())

    def type(self):
        if field := self._visible(QLineEdit):
            field.setFocus()
            field.selectAll()
            field.insert(self.random.choice(_TEXTS))
            QTest.keyClick(field, Qt.Key.Key_Return)
            QTest.keyClick(field, Qt.Key.Key_Escape)

    def scroll(self):
        if plot := self._visible(Plot):
            ui.scroll(plot, self._point(plot), self.random.choice([-30, -3, 3, 10, 100]))
            QTest.mouseMove(self.window.windowHandle(), ui.in_window(plot, self._point(plot)))

    def command(self):
        self._use_menu(
            self.window.menus.top[self.random.choice(["File", "Edit", "Edit", "View", "View", "Play", "Lessons"])]
        )

    def _use_menu(self, menu):
        menu.aboutToShow.emit()
        texts = ((action, action.text()) for action in menu.actions() if action.isEnabled())
        actions = [action for action, text in texts if text and not text.startswith((*_LEFT_OUT, "Theme"))]
        menu.aboutToHide.emit()
        if actions:
            action = self.random.choice(actions)
            below = ui.submenu(menu, action)
            self._use_menu(below) if below else action.trigger()

    def _visible(self, kind):
        found = [
            each for each in self.window.centralWidget().findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        found = [each for each in found if not each.visibleRegion().isEmpty()]
        return self.random.choice(found) if found else None

    def _point(self, widget):
        return QPointF(self.random.random() * (widget.width() - 1), self.random.random() * (widget.height() - 1))

    def _mouse(self, widget, points):
        handle, places = self.window.windowHandle(), [ui.in_window(widget, point) for point in points]
        QTest.mousePress(handle, ui.LEFT, ui.NO_KEYS, places[0])
        for place in places[1:]:
            if self.random.random() < 0.05:  # the other hand is on the keys
                self._key(self.random.choice(["Ctrl+Z", "Ctrl+Z", "PgDown", "Ctrl+1", "Ctrl+2", "O", "R"]))
                QApplication.processEvents()
            QTest.mouseMove(handle, place)
        QTest.mouseRelease(handle, ui.LEFT, ui.NO_KEYS, places[-1])

    def _key(self, keys):
        combination = QKeySequence(keys)[0]
        self.window.setFocus()
        QTest.keyClick(self.window.windowHandle(), combination.key(), combination.keyboardModifiers())


def _frame_alike(page, fresh):
    """Some axes keep their range while the data fits, and the panels' shares are no part of a scene."""
    for splitter, twin in zip(page.findChildren(QSplitter), fresh.findChildren(QSplitter), strict=False):
        ours, theirs = (np.array(each.sizes()) / max(sum(each.sizes()), 1) for each in (splitter, twin))
        if len(ours) == len(theirs) and ((ours > 0) == (theirs > 0)).all():
            for each in splitter, twin:
                restore_sizes(each, [round(1000 * share) for share in theirs])
    for plot in page.findChildren(Plot):
        twin = fresh.findChild(Plot, plot.objectName())
        for axis, other in (
            ((plot.x_axis, twin.x_axis), (plot.y_axis, twin.y_axis)) if twin and plot.isVisible() else ()
        ):
            other.set_home(axis.low, axis.high)


def stale_pages(window):
    """The pages that look different from a new page that is given the same scene."""
    stale, figure = [], Figure(1000, 700)
    window.presenting.leave()
    window.lessons.run.reveal()
    window.services.transport.stop()
    for key in PAGES:
        page = window.show_page(key)
        for _ in range(2):
            ui.settle(window)
            ui.wait_until(lambda: window.page.model.is_ready)
            for plot in page.findChildren(Plot):
                plot.leaveEvent(QEvent(QEvent.Type.Leave))
                plot.reset_view()
            as_image(page, figure)
        with closing(OffscreenPages(figure.size)) as offscreen:
            fresh = ui.awaited(offscreen.show, window.page.as_slide())
            for _ in range(2):
                _frame_alike(page, fresh)
                fresh.grab()
                ui.wait_until(lambda fresh=fresh: fresh.model.is_ready)
                as_image(page, figure)
                ui.settle(window)
            shown, expected = (ui.pixels(as_image(each, figure)) for each in (page, fresh))
            differing = (np.abs(shown - expected).max(axis=-1) > 60).mean()
            # A scene that cannot be computed leaves the last good picture up, with a message.
            if not page.scoreboard.provisional and (
                fresh.scoreboard.scores != page.scoreboard.scores or differing > 0.01
            ):
                stale.append(
                    f"{key}: {differing:.1%} of the pixels, {page.scoreboard.scores}, {fresh.scoreboard.scores}"
                )
                as_image(page, figure).save(f"{sys.argv[3]}/{key}-shown.png")
                as_image(fresh, figure).save(f"{sys.argv[3]}/{key}-fresh.png")
    return stale


def run(seed, count, folder):
    QFileDialog.exec = lambda _: 0
    faults.catch_unexpected()
    window = ui.shown_window(size=_SIZE)
    collect_garbage_on_gui_thread(application())
    window.preferences.start_sound()
    ui.settle(window)
    monkey, done, transport = (
        Monkey(window, int(seed), sorted(Path(folder).glob("*.*"))),
        Counter(),
        window.services.transport,
    )
    try:
        for _ in range(int(count)):
            faulthandler.dump_traceback_later(_HANG_SECONDS, exit=True)
            if not transport.player.playing:
                transport.toggle()
            done["while playing"] += transport.player.playing
            done[monkey.act()] += 1
        return {"stale": stale_pages(window), "device": transport.player.problem, "actions": done}
    finally:
        ui.discard(window)


if __name__ == "__main__":
    print(json.dumps(run(*sys.argv[1:])))
