"""The main window: a bar of pages and transport, a lesson's caption, the page in front, and the message bar."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QDialog, QMainWindow, QStackedWidget, QWidget

from workbench.files.folder import SOUND_SUFFIXES
from workbench.files.kinds import TABLE_SUFFIXES, kind_of
from workbench.files.lesson_file import SUFFIX
from workbench.model.lessons.storage import built_in_lessons
from workbench.ui.app.menus import Menus
from workbench.ui.app.splitters import remember_splitters
from workbench.ui.app.teaching_commands import teaching_commands
from workbench.ui.app.transport_bar import TransportBar
from workbench.ui.app.window_commands import window_commands
from workbench.ui.controls.buttons import Button
from workbench.ui.controls.choices import Segmented
from workbench.ui.controls.layout import boxed, column, row
from workbench.ui.lessons.caption_bar import CaptionBar
from workbench.ui.lessons.controller import LessonController
from workbench.ui.lessons.recovery import Recovery
from workbench.ui.lessons.saving import LessonSaving
from workbench.ui.look import theme
from workbench.ui.look.icons import application_icon
from workbench.ui.pages import PAGES, page_type
from workbench.ui.pages.contract.page import Page
from workbench.ui.presenting.mode import Presenting
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import ask_to_open
from workbench.ui.system.placement import bring_on_screen, restore_window
from workbench.ui.system.questions import ask

_KINDS = {
    "Sounds, tables and lessons": (*SOUND_SUFFIXES, *TABLE_SUFFIXES, SUFFIX),
    "Sounds": SOUND_SUFFIXES,
    "Tables": TABLE_SUFFIXES,
    "Lessons": (SUFFIX,),
}


class Window(QMainWindow):
    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        theme.prepare()
        self.services = services = Services()
        faults.show_with(lambda text: services.post(partial(services.warn, text)))
        self.pages: dict[str, Page[Any]] = {}
        self.page_key = ""
        self.ended_cleanly = True
        self._device_problem = ""
        self._given_a_file = path is not None
        self._keep_work: bool | None = None
        self.lessons = LessonController(self)
        self.presenting = Presenting(self)
        self.saving = LessonSaving(self)
        self.recovery = Recovery(self)
        self._apply_theme()
        self._build()
        restore_window(self, services.settings)

        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)
        theme.running_application().screenRemoved.connect(self._lose_screen)
        services.page_wanted.connect(self._show_page_and)
        services.open_wanted.connect(self.open)
        services.open_files = lambda: [path for page in self.pages.values() if (path := page.open_file())]
        self.lessons.run.changed.connect(self._show_title)
        services.transport.problem_changed.connect(self._show_device_problem)
        self.show_page("sound")
        if path:
            self.open(path)

    @property
    def page(self) -> Page[Any]:
        return self.pages[self.page_key]

    def start(self) -> None:
        """What can wait until the window is on screen."""
        self.start_sound()
        settings = self.services.settings
        if self.recovery.has_work():
            (self.recovery.offer if self._given_a_file else self.recovery.restore)()
        elif not settings.contains("welcomed"):
            settings.setValue("welcomed", True)
            first = partial(self.saving.open, built_in_lessons()[0].path, built_in=True)
            welcome = (
                "New here? Press Space and drag a dashed line. The Lessons menu has guided tours, and F1 the keys."
            )
            if not self._given_a_file:
                self.services.tell(welcome, ("Open the first lesson", first))

    def built_page(self, key: str) -> Page[Any]:
        if key not in self.pages:
            page = self.pages[key] = page_type(key)(self.services)  # type: ignore[call-arg]
            page.subject_changed.connect(self._show_title)
            page.history.changed.connect(self.lessons.compare_scene)
            page.history.changed.connect(self.recovery.note_change)
            page.arrangement.reveal_wanted.connect(self.lessons.run.reveal)
            remember_splitters(page, key, self.services.settings)
            self._stack.addWidget(page)
        return self.pages[key]

    def show_page(self, key: str) -> Page[Any]:
        page = self.built_page(key)
        if key != self.page_key:
            if not (self.lessons.scene_list and self.lessons.scene_list.titles.hasFocus()):
                self.setFocus()  # or Qt would hand it to the new page's first text field
            self.page_key = key
            self.services.messages.move_on()
            self._stack.setCurrentWidget(page)
            self.tabs.show_value(key)
            self.caption_bar.show_over(key)
            self.transport_bar.name_sides(page.side_names)
            self.services.transport.attach(page)
            self.menus.show([*window_commands(self), *teaching_commands(self), *page.commands()])
            self._show_title()
            self.arrange_page()
        return page

    def open(self, path: Path | None = None) -> None:
        """Open a file on the page for its kind. Without a path, ask for one."""
        path = path or ask_to_open(self, self.services.settings, "Open", _KINDS)
        if path is None:
            return
        with faults.reporting():
            kind = kind_of(path)
            if kind == "lesson":
                self.saving.open(path)
            else:
                self.show_page("sound" if kind == "sound" else "fit" if self.page_key == "fit" else "series").open(path)

    def add_side_list(self, side_list: QWidget) -> None:
        self._middle.insertWidget(0, side_list)

    def show_mode(self) -> None:
        """Show or hide all that differs between presenting and editing."""
        editing = not self.presenting.active
        self.setFocus()
        self._apply_theme()
        for control in self.menuBar(), self.tabs, self.present, self.caption_bar.leave:
            control.setVisible(editing)
        self.lessons.show_list()
        self.arrange_page()

    def arrange_page(self) -> None:
        # Presenting, the transport stands beside the scoreboard, which leaves the plots a line more.
        self.transport_bar.set_compact(self.presenting.active)
        if self.presenting.active:
            self.page.foot.addWidget(self.transport_bar)
        elif self._top.indexOf(self.transport_bar) < 0:
            self._top.insertWidget(1, self.transport_bar, 1)
        for key, page in self.pages.items():
            in_front = self.presenting.active and key == self.page_key
            page.present(self.presenting.active, self.lessons.controls_for(key) if in_front else ())

    @property
    def theme_choice(self) -> str:
        return str(self.services.settings.value("theme", "system"))

    def choose_theme(self, choice: str) -> None:
        self.services.settings.setValue("theme", choice)
        self._apply_theme()

    def start_sound(self) -> None:
        self.services.transport.player.connect(str(self.services.settings.value("device", "")) or None)

    def choose_device(self, name: str | None) -> None:
        self.services.settings.setValue("device", name or "")
        self.start_sound()

    def rescan_devices(self) -> None:
        self.services.transport.rescan()

    def quit_now(self) -> None:
        """Without asking. Unsaved work comes back at the next start."""
        self._quit(keep_work=self.lessons.run.modified or bool(self.saving.unsaved_pages()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Space always plays, so Enter is the key that presses a control.
        focused, enter = self.focusWidget(), event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if enter and isinstance(focused, QAbstractButton):
            focused.animateClick()
        elif enter and isinstance(focused, QComboBox):
            focused.showPopup()
        elif event.key() == Qt.Key.Key_Escape and self.presenting.active:
            self.presenting.leave()
        elif event.key() == Qt.Key.Key_Escape:
            self.services.messages.dismiss()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._keep_work is None and (
            self.services.writing or self.lessons.run.modified or self.saving.unsaved_pages()
        ):
            event.ignore()
            self.presenting.set_blank(False)
            self._ask_to_quit()
            return
        self.services.settings.setValue("geometry", self.presenting.usual_geometry)
        for page in self.pages.values():
            page.close_page()
        self.ended_cleanly = self.services.close()
        self.recovery.close(keep=bool(self._keep_work))

    def _ask_to_quit(self) -> None:
        quit_anyway = partial(self.saving.ask_then, partial(self._quit, keep_work=False), quitting=True)
        if not self.services.writing:
            return quit_anyway()
        path = next(iter(self.services.writing))
        wait = partial(self.services.after_writing, path, self.close)
        if path.suffix.lower() == SUFFIX:
            return wait()
        self.services.transport.stop()
        question = f"{path.name} is still being written. Finish it before quitting?"
        ask(self, "Export in progress", question, ("Finish it", wait), ("Quit without it", quit_anyway))

    def _quit(self, *, keep_work: bool) -> None:
        self._keep_work = keep_work
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.close()

    def _build(self) -> None:
        services = self.services
        tips = {key: f"{title} page (Ctrl+{number})" for number, (key, title) in enumerate(PAGES.items(), 1)}
        self.tabs = Segmented("Page", PAGES, self.show_page, tips)
        self.transport_bar = TransportBar(services.transport)
        self.present = Button("Present", "Full screen for a class (F5). Esc leaves.", self.presenting.start)
        self.caption_bar = CaptionBar(self.lessons.run, self.lessons.step, self.saving.close_lesson)
        self.menus = Menus(self)
        self._stack = QStackedWidget()
        self._top = row(self.tabs, self.transport_bar, self.present, spacing=3)
        self._top.setStretch(1, 1)
        shown = column(self.caption_bar, self._stack)
        shown.setStretch(1, 1)
        self._middle = row(shown)
        layout = column(self._top, self._middle, services.task_bar, services.messages)
        layout.setStretch(1, 1)
        layout.setContentsMargins(theme.gap(3), theme.gap(1), theme.gap(3), theme.gap(2))
        self.setCentralWidget(boxed(layout))
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def _apply_theme(self) -> None:
        name = self.theme_choice if self.theme_choice in ("light", "dark") else theme.system_name()
        theme.apply(theme.load(f"{name}-contrast" if self.presenting.active else name, self.presenting.scale))

    def _lose_screen(self) -> None:
        self.presenting.leave()
        bring_on_screen(self)

    def _show_page_and(self, key: str, then: Callable[[Any], object]) -> None:
        then(self.show_page(key))

    def _show_title(self) -> None:
        run = self.lessons.run
        parts = f"{run.name}*" if run.modified else run.name, self.page.subject(), "Fourier Workbench"
        self.setWindowTitle(" – ".join(filter(None, parts)).replace("[*]", "[*][*]"))

    def _show_device_problem(self, problem: str) -> None:
        if problem:
            self.services.warn(problem, ("Rescan devices", self.rescan_devices))
        elif self.services.messages.text == self._device_problem:
            self.services.messages.dismiss()
        self._device_problem = problem
