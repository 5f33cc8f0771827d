"""The Series page's panels, in rows. The scene says which are shown."""

from collections.abc import Callable

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QSplitter, QWidget

from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import integrand, term_text
from workbench.model.series.scene import SeriesPanel, SeriesScene
from workbench.model.series.writing import latex
from workbench.model.worker import Worker
from workbench.ui.controls.buttons import Button, IconButton, Switch
from workbench.ui.controls.choices import Choice, Segmented
from workbench.ui.controls.layout import boxed, column, row, side_by_side, stacked
from workbench.ui.pages.series import base
from workbench.ui.pages.series.bars import BarPlot
from workbench.ui.pages.series.base import Link, SeriesPlot
from workbench.ui.pages.series.convergence import DecayPlot, ExtensionPlot, KernelPlot, ResponsePlot
from workbench.ui.pages.series.harmonics import HarmonicsPlot, IntegralPlot
from workbench.ui.pages.series.phasors import PhasorPlot
from workbench.ui.pages.series.spectrum import HarmonicSpectrumPlot
from workbench.ui.pages.series.table import CoefficientTable
from workbench.ui.pages.series.typeset import TypesetFormula
from workbench.ui.pages.series.waveform import ErrorPlot, JumpPlot, WaveformPlot
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.panel import Panel
from workbench.ui.plots.pen import pen_chooser

# Each row with its share of the height.
_ROWS: tuple[tuple[int, tuple[SeriesPanel, ...]], ...] = (
    (11, ("Waveform", "Jump")),
    (14, ("Phasors",)),
    (10, ("Extensions",)),
    (6, ("Formula",)),
    (9, ("Error", "Kernel", "Frequency response")),
    (10, ("Harmonics", "Spectrum", "Integral", "Decay", "Table", "Coefficients")),
)
_FORMS = {"real": "aₙ, bₙ", "polar": "Aₙ, φₙ", "complex": "yₙ"}
_TYPESET_TERMS = 4


class _Pair(QWidget):
    """Two plots, side by side in a wide, low panel and otherwise one above the other."""

    def __init__(self, first: QWidget, second: QWidget) -> None:
        super().__init__()
        self._box = column(first, second, spacing=1)
        self.setLayout(self._box)

    def resizeEvent(self, event: QResizeEvent) -> None:
        wide = self.width() > 2.5 * self.height()
        self._box.setDirection(QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom)


class SeriesPanels:
    def __init__(
        self, link: Link, worker: Worker, copy_latex: Callable[[], None], copy_csv: Callable[[], None]
    ) -> None:
        self._link, self._time = link, Axis("Time t")
        harmonic, extended = Axis("Harmonic n", whole=True), Axis("Time t")
        self.waveform, self.spectrum = WaveformPlot(link, self._time), HarmonicSpectrumPlot(link)
        self.bars, self.phases = BarPlot(link, harmonic), BarPlot(link, harmonic, phases=True)
        self.phasors, self.table, self.formula = PhasorPlot(link), CoefficientTable(link), TypesetFormula(worker)
        extensions = [ExtensionPlot(link, index, extended) for index in range(3)]
        self.plots: dict[SeriesPanel, list[SeriesPlot]] = {
            "Waveform": [self.waveform],
            "Spectrum": [self.spectrum],
            "Coefficients": [self.bars, self.phases],
            "Harmonics": [HarmonicsPlot(link)],
            "Error": [ErrorPlot(link, self._time)],
            "Phasors": [self.phasors],
            "Integral": [IntegralPlot(link)],
            "Jump": [JumpPlot(link)],
            "Extensions": [*extensions],
            "Decay": [DecayPlot(link)],
            "Kernel": [KernelPlot(link)],
            "Frequency response": [ResponsePlot(link)],
        }
        self.pen = pen_chooser(lambda mode: link.view(pen=mode))
        tip = "Cosine and sine parts, amplitude and phase, or complex coefficients"
        self.form = Choice("Form", tip, _FORMS, lambda form: link.view(form=form))
        self.basis = Segmented("Basis function", {"cosine": "cos", "sine": "sin"}, lambda basis: link.view(basis=basis))
        self.turn = Switch("Turn", "Let the phasors turn, or drag on the plot to set the time", self._set_turning)
        contents: dict[SeriesPanel, tuple[QWidget, ...]] = {name: (plots[0],) for name, plots in self.plots.items()}
        contents |= {
            "Waveform": (self.waveform, self.pen),
            "Coefficients": (_Pair(self.bars, self.phases), self.form),
            "Phasors": (self.phasors, self.turn),
            "Integral": (contents["Integral"][0], self.basis, IconButton("close", "Close", lambda: link.select(None))),
            "Extensions": (boxed(row(*extensions)),),
            "Formula": (self.formula, Button("Copy LaTeX", "Copy the whole sum as LaTeX", copy_latex)),
            "Table": (self.table, Button("Copy CSV", "Copy the coefficients in every form", copy_csv)),
        }
        self.panels = {name: Panel(name, *widgets) for name, widgets in contents.items()}
        self._rows: list[QSplitter] = [side_by_side(*(self.panels[name] for name in names)) for _, names in _ROWS]
        self.widget = stacked(*self._rows)
        self._shown: tuple[SeriesPanel, ...] = ()
        self._derived: DerivedSeries | None = None
        link.lit_changed.connect(self._show_formula_note)

    def show_scene(self, scene: SeriesScene) -> None:
        view = scene.view
        self.pen.show_value(view.pen)
        self.waveform.pen.mode, self.waveform.pen.repeats = view.pen, scene.extension
        self.form.show_value(view.form)
        self.phases.setVisible(view.form == "polar")
        self.turn.setChecked(view.turning)
        if view.panels != self._shown:
            self._shown = view.panels
            for name, panel in self.panels.items():
                panel.setVisible(name in view.panels)
            for splitter, (_, names) in zip(self._rows, _ROWS, strict=True):
                splitter.setVisible(any(name in view.panels for name in names))
                splitter.setSizes([10_000] * splitter.count())
            self.widget.setSizes([1000 * share for share, _ in _ROWS])

    def show_derived(self, derived: DerivedSeries) -> None:
        """Hidden plots are emptied, or they would come back with an old curve on new axes."""
        view = derived.scene.view
        base.fit_time(self._time, derived.target, (view.periods - 1) / 2, (view.periods - 1) / 2)
        for name, plots in self.plots.items():
            if name in view.panels:
                for plot in plots:
                    plot.show_derived(derived)
                self.panels[name].note.setText(plots[0].note(derived))
            else:
                for plot in plots:
                    plot.clear()
        self.basis.show_value(("cosine", "sine")[integrand(derived)[1]])
        if "Table" in view.panels:
            self.table.show_derived(derived)
            self.panels["Table"].note.setText("a₀ is the mean")
        if "Formula" in view.panels:
            self.formula.show_latex(latex(derived, _TYPESET_TERMS, 4))
        self._derived = derived
        self._show_formula_note()

    def _show_formula_note(self) -> None:
        """A closed form has no single term to light, so the term is written out above it."""
        if (derived := self._derived) and "Formula" in derived.scene.view.panels:
            n, form = self._link.lit, derived.scene.view.form
            note = derived.symmetry if n is None else term_text(base.series_holding(derived, n), n, form)
            self.panels["Formula"].note.setText(note)

    def _set_turning(self, on: bool) -> None:
        self._link.view(turning=on, moment=self.phasors.moment)
