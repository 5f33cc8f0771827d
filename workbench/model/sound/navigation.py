"""The Sound page's cursor, selection and zoom. Frames are those of the original as it is drawn."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from workbench.dsp.track import Track
from workbench.model.page_model import PageModel
from workbench.model.sound.derived import Rendered
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession


class TimeAxis(Protocol):
    low: float
    high: float

    def fraction(self, value: float) -> float: ...
    def show(self, low: float, high: float) -> None: ...
    def zoom(self, factor: float, about: float) -> None: ...


class Navigation:
    """`sought` is told the seconds from which any playing should go on."""

    def __init__(
        self,
        model: PageModel[SoundScene, Rendered],
        session: SoundSession,
        time: TimeAxis,
        sought: Callable[[float], object],
    ) -> None:
        self._model, self._session = model, session
        self._time, self._sought = time, sought

    @property
    def seconds(self) -> float:
        return self._session.cursor / self._sound.rate

    @property
    def selected_seconds(self) -> tuple[float, float] | None:
        selection, rate = self.selection, self._sound.rate
        return (selection[0] / rate, selection[1] / rate) if selection else None

    @property
    def selection(self) -> tuple[int, int] | None:
        scene = self._model.scene
        return scene.span(self._sound) if scene.selection else None

    def seek(self, frame: int) -> None:
        """A click outside the selection gives it up."""
        selection = self.selection
        if selection and not selection[0] <= frame < selection[1]:
            self._model.edit(replace(self._model.scene, selection=None))
        self.move_cursor(frame)
        self._sought(self.seconds)

    def select(self, span: tuple[int, int]) -> None:
        self._model.edit(self._model.scene.selecting(span, self._sound))
        if not self._session.focus.playing and not span[0] <= self._session.cursor <= span[1]:
            self.move_cursor(span[0])
            self._sought(self.seconds)

    def move_cursor(self, frame: int) -> None:
        self._session.place_cursor(min(max(frame, 0), self._sound.frames))

    @property
    def _sound(self) -> Track:
        return self._session.original

    def step_cursor(self, direction: int) -> None:
        """By a twentieth of the view, in whole blocks."""
        hop, in_view = self._model.scene.analysis.hop(1), (self._time.high - self._time.low) * self._sound.rate
        self.move_cursor(self._session.cursor + direction * hop * max(round(in_view / 20 / hop), 1))
        self._sought(self.seconds)

    def select_edge(self, edge: int) -> None:
        cursor, frames = self._session.cursor, self._sound.frames
        start, stop = self.selection or (0, frames)
        start, stop = (
            (cursor, stop if stop > cursor else frames) if edge == 0 else (start if start < cursor else 0, cursor)
        )
        if start < stop:
            self.select((start, stop))

    def zoom(self, factor: float) -> None:
        at = float(self._time.fraction(self.seconds))
        self._time.zoom(factor, at if 0 <= at <= 1 else 0.5)

    def zoom_to_selection(self) -> None:
        if span := self.selected_seconds:
            self._time.show(*span)
