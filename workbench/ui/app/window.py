"""The main window: a bar of pages and transport, a lesson's caption, the page in front, and the message bar."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QDialog, QMainWindow, QStackedWidget

from workbench.files.kinds import OPENED_SUFFIXES, kind_of
from workbench.files.lesson_file import SUFFIX
from workbench.model.handover import Handover, UseFiles
from workbench.model.lessons.storage import built_in_lessons
from workbench.ui.app.menus import Menus
from workbench.ui.app.preferences import Preferences
from workbench.ui.app.splitters import remember_splitters
from workbench.ui.app.teaching_commands import teaching_commands
from workbench.ui.app.transport_bar import TransportBar
from workbench.ui.app.window_commands import table_opener, window_commands
from workbench.ui.controls import Button, Command, Segmented, boxed, column, row
from workbench.ui.lessons.caption_bar import CaptionBar
from workbench.ui.lessons.controller import LessonController
from workbench.ui.lessons.lectern import Lectern
from workbench.ui.lessons.recovery import Recovery
from workbench.ui.lessons.saving import LessonSaving
from workbench.ui.look import theme
from workbench.ui.look.icons import application_icon
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.registry import PAGES, tabs
from workbench.ui.presenting import slide_keys
from workbench.ui.presenting.mode import Presenting
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import ask_to_open_several
from workbench.ui.system.placement import restore_window
from workbench.ui.system.questions import ask

if TYPE_CHECKING:
    from workbench.ui.lessons.scene_list import SceneList

# Starting the sound system takes a core, which the first picture needs. Nobody presses play sooner.
_SOUND_DELAY_MILLISECONDS = 300


class Window(QMainWindow):
    """The `PageHost`."""

    page: Page[Any, Any]

    def __init__(self, path: Path | None = None, *more: Path) -> None:
        super().__init__()
        theme.prepare()
        self.services = services = Services()
        faults.show_with(lambda text: services.post(partial(services.warn, text)))
        self.pages: dict[str, Page[Any, Any]] = {}
        self.ended_cleanly = True
        self._given_a_file = path is not None
        self._keep_work: bool | None = None
        self.scene_list: SceneList | None = None
        self._list_wanted = False
        self.presenting = Presenting(self)
        self.lessons = LessonController(self, self.presenting)
        self.saving = LessonSaving(self, self.lessons)
        self.recovery = Recovery(self, self.saving)
        self.preferences = Preferences(services, self.presenting)
        self.lectern = Lectern(self, self.lessons)
        self._build()
        restore_window(self, services.settings)

        theme.running_application().screenRemoved.connect(self._follow_screens)
        theme.running_application().screenAdded.connect(self._follow_screens)
        services.page_wanted.connect(self.show_page)
        services.file_wanted.connect(self.open)
        services.handed_over.connect(self._hand_over)
        self.presenting.changed.connect(self._show_mode)
        self.lessons.run.arrived.connect(self._arrange_pages)
        self.lessons.scene_added.connect(partial(self._show_list, True))
        self.saving.closed.connect(self._arrange_pages)
        services.tasks.open_files = lambda: [path for page in self.pages.values() if (path := page.open_file())]
        self.lessons.run.changed.connect(self._show_title)
        self.show_page("sound")
        if path:
            self.open(path, *more)

    def start(self) -> None:
        """What can wait until the window is on screen."""
        QTimer.singleShot(_SOUND_DELAY_MILLISECONDS, self, self._start_sound)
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
                remedy = "Open the first lesson", first
                self.services.tell(welcome, remedy)
                self.presenting.starting.connect(partial(self.services.messages.withdraw, remedy))

    def built_page(self, page_id: str) -> Page[Any, Any]:
        if page_id not in self.pages:
            page = self.pages[page_id] = PAGES[page_id].build(self.services)
            for listener in self.lessons.compare_scene, self.recovery.note_change, self._show_title:
                page.history.changed.connect(listener)
            page.ghosts_changed.connect(self.lessons.compare_scene)
            page.arrangement.reveal_wanted.connect(self.lessons.run.reveal)
            remember_splitters(page, page_id, self.services.settings)
            self._stack.addWidget(page)
        return self.pages[page_id]

    def show_page(self, page_id: str) -> Page[Any, Any]:
        page = self.built_page(page_id)
        if page is not self.services.transport.page:
            if not (self.scene_list and self.scene_list.titles.hasFocus()):
                self.setFocus()  # or Qt would hand it to the new page's first text field
            self.page = page
            self.services.messages.move_on()
            self._stack.setCurrentWidget(page)
            self.tabs.show_value(page_id)
            self.caption_bar.show_over(page_id)
            self.services.transport.attach(page)
            self._show_menus()
            self._show_title()
            self._arrange_pages()
        return page

    def open(self, path: Path | None = None, *more: Path) -> None:
        """Open a file on the page for its kind, or list several. Without a path, ask."""
        if path is None:
            chosen = ask_to_open_several(self, self.services.settings, "Open", OPENED_SUFFIXES)
            return self.open(*chosen) if chosen else None
        with faults.reporting():
            kind = kind_of(path)
            if more or os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
                self.services.send("sound", UseFiles((path, *more)))
            elif kind == "lesson":
                self.saving.open(path)
            elif kind == "table":
                table_opener(self.page).open(path)
            else:
                self.show_page("sound").open(path)

    def toggle_list(self) -> None:
        self._show_list(not self._list_wanted)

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

    def focusNextPrevChild(self, forward: bool) -> bool:
        """While presenting, the first Tab leads to the scene's own control."""
        control = self.page.arrangement.first_featured() if self.presenting.active and self.hasFocus() else None
        if forward and control and control.window() is self:
            control.setFocus(Qt.FocusReason.TabFocusReason)
            return True
        return super().focusNextPrevChild(forward)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open(*(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._keep_work is None and (
            self.services.tasks.writing or self.lessons.run.modified or self.saving.unsaved_pages()
        ):
            event.ignore()
            self.presenting.set_blank(False)
            self._ask_to_quit()
            return
        self.services.settings.setValue("geometry", self.presenting.usual_geometry)
        self.lectern.close()
        for page in self.pages.values():
            page.close_page()
        self.ended_cleanly = self.services.close()
        self.recovery.close(keep=bool(self._keep_work))

    def _ask_to_quit(self) -> None:
        quit_anyway = partial(self.saving.ask_then, partial(self._quit, keep_work=False), quitting=True)
        if not self.services.tasks.writing:
            return quit_anyway()
        path = next(iter(self.services.tasks.writing))
        wait = partial(self.services.tasks.after_writing, path, self.close)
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

    def _start_sound(self) -> None:
        if self.isVisible():
            self.preferences.start_sound()

    def _build(self) -> None:
        services = self.services
        tips = {id: f"{title} page (Ctrl+{number})" for number, (id, title) in enumerate(tabs().items(), 1)}
        self.tabs = Segmented("Page", tabs(), self.show_page, tips)
        self.transport_bar = TransportBar(services.transport)
        self.present = Button("Present", "Full screen for a class (F5). Esc leaves.", self.presenting.start)
        self.caption_bar = CaptionBar(self.lessons.run, self.lessons.step, self.saving.close_lesson)
        self.menus = Menus(self)
        self._stack = QStackedWidget()
        self._top = row(self.tabs, self.transport_bar, self.present, spacing=3)
        self._top.setStretch(1, 1)
        shown = column(self.caption_bar, self._stack)
        shown.setStretch(1, 1)
        self.caption_bar.filling.connect(self._stack.setHidden)
        self._middle = row(shown)
        layout = column(self._top, self._middle, services.tasks.bar, services.messages)
        layout.setStretch(1, 1)
        layout.setContentsMargins(theme.gap(3), theme.gap(1), theme.gap(3), theme.gap(2))
        self.setCentralWidget(boxed(layout))
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def _commands(self) -> list[Command]:
        return [
            *window_commands(self, self.open, self.preferences, lambda: self.menus.commands),
            *teaching_commands(self, self.saving, self.recovery),
            Command("Lessons", "Scene list", self.toggle_list, ("F6",), 3, checked=lambda: self._list_wanted),
        ]

    def _show_menus(self) -> None:
        """While presenting, a page gives up the keys that turn slides."""
        taken = slide_keys.TAKEN if self.presenting.active else ()
        own = [replace(each, keys=tuple(key for key in each.keys if key not in taken)) for each in self.page.commands()]
        self.menus.show([*self._commands(), *own])

    def _show_list(self, wanted: bool) -> None:
        self._list_wanted = wanted
        if wanted and self.scene_list is None:
            from workbench.ui.lessons.scene_list import SceneList

            self.scene_list = SceneList(self.lessons, self.toggle_list)
            self._middle.insertWidget(0, self.scene_list)
        if self.scene_list:
            self.scene_list.setVisible(wanted and not self.presenting.active)

    def _show_mode(self) -> None:
        """Show or hide all that differs between presenting and editing."""
        self.setFocus()
        for control in self.menuBar(), self.tabs, self.present, self.caption_bar.leave:
            control.setVisible(not self.presenting.active)
        self.caption_bar.set_least_px(self.presenting.caption_px)
        self._show_menus()
        self._show_list(self._list_wanted)
        self._arrange_pages()

    def _arrange_pages(self, _slide: object = None) -> None:
        presenting = self.presenting.active
        # Presenting, the transport stands beside the scoreboard, which leaves the plots a line more.
        self.transport_bar.set_compact(presenting)
        if presenting:
            self.setFocus()  # the arrows turn slides again
            self.page.foot.addWidget(self.transport_bar)
        elif self._top.indexOf(self.transport_bar) < 0:
            self._top.insertWidget(1, self.transport_bar, 1)
        for page in self.pages.values():
            page.arrangement.strip_place = self.lectern.controls_place
            page.present(presenting, self.lessons.controls_for(page) if presenting and page is self.page else ())

    def _follow_screens(self) -> None:
        self.presenting.follow_screens()

    def _hand_over(self, page_id: str, handover: Handover) -> None:
        self.built_page(page_id).receive(handover)

    def _show_title(self) -> None:
        run = self.lessons.run
        parts = f"{run.name}*" if run.modified else run.name, self.page.subject(), "Fourier Workbench"
        self.setWindowTitle(" – ".join(filter(None, parts)).replace("[*]", "[*][*]"))
