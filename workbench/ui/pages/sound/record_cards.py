"""The cards for a table on the Sound page: how fast it is heard, and its strongest peaks."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from workbench.dsp.track import Track
from workbench.model.page_model import PageModel
from workbench.model.plotting.ruler import FASTEST_HEARD, SLOWEST_HEARD, true_rate
from workbench.model.records import PEAK_HEADINGS, about_speed
from workbench.model.sound.peaks import Peaks, strongest_peaks
from workbench.model.sound.scene import SoundScene
from workbench.ui.controls import Button, Card, IconButton, Remark, Slider, TextGrid, column


class SpeedControl(QWidget):
    def __init__(self, edit: Callable[..., object]) -> None:
        super().__init__()
        self.factor = Remark()
        tip = "How fast the table is played. The axes stay as they are"
        self.slider = Slider("Speed", tip, lambda rate: edit(heard_rate=round(rate)), log=True)
        self.slider.set_span(SLOWEST_HEARD, FASTEST_HEARD)
        self.setLayout(column(self.factor, self.slider, spacing=1))
        self.hide()

    def show_scene(self, scene: SoundScene) -> None:
        self.setVisible(bool(scene.record))
        if scene.record:
            self.slider.show_value(rate := scene.heard_rate or scene.sound.rate)
            self.factor.show_text(about_speed(rate / true_rate(scene.record), scene.sound.frames / rate))


class PeaksCard(Card):
    def __init__(
        self, model: PageModel[SoundScene, Any], edit: Callable[..., object], harmonics: Callable[[], object]
    ) -> None:
        self._model = model
        self._subject: object = None
        self.grid, self.method = TextGrid(), Remark()
        fold = Button("Harmonics", "Find the fundamental, and fold the cycles on the Series page", harmonics)
        close = IconButton("close", "Hide the peaks", partial(edit, show_peaks=False))
        super().__init__("Peaks", self.grid, self.method, tools=(fold, close))
        self.hide()

    def measure(self, scene: SoundScene, original: Track) -> None:
        subject = scene.show_peaks and (scene.record or original, scene.selection)
        if subject and subject != self._subject:
            self._subject = subject
            self.grid.setEnabled(False)
            self._model.run("peaks", partial(strongest_peaks, scene, original), self._show)

    def _show(self, peaks: Peaks) -> None:
        self.grid.setEnabled(True)
        self.grid.show_rows([PEAK_HEADINGS, *peaks.rows] if peaks.rows else [])
        self.method.show_text(peaks.method if peaks.rows else "There are none.")
