"""Exporting what the page in front shows, and the open lesson as a handout."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog

from workbench.dsp.params import Param
from workbench.files.atomic import write_bytes
from workbench.model.lessons.lesson import Lesson
from workbench.ui.controls import Button, Card, Choice, Label, NumberField, boxed, column, form, row
from workbench.ui.figures.formats import FORMATS, as_image, figure_bytes
from workbench.ui.figures.handout import Handout
from workbench.ui.figures.sheet import LARGEST, SMALLEST, Figure
from workbench.ui.look import theme
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import ask_to_save

_WIDTH = Param(1920, "Width", "Width in pixels", low=SMALLEST.width(), high=LARGEST.width())
_HEIGHT = Param(1080, "Height", "Height in pixels", low=SMALLEST.height(), high=LARGEST.height())


class FigureDialog(QDialog):
    def __init__(self, host: PageHost) -> None:
        super().__init__(host.window())
        self._host, self.figure = host, _remembered(host)
        self.setWindowTitle("Export a figure")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        panels = {"": "The whole page"} | {
            each.objectName(): each.title.text() for each in host.page.arrangement.shown_panels()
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
        self._host.services.settings.setValue("figure", f"{figure.width} {figure.height} {figure.theme}")
        self.panel.show_value(figure.panel)
        self.theme.show_value(figure.theme)
        self.across.show_value(figure.width)
        self.down.show_value(figure.height)

    def _copy(self) -> None:
        self.setFocus()  # commits a size that is still being typed
        copy_figure(self._host, self.figure)
        self.accept()

    def _save(self) -> None:
        self.setFocus()
        page = self._host.page
        services = self._host.services
        figure = self.figure
        if path := ask_to_save(self, services.settings, "Save the figure", figure.panel or page.id, FORMATS):

            def write() -> None:
                services.tasks.write(path, partial(write_bytes, path, figure_bytes(path.suffix, page, figure)))

            page.when_ready(write)
            self.accept()
            self._host.window().activateWindow()


def copy_figure(host: PageHost, figure: Figure | None = None) -> None:
    def copy() -> None:
        QGuiApplication.clipboard().setImage(as_image(page, figure or _remembered(host)))
        host.services.tell("The figure is on the clipboard.")

    page = host.page
    page.when_ready(copy)


def export_handout(host: PageHost, lesson: Lesson) -> None:
    tasks = host.services.tasks
    if path := ask_to_save(host.window(), host.services.settings, "Export the handout", "handout", {".pdf": "PDF"}):

        def failed(error: Exception) -> None:
            tasks.give_up_writing(path)
            faults.report(error)

        handout = Handout(lesson, lambda pdf: tasks.write(path, partial(write_bytes, path, pdf)), failed)
        tasks.begin_writing(path, handout.progress, handout.close)


def _remembered(host: PageHost) -> Figure:
    try:
        width, height, name = str(host.services.settings.value("figure", "")).split()
        return Figure(int(width), int(height), "dark" if name == "dark" else "light")
    except ValueError:
        return Figure()
