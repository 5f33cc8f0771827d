"""The Series page's sidebar."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from workbench.dsp.formula import parse_constant
from workbench.dsp.params import Param, params_of
from workbench.dsp.series.series import MOST_TERMS, Series
from workbench.dsp.series.summation import SUMMATION_TITLES
from workbench.dsp.series.target import SERIES_EXTENSIONS
from workbench.dsp.units import format_number
from workbench.model.series.forms import part_name, parts, toggled, with_coefficient
from workbench.model.series.link import Link
from workbench.model.series.readouts import frequency_text
from workbench.model.series.scene import SERIES_PANELS, SeriesPanel, SeriesScene
from workbench.model.series.views import VIEWS, with_view
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    IconButton,
    Label,
    MenuButton,
    NumberControl,
    NumberField,
    Switch,
    TextField,
    add_item,
    form,
    row,
)
from workbench.ui.pages.series.base import panel_title

_PERIODS = (1, 2, 3, 5, 9)
_PARTS = ((0, "First"), (1, "Second"))


class SumCard(Card):
    def __init__(self, edit: Callable[..., object], build_up: Callable[[], object]) -> None:
        declared = params_of(SeriesScene)
        self.terms = NumberControl(declared["terms"], lambda terms: edit(terms=terms), id="terms")
        self.pitch = NumberControl(declared["pitch"], lambda pitch: edit(pitch=pitch), id="pitch")
        self.extension = Choice(
            "Extension",
            "How the interval is continued: repeated, mirrored for a cosine series, or turned over for a sine series",
            {extension: extension.capitalize() for extension in SERIES_EXTENSIONS},
            lambda extension: edit(extension=extension),
            id="extension",
        )
        self.summation = Choice(
            "Summation",
            "Dirichlet takes the terms as they are. Fejér and Lanczos fade the last ones, which calms the ripples",
            SUMMATION_TITLES,
            lambda summation: edit(summation=summation),
            id="summation",
        )
        self.build = Button("Build up", "Add the terms one by one (A)", build_up, id="build-up")
        rows = ("Terms", self.terms), ("Pitch", self.pitch), ("Extension", self.extension), ("Sum", self.summation)
        super().__init__("Partial sum", form(*rows), tools=(self.build,))

    def show_scene(self, scene: SeriesScene) -> None:
        self.terms.show_value(scene.terms)
        self.pitch.show_value(scene.pitch)
        self.extension.show_value(scene.extension)
        self.summation.show_value(scene.summation)


class ViewCard(Card):
    def __init__(self, link: Link) -> None:
        self._link = link
        self.choice = Choice("View", "Which panels are shown", VIEWS, self.choose, id="view")
        self.choice.setPlaceholderText("Own choice")
        more = MenuButton("options", "Choose single panels, and how many periods are drawn", self.fill_menu)
        super().__init__("Show", tools=(self.choice, more))
        self.body.setContentsMargins(*[self.body.contentsMargins().left(), self.body.contentsMargins().top()] * 2)

    def show_scene(self, scene: SeriesScene) -> None:
        self.choice.show_value(next((view for view in VIEWS if set(view) == set(scene.view.panels)), None))

    def choose(self, panels: tuple[SeriesPanel, ...]) -> None:
        self._link.change(with_view(self._link.scene(), panels))

    def fill_menu(self, menu: QMenu) -> None:
        view = self._link.scene().view
        for name in SERIES_PANELS:
            others = tuple(panel for panel in SERIES_PANELS if (panel in view.panels) != (panel == name))
            add_item(
                menu,
                panel_title(name),
                partial(self._link.view, panels=others),
                checked=name in view.panels,
                enabled=bool(others),
            )
        menu.addSeparator()
        add_item(menu, "Join a table’s points", partial(self._link.view, joined=not view.joined), checked=view.joined)
        for count in _PERIODS:
            text = f"{count} period{'s' * (count > 1)}"
            add_item(menu, text, partial(self._link.view, periods=count), checked=count == view.periods)


class HarmonicCard(Card):
    """The selected harmonic of the target: its values, which can be typed, and its mute and solo."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._series: Series | None = None
        number = Param(1, "Harmonic number", "Which harmonic is selected", low=0, high=MOST_TERMS)
        self.number = NumberField(number, link.select, id="harmonic-number")
        tip = "A number such as 0.5 or 4/pi. Typing makes the coefficients the source"
        self.values = [
            TextField(f"{which} part", tip, partial(self._enter, part), id=f"{which.lower()}-part")
            for part, which in _PARTS
        ]
        self._names = [Label("", "muted") for _ in _PARTS]
        self.mute = Switch("Mute", "Leave this harmonic out of the sum", partial(self._switch, "muted"), id="mute")
        self.solo = Switch("Solo", "Sum only the harmonics that are soloed", partial(self._switch, "soloed"), id="solo")
        self.reset = Button("Reset", "End every mute and solo", self.unmute_all, id="reset")
        lines = form(*(("", field) for field in self.values))
        for part, name in enumerate(self._names):
            lines.addWidget(name, part, 0)
        close = IconButton("close", "Select no harmonic", partial(link.select, None))
        super().__init__("Harmonic", lines, row(self.mute, self.solo, None, self.reset), tools=(self.number, close))

    def show_harmonic(self, scene: SeriesScene, series: Series | None) -> None:
        n, shape = scene.view.selected, scene.view.form
        self._series = series
        self.setVisible(n is not None)
        if n is None or series is None:
            return
        self.number.show_value(n)
        self.note.setText(frequency_text(scene, n) if n else "the mean")
        for part, values in enumerate(parts(series, shape)):
            self._names[part].setText(part_name(shape, part, n))
            self.values[part].show_text(format_number(values[n], 10) + ("°" if part and shape == "polar" else ""))
        self.mute.setChecked(n in scene.muted)
        self.solo.setChecked(n in scene.soloed)
        self.reset.setEnabled(bool(scene.muted or scene.soloed))

    def unmute_all(self) -> None:
        self._link.change(replace(self._link.scene(), muted=(), soloed=()))

    def _enter(self, part: int, text: str) -> None:
        scene, value = self._link.scene(), parse_constant(text.strip().removesuffix("°"))
        if self._series and scene.view.selected is not None:
            self._link.change(with_coefficient(scene, self._series, scene.view.selected, part, value))

    def _switch(self, which: str, _: Any) -> None:
        scene = self._link.scene()
        self._link.change(toggled(scene, which, scene.view.selected or 0))
