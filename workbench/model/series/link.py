"""What the Series page's panels share besides the scene."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from workbench.dsp.series.series import highest_heard
from workbench.model.event import Event
from workbench.model.series.deriver import DerivedSeries, summed
from workbench.model.series.scene import SERIES_PANELS, SeriesScene
from workbench.model.side import Side


class Link:
    """Between the page and its plots. `lit` is the harmonic under the pointer, in whichever panel."""

    def __init__(self, scene: Callable[[], SeriesScene], change: Callable[[SeriesScene], object]) -> None:
        self.scene, self.change = scene, change
        self.side: Side = "result"
        self.rate = 44100
        self.lit: int | None = None
        self.lit_changed: Event[[]] = Event()

    @property
    def marked(self) -> int | None:
        """The harmonic to highlight."""
        return self.scene().view.selected if self.lit is None else self.lit

    def light(self, n: int | None) -> None:
        if n != self.lit:
            self.lit = n
            self.lit_changed.emit()

    def view(self, **changes: Any) -> None:
        self.change(replace(self.scene(), view=replace(self.scene().view, **changes)))

    def select(self, n: int | None) -> None:
        """The selected harmonic's integral takes the spectrum's place."""
        shown = set(self.scene().view.panels)
        if n is not None and "integral" not in shown:
            shown = shown - {"spectrum"} | {"integral"}
        elif n is None and "integral" in shown:
            shown = shown - {"integral"} | (
                {"spectrum"} if shown <= {"waveform", "integral", "coefficients"} else set()
            )
        panels = tuple(panel for panel in SERIES_PANELS if panel in shown)
        self.view(selected=n, panels=panels, basis=None)


def harmonic_state(derived: DerivedSeries, n: int, rate: int) -> str:
    scene = derived.scene
    if n > scene.terms or not summed(scene)[n]:
        return "muted" if n in scene.muted else "not in the sum"
    return "silent: above Nyquist" if n > highest_heard(scene.pitch, rate) else "" if n else "(the mean)"
