"""The Sound page's commands for exporting and for moving about."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from workbench.jobs import Job
from workbench.model.side import Side
from workbench.model.sound.derived import Rendered
from workbench.model.sound.export import write_coefficients, write_record, write_side, write_spectrum
from workbench.model.sound.navigation import Navigation
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.system.file_dialogs import CSV_FORMAT, ask_to_save, ask_to_save_sound


def export_commands(page: Page[SoundScene, Rendered], session: SoundSession) -> list[Command]:
    services = page.services

    def naming(what: str) -> tuple[str, str]:
        return f"Export the {what}", f"{Path(page.scene.sound.name).stem}-{what}"

    def write(path: Path, job: Callable[[Path, SoundScene], Job[Any]], scene: SoundScene) -> None:
        services.tasks.write(path, partial(job, path, scene))

    def sound(what: str, side: Side | None = None) -> None:
        """Without a `side`, the selection of what is being heard."""
        if page.scene.record:
            return table(what, partial(write_record, side=side or services.transport.side, selected=side is None))
        scene, job = page.scene, partial(write_side, side=side or services.transport.side, selected=side is None)
        if target := ask_to_save_sound(page, services.settings, *naming(what)):
            write(target.path, partial(job, subtype=target.subtype), scene)

    def table(what: str, job: Callable[[Path, SoundScene], Job[None]]) -> None:
        scene = page.scene
        if path := ask_to_save(page, services.settings, *naming(what), CSV_FORMAT):
            write(path, job, scene)

    def coefficients() -> None:
        table("coefficients", partial(write_coefficients, frame=session.cursor))

    return [
        Command("File", "Export result…", partial(sound, "result", "result"), ("Ctrl+E",)),
        Command("File", "Export difference…", partial(sound, "difference", "difference")),
        Command("File", "Export selection…", partial(sound, "selection"), enabled=lambda: bool(page.scene.selection)),
        Command("File", "Export spectrum as CSV…", partial(table, "spectrum", write_spectrum)),
        Command("File", "Export coefficients as CSV…", coefficients),
    ]


def navigation_commands(page: Page[SoundScene, Rendered], navigation: Navigation) -> list[Command]:
    def selected() -> bool:
        return page.scene.selection is not None

    deselect = partial(page.edit, selection=None)
    return [
        Command("Edit", "Select from the cursor", partial(navigation.select_edge, 0), ("[",)),
        Command("Edit", "Select up to the cursor", partial(navigation.select_edge, 1), ("]",)),
        Command("Edit", "Select nothing", deselect, ("Ctrl+Shift+A",), enabled=selected),
        Command("View", "Zoom in", partial(navigation.zoom, 2), ("Ctrl++", "Ctrl+="), 6),
        Command("View", "Zoom out", partial(navigation.zoom, 0.5), ("Ctrl+-",), 6),
        Command("View", "Zoom to the selection", navigation.zoom_to_selection, ("Z",), 6, enabled=selected),
        Command("Play", "Go to the start", partial(navigation.seek, 0), ("Home",)),
        Command("Play", "Step back", partial(navigation.step_cursor, -1), (",",)),
        Command("Play", "Step forward", partial(navigation.step_cursor, 1), (".",)),
    ]
