"""Exporting what the page in front shows, and the open lesson as a handout."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog

from workbench.dsp.params import Param
from workbench.ui.controls.buttons import Button
from workbench.ui.controls.choices import Choice
from workbench.ui.controls.labels import Label
from workbench.ui.controls.layout import Card, boxed, column, form, row
from workbench.ui.controls.numbers import NumberField
from workbench.ui.figures.formats import FORMATS, as_image, write_figure
from workbench.ui.figures.handout import write_handout
from workbench.ui.figures.sheet import LARGEST, SMALLEST, Figure
from workbench.ui.look import theme
from workbench.ui.system.faults import reporting
from workbench.ui.system.file_dialogs import ask_to_save

if TYPE_CHECKING:
    from workbench.ui.app.window import Window

_WIDTH = Param(1920, "Width", "Width in pixels", low=SMALLEST.width(), high=LARGEST.width())
_HEIGHT = Param(1080, "Height", "Height in pixels", low=SMALLEST.height(), high=LARGEST.height())


class FigureDialog(QDialog):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self.figure = window, _remembered(window)
        self.setWindowTitle("Export a figure")
        panels = {"": "The whole page"} | {
            each.objectName(): each.title.text() for each in window.page.arrangement.shown_panels()
        }
        self.panel = Choice("Show", "The whole page, or one panel", panels, lambda name: self._change(panel=name))
        self.theme = Choice(
            "Theme", "Light suits paper", {"light": "Light", "dark": "Dark"}, lambda name: self._change(theme=name)
        )
        self.across = NumberField(_WIDTH, lambda width: self._change(width=width))
        self.down = NumberField(_HEIGHT, lambda height: self._change(height=height))
        size = boxed(row(self.across, Label("×", "muted"), self.down, Label("pixels", "muted"), None))
        self.copy = Button("Copy", "Copy the figure to the clipboard", self._copy)
        self.save = Button("Save…", "Save the figure as PNG, SVG or PDF", self._save)
        self.save.setProperty("role", "primary")
        self.save.setDefault(True)
        card = Card("Figure", form(("Show", self.panel), ("Size", size), ("Theme", self.theme)))
        layout = column(card, row(None, Button("Cancel", "Close without exporting", self.reject), self.copy, self.save))
        layout.setContentsMargins(*[theme.gap(3)] * 4)
        self.setLayout(layout)
        self._change()

    def _change(self, **changes: Any) -> None:
        figure = self.figure = replace(self.figure, **changes)
        self._window.services.settings.setValue("figure", f"{figure.width} {figure.height} {figure.theme}")
        self.panel.show_value(figure.panel)
        self.theme.show_value(figure.theme)
        self.across.show_value(figure.width)
        self.down.show_value(figure.height)

    def _copy(self) -> None:
        self.setFocus()  # commits a size that is still being typed
        copy_figure(self._window, self.figure)
        self.accept()

    def _save(self) -> None:
        self.setFocus()
        window = self._window
        stem = (self.figure.panel or window.page_key).lower().replace(" ", "-")
        if path := ask_to_save(self, window.services.settings, "Save the figure", stem, FORMATS):
            with reporting():
                write_figure(path, window.page, self.figure)
                window.services.tell(f"Saved {path.name}.")
            self.accept()
            window.activateWindow()


def copy_figure(window: "Window", figure: Figure | None = None) -> None:
    QGuiApplication.clipboard().setImage(as_image(window.page, figure or _remembered(window)))
    window.services.tell("The figure is on the clipboard.")


def export_handout(window: "Window", path: Path | None = None) -> None:
    services, lesson = window.services, window.lessons.run.lesson
    path = path or ask_to_save(window, services.settings, "Export the handout", "handout", {".pdf": "PDF"})
    if path:
        services.write_file(path, partial(services.on_gui_thread, write_handout(path, lesson)))


def _remembered(window: "Window") -> Figure:
    try:
        width, height, name = str(window.services.settings.value("figure", "")).split()
        return Figure(int(width), int(height), "dark" if name == "dark" else "light")
    except ValueError:
        return Figure()
