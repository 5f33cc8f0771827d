"""The main window: a bar of pages and transport, the page in front, and the message bar."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QMainWindow, QStackedWidget

from workbench.files.folder import SOUND_SUFFIXES
from workbench.ui import theme
from workbench.ui.commands import Menus
from workbench.ui.controls.choices import Segmented
from workbench.ui.controls.layout import boxed, column, row
from workbench.ui.file_dialogs import ask_to_open
from workbench.ui.help_dialog import HelpDialog
from workbench.ui.icons import application_icon
from workbench.ui.pages import PAGES, page_type
from workbench.ui.pages.base import Page
from workbench.ui.plots.plot import Plot
from workbench.ui.shell import Shell
from workbench.ui.transport_bar import TransportBar
from workbench.ui.window_commands import window_commands


class Window(QMainWindow):
    def __init__(self, path: Path | None = None) -> None:
        super().__init__()
        self.shell = shell = Shell()
        self.pages: dict[str, Page[Any]] = {}
        self.page_key = ""
        self.ended_cleanly = True
        self._device_problem = ""
        self.choose_theme(self.theme_choice)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)

        tips = {key: f"{title} page (Ctrl+{number})" for number, (key, title) in enumerate(PAGES.items(), 1)}
        self.tabs = Segmented("Page", PAGES, self.show_page, tips)
        self.transport_bar = TransportBar(shell.transport)
        self.menus = Menus(self)
        self._stack = QStackedWidget()
        top = row(self.tabs, self.transport_bar, spacing=4)
        top.setStretch(1, 1)
        layout = column(top, self._stack, shell.task_bar, shell.messages)
        layout.setStretch(1, 1)
        layout.setContentsMargins(theme.gap(3), theme.gap(1), theme.gap(3), theme.gap(2))
        self.setCentralWidget(boxed(layout))
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.resize(self.screen().availableSize().boundedTo(QSize(1400, 860)))

        shell.page_wanted.connect(self._show_page_and)
        shell.open_wanted.connect(self.open)
        shell.transport.problem_changed.connect(self._show_device_problem)
        self.show_page("sound")
        if path:
            self.open(path)
        self.setFocus()

    @property
    def page(self) -> Page[Any]:
        return self.pages[self.page_key]

    def show_page(self, key: str) -> Page[Any]:
        if key not in self.pages:
            self.pages[key] = page_type(key)(self.shell)  # type: ignore[call-arg]
            self.pages[key].subject_changed.connect(self._show_title)
            self._stack.addWidget(self.pages[key])
        if key != self.page_key:
            self.setFocus()  # or Qt would hand it to the new page's first text field
            self.page_key = key
            self._stack.setCurrentWidget(self.page)
            self.tabs.show_value(key)
            self.transport_bar.name_sides(self.page.side_names)
            self.shell.transport.attach(self.page)
            self.menus.show([*window_commands(self), *self.page.commands()])
            self._show_title()
        return self.page

    def open(self, path: Path | None = None) -> None:
        """Open a file on the page for its kind. Without a path, ask for one."""
        path = path or ask_to_open(self, self.shell.settings, "Open", {"Sounds": SOUND_SUFFIXES})
        if path:
            self.show_page("sound").open(path)

    @property
    def theme_choice(self) -> str:
        return str(self.shell.settings.value("theme", "system"))

    def choose_theme(self, choice: str) -> None:
        self.shell.settings.setValue("theme", choice)
        theme.apply(theme.load(choice if choice in ("light", "dark") else theme.system_name(), theme.current().scale))

    def start_sound(self) -> None:
        self.shell.transport.player.connect(str(self.shell.settings.value("device", "")) or None)

    def choose_device(self, name: str | None) -> None:
        self.shell.settings.setValue("device", name or "")
        self.start_sound()

    def rescan_devices(self) -> None:
        self.shell.transport.rescan()

    def reset_views(self) -> None:
        for plot in self.page.findChildren(Plot):
            plot.reset_view()

    def show_help(self) -> None:
        dialog = HelpDialog(self, f"The {PAGES[self.page_key]} page", self.page.help, self.menus.commands)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Space always plays, so Enter is the key that presses a control.
        focused = self.focusWidget()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(focused, QAbstractButton):
            focused.animateClick()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(focused, QComboBox):
            focused.showPopup()
        elif event.key() == Qt.Key.Key_Escape:
            self.shell.messages.dismiss()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        for page in self.pages.values():
            page.close_page()
        self.ended_cleanly = self.shell.close()

    def quit_now(self) -> None:
        self.close()

    def _show_page_and(self, key: str, then: Callable[[Any], object]) -> None:
        then(self.show_page(key))

    def _follow_system_theme(self) -> None:
        self.choose_theme(self.theme_choice)

    def _show_title(self) -> None:
        subject = self.page.subject().replace("[*]", "[*][*]")
        self.setWindowTitle(f"{subject} – Fourier Workbench" if subject else "Fourier Workbench")

    def _show_device_problem(self, problem: str) -> None:
        if problem:
            self.shell.warn(problem, ("Rescan devices", self.rescan_devices))
        elif self.shell.messages.text == self._device_problem:
            self.shell.messages.dismiss()
        self._device_problem = problem
