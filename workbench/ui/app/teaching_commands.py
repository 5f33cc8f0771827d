"""The commands for lessons, presenting and figures."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from workbench.model.lessons.storage import built_in_lessons
from workbench.ui.controls.buttons import add_item
from workbench.ui.controls.commands import Command

if TYPE_CHECKING:
    from workbench.ui.app.window import Window


def teaching_commands(window: "Window") -> list[Command]:
    return [*_lessons(window), *_presenting(window), *_figures(window)]


def fill_built_in(window: "Window", menu: QMenu) -> None:
    for number, lesson in enumerate(built_in_lessons(), 1):
        add_item(menu, f"{number}  {lesson.title}", partial(window.saving.open, lesson.path, built_in=True))


def _lessons(window: "Window") -> list[Command]:
    lessons, saving, run = window.lessons, window.saving, window.lessons.run

    def is_open() -> bool:
        return run.slide is not None

    return [
        Command("File", "Save the lesson", saving.save_screen, ("Ctrl+S",), 2),
        Command("File", "Save the lesson as…", partial(saving.save_screen, ask_name=True), ("Ctrl+Shift+S",), 2),
        Command("File", "Recover unsaved work", window.recovery.restore, group=2, enabled=window.recovery.has_work),
        Command("Lessons", "Built-in lessons", fill=partial(fill_built_in, window), group=0),
        Command("Lessons", "Matching game", partial(window.show_page, "game"), ("Ctrl+G",), 0),
        Command("Lessons", "Next scene", partial(lessons.step, 1), ("PgDown",), 2),
        Command("Lessons", "Previous scene", partial(lessons.step, -1), ("PgUp",), 2),
        Command("Lessons", "Add this scene", lessons.add_scene, ("Ctrl+K",), 3),
        Command("Lessons", "Update the scene", lessons.update_scene, ("Ctrl+Shift+K",), 3, enabled=is_open),
        Command("Lessons", "Scene list", lessons.toggle_list, ("F6",), 3, checked=lambda: lessons.list_wanted),
        Command("Lessons", "Undo in the lesson", lessons.undo, group=3, enabled=lambda: run.history.can_undo),
        Command("Lessons", "Redo in the lesson", lessons.redo, group=3, enabled=lambda: run.history.can_redo),
        Command("Lessons", "Export a handout…", partial(_export_handout, window), group=4, enabled=is_open),
        Command("Lessons", "Close the lesson", saving.close_lesson, group=4, enabled=is_open),
    ]


def _presenting(window: "Window") -> list[Command]:
    presenting, settings = window.presenting, window.services.settings

    def fill_displays(menu: QMenu) -> None:
        for number, screen in enumerate(QGuiApplication.screens(), 1):
            text = f"{screen.name() or f'Display {number}'}, {screen.size().width()}×{screen.size().height()}"
            add_item(
                menu, text, partial(settings.setValue, "display", screen.name()), checked=screen is presenting.screen()
            )

    def active() -> bool:
        return presenting.active

    return [
        Command("Lessons", "Present", presenting.start, ("F5", "Shift+F5"), 1),
        Command("Lessons", "Present on", fill=fill_displays, group=1),
        Command(
            "Lessons",
            "Blank the screen",
            lambda: presenting.set_blank(not presenting.blanked),
            ("B",),
            1,
            enabled=active,
        ),
        Command("View", "Fill the page with the next panel", window.page.arrangement.spotlight_next, ("F7",), 6),
    ]


def _figures(window: "Window") -> list[Command]:
    def export() -> None:
        from workbench.ui.figures.dialog import FigureDialog

        dialog = FigureDialog(window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def copy() -> None:
        from workbench.ui.figures.dialog import copy_figure

        copy_figure(window)

    return [
        Command("File", "Export a figure…", export, ("Ctrl+Shift+E",), 8),
        Command("Edit", "Copy the page as a figure", copy, ("Ctrl+Shift+C",), 8),
    ]


def _export_handout(window: "Window") -> None:
    from workbench.ui.figures.dialog import export_handout

    export_handout(window)
