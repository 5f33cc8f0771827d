"""What a user does and sees: keys, dialogs, the title and files, with no knowledge of the window's parts."""

import json
import zipfile
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QLabel, QListWidget, QMessageBox, QPushButton

from tests.support import window as ui

_ANSWERS = {
    "keep": QMessageBox.StandardButton.Save,
    "discard": QMessageBox.StandardButton.Discard,
    "cancel": QMessageBox.StandardButton.Cancel,
}


class User:
    """Types `name` into any file dialog, with the file type whose name holds `kind`. Without a name, cancels it."""

    def __init__(self, home, monkeypatch):
        self.window = self.name = None
        self.kind = ""
        self.dialogs = []
        self._home = home
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: self._fill_in(dialog))
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: [str(dialog.typed)])
        monkeypatch.setattr(QFileDialog, "selectedNameFilter", lambda dialog: self._chosen_filter(dialog))

    def start(self, path=None):
        self.window = ui.shown_window(path)
        ui.start_without_sound(self.window)
        ui.arrive(self.window)
        return self.window

    def kill(self):
        """Ends the program with no last word. A dead process's locks are stale."""
        if self.window:
            ui.discard(self.window)
        self.window = None
        for lock in self._home.glob("recovery/*/lock"):
            lock.unlink()

    def wait_for_backup(self):
        ui.run_for(1.2)
        ui.arrive(self.window)

    def press(self, *keys):
        for each in keys:
            self.window.activateWindow()
            self.window.setFocus()
            ui.press(self.window, each)
            ui.arrive(self.window)

    def choose(self, *texts):
        ui.choose_in_menu_bar(self.window, *texts)
        ui.arrive(self.window)

    def open(self, path):
        self.name = path
        self.press("Ctrl+O")

    def save(self, name=None, keys="Ctrl+S"):
        self.name = name
        self.press(keys)

    @property
    def question(self):
        box = self._box()
        return box.text() if box else ""

    def answer(self, how):
        self._box().button(_ANSWERS[how]).click()
        ui.arrive(self.window)

    @property
    def title(self):
        return self.window.windowTitle()

    def sees(self, text):
        return any(text in label.text() for label in self.window.findChildren(QLabel) if label.isVisible())

    def button(self, text):
        found = (each for each in self.window.findChildren(QPushButton) if each.isVisible() and each.text() == text)
        return next(found, None)

    def click(self, text):
        self.button(text).click()
        ui.arrive(self.window)

    def scene_list(self):
        rows = next(each for each in self.window.findChildren(QListWidget) if each.accessibleName() == "Scenes")
        return [rows.item(row).text() for row in range(rows.count())]

    def _box(self):
        return next((box for box in self.window.findChildren(QMessageBox) if box.isVisible()), None)

    def _fill_in(self, dialog):
        self.dialogs.append(dialog.nameFilters())
        dialog.typed, self.name = self.name, None
        return dialog.typed is not None

    def _chosen_filter(self, dialog):
        return next(each for each in dialog.nameFilters() if self.kind in each)


def saved_scenes(path):
    """Read without the program."""
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("lesson.json"))["scenes"]


def saved_terms(path):
    return [entry["scene"]["terms"] for entry in saved_scenes(path)]


FIXTURES = Path(__file__).parents[1] / "fixtures"
