"""What the Series page copies, exports and hands to the Sound page."""

import re
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtGui import QGuiApplication

from workbench.api.series import series_sound
from workbench.dsp.sound import Sound
from workbench.files.csv_export import csv_text
from workbench.files.sound_writer import write_track
from workbench.jobs import Job
from workbench.model.handover import UseSound
from workbench.model.series.deriver import DerivedSeries, derive
from workbench.model.series.scene import SeriesScene
from workbench.model.series.writing import columns, latex
from workbench.model.side import Side
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.system.file_dialogs import SoundTarget, ask_to_save_sound

T = TypeVar("T")


class SeriesExports:
    def __init__(self, page: Page[SeriesScene, DerivedSeries]) -> None:
        self._page, self._services = page, page.services

    def commands(self) -> list[Command]:
        return [
            Command("File", "Export the sum as a sound…", partial(self._export_sound, "result", "sum"), ("Ctrl+E",)),
            Command("File", "Export the target as a sound…", partial(self._export_sound, "original", "target")),
            Command("File", "Export what is missing as a sound…", partial(self._export_sound, "difference", "missing")),
            Command("File", "Export coefficients as CSV…", self._export_coefficients),
            Command("Edit", "Copy as LaTeX", self.copy_latex, group=4),
            Command("Edit", "Copy as CSV", self.copy_csv, group=4),
            Command("Edit", "Send to the Sound page", self.send_to_sound, ("U",), 7),
        ]

    def copy_latex(self) -> None:
        self._with_derived(latex, partial(self.copy, "the sum as LaTeX"))

    def copy_csv(self) -> None:
        self._with_derived(lambda derived: csv_text(columns(derived)), partial(self.copy, "the coefficients as CSV"))

    def send_to_sound(self) -> None:
        def send(sound: Sound) -> None:
            self._services.send("sound", UseSound(sound))

        self._with_derived(partial(series_sound, side=self._services.transport.side), send)

    def _with_derived(self, make: Callable[[DerivedSeries], T], done: Callable[[T], object]) -> None:
        scene = self._page.scene
        self._page.model.run("copy", lambda: make(derive(scene)), done)

    def copy(self, what: str, text: str) -> None:
        QGuiApplication.clipboard().setText(text)
        self._services.tell(f"Copied {what}.")

    def _export_sound(self, side: Side, what: str) -> None:
        def write(target: SoundTarget, scene: SeriesScene) -> Job[list[str]]:
            return write_track(target.path, series_sound(derive(scene), side), target.subtype)

        if target := ask_to_save_sound(self._page, self._services.settings, *self._naming(what)):
            self._services.tasks.write(target.path, partial(write, target, self._page.scene))

    def _export_coefficients(self) -> None:
        self._page.export_table("coefficients", self._naming("coefficients")[1], columns)

    def _naming(self, what: str) -> tuple[str, str]:
        stem = re.sub(r"\W+", "-", self._page.scene.source.title.lower()).strip("-") or "series"
        return f"Export the {what}", f"{stem}-{what}"
