"""The Fit page's Source, Noise and Fit cards."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.settings import BASES, EXPLANATIONS, METHOD, METHODS, ORDER, TERMS, Criterion, FitSettings
from workbench.dsp.params import params_of
from workbench.dsp.series.sources import PeriodSource, RecordedSource
from workbench.dsp.units import format_hz
from workbench.model.fit.scene import CHIRPS, FitScene, outline_of
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    Label,
    MenuButton,
    NumberControl,
    NumberField,
    ParamForm,
    Segmented,
    Switch,
    add_item,
    boxed,
    describe,
    form,
    row,
    set_style_flag,
)
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.shared.period_card import PeriodCard

_BASIS_TIPS = {
    "sine": "sin(jπx), which vanish at both ends",
    "cosine": "cos(jπx), which are level at both ends",
    "fourier": "cos(2πjx) and sin(2πjx), which repeat with period 1",
}
_CHOOSERS = {None: "By hand", "gcv": "Auto (GCV)", "mdl": "Auto (MDL)"}
_CHOOSERS_TIP = "Set q yourself, or let generalised cross-validation or minimum description length choose it"
_STUDIES = {"snr": "Error against SNR", "condition": "Condition of the Gram matrix"}


class FitSourceCard(PeriodCard):
    """The Series page's sources, with the paper's chirps and a whole selection of a recording."""

    def __init__(
        self,
        page: Page[Any, Any],
        changed: Callable[[PeriodSource], object],
        take_recording: Callable[[], object],
        set_points: Callable[[int], object],
    ) -> None:
        super().__init__(page, changed, {RecordedSource: take_recording}, periodic=False, interval=False)
        tips = {chirp: f"The paper's {chirp.formula}" for chirp in CHIRPS.values()}
        self.chirps = Segmented("Chirp", {chirp: name for name, chirp in CHIRPS.items()}, changed, tips, id="chirp")
        self.points = ParamForm(FitScene, lambda _, points: set_points(points), ["points"])
        self.body.insertWidget(1, self.chirps)
        self.body.addWidget(self.points)
        for button in self._editors[RecordedSource].findChildren(Button):
            describe(button, button.text(), "Fit what is selected on the Sound page")
        self._shown: object = None

    def show_scene(self, scene: FitScene) -> None:
        if self._shown == (shown := (scene.recording or scene.source, scene.points)):
            return
        self._shown, recording = shown, scene.recording
        self.show_source(outline_of(recording) if recording else scene.source)
        self.chirps.show_value(None if recording else scene.source)
        self.points.show_values(scene)
        self.points.setVisible(not scene.measured)
        if recording:
            mixed = f", the mean of {recording.channels} channels" if recording.channels > 1 else ""
            self.about.show_text(
                f"{recording.name}: {recording.frames:,} samples at {format_hz(recording.rate)}{mixed}."
            )


class NoiseCard(Card):
    def __init__(self, changed: Callable[[FitNoise], object]) -> None:
        self._noise, self._changed = FitNoise(), changed
        snr, seed = params_of(FitNoise).values()
        self.switch = Switch(
            "Add noise", "Add white Gaussian noise", lambda on: self._change(enabled=on), id="add-noise"
        )
        self.snr = NumberControl(snr, lambda db: self._change(enabled=True, snr_db=db), id="snr")
        self.seed = NumberField(seed, lambda number: self._change(enabled=True, seed=number), id="seed")
        self.again = Button("New noise", "Draw other noise, with the next seed", self.draw_again, id="new-noise")
        rows = form(("SNR", self.snr), ("Seed", boxed(row(self.again, None, self.seed))))
        super().__init__("Noise", rows, tools=(self.switch,))

    def show_noise(self, noise: FitNoise) -> None:
        self._noise = noise
        self.switch.setChecked(noise.enabled)
        self.snr.show_value(noise.snr_db)
        set_style_flag(self.snr.slider, "idle", not noise.enabled)
        self.seed.show_value(noise.seed)

    def draw_again(self) -> None:
        self._change(enabled=True, seed=(self._noise.seed + 1) % 2**32)

    def _change(self, **changes: Any) -> None:
        self._changed(replace(self._noise, **changes))


class FitCard(Card):
    """`changed` gets fields of the settings as keywords."""

    def __init__(self, changed: Callable[..., object], study: Callable[[str], object]) -> None:
        self._changed, self._terms = changed, 0
        degree = params_of(FitSettings)["degree"]
        names = {method: FitSettings(method).title for method in METHODS} | {"polyharmonic": "Polyharmonic"}
        self.method = Choice(METHOD.label, METHOD.tip, names, lambda method: changed(method=method), id="method")
        bases = {basis: basis.capitalize() for basis in BASES}
        self.basis = Segmented("Basis", bases, lambda basis: changed(basis=basis), _BASIS_TIPS, id="basis")
        degrees = {p: str(p) for p in range(6)}
        self.degree = Segmented(
            "Degree", degrees, lambda p: changed(degree=p), dict.fromkeys(degrees, degree.tip), id="degree"
        )
        orders = {1: "1", 2: "2"}
        self.order = Segmented(
            "Order", orders, lambda m: changed(order=m), dict.fromkeys(orders, ORDER.tip), id="order"
        )
        self.terms = NumberControl(TERMS, lambda terms: changed(terms=terms), id="terms")
        self.chooser = Choice("Choose q", _CHOOSERS_TIP, _CHOOSERS, self._choose_how, id="choose-q")
        self._order_name = Label("Order", "muted")
        rows = form(
            ("Method", self.method),
            ("Basis", self.basis),
            ("Degree", self.degree),
            (self._order_name, self.order),
            ("Terms", self.terms),
            ("Choose", self.chooser),
        )
        self._study, self._set_study = "none", study
        self.studies = MenuButton("more", "More plots", self.fill_studies_menu)
        super().__init__("Fit", rows, tools=(self.studies,))

    def fill_studies_menu(self, menu: QMenu) -> None:
        for key, title in _STUDIES.items():
            shown = key == self._study
            add_item(menu, title, partial(self._set_study, "none" if shown else key), checked=shown)

    def show_scene(self, scene: FitScene, terms: int) -> None:
        """`terms` is the q in use, which may have been chosen automatically."""
        settings = scene.settings
        self._terms = terms
        self._study = scene.study
        self.method.show_value(settings.method)
        describe(self.method, METHOD.label, EXPLANATIONS[settings.method])
        self.basis.show_value(settings.basis)
        self.degree.show_value(settings.degree)
        fixed = settings.used_degree != settings.degree and settings.method != "plain"
        self.note.setText(f"{settings.title} has degree {settings.used_degree}" if fixed else "")
        self.order.show_value(settings.polyharmonic_order)
        for widget in self._order_name, self.order:
            widget.setVisible("polyharmonic" in scene.shown_methods)
        self.terms.slider.set_span(0, scene.most_terms)
        self.terms.slider.show_value(terms)
        self.terms.field.show_value(terms)
        self.chooser.show_value(settings.criterion if settings.terms is None else None)

    def _choose_how(self, criterion: Criterion | None) -> None:
        self._changed(**({"terms": None, "criterion": criterion} if criterion else {"terms": self._terms}))
