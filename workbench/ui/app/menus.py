"""The menu bar, made from commands."""

from collections.abc import Iterable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from workbench.ui.controls import MENUS, Command, live_menu
from workbench.ui.system.faults import reporting


class Menus:
    """Shows a set of commands in a window's menu bar. Their keys work while the bar is hidden too."""

    def __init__(self, window: QMainWindow) -> None:
        self.commands: list[Command] = []
        self._window = window
        self._actions: list[tuple[Command, QAction]] = []
        self._made: list[QObject] = []
        self.top = {name: window.menuBar().addMenu(f"&{name}") for name in MENUS}
        for menu in self.top.values():
            menu.aboutToShow.connect(self._show_states)
            menu.aboutToHide.connect(self._enable_all)

    def show(self, commands: Iterable[Command]) -> None:
        for _, action in self._actions:
            action.setShortcuts([])
            self._window.removeAction(action)
        for made in self._made:
            made.deleteLater()
        for menu in self.top.values():
            for action in menu.actions():
                menu.removeAction(action)
        self.commands = sorted(commands, key=lambda command: (MENUS.index(command.menu.split("/")[0]), command.group))
        self._actions, self._made = [], []
        menus, groups = dict(self.top), dict.fromkeys(MENUS, 0)
        for command in self.commands:
            top, _, below = command.menu.partition("/")
            if groups[top] != command.group:
                groups[top] = command.group
                self._made.append(menus[top].addSeparator())
            if command.menu not in menus:
                menus[command.menu] = menus[top].addMenu(below)
                self._made.append(menus[command.menu])
            self._add(menus[command.menu], command)
        for menu in self.top.values():
            menu.menuAction().setVisible(not menu.isEmpty())

    def _add(self, menu: QMenu, command: Command) -> None:
        if command.fill:
            self._made.append(live_menu(menu.addMenu(command.text), command.fill))
            return
        action = QAction(command.text, self._window)
        action.setShortcuts([QKeySequence(keys) for keys in command.keys])
        action.setCheckable(command.checked is not None)
        # Holding a key that toggles would flutter it.
        action.setAutoRepeat(command.checked is None and "Space" not in command.keys)
        action.triggered.connect(lambda: run(command))
        menu.addAction(action)
        self._window.addAction(action)
        self._actions.append((command, action))
        self._made.append(action)

    def _show_states(self) -> None:
        for command, action in self._actions:
            action.setEnabled(command.enabled is None or command.enabled())
            action.setChecked(command.checked is not None and command.checked())

    def _enable_all(self) -> None:
        """Outside an open menu, `run` asks whether a command is enabled, so no stale state can block its key."""
        for _, action in self._actions:
            action.setEnabled(True)


def run(command: Command) -> None:
    if command.run and (command.enabled is None or command.enabled()):
        with reporting():
            command.run()
