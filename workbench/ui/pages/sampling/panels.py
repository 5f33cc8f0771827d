"""The Sampling page's panels: time above, frequency below."""

from collections.abc import Callable

from workbench.dsp.units import format_number
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.readouts import VERDICTS
from workbench.model.sampling.scene import SamplingScene
from workbench.ui.controls import boxed, row, stacked
from workbench.ui.pages.sampling.side_plots import FoldingPlot, LeakagePlot
from workbench.ui.pages.sampling.spectrum_plot import ImagesPlot
from workbench.ui.pages.sampling.time_plot import TimePlot
from workbench.ui.plots import Panel


class SamplingPanels:
    def __init__(
        self, edit: Callable[..., object], tune: Callable[[int, float], object], set_rate: Callable[[float], object]
    ) -> None:
        self.time = TimePlot(lambda k: edit(chosen_sample=k))
        self.spectrum = ImagesPlot(tune, set_rate)
        self.folding, self.leakage = FoldingPlot(tune), LeakagePlot()
        self._time_panel = Panel("samples", "Samples", self.time)
        self._beside = {
            "folding": Panel("folding", "Folding", self.folding),
            "leakage": Panel("leakage", "Leakage", self.leakage),
        }
        lower = row(Panel("spectrum", "Spectrum", self.spectrum), *self._beside.values())
        for index, share in enumerate((3, 2, 2)):
            lower.setStretch(index, share)
        self.widget = stacked(self._time_panel, boxed(lower))

    def show_scene(self, scene: SamplingScene) -> None:
        for name, panel in self._beside.items():
            panel.setVisible(name == scene.beside and not scene.is_formula)

    def show_sampled(self, shown: Sampled, *, still: bool = False) -> None:
        """With `still`, as in a drag, the axes move only if they must."""
        scene = shown.scene
        self.time.show_sampled(shown, still=still)
        self.spectrum.show_sampled(shown, still=still)
        self._time_panel.note.setText(VERDICTS[shown.verdict])
        if not scene.is_formula:
            self.folding.show_sampled(shown, still=still)
            self.leakage.show_sampled(shown, still=still)
            cycles = scene.tone.frequency * scene.size / scene.rate
            self._beside["leakage"].note.setText(f"{format_number(cycles, 5)} cycles")
