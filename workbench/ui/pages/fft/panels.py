"""The FFT page's panels: the input over its transform, and beside them one large view."""

from collections.abc import Callable, Sequence

from workbench.model.fft.derived import Transformed
from workbench.model.fft.scene import FftScene, RaceLap
from workbench.ui.controls import Segmented, boxed, column, side_by_side, stacked
from workbench.ui.pages.fft.butterfly_plot import ButterflyPlot
from workbench.ui.pages.fft.cost_plots import OperationsPlot, RacePlot
from workbench.ui.pages.fft.matrix_plot import MatrixPlot
from workbench.ui.pages.fft.values_plot import ROWS_AT_ONCE, ValuesPlot
from workbench.ui.pages.fft.vector_plot import VectorPlot
from workbench.ui.plots import Panel


class FftPanels:
    def __init__(self, edit: Callable[..., object]) -> None:
        self.vector, self.transform = VectorPlot("vector", is_result=False), VectorPlot("transform", is_result=True)
        self.butterflies = ButterflyPlot(lambda step: edit(step=step))
        self.values, self.matrix = ValuesPlot(), MatrixPlot()
        self.operations, self.race = OperationsPlot(), RacePlot()
        tips = {False: "Real and imaginary parts", True: "Magnitudes"}
        self.parts = Segmented("Parts", {False: "a+bi", True: "|y|"}, lambda on: edit(magnitude=on), tips, id="parts")
        self._vector_panel = Panel("vector", "Vector", self.vector)
        self._transform_panel = Panel("transform", "Transform", self.transform, self.parts)
        self.views = {
            plot.objectName(): Panel(plot.objectName(), plot.objectName().capitalize(), plot)
            for plot in (self.butterflies, self.values, self.matrix, self.operations, self.race)
        }
        small = stacked(self._vector_panel, self._transform_panel)
        self.widget = side_by_side(small, boxed(column(*self.views.values())))
        self.widget.setSizes([7_000, 13_000])

    def show_scene(self, scene: FftScene) -> None:
        self.parts.show_value(scene.magnitude)
        note = "Direct is far above the plot" if scene.per_n_log_n else "Counted as each algorithm runs"
        self.views["operations"].note.setText(note)
        for name, panel in self.views.items():
            panel.setVisible(name == scene.view)

    def show_transformed(self, shown: Transformed) -> None:
        scene = shown.scene
        size = len(shown.given)
        wiring = shown.wiring
        for plot in self.vector, self.transform, self.butterflies, self.values, self.matrix:
            plot.show_transformed(shown)
        sign = "" if scene.inverse else "−"
        self._vector_panel.note.setText(f"N = {size}")
        self._transform_panel.note.setText("inverse" if scene.inverse else "")
        self.views["butterflies"].note.setText(wiring.explain(min(scene.step, wiring.last_step)) if wiring else "")
        self.views["values"].note.setText("Scroll for more rows" if size > ROWS_AT_ONCE else "")
        self.views["matrix"].note.setText(f"{shown.factor}wⁿᵏ, with w = exp({sign}2πi/{size})")

    def show_laps(self, laps: Sequence[RaceLap]) -> None:
        self.race.show_laps(laps)
        self.views["race"].note.setText("The library is compiled; the others run in Python" if laps else "")
