"""The Fit page: a polynomial plus a series, fitted to noisy data by the paper's methods and by least squares."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import Any

from workbench.audio.voice import Recording, Voice
from workbench.dsp.formula import FormulaError
from workbench.dsp.series.sources import MOST_VALUES, PeriodSource, TableSource
from workbench.dsp.series.typed import FormulaSource
from workbench.dsp.sound import Sound
from workbench.dsp.units import format_time
from workbench.errors import WorkbenchError
from workbench.model.fit.derived import Studied
from workbench.model.fit.export import coefficient_columns, fit_columns
from workbench.model.fit.scene import FitScene
from workbench.model.handover import Excerpt, Handover
from workbench.model.page_model import DERIVE, Outcome, PageModel
from workbench.model.side import Side
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.fit.cards import FitCard, FitSourceCard, NoiseCard
from workbench.ui.pages.fit.panels import FitPanels
from workbench.ui.services.services import Services
from workbench.ui.system import faults

_POINTS_THAT_TAKE_SECONDS = 100_000


class FitPage(Page[FitScene, Studied]):
    side_names: Mapping[Side, str] = MappingProxyType({"original": "Data", "result": "Fit", "difference": "Residual"})

    def __init__(self, services: Services, model: PageModel[FitScene, Studied]) -> None:
        super().__init__(services, model)
        self.plots = FitPanels(model, self.edit, self.choose_terms)
        self.source_card = FitSourceCard(self, self._use_source, self.take_from_sound, lambda n: self.edit(points=n))
        self.noise_card = NoiseCard(lambda noise: self.edit(noise=noise))
        self.fit_card = FitCard(self._adjust, lambda study: self.edit(study=study))
        self.arrange(self.plots.widget, self.source_card, self.noise_card, self.fit_card)

    def subject(self) -> str:
        return self.scene.title

    def main_controls(self) -> tuple[str, ...]:
        return "terms", "method"

    def panel_titles(self) -> dict[str, str]:
        return super().panel_titles() | {panel.objectName(): panel.title.text() for panel in self.plots.detail_panels}

    def bring_out(self, panels: tuple[str, ...]) -> None:
        if any(panel.objectName() in panels and panel.isHidden() for panel in self.plots.detail_panels):
            self.edit(details=True)

    def commands(self) -> Sequence[Command]:
        def fitted() -> bool:
            return self.value is not None

        def automatic() -> bool:
            return self.scene.settings.terms is None

        def toggle_automatic() -> None:
            self._adjust(terms=self.plots.used_terms if automatic() else None)

        export_fit = partial(self.export_table, "fit", "fit", lambda each: fit_columns(each.fitted))
        export_coefficients = partial(
            self.export_table, "coefficients", "coefficients", lambda each: coefficient_columns(each.fitted.front)
        )
        return [
            Command("File", "Export fit as CSV…", export_fit, ("Ctrl+E",), enabled=fitted),
            Command("File", "Export coefficients as CSV…", export_coefficients, enabled=fitted),
            Command("Edit", "One term more", lambda: self.choose_terms(self.plots.used_terms + 1), ("+", "=")),
            Command("Edit", "One term fewer", lambda: self.choose_terms(self.plots.used_terms - 1), ("-",)),
            Command("Edit", "Choose q automatically", toggle_automatic, ("A",), checked=automatic),
            Command("Edit", "New noise", self.noise_card.draw_again, ("N",)),
            Command("Edit", "Paste a table", self.source_card.tables.paste, ("Ctrl+V",), 6),
            *self.source_card.commands(),
            Command("Edit", "Fit the Sound page's selection", self.take_from_sound, group=6),
            Command(
                "View",
                "Parts of the fit",
                lambda: self.edit(parts=not self.scene.parts),
                ("P",),
                checked=lambda: self.scene.parts,
            ),
            Command(
                "View", "Details", lambda: self.edit(details=not self.scene.details), checked=lambda: self.scene.details
            ),
            Command("View", "More plots", fill=self.fit_card.fill_studies_menu),
        ]

    def edit(self, **changes: Any) -> None:
        self.model.edit(replace(self.scene, **changes).within_limits())

    def open(self, path: Path) -> None:
        self.source_card.open(path)

    def receive(self, handover: Handover) -> None:
        super().receive(handover)
        self.source_card.receive(handover)

    def open_file(self) -> Path | None:
        return self.source_card.file_of(self.scene.source)

    def choose_terms(self, terms: float) -> None:
        self.edit(settings=replace(self.scene.settings, terms=max(round(terms), 0)))

    def use_excerpt(self, excerpt: Excerpt | None) -> None:
        if excerpt is None or excerpt.selection is None:
            remedy = "Go to the Sound page", partial(self.services.page_wanted.emit, "sound")
            return self.services.warn("Nothing is selected. Drag across the Sound page's waveform first.", remedy)
        sound, (start, stop) = excerpt.sound, excerpt.selection
        if stop - start > MOST_VALUES:
            longest = format_time(MOST_VALUES / sound.rate)
            return self.services.warn(f"The selection is too long to fit. Select at most {longest}.")
        name = f"{sound.name} from {format_time(start / sound.rate)}"
        # A copy, so that the whole recording need not be kept or saved with a lesson.
        self.model.run(
            "take",
            lambda: Sound(sound.read(start, stop).copy(), sound.rate, name),
            lambda piece: self._use_measured(recording=piece),
        )

    def voice(self, side: Side) -> Voice | None:
        fitted = self.plots.fitted
        if fitted is None or fitted.scene.recording is None:
            return None
        loudest = max(fitted.data.peak, 1)
        return Recording(partial(fitted.read, side), fitted.scene.recording.rate, fitted.scene.size, 1 / loudest)

    def show_position(self, seconds: float | None) -> None:
        self.plots.data.show_playhead(seconds)

    def _adjust(self, **changes: Any) -> None:
        with faults.reporting():
            settings = replace(self.scene.settings, **changes)
            if changes.get("terms"):
                settings.check_size(self.scene.size)
            self.edit(settings=settings)

    def _use_source(self, source: PeriodSource) -> None:
        if isinstance(source, TableSource):
            self._use_measured(source=source, recording=None)
        else:
            own = isinstance(source, FormulaSource) and source.parts()[0][0].interval
            self.edit(source=source if own else source.on(0, 1), recording=None)

    def _use_measured(self, **changes: Any) -> None:
        """Measured data brings its own noise, and needs its own number of terms."""
        scene = self.scene
        self.edit(noise=replace(scene.noise, enabled=False), settings=replace(scene.settings, terms=None), **changes)

    def show_scene(self, scene: FitScene) -> None:
        self.source_card.show_scene(scene)
        self.noise_card.show_noise(scene.noise)
        self.fit_card.show_scene(scene, self.plots.used_terms)
        self.plots.show_scene(scene)
        self.scoreboard.grey_out()
        if scene.size > _POINTS_THAT_TAKE_SECONDS:
            self.watch_job(DERIVE, "Fitting, and working out the curves")

    def show_outcome(self, outcome: Outcome[FitScene, Studied]) -> None:
        """A scene that cannot be fitted empties the plots, which say why."""
        before, self.value = self.plots.fitted, outcome.value
        self.plots.show_outcome(outcome)
        self.fit_card.show_scene(self.scene, self.plots.used_terms)
        self.scoreboard.show_scores(outcome.value.scores() if outcome.value else {})
        if isinstance(outcome.problem, FormulaError):
            self.source_card.show_problem(outcome.problem)
        elif outcome.problem and not isinstance(outcome.problem, WorkbenchError):
            self.show_problem(outcome.problem)
        if self.plots.fitted is not before:
            self.revoice()
