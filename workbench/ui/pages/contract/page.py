"""What every page is: a history of scenes, panels with a scoreboard under them, and a sidebar of cards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QWidget

from workbench.audio.voice import Voice
from workbench.errors import WorkbenchError
from workbench.model.event import Event
from workbench.model.history import History
from workbench.model.side import Side
from workbench.ui.controls import gesture
from workbench.ui.controls.commands import Command
from workbench.ui.controls.layout import boxed, column, row
from workbench.ui.controls.scoreboard import Scoreboard
from workbench.ui.look import theme
from workbench.ui.pages.contract.arrangement import Arrangement
from workbench.ui.plots.panel import Panel
from workbench.ui.plots.plot import Plot
from workbench.ui.services.services import Services

S = TypeVar("S")


class Sidebar(QScrollArea):
    def __init__(self, cards: Sequence[QWidget]) -> None:
        super().__init__()
        contents = boxed(column(*cards, None))
        contents.setObjectName("contents")
        contents.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setWidget(contents)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return QSize(theme.current().px(300), 0)


class Page(QWidget, Generic[S]):
    """The scene `S` is a frozen dataclass of plain values, and holds all that is needed to show the page again.

    Controls never change each other: they call `edit`, and `history.changed` makes everything show the new scene.
    """

    help: ClassVar[str]
    side_names: ClassVar[Mapping[Side, str]] = {"original": "Original", "result": "Result", "difference": "Difference"}

    def __init__(self, services: Services, scene: S) -> None:
        super().__init__()
        self.services = services
        self.history = History(scene)
        self.scoreboard = Scoreboard()
        self.subject_changed: Event[[]] = Event()

    def arrange(self, panels: QWidget, *cards: QWidget) -> None:
        self.panels, self.sidebar = panels, Sidebar(cards)
        self.arrangement = Arrangement(panels, self.sidebar)
        self.history.changed.connect(self.arrangement.page_changed)
        self.foot = row(self.scoreboard)
        self.foot.setStretch(0, 1)
        left = column(self.arrangement, self.foot, spacing=1)
        left.setStretch(0, 1)
        layout = row(left, self.sidebar)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    @property
    def scene(self) -> S:
        return self.history.scene

    def edit(self, **changes: Any) -> None:
        """Change fields of the scene, as one step of undo or as part of the drag in progress."""
        self.history.edit(replace(self.scene, **changes), gesture.current(self))  # type: ignore[type-var]

    def show_scene(self, scene: S) -> None:
        """Go to a scene that was saved or made elsewhere. This can be undone."""
        self.history.edit(scene)

    def present(self, on: bool, controls: Sequence[str] = ()) -> None:
        """Hide the editing controls but for those named, or show them all again."""
        self.arrangement.feature(controls)
        self.sidebar.setVisible(not on)
        for panel in self.findChildren(Panel):
            panel.show_tools(not on)

    def conceal(self, on: bool) -> None:
        """Hide the result, so that a class can predict it."""
        self.arrangement.conceal(on)
        self.scoreboard.set_blank(on)

    def main_controls(self) -> tuple[str, ...]:
        """The names of the one or two controls that stay while presenting, unless a lesson chooses others."""
        return ()

    def revoice(self) -> None:
        """Call when `voice` or `play_span` would give something new."""
        self.services.transport.revoice(self)

    def subject(self) -> str:
        """What the window's title names."""
        return ""

    def commands(self) -> Sequence[Command]:
        """The page's own menu items and keys. Ctrl+E is its main export."""
        return ()

    def open(self, path: Path) -> None:
        raise WorkbenchError(f"This page cannot open {path.name}.")

    def open_file(self) -> Path | None:
        """The file that the scene came from, which no export may replace."""
        return None

    def reset_views(self) -> None:
        for plot in self.findChildren(Plot):
            plot.reset_view()

    def unsaved_work(self) -> str:
        """What quitting would lose for good, such as "a microphone recording". Empty when there is nothing."""
        return ""

    def unsaved_scenes(self) -> tuple[S, ...]:
        """Scenes that hold all of `unsaved_work`."""
        return (self.scene,) if self.unsaved_work() else ()

    def close_page(self) -> None:
        """The program is quitting."""

    def voice(self, side: Side) -> Voice | None:
        return None

    def play_span(self) -> tuple[float, float] | None:
        return None

    def play_from(self) -> float:
        return 0.0

    def show_side(self, side: Side) -> None:
        """The user chose which side to hear."""

    def show_position(self, seconds: float | None) -> None:
        """Called many times a second while playing, and with None at the end."""

    def stopped_at(self, seconds: float | None) -> None:
        """Playing was stopped at this place, or with None ran to its end."""
