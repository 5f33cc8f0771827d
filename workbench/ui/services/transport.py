"""Joins the page in front to the player, and moves the play-head."""

from collections.abc import Mapping
from typing import Protocol

from PySide6.QtCore import QObject, QTimer

from workbench.audio.player import Player
from workbench.audio.voice import Voice
from workbench.model.drag import Drag
from workbench.model.event import Event
from workbench.model.side import Side
from workbench.ui.system import faults

_PLAYING_MILLISECONDS = 30
# A drag needs the frames more than the play-head does.
_DRAGGING_MILLISECONDS = 100
_STOPPED_MILLISECONDS = 500


class Playable(Protocol):
    drag: Drag
    side_names: Mapping[Side, str]

    def voice(self, side: Side) -> Voice | None: ...
    def play_span(self) -> tuple[float, float] | None: ...
    def play_from(self) -> float: ...
    def show_side(self, side: Side) -> None: ...
    def show_position(self, seconds: float | None) -> None: ...
    def stopped_at(self, seconds: float | None) -> None: ...


class Transport(QObject):
    """`changed` fires when anything that the transport bar shows may have changed."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self.player = player
        self.side: Side = "result"
        self.page: Playable | None = None
        self.changed: Event[[]] = Event()
        self.problem_changed: Event[[str]] = Event()
        self._was_playing = False
        self._problem = ""
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._tick)
        self._timer.start(_STOPPED_MILLISECONDS)

    def attach(self, page: Playable) -> None:
        """Nothing goes on sounding from a page that is no longer in front."""
        self.stop()
        self.page, self.side = page, "result"
        page.show_side(self.side)
        self.revoice(page)

    def detach(self, page: Playable) -> None:
        if page is self.page:
            self.stop()
            self.page = None
            self.player.set_voice(None)

    def revoice(self, page: Playable) -> None:
        """Call when what `page` would play has changed. It is heard without a restart."""
        if page is self.page:
            self.player.set_voice(page.voice(self.side), page.play_span())
            self.changed.emit()

    def respan(self, page: Playable) -> None:
        """Call when only the part to play has changed."""
        if page is self.page:
            self.player.set_voice(self.player.voice, page.play_span())

    def hear(self, side: Side) -> None:
        self.side = side
        if self.page:
            self.page.show_side(side)
            self.revoice(self.page)

    def toggle(self) -> None:
        if self.player.playing:
            self.stop()
        elif self.page:
            self.play(self.page.play_from())

    def play(self, seconds: float = 0.0) -> None:
        if self.player.problem:
            self.problem_changed.emit(self.player.problem)
        else:
            self.player.play(seconds)
            self._tick()

    def seek(self, seconds: float) -> None:
        if self.player.playing:
            self.player.play(seconds)
        self.changed.emit()

    def stop(self) -> None:
        position = self.player.position
        self.player.stop()
        if self._was_playing:
            self._end(position)

    def set_loop(self, on: bool) -> None:
        self.player.loop = on
        self.changed.emit()

    def set_muted(self, on: bool) -> None:
        self.player.muted = on
        self.changed.emit()

    def set_volume(self, volume: float) -> None:
        self.player.volume = volume
        self.set_muted(False)

    def rescan(self) -> None:
        """Look for devices again. If there is still no sound, that is said again."""
        self.player.connect(self.player.device, rescan=True)
        self._problem = ""
        self.problem_changed.emit("")

    def close(self) -> bool:
        self._timer.stop()
        return self.player.close()

    def _tick(self) -> None:
        output, problem = self.player.output, self.player.problem
        if output and output.fault:
            fault, output.fault = output.fault, None
            faults.report(fault)
        if problem != self._problem:
            self._problem = problem
            self.problem_changed.emit(problem)
        if problem:
            self.stop()
        position = self.player.position
        if position is not None and self.page:
            self._was_playing = True
            interval = _DRAGGING_MILLISECONDS if self.page.drag.active else _PLAYING_MILLISECONDS
            if interval != self._timer.interval():
                self._timer.start(interval)
            self.page.show_position(position)
            self.changed.emit()
        elif self._was_playing:
            self.player.stop()
            self._end(None)

    def _end(self, position: float | None) -> None:
        self._was_playing = False
        self._timer.start(_STOPPED_MILLISECONDS)
        if self.page:
            self.page.show_position(None)
            self.page.stopped_at(position)
        self.changed.emit()
