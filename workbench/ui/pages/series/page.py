"""The Series page: give one period, and build it term by term."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import MappingProxyType

from PySide6.QtGui import QHideEvent

from workbench.audio.voice import Voice
from workbench.audio.wavetable import Wavetable
from workbench.dsp.params import Extent
from workbench.dsp.series.pitch import FAR_SECONDS, cut_period
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import CoefficientSource, PeriodSource, RecordedSource, TableSource
from workbench.dsp.series.typed import TypedSource
from workbench.dsp.stage import Stage
from workbench.dsp.units import format_time
from workbench.errors import WorkbenchError
from workbench.model.handover import Excerpt, Handover
from workbench.model.page_model import PageModel
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import as_coefficients
from workbench.model.series.link import Link
from workbench.model.series.loudness import sounding
from workbench.model.series.scene import HIGHEST_PITCH, LOWEST_PITCH, SeriesScene, series_stage_types
from workbench.model.series.views import VIEWS
from workbench.model.side import Side
from workbench.ui.controls import Command, PipelineCard
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.series.build_up import BuildUp
from workbench.ui.pages.series.cards import HarmonicCard, SumCard, ViewCard
from workbench.ui.pages.series.exports import SeriesExports
from workbench.ui.pages.series.panels import SeriesPanels
from workbench.ui.pages.shared.period_card import PeriodCard
from workbench.ui.services.services import Services
from workbench.ui.system import faults


class SeriesPage(Page[SeriesScene, DerivedSeries]):
    side_names: Mapping[Side, str] = MappingProxyType({"original": "Target", "result": "Sum", "difference": "Missing"})

    def __init__(self, services: Services, model: PageModel[SeriesScene, DerivedSeries]) -> None:
        super().__init__(services, model)
        self._extent = Extent()
        self.link = Link(lambda: self.scene, model.edit)
        self.exports = SeriesExports(self)
        self.plots = SeriesPanels(self.link, model, self.exports)
        self.source = PeriodCard(
            self,
            self._use_source,
            {RecordedSource: self.take_from_sound, CoefficientSource: self._use_coefficients},
        )
        self.sum = SumCard(self.edit, self.toggle_build_up)
        self.views, self.harmonic = ViewCard(self.link), HarmonicCard(self.link)
        self.pipeline = PipelineCard(series_stage_types, self._use_stages)
        self.build_up = BuildUp(self.history, lambda on: self.sum.build.setText("Stop" if on else "Build up"))
        self.arrange(self.plots.widget, self.source, self.sum, self.views, self.harmonic, self.pipeline)

    def subject(self) -> str:
        return self.scene.source.title

    def main_controls(self) -> tuple[str, ...]:
        return ("terms",)

    def result_name(self) -> str:
        scene = self.scene
        return f"{scene.terms} term{'s' * (scene.terms != 1)} · {scene.source.title}"

    def panel_titles(self) -> dict[str, str]:
        return {name: panel.title.text() for name, panel in self.plots.panels.items()}

    def bring_out(self, panels: tuple[str, ...]) -> None:
        if not set(panels) <= set(self.scene.view.panels):
            self.link.view(panels=panels)

    def commands(self) -> Sequence[Command]:
        def silenced() -> bool:
            return bool(self.scene.muted or self.scene.soloed)

        return [
            *self.exports.commands(),
            Command("Edit", "Paste a table", self.source.tables.paste, ("Ctrl+V",), 4),
            Command("Edit", "One term more", partial(self.step_terms, 1), ("+", "=")),
            Command("Edit", "One term fewer", partial(self.step_terms, -1), ("-",)),
            Command("Edit", "Select the next harmonic", partial(self._step_selection, 1), (".",), 6),
            Command("Edit", "Select the previous harmonic", partial(self._step_selection, -1), (",",), 6),
            Command("Edit", "End every mute and solo", self.harmonic.unmute_all, group=6, enabled=silenced),
            Command("Edit", "Take a period from the Sound page", self.take_from_sound, group=7),
            *self.source.commands(),
            Command("Edit", "Add stage", fill=self.pipeline.fill_add_menu, group=8),
            *(Command("View/Show", name, partial(self.views.choose, panels)) for panels, name in VIEWS.items()),
            Command("View", "Panels", fill=self.views.fill_menu),
            Command(
                "Play", "Build up term by term", self.toggle_build_up, ("A",), checked=lambda: self.build_up.running
            ),
        ]

    def open(self, path: Path) -> None:
        self.source.open(path)

    def receive(self, handover: Handover) -> None:
        super().receive(handover)
        self.source.receive(handover)

    def open_file(self) -> Path | None:
        return self.source.file_of(self.scene.source)

    def go_to(self, scene: SeriesScene) -> None:
        self.build_up.stop()
        for job in "attempt", "table", "open":
            self.model.cancel(job)
        super().go_to(scene)

    def use_excerpt(self, excerpt: Excerpt | None) -> None:
        """Use the period at the Sound page's cursor, or in the middle of its selection, at its own pitch."""
        if excerpt is None:
            return self.services.warn("Open or record a sound on the Sound page first.")
        sound, cursor, selection = excerpt
        frame = sum(selection) // 2 if selection else cursor

        def taken(cut: tuple[RecordedSource, float]) -> None:
            source, seconds = cut
            pitch = min(max(round(source.hz, 1), LOWEST_PITCH), HIGHEST_PITCH)
            self.edit(source=source, pitch=pitch, extension="periodic", muted=(), soloed=())
            if abs(seconds - frame / sound.rate) > FAR_SECONDS:
                self.services.tell(f"The period is from {format_time(seconds)}, the nearest place with a clear pitch.")

        self.model.run("cut", partial(cut_period, sound, frame), taken)

    def step_terms(self, step: int) -> None:
        self.edit(terms=min(max(self.scene.terms + step, 0), MOST_TERMS))

    def toggle_build_up(self) -> None:
        if self.build_up.running:
            self.build_up.stop()
        elif self.value:
            # A stage may fill a harmonic that the target lacks.
            self.build_up.start((self.value.target.series.amplitudes != 0) | bool(self.scene.active_stages))

    def voice(self, side: Side) -> Voice | None:
        return Wavetable(sounding(self.value, side), self.value.scene.pitch) if self.value else None

    def show_side(self, side: Side) -> None:
        self.link.side = side
        if self.value:
            self.plots.show_derived(self.value)

    def show_position(self, seconds: float | None) -> None:
        if self.value and self._device_rate() != self.link.rate:
            self.show_value(self.value)

    def hideEvent(self, event: QHideEvent) -> None:
        self.build_up.stop()

    def _device_rate(self) -> int:
        output = self.services.transport.player.output
        return output.rate if output and output.rate else self.link.rate

    def _use_source(self, source: PeriodSource) -> None:
        """A formula is tried first, so that one without a series never becomes the scene."""
        terms = self.scene.terms
        self.model.cancel("attempt")
        if isinstance(source, TypedSource) and not self.drag.active:
            return self.model.attempt(
                replace(self.scene, source=source), lambda _: self.edit(source=source), self._refuse_formula
            )
        if (
            isinstance(source, TableSource)
            and not source.places
            and source.values is not getattr(self.scene.source, "values", None)
        ):
            terms = min(terms, source.steps // 2)  # a short table fixes no more
        self.edit(source=source, terms=terms)

    def _use_stages(self, stages: tuple[Stage, ...]) -> None:
        with faults.reporting():
            self.edit(stages=stages)

    def _use_coefficients(self) -> None:
        if self.value:
            self.link.change(as_coefficients(self.scene, self.value.target.series))

    def _step_selection(self, step: int) -> None:
        selected = self.scene.view.selected
        self.link.select(1 if selected is None else min(max(selected + step, 0), MOST_TERMS))

    def show_scene(self, scene: SeriesScene) -> None:
        self.source.show_source(scene.source)
        self.sum.show_scene(scene)
        self.views.show_scene(scene)
        self.plots.show_scene(scene)
        self.harmonic.setVisible(scene.view.selected is not None)
        self.pipeline.show_stages(scene.stages, self._extent)

    def show_value(self, value: DerivedSeries) -> None:
        self.link.rate = self._device_rate()
        self.plots.show_derived(value)
        self.harmonic.show_harmonic(value.scene, value.target.series)
        if value.extent != self._extent:
            self._extent = value.extent
            self.pipeline.show_stages(self.scene.stages, value.extent)

    def _refuse_formula(self, error: Exception) -> None:
        if not (isinstance(error, WorkbenchError) and self.source.isVisible() and self.source.show_problem(error)):
            faults.report(error)
