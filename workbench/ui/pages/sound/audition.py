"""Auditioning on the Sound page: the list of files, the reference, raw files and batches."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.errors import WorkbenchError
from workbench.files.folder import sounds_among
from workbench.files.raw_format import RawFormat
from workbench.files.sound_reader import HEADERLESS
from workbench.model.sound.derived import Rendered
from workbench.model.sound.opener import Opener
from workbench.model.sound.scene import SoundScene
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.services.message_bar import Remedy
from workbench.ui.system.file_dialogs import ask_for_folder

if TYPE_CHECKING:
    from workbench.model.sound.batch import Done
    from workbench.ui.pages.sound.file_list import FileListCard


class Audition:
    """What it shows is made when it is first wanted, so that the window starts without it.

    `make_room` is told whether the list is in view.
    """

    def __init__(self, page: Page[SoundScene, Rendered], opener: Opener, make_room: Callable[[bool], object]) -> None:
        self.files: FileListCard | None = None
        self._page, self._opener, self._services = page, opener, page.services
        self._raw = RawFormat()
        self._make_room = make_room
        self._listed = False
        self._offer: Remedy | None = None

    @property
    def listing(self) -> bool:
        return bool(self.files and self.files.rows.files.entries)

    def commands(self) -> list[Command]:
        def pinned() -> bool:
            return self._page.scene.reference is not None

        return [
            Command("File", "Open a folder…", self._ask_for_folder, ("Ctrl+Shift+O",), 0),
            Command(
                "Edit",
                "Pin as reference",
                self.pin,
                ("C",),
                5,
                checked=pinned,
                enabled=lambda: not self._page.scene.record,
            ),
        ]

    def open_many(self, paths: Sequence[Path]) -> None:
        self._page.run_task(
            "list", "Listing the files", lambda: sounds_among(map(Path.absolute, paths)), self._show_list
        )

    def step(self, direction: int) -> None:
        self.files.step(direction) if self.files and self.listing else self._opener.step_file(direction)

    def pin(self) -> None:
        """Pressed again, it lets go."""
        scene = self._page.scene
        if scene.reference is not None:
            self._page.edit(reference=None)
        else:
            self._page.model.run("pin", scene.samples, lambda sound: self._page.edit(reference=sound))

    def show_opened(self) -> None:
        self._listed = self.listing
        if self._offer:
            self._services.messages.withdraw(self._offer)

    def show_unopened(self, path: Path, problem: Exception) -> None:
        text = str(problem)
        if not (isinstance(problem, WorkbenchError) and self._services.attended):
            return self._page.show_problem(problem)
        if self.files:
            self.files.mark(path, text)
            if self.listing and not self._listed and self.files.step(1):
                return None  # a list starts at its first good file
        if text.endswith(HEADERLESS):
            return self._ask_how_to_read(path)
        self._offer = "Open as bare samples…", partial(self._ask_how_to_read, path)
        self._services.warn(text, self._offer if "known format" in text else None)

    def present(self, on: bool) -> None:
        if self.files:
            self.files.setVisible(self.listing and not on)
            self._make_room(self.listing and not on)

    def close(self) -> None:
        if self.files:
            self.files.stop()

    def _ask_for_folder(self) -> None:
        if folder := ask_for_folder(self._page, self._services.settings, "Open a folder of sounds"):
            self.open_many([folder])

    def _show_list(self, paths: list[Path]) -> None:
        from workbench.ui.pages.sound.file_list import FileListCard

        if self.files is None:
            self.files = FileListCard(
                self._services.worker, self._open_listed, self.pin, self._process, partial(self.present, False)
            )
            self._page.across.insertWidget(0, self.files)
        self._listed = False
        self.files.show_files(paths)
        self.present(False)

    def _open_listed(self, path: Path) -> None:
        self._opener.open_file(path, keep_pipeline=self._listed)

    def _ask_how_to_read(self, path: Path) -> None:
        from workbench.ui.pages.sound.raw_dialog import RawDialog

        def chosen(raw: RawFormat) -> None:
            self._raw = raw
            self._opener.open_file(path, raw=raw)

        RawDialog(self._page, path.name, self._raw, chosen).open()

    def _process(self, sources: list[Path]) -> None:
        from workbench.model.sound.batch import about_failures, as_in_the_window, processed_into

        count, scene = f"{len(sources):,} file{'s' * (len(sources) > 1)}", self._page.scene
        if not (folder := ask_for_folder(self._page, self._services.settings, f"Process {count} into")):
            return

        def finished(done: "list[Done]") -> None:
            written = f"Wrote {sum(not each.problem for each in done):,} of {count} into {folder.name}."
            failures = about_failures(done)
            (self._services.warn if failures else self._services.tell)(f"{written} {failures}".strip())

        job = partial(
            processed_into, sources, folder, partial(as_in_the_window, scene.analysis, scene.stages), replaces=False
        )
        self._services.tasks.run((self, folder), f"Processing {count}", job, finished)
