"""What the Sound page exports."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from workbench.jobs import Job
from workbench.model.sound.export import write_coefficients, write_side, write_spectrum
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.ui.commands import Command
from workbench.ui.file_dialogs import CSV_FORMAT, SOUND_FORMATS, ask_to_save
from workbench.ui.pages.base import Page


def export_commands(page: Page[SoundScene], session: SoundSession) -> list[Command]:
    def export(what: str, formats: dict[str, str], write: Callable[[Path, SoundScene], Job[Any]]) -> None:
        scene = page.scene
        stem = f"{Path(scene.sound.name).stem}-{what}"
        if path := ask_to_save(page, page.shell.settings, f"Export the {what}", stem, formats):
            page.shell.write_file(path, partial(write, path, scene))

    def command(what: str, formats: dict[str, str], write: Callable[..., Job[Any]], **details: Any) -> Command:
        text = f"{what} as CSV…" if formats is CSV_FORMAT else f"{what}…"
        return Command("File", f"Export {text}", partial(export, what, formats, write), **details)

    def selection(path: Path, scene: SoundScene) -> Job[list[str]]:
        return write_side(path, scene, side=page.shell.transport.side, selected=True)

    return [
        command("result", SOUND_FORMATS, partial(write_side, side="result"), keys=("Ctrl+E",)),
        command("difference", SOUND_FORMATS, partial(write_side, side="difference")),
        command("selection", SOUND_FORMATS, selection, enabled=lambda: page.scene.selection is not None),
        command("spectrum", CSV_FORMAT, write_spectrum),
        command("coefficients", CSV_FORMAT, lambda path, scene: write_coefficients(path, scene, session.cursor)),
    ]
