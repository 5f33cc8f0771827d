"""The Series page: give one period, and build it term by term."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtGui import QHideEvent

from workbench.audio.voice import Voice
from workbench.audio.wavetable import Wavetable
from workbench.dsp.params import Extent
from workbench.dsp.series.pitch import cut_period
from workbench.dsp.series.series import MOST_TERMS
from workbench.dsp.series.sources import CoefficientSource, PeriodSource, RecordedSource, TableSource, TypedSource
from workbench.dsp.stage import Stage
from workbench.dsp.units import format_fixed, format_number, format_percent, format_time
from workbench.errors import WorkbenchError
from workbench.model.series.deriver import DerivedSeries, SeriesDeriver
from workbench.model.series.forms import as_coefficients
from workbench.model.series.loudness import sounding
from workbench.model.series.scene import HIGHEST_PITCH, LOWEST_PITCH, SeriesScene, series_stage_types
from workbench.model.side import Side
from workbench.ui.controls import gesture
from workbench.ui.controls.commands import Command
from workbench.ui.controls.pipeline import PipelineCard
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.series.base import Link
from workbench.ui.pages.series.build_up import BuildUp
from workbench.ui.pages.series.cards import VIEWS, HarmonicCard, SumCard, ViewCard
from workbench.ui.pages.series.exports import SeriesExports
from workbench.ui.pages.series.panels import SeriesPanels
from workbench.ui.pages.shared.period_card import PeriodCard
from workbench.ui.services.services import Services
from workbench.ui.system import faults

_FAR_SECONDS = 0.1


class SeriesPage(Page[SeriesScene]):
    help = (
        "Pick a wave, type a formula, or draw in the shaded period. Slide Terms, or press + and −, to build it from "
        "harmonics, and press Space to hear it. O, R and D switch between the target, the sum and what is missing. "
        "Drag a bar to change a coefficient, or click it to see its integral, type it, mute it or solo it. Show has "
        "phasors, the Gibbs overshoot, kernels and extensions. a₀ is the mean, not twice the mean."
    )
    side_names: ClassVar[Mapping[Side, str]] = {"original": "Target", "result": "Sum", "difference": "Missing"}

    def __init__(self, services: Services) -> None:
        super().__init__(services, SeriesScene())
        self.derived: DerivedSeries | None = None
        self._deriver, self._subject = SeriesDeriver(), ""
        self.link = Link(lambda: self.scene, lambda scene: self.history.edit(scene, gesture.current(self)))
        self.exports = SeriesExports(self)
        self.plots = SeriesPanels(self.link, services.worker, self.exports.copy_latex, self.exports.copy_csv)
        self.source = PeriodCard(
            services,
            self._use_source,
            {RecordedSource: self.take_from_sound, CoefficientSource: self._use_coefficients},
        )
        self.sum = SumCard(self.edit, self.toggle_build_up)
        self.views, self.harmonic = ViewCard(self.link), HarmonicCard(self.link)
        self.pipeline = PipelineCard(series_stage_types(), self._use_stages)
        self.build_up = BuildUp(self.history, lambda on: self.sum.build.setText("Stop" if on else "Build up"))
        self.arrange(self.plots.widget, self.source, self.sum, self.views, self.harmonic, self.pipeline)
        self.source.tables.arrived.connect(self.reset_views)
        self.history.changed.connect(self._show_scene)
        self._show_scene()

    def subject(self) -> str:
        return self.scene.source.title

    def main_controls(self) -> tuple[str, ...]:
        return ("Terms",)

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
            Command("Edit", "Add stage", fill=self.pipeline.fill_add_menu, group=8),
            *(Command("View/Show", name, partial(self.views.choose, panels)) for panels, name in VIEWS.items()),
            Command("View", "Panels", fill=self.views.fill_menu),
            Command(
                "Play", "Build up term by term", self.toggle_build_up, ("A",), checked=lambda: self.build_up.running
            ),
        ]

    def open(self, path: Path) -> None:
        self.source.open(path)

    def open_file(self) -> Path | None:
        return self.source.tables.file_of(self.scene.source)

    def show_scene(self, scene: SeriesScene) -> None:
        self.build_up.stop()
        self.services.worker.cancel((self, "try"))
        super().show_scene(scene)

    def take_from_sound(self) -> None:
        """Use the period at the Sound page's cursor, or in the middle of its selection, at its own pitch."""
        in_hand = self.services.sound_in_hand()
        if in_hand is None:
            return self.services.warn("Open or record a sound on the Sound page first.")
        sound, cursor, selection = in_hand
        frame = sum(selection) // 2 if selection else cursor

        def taken(cut: tuple[RecordedSource, float]) -> None:
            source, seconds = cut
            pitch = min(max(round(source.hz, 1), LOWEST_PITCH), HIGHEST_PITCH)
            self.edit(source=source, pitch=pitch, extension="periodic", muted=(), soloed=())
            if abs(seconds - frame / sound.rate) > _FAR_SECONDS:
                self.services.tell(f"The period is from {format_time(seconds)}, the nearest place with a clear pitch.")

        self.services.worker.submit((self, "cut"), partial(cut_period, sound, frame), taken)

    def step_terms(self, step: int) -> None:
        self.edit(terms=min(max(self.scene.terms + step, 0), MOST_TERMS))

    def toggle_build_up(self) -> None:
        if self.build_up.running:
            self.build_up.stop()
        elif self.derived:
            # A stage may fill a harmonic that the target lacks.
            self.build_up.start((self.derived.target.series.amplitudes != 0) | bool(self.scene.active_stages))

    def voice(self, side: Side) -> Voice | None:
        return Wavetable(sounding(self.derived, side), self.derived.scene.pitch) if self.derived else None

    def show_side(self, side: Side) -> None:
        self.link.side = side
        if self.derived:
            self.plots.show_derived(self.derived)

    def show_position(self, seconds: float | None) -> None:
        if self.derived and self._device_rate() != self.link.rate:
            self._show_derived(self.derived)

    def hideEvent(self, event: QHideEvent) -> None:
        self.build_up.stop()

    def _device_rate(self) -> int:
        output = self.services.transport.player.output
        return output.rate if output and output.rate else self.link.rate

    def _use_source(self, source: PeriodSource) -> None:
        """A formula is tried first, so that one without a series never becomes the scene."""
        worker, key, terms = self.services.worker, (self, "try"), self.scene.terms
        worker.cancel(key)
        if isinstance(source, TypedSource):
            attempt = partial(self._deriver.derive, replace(self.scene, source=source))
            return worker.submit(key, attempt, lambda _: self.edit(source=source), self._refuse_formula)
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
        if self.derived:
            self.link.change(as_coefficients(self.scene, self.derived.target.series))

    def _step_selection(self, step: int) -> None:
        selected = self.scene.view.selected
        self.link.select(1 if selected is None else min(max(selected + step, 0), MOST_TERMS))

    def _show_scene(self) -> None:
        scene = self.scene
        self.services.worker.submit(
            (self, "derive"), partial(self._deriver.derive, scene), self._show_derived, self._refuse
        )
        self.source.show_source(scene.source)
        self.sum.show_scene(scene)
        self.views.show_scene(scene)
        self.plots.show_scene(scene)
        self.harmonic.setVisible(scene.view.selected is not None)
        self.pipeline.show_stages(scene.stages, self.derived.extent if self.derived else Extent())
        if self._subject != self.subject():
            self._subject = self.subject()
            self.subject_changed.emit()

    def _show_derived(self, derived: DerivedSeries) -> None:
        other_extent = not self.derived or self.derived.extent != derived.extent
        self.derived, self.link.rate = derived, self._device_rate()
        self.revoice()
        self.plots.show_derived(derived)
        self.harmonic.show_harmonic(derived.scene, derived.target.series)
        if other_extent:
            self.pipeline.show_stages(self.scene.stages, derived.extent)
        self.scoreboard.show_scores(_figures(derived))

    def _refuse(self, error: Exception) -> None:
        """The last good curve stays, with its figures greyed."""
        self.scoreboard.show_scores(self.scoreboard.scores, provisional=True)
        faults.report(error)

    def _refuse_formula(self, error: Exception) -> None:
        if not (isinstance(error, WorkbenchError) and self.source.isVisible() and self.source.show_problem(error)):
            faults.report(error)


def _figures(derived: DerivedSeries) -> dict[str, str]:
    scene, overshoot = derived.scene, derived.overshoot
    figures = {
        "Terms": str(scene.terms),
        "RMS error": format_number(derived.rms_error),
        "Energy (Parseval)": format_percent(derived.energy_percent),
    }
    if overshoot:
        figures["Overshoot"] = f"{format_fixed(overshoot.percent, 3)}% of the jump" if overshoot.percent else "none"
    for name, numbers in ("Muted", scene.muted), ("Solo", scene.soloed):
        if numbers:
            figures[name] = ", ".join(map(str, numbers[:6])) + "…" * (len(numbers) > 6)
    return figures
