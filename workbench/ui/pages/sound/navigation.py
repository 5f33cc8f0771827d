"""The Sound page's cursor, selection and zoom. Frames are those of the original as it is drawn."""

from functools import partial

from workbench.dsp.sound import Sound
from workbench.model.sound.deriver import Rendered
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.ui.controls.commands import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.plots.axis import Axis


class Navigation:
    def __init__(self, page: Page[SoundScene, Rendered], session: SoundSession) -> None:
        self.time = Axis("Time (s)")
        self._page, self._session = page, session

    @property
    def selection(self) -> tuple[int, int] | None:
        scene = self._page.scene
        return scene.span(self._sound) if scene.selection else None

    def commands(self) -> list[Command]:
        def selected() -> bool:
            return self._page.scene.selection is not None

        deselect = partial(self._page.edit, selection=None)
        return [
            Command("Edit", "Select from the cursor", partial(self._select_edge, 0), ("[",)),
            Command("Edit", "Select up to the cursor", partial(self._select_edge, 1), ("]",)),
            Command("Edit", "Select nothing", deselect, ("Ctrl+Shift+A",), enabled=selected),
            Command("View", "Zoom in", partial(self._zoom, 2), ("Ctrl++", "Ctrl+="), 6),
            Command("View", "Zoom out", partial(self._zoom, 0.5), ("Ctrl+-",), 6),
            Command("View", "Zoom to the selection", self._zoom_to_selection, ("Z",), 6, enabled=selected),
            Command("Play", "Go to the start", partial(self.seek, 0), ("Home",)),
            Command("Play", "Step back", partial(self._step_cursor, -1), (",",)),
            Command("Play", "Step forward", partial(self._step_cursor, 1), (".",)),
        ]

    def seek(self, frame: int) -> None:
        """A click outside the selection gives it up."""
        selection = self.selection
        if selection and not selection[0] <= frame < selection[1]:
            self._page.edit(selection=None)
        self.move_cursor(frame)
        self._page.services.transport.seek(self._page.play_from())

    def select(self, span: tuple[int, int]) -> None:
        self._page.model.edit(self._page.scene.selecting(span, self._sound))
        if not self._session.focus.playing and not span[0] <= self._session.cursor <= span[1]:
            self.move_cursor(span[0])
            self._page.services.transport.seek(self._page.play_from())

    def move_cursor(self, frame: int) -> None:
        self._session.place_cursor(min(max(frame, 0), self._sound.frames))

    @property
    def _sound(self) -> Sound:
        return self._session.original

    def _step_cursor(self, direction: int) -> None:
        """By a twentieth of the view, in whole blocks."""
        hop, in_view = self._page.scene.analysis.hop(1), (self.time.high - self.time.low) * self._sound.rate
        self.move_cursor(self._session.cursor + direction * hop * max(round(in_view / 20 / hop), 1))
        self._page.services.transport.seek(self._page.play_from())

    def _select_edge(self, edge: int) -> None:
        cursor, frames = self._session.cursor, self._sound.frames
        start, stop = self.selection or (0, frames)
        start, stop = (
            (cursor, stop if stop > cursor else frames) if edge == 0 else (start if start < cursor else 0, cursor)
        )
        if start < stop:
            self.select((start, stop))

    def _zoom(self, factor: float) -> None:
        at = float(self.time.fraction(self._page.play_from()))
        self.time.zoom(factor, at if 0 <= at <= 1 else 0.5)

    def _zoom_to_selection(self) -> None:
        if span := self._page.play_span():
            self.time.show(*span)
