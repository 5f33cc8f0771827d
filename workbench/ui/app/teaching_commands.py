"""The commands for lessons, presenting and figures. Figures are imported when wanted, for a quick launch."""

from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from workbench.model.lessons.storage import built_in_lessons
from workbench.ui.controls import Command, add_item
from workbench.ui.lessons.recovery import Recovery
from workbench.ui.lessons.saving import LessonSaving
from workbench.ui.pages.contract.host import PageHost


def teaching_commands(host: PageHost, saving: LessonSaving, recovery: Recovery) -> list[Command]:
    lessons = saving.lessons
    run = saving.lessons.run
    presenting = saving.lessons.presenting

    def is_open() -> bool:
        return run.slide is not None

    def is_held() -> bool:
        return bool(host.page.ghosts)

    def fill_built_in(menu: QMenu) -> None:
        for number, lesson in enumerate(built_in_lessons(), 1):
            add_item(menu, f"{number}  {lesson.title}", partial(saving.open, lesson.path, built_in=True))

    def fill_displays(menu: QMenu) -> None:
        for number, screen in enumerate(QGuiApplication.screens(), 1):
            text = f"{screen.name() or f'Display {number}'}, {screen.size().width()}×{screen.size().height()}"
            choose = partial(host.services.settings.setValue, "display", screen.name())
            add_item(menu, text, choose, checked=screen is presenting.screen())

    def export_figure() -> None:
        from workbench.ui.figures.dialog import FigureDialog

        FigureDialog(host).open()

    def copy_figure() -> None:
        from workbench.ui.figures import dialog

        dialog.copy_figure(host)

    def export_handout() -> None:
        from workbench.ui.figures import dialog

        dialog.export_handout(host, run.lesson)

    def blank() -> None:
        presenting.set_blank(not presenting.blanked)

    page = host.page
    hold_keys = () if any("H" in command.keys for command in page.commands()) else ("H",)
    blank_keys = ("B", ".") if presenting.active else ("B",)
    return [
        Command("File", "Save the lesson", saving.save_screen, ("Ctrl+S",), 2),
        Command("File", "Save the lesson as…", partial(saving.save_screen, ask_name=True), ("Ctrl+Shift+S",), 2),
        Command("File", "Recover unsaved work", recovery.restore, group=2, enabled=recovery.has_work),
        Command("File", "Export a figure…", export_figure, ("Ctrl+Shift+E",), 8),
        Command("Edit", "Copy the page as a figure", copy_figure, ("Ctrl+Shift+C",), 8),
        Command("View", "Fill the page with the next panel", host.page.arrangement.spotlight_next, ("F7",), 6),
        Command("View", "Hold this curve", page.hold_result, hold_keys, 6),
        Command("View", "Let the held curve go", partial(page.show_ghosts, ()), ("Shift+H",), 6, enabled=is_held),
        Command("Lessons", "Built-in lessons", fill=fill_built_in, group=0),
        Command("Lessons", "Matching game", partial(host.show_page, "game"), ("Ctrl+G",), 0),
        Command("Lessons", "Present", presenting.start, ("F5", "Shift+F5"), 1),
        Command("Lessons", "Present on", fill=fill_displays, group=1),
        Command("Lessons", "Blank the screen", blank, blank_keys, 1, enabled=lambda: presenting.active),
        Command("Lessons", "Next scene", partial(lessons.step, 1), ("PgDown",), 2),
        Command("Lessons", "Previous scene", partial(lessons.step, -1), ("PgUp",), 2),
        Command("Lessons", "Add this scene", lessons.add_scene, ("Ctrl+K",), 3),
        Command("Lessons", "Update the scene", lessons.update_scene, ("Ctrl+Shift+K",), 3, enabled=is_open),
        Command("Lessons", "Undo in the lesson", lessons.undo, group=3, enabled=lambda: run.history.can_undo),
        Command("Lessons", "Redo in the lesson", lessons.redo, group=3, enabled=lambda: run.history.can_redo),
        Command("Lessons", "Export a handout…", export_handout, group=4, enabled=is_open),
        Command("Lessons", "Close the lesson", saving.close_lesson, group=4, enabled=is_open),
    ]
