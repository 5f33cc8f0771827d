"""The commands that every page has."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QMenu

from workbench.files.desktop_entry import install_desktop_entry
from workbench.files.folder import sounds_in
from workbench.model.side import SIDES, Side
from workbench.paths import SOUNDS
from workbench.ui.app.help_dialog import HelpDialog
from workbench.ui.app.preferences import Preferences
from workbench.ui.controls import Command, add_item
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.registry import tabs

if TYPE_CHECKING:
    from workbench.ui.pages.shared.table_opener import TableOpener

OpenFile = Callable[[Path | None], object]


def table_opener(page: Page[Any, Any]) -> "TableOpener":
    """On the Fit page, a table stays there."""
    from workbench.ui.pages.shared.table_opener import TableOpener  # only now, so that the window starts without it

    return TableOpener(page, stays=page.id == "fit")


def window_commands(
    host: PageHost, open_file: OpenFile, preferences: Preferences, every_command: Callable[[], list[Command]]
) -> list[Command]:
    history = host.page.history
    return [
        *_file(host, open_file),
        Command("Edit", "Undo", history.undo, ("Ctrl+Z",), group=0, enabled=lambda: history.can_undo),
        Command("Edit", "Redo", history.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), group=0, enabled=lambda: history.can_redo),
        *(
            Command("View", f"{title} page", partial(host.show_page, page_id), (f"Ctrl+{number}",), group=0)
            for number, (page_id, title) in enumerate(tabs().items(), 1)
        ),
        Command("View", "Zoom all plots out", host.page.reset_views, ("Ctrl+0",), group=6),
        Command("View", "Theme", fill=preferences.fill_themes, group=9),
        *_play(host),
        Command("Play", "Output device", fill=preferences.fill_devices, group=9),
        Command("Play", "Rescan devices", host.services.transport.rescan, group=9),
        *_help(host, every_command),
    ]


def _file(host: PageHost, open_file: OpenFile) -> list[Command]:
    def fill_recent(menu: QMenu) -> None:
        recent = host.services.recent_files()
        for path in recent:
            add_item(menu, f"{path.name}  ({path.parent.name})", partial(open_file, path))
        if not recent:
            add_item(menu, "Nothing yet", lambda: None, enabled=False)

    def fill_examples(menu: QMenu) -> None:
        for path in sounds_in(SOUNDS):
            add_item(menu, path.stem.replace("-", " ").capitalize(), partial(open_file, path))

    return [
        Command("File", "Open…", partial(open_file, None), ("Ctrl+O",), group=0),
        Command("File", "Open a table with a preview…", lambda: table_opener(host.page).ask(preview=True), group=0),
        Command("File", "Open recent", fill=fill_recent, group=0),
        Command("File", "Open example", fill=fill_examples, group=0),
        Command("File", "Quit", host.window().close, ("Ctrl+Q",), group=9),
    ]


def _play(host: PageHost) -> list[Command]:
    transport = host.services.transport
    player = transport.player

    def hear(side: Side) -> Command:
        text = f"Hear {host.page.side_names[side].lower()}"
        return Command(
            "Play", text, lambda: transport.hear(side), (side[0].upper(),), 1, lambda: transport.side == side
        )

    return [
        Command("Play", "Play or stop", transport.toggle, ("Space",), group=0),
        Command("Play", "Loop", lambda: transport.set_loop(not player.loop), ("L",), 0, lambda: player.loop),
        Command("Play", "Mute", lambda: transport.set_muted(not player.muted), ("M",), 0, lambda: player.muted),
        *map(hear, SIDES),
    ]


def _help(host: PageHost, every_command: Callable[[], list[Command]]) -> list[Command]:
    def show_help() -> None:
        HelpDialog(host.window(), host.page.id, host.page.title, every_command()).open()

    def add_to_menu() -> None:
        install_desktop_entry()
        host.services.tell("Fourier Workbench is now in your applications menu.")

    commands = [Command("Help", "Help and keys", show_help, ("F1",))]
    if sys.platform == "linux":
        commands.append(Command("Help", "Add to the applications menu", add_to_menu))
    return commands
