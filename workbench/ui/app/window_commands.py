"""The commands that every page has."""

import sys
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from workbench.files.folder import sounds_in
from workbench.model.side import SIDES
from workbench.paths import SOUNDS
from workbench.ui.app.help_dialog import HelpDialog
from workbench.ui.controls.buttons import add_item
from workbench.ui.controls.commands import Command
from workbench.ui.pages import ALL_PAGES, PAGES
from workbench.ui.system.desktop_entry import install_desktop_entry

if TYPE_CHECKING:
    from workbench.ui.app.window import Window

_THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}


def window_commands(window: "Window") -> list[Command]:
    return [
        *_file(window),
        *_edit(window),
        *_view(window),
        *_play(window),
        *_help(window),
    ]


def _file(window: "Window") -> list[Command]:
    def fill_recent(menu: QMenu) -> None:
        recent = window.services.recent_files()
        for path in recent:
            add_item(menu, f"{path.name}  ({path.parent.name})", partial(window.open, path))
        if not recent:
            add_item(menu, "Nothing yet", lambda: None, enabled=False)

    def fill_examples(menu: QMenu) -> None:
        for path in sounds_in(SOUNDS):
            add_item(menu, path.stem.replace("-", " ").capitalize(), partial(window.open, path))

    return [
        Command("File", "Open…", window.open, ("Ctrl+O",), group=0),
        Command("File", "Open recent", fill=fill_recent, group=0),
        Command("File", "Open example", fill=fill_examples, group=0),
        Command("File", "Quit", window.close, ("Ctrl+Q",), group=9),
    ]


def _edit(window: "Window") -> list[Command]:
    history = window.page.history
    return [
        Command("Edit", "Undo", history.undo, ("Ctrl+Z",), group=0, enabled=lambda: history.can_undo),
        Command("Edit", "Redo", history.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), group=0, enabled=lambda: history.can_redo),
    ]


def _view(window: "Window") -> list[Command]:
    def fill_themes(menu: QMenu) -> None:
        for name, text in _THEMES.items():
            add_item(menu, text, partial(window.choose_theme, name), checked=name == window.theme_choice)

    return [
        *(
            Command("View", f"{title} page", partial(window.show_page, key), (f"Ctrl+{number}",), group=0)
            for number, (key, title) in enumerate(PAGES.items(), 1)
        ),
        Command("View", "Zoom all plots out", window.page.reset_views, ("Ctrl+0",), group=6),
        Command("View", "Theme", fill=fill_themes, group=9),
    ]


def _play(window: "Window") -> list[Command]:
    transport = window.services.transport
    player = transport.player

    def fill_devices(menu: QMenu) -> None:
        names = player.output.device_names if player.output else []
        add_item(menu, "System default", partial(window.choose_device, None), checked=player.device not in names)
        for name in names:
            add_item(menu, name, partial(window.choose_device, name), checked=name == player.device)

    return [
        Command("Play", "Play or stop", transport.toggle, ("Space",), group=0),
        Command("Play", "Loop", lambda: transport.set_loop(not player.loop), ("L",), 0, lambda: player.loop),
        Command("Play", "Mute", lambda: transport.set_muted(not player.muted), ("M",), 0, lambda: player.muted),
        *(
            Command(
                "Play",
                f"Hear {window.page.side_names[side].lower()}",
                partial(transport.hear, side),
                (side[0].upper(),),
                group=1,
                checked=partial(lambda side: transport.side == side, side),
            )
            for side in SIDES
        ),
        Command("Play", "Output device", fill=fill_devices, group=9),
        Command("Play", "Rescan devices", window.rescan_devices, group=9),
    ]


def _help(window: "Window") -> list[Command]:
    def add_to_menu() -> None:
        install_desktop_entry()
        window.services.tell("Fourier Workbench is now in your applications menu.")

    commands = [Command("Help", "Help and keys", partial(_show_help, window), ("F1",))]
    return commands + [Command("Help", "Add to the applications menu", add_to_menu)] * (sys.platform == "linux")


def _show_help(window: "Window") -> None:
    dialog = HelpDialog(window, f"The {ALL_PAGES[window.page_key]} page", window.page.help, window.menus.commands)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()
