"""The Fit page: a polynomial plus a series, fitted to noisy data by the paper's methods and by least squares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from workbench.audio.voice import Recording, Voice
from workbench.dsp.formula import FormulaError
from workbench.dsp.series.sources import MOST_VALUES, PeriodSource, TableSource
from workbench.dsp.sound import Sound
from workbench.dsp.units import format_hz, format_time
from workbench.errors import WorkbenchError
from workbench.files.csv_export import Columns, write_csv
from workbench.model.fit.derived import Fitted
from workbench.model.fit.deriver import derive
from workbench.model.fit.export import coefficient_columns, fit_columns
from workbench.model.fit.scene import FitScene
from workbench.model.fit.session import FitSession
from workbench.model.side import Side
from workbench.ui.controls import gesture
from workbench.ui.controls.commands import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.fit.cards import FitCard, FitSourceCard, NoiseCard
from workbench.ui.pages.fit.look import format_error
from workbench.ui.pages.fit.panels import FitPanels
from workbench.ui.services.services import Services
from workbench.ui.system import faults
from workbench.ui.system.file_dialogs import CSV_FORMAT, ask_to_save


class FitPage(Page[FitScene]):
    help = (
        "A series rings at the ends of data that does not join up. A polynomial takes that part, and the series fits "
        "the rest. Drag q on “Error against q”, or press + and −: too few terms miss the signal, and too many follow "
        "the noise. A lets the program choose. Click a method in the table to compare it. Select a piece of a "
        "recording on the Sound page to fit it and hear the fit."
    )
    side_names: ClassVar[Mapping[Side, str]] = {"original": "Data", "result": "Fit", "difference": "Residual"}

    def __init__(self, services: Services) -> None:
        super().__init__(services, FitScene())
        self.session = FitSession(services.worker, self.history)
        self.plots = FitPanels(self.session, lambda: self.scene, self.edit, self.choose_terms)
        self.source_card = FitSourceCard(
            services, self._use_source, self.take_from_sound, lambda n: self.edit(points=n)
        )
        self.noise_card = NoiseCard(lambda noise: self.edit(noise=noise))
        self.fit_card = FitCard(self._adjust, lambda study: self.edit(study=study))
        self.arrange(self.plots.widget, self.source_card, self.noise_card, self.fit_card)

        self._title = self.scene.title
        self.source_card.tables.arrived.connect(self.reset_views)
        self.history.changed.connect(self._show_scene)
        self.session.fits_changed.connect(self._show_fits)
        self.session.long_work_began.connect(
            lambda key, text: services.watch_task(key, text, partial(self.session.give_up, key))
        )
        self.session.refresh()
        self._show_scene()

    def subject(self) -> str:
        return self.scene.title

    def main_controls(self) -> tuple[str, ...]:
        return "Terms", "Method"

    def commands(self) -> Sequence[Command]:
        def fitted() -> bool:
            return self.session.fitted is not None

        def automatic() -> bool:
            return self.scene.settings.terms is None

        def toggle_automatic() -> None:
            self._adjust(terms=self.session.terms if automatic() else None)

        export_fit = partial(self._export, "fit", fit_columns)
        export_coefficients = partial(self._export, "coefficients", lambda each: coefficient_columns(each.front))
        return [
            Command("File", "Export fit as CSV…", export_fit, ("Ctrl+E",), enabled=fitted),
            Command("File", "Export coefficients as CSV…", export_coefficients, enabled=fitted),
            Command("Edit", "One term more", lambda: self.choose_terms(self.session.terms + 1), ("+", "=")),
            Command("Edit", "One term fewer", lambda: self.choose_terms(self.session.terms - 1), ("-",)),
            Command("Edit", "Choose q automatically", toggle_automatic, ("A",), checked=automatic),
            Command("Edit", "New noise", self.noise_card.draw_again, ("N",)),
            Command("Edit", "Paste a table", self.source_card.tables.paste, ("Ctrl+V",), 6),
            Command("Edit", "Fit the Sound page's selection", self.take_from_sound, group=6),
            Command(
                "View",
                "Parts of the fit",
                lambda: self.edit(parts=not self.scene.parts),
                ("P",),
                checked=lambda: self.scene.parts,
            ),
            Command("View", "More plots", fill=self.fit_card.fill_studies_menu),
        ]

    def edit(self, **changes: Any) -> None:
        self.history.edit(replace(self.scene, **changes).within_limits(), gesture.current(self))

    def open(self, path: Path) -> None:
        self.source_card.open(path)

    def open_file(self) -> Path | None:
        return self.source_card.tables.file_of(self.scene.source)

    def choose_terms(self, terms: float) -> None:
        self.edit(settings=replace(self.scene.settings, terms=max(round(terms), 0)))

    def take_from_sound(self) -> None:
        hand = self.services.sound_in_hand()
        if hand is None or hand.selection is None:
            remedy = "Go to the Sound page", partial(self.services.page_wanted.emit, "sound", lambda _: None)
            return self.services.warn("Nothing is selected. Drag across the Sound page's waveform first.", remedy)
        sound, (start, stop) = hand.sound, hand.selection
        if stop - start > MOST_VALUES:
            longest = format_time(MOST_VALUES / sound.rate)
            return self.services.warn(f"The selection is too long to fit. Select at most {longest}.")
        name = f"{sound.name} from {format_time(start / sound.rate)}"
        # A copy, so that the whole recording need not be kept or saved with a lesson.
        self.services.worker.submit(
            (self, "take"),
            lambda: Sound(sound.read(start, stop).copy(), sound.rate, name),
            lambda piece: self._use_measured(recording=piece),
        )

    def voice(self, side: Side) -> Voice | None:
        fitted = self.session.fitted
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
            self.edit(source=source.on(0, 1), recording=None)

    def _use_measured(self, **changes: Any) -> None:
        """Measured data brings its own noise, and needs its own number of terms."""
        scene = self.scene
        self.edit(noise=replace(scene.noise, enabled=False), settings=replace(scene.settings, terms=None), **changes)

    def _export(self, what: str, columns: Callable[[Fitted], Columns]) -> None:
        scene = self.scene
        if path := ask_to_save(self, self.services.settings, f"Export the {what}", what, CSV_FORMAT):
            self.services.write_file(path, lambda: write_csv(path, columns(derive(scene))))

    def _show_scene(self) -> None:
        scene = self.scene
        self.source_card.show_scene(scene)
        self.noise_card.show_noise(scene.noise)
        self.fit_card.show_scene(scene, self.session.terms)
        self.plots.show_scene(scene)
        if self.session.working:
            self.scoreboard.show_scores(self.scoreboard.scores, provisional=True)
        if scene.title != self._title:
            self._title = scene.title
            self.subject_changed.emit()

    def _show_fits(self) -> None:
        fitted, problem = self.session.fitted, self.session.problem
        self.fit_card.show_scene(self.scene, self.session.terms)
        self.scoreboard.show_scores(_figures(fitted) if fitted else {})
        if isinstance(problem, FormulaError):
            self.source_card.show_problem(problem)
        elif problem and not isinstance(problem, WorkbenchError):
            faults.report(problem)
        self.revoice()


def _figures(fitted: Fitted) -> dict[str, str]:
    scene, fit = fitted.scene, fitted.front
    l2, largest = map(format_error, fitted.errors[scene.settings.method])
    chosen = f" by {scene.settings.criterion.upper()}" * (scene.settings.terms is None)
    figures = {"Method": fit.settings.title, "q": f"{fit.terms}{chosen}", "ℓ² error": l2, "ℓ∞ error": largest}
    if scene.recording:
        cycles = fit.terms / (1 if scene.settings.basis == "fourier" else 2)
        figures["Up to"] = format_hz(round(cycles / scene.span[1]))
    return {**figures, "Against": "the clean signal" if scene.has_clean else "the data"}
