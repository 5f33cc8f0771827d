"""What every page is: panels with a scoreboard under them, and a sidebar of cards."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QScrollArea, QSizePolicy, QWidget

from workbench.audio.voice import Voice
from workbench.errors import WorkbenchError
from workbench.files.csv_export import Columns, write_csv
from workbench.model.deriving import derived
from workbench.model.event import Event
from workbench.model.handover import Excerpt, ExcerptWanted, Handover, UseExcerpt
from workbench.model.lessons.lesson import Slide, View, Words, Zoom
from workbench.model.page_model import Outcome, PageModel
from workbench.model.plotting.ghost import Ghost
from workbench.model.side import Side
from workbench.ui.controls import Command, DragArea, Scoreboard, boxed, column, row
from workbench.ui.look import theme
from workbench.ui.pages.contract.arrangement import Arrangement
from workbench.ui.pages.contract.zooms import show_zooms, zooms_of
from workbench.ui.plots import Panel, Plot
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import CSV_FORMAT, ask_to_save

S = TypeVar("S")
V = TypeVar("V")
PLAIN_SIDES: Mapping[Side, str] = {"original": "Original", "result": "Result", "difference": "Difference"}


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


class Page(DragArea, Generic[S, V]):
    """Shows a scene `S` and the value `V` that is derived from it, whose `scores()` fill the scoreboard.

    Controls never change each other: they call `edit`, and `show_scene` and `show_value` then show what follows.
    A subclass calls `arrange` when it is made, and overrides what it needs of the methods below that.
    """

    side_names: Mapping[Side, str] = PLAIN_SIDES
    id = title = ""

    def __init__(self, services: Services, model: PageModel[S, V]) -> None:
        super().__init__()
        self.services, self.model = services, model
        self.history, self.drag = model.history, model.drag
        self.value: V | None = None
        self.scoreboard = Scoreboard()
        self.arriving: Slide | None = None
        self.ghosts: tuple[Ghost, ...] = ()
        self.ghosts_changed: Event[[]] = Event()
        self._zooms_given: tuple[Zoom, ...] = ()
        self._waiting: list[Callable[[], object]] = []
        model.history.changed.connect(self._take_scene)
        model.outcome_changed.connect(self._take_outcome)
        model.ready.connect(self._become_ready)

    @property
    def scene(self) -> S:
        return self.model.scene

    def edit(self, **changes: Any) -> None:
        """Change fields of the scene, as one step of undo or as part of the drag in progress."""
        self.model.edit(replace(self.scene, **changes))  # type: ignore[type-var]

    def run_task(self, name: Hashable, text: str, work: Callable[[], Any], done: Any, failed: Any = None) -> None:
        """As `PageModel.run`, with progress and a Cancel button if it takes a while."""
        self.model.run(name, work, done, failed)
        self.watch_job(name, text)

    def watch_job(self, name: Hashable, text: str) -> None:
        model = self.model
        self.services.tasks.watch((model, name), text, partial(model.progress, name), partial(model.cancel, name))

    def when_ready(self, call: Callable[[], object]) -> None:
        """Call once, as soon as all that the page shows is final."""
        self._waiting.append(call)
        self.model.post(self._call_waiting)

    def export_table(self, what: str, stem: str, columns: Callable[[V], Columns]) -> None:
        """The scene is derived afresh, so a file never holds an estimate."""
        derive, scene = self.model.derive, self.scene
        if path := ask_to_save(self, self.services.settings, f"Export the {what}", stem, CSV_FORMAT):
            self.services.tasks.write(path, lambda: write_csv(path, columns(derived(derive, scene))))

    def export_command(self, what: str, stem: str, columns: Callable[[V], Columns]) -> Command:
        """For a page whose main export is a table."""
        return Command(
            "File", f"Export the {what} as CSV…", partial(self.export_table, what, stem, columns), ("Ctrl+E",)
        )

    def take_from_sound(self) -> None:
        self.services.handed_over.emit("sound", ExcerptWanted(self.use_excerpt))

    def revoice(self) -> None:
        """Call when `voice` or `play_span` would give something new."""
        self.services.transport.revoice(self)

    def as_slide(self) -> Slide:
        side, cursor = self.services.transport.side, float(self.play_from())
        view = View(self.arrangement.spotlit, self.main_controls(), zooms_of(self), side, cursor, self.ghosts)
        return Slide(self.id, self.scene, view, Words(self.subject() or self.title))

    def show_slide(self, slide: Slide) -> None:
        """Stops any sound. Axes are set up as values arrive, so the slide is `arriving` until the page is ready."""
        self.services.transport.stop()
        self.go_to(slide.scene)
        self.arrangement.begin_with(slide.view.panels)
        self.show_ghosts(slide.view.ghosts)
        self.arriving = slide
        self._give_zooms()
        if self.model.is_ready:
            self._become_ready()

    def hold_result(self) -> None:
        """Leave a ghost of the result on each plot in view."""
        plots = [plot for plot in self.findChildren(Plot) if plot.isVisibleTo(self) and not plot.concealed]
        if ghosts := tuple(filter(None, (plot.hold(f"Held: {self.result_name()}") for plot in plots))):
            self.show_ghosts(ghosts)
        else:
            self.services.tell("There is no result in view to hold.")

    def show_ghosts(self, ghosts: tuple[Ghost, ...]) -> None:
        self.ghosts, by_plot = ghosts, {ghost.plot: ghost for ghost in ghosts}
        for plot in self.findChildren(Plot):
            plot.show_ghost(by_plot.get(plot.objectName()))
        self.ghosts_changed.emit()

    def reset_views(self) -> None:
        show_zooms(self, ())

    def present(self, on: bool, controls: Sequence[str] = ()) -> None:
        """Hide the editing controls but for those with these ids, or show them all again."""
        self.arrangement.feature(controls)
        self.sidebar.setVisible(not on)
        for panel in self.findChildren(Panel):
            panel.show_tools(not on)

    def conceal(self, on: bool) -> None:
        """Hide the result, so that a class can predict it."""
        self.arrangement.conceal(on)
        self.scoreboard.set_blank(on)

    def arrange(self, panels: QWidget, *cards: QWidget) -> None:
        self.panels, self.sidebar = panels, Sidebar(cards)
        self.arrangement = Arrangement(panels, self.sidebar)
        self.foot = row(self.scoreboard)
        self.foot.setStretch(0, 1)
        left = column(self.arrangement, self.foot, spacing=1)
        left.setStretch(0, 1)
        self.across = row(left, self.sidebar)
        self.across.setStretch(0, 1)
        self.setLayout(self.across)

    @classmethod
    def first_scene(cls) -> S | None:
        """None is the scene with every default."""
        return None

    def start(self) -> None:
        self.show_scene(self.scene)
        self.model.refresh()

    def close_page(self) -> None:
        """Nothing refers to the page after this."""
        self.model.close()
        self.services.transport.detach(self)

    def go_to(self, scene: S) -> None:
        """Take a scene that was saved or made elsewhere. This can be undone."""
        self.history.edit(scene)

    def show_scene(self, scene: S) -> None:
        """Show what needs no computing."""

    def show_outcome(self, outcome: Outcome[S, V]) -> None:
        """After a problem, the last good value stays, with its scores greyed."""
        if outcome.value is None:
            self.scoreboard.grey_out()
            self.show_problem(outcome.problem or RuntimeError("nothing was derived"))
            return
        self.value = outcome.value
        self.revoice()
        self.show_value(outcome.value)
        self.scoreboard.show_scores(outcome.value.scores())  # type: ignore[attr-defined]

    def show_value(self, value: V) -> None:
        pass

    def show_problem(self, problem: Exception) -> None:
        faults.report(problem)

    def main_controls(self) -> tuple[str, ...]:
        """The ids of the one or two controls that stay while presenting, unless a lesson chooses others."""
        return ()

    def result_name(self) -> str:
        """What tells a held result from the next one."""
        return next((f"{name} {value}" for name, value in self.scoreboard.scores.items()), "result")

    def panel_titles(self) -> dict[str, str]:
        """The panels that a lesson's scene may choose, by id."""
        return {panel.objectName(): panel.title.text() for panel in self.findChildren(Panel) if not panel.isHidden()}

    def bring_out(self, panels: tuple[str, ...]) -> None:
        """Edit the scene, if need be, so that it has these of `panel_titles`."""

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

    def receive(self, handover: Handover) -> None:
        if isinstance(handover, UseExcerpt):
            self.use_excerpt(handover.excerpt)

    def use_excerpt(self, excerpt: Excerpt | None) -> None:
        pass

    def unsaved_work(self) -> str:
        """What quitting would lose for good, such as "a microphone recording". Empty when there is nothing."""
        return ""

    def unsaved_scenes(self) -> tuple[S, ...]:
        """Scenes that hold all of `unsaved_work`."""
        return ()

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

    def _take_scene(self) -> None:
        self.arriving = None
        self.show_scene(self.scene)
        self.arrangement.page_changed()

    def _take_outcome(self, outcome: Outcome[S, V]) -> None:
        if self.arriving and zooms_of(self) != self._zooms_given:
            self.arriving = None  # the user has taken over
        self.show_outcome(outcome)
        self._give_zooms()

    def _give_zooms(self) -> None:
        if self.arriving:
            show_zooms(self, self.arriving.view.zooms)
            self._zooms_given = zooms_of(self)

    def _become_ready(self) -> None:
        slide, self.arriving = self.arriving, None
        if slide:
            self.arrangement.page_changed()
            if not self.services.transport.player.playing:
                self.stopped_at(min(max(slide.view.cursor, 0), 1e6))
                self.services.transport.changed.emit()
        if self._waiting:
            self.model.post(self._call_waiting)

    def _call_waiting(self) -> None:
        while self._waiting and self.model.is_ready:
            self._waiting.pop(0)()
