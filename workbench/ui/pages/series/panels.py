"""The Series page's panels, in rows. The scene says which are shown."""

from typing import Any

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QSplitter, QWidget

from workbench.dsp.params import params_of
from workbench.model.page_model import PageModel
from workbench.model.series import curves
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import integrand, term_text
from workbench.model.series.link import Link
from workbench.model.series.scene import SeriesPanel, SeriesScene, SeriesView
from workbench.model.series.views import FORM_TITLES, ROWS
from workbench.model.series.writing import axis_labels, latex
from workbench.ui.controls import (
    Button,
    Choice,
    IconButton,
    NumberControl,
    Segmented,
    Switch,
    TypesetFormula,
    boxed,
    column,
    row,
    side_by_side,
    stacked,
)
from workbench.ui.pages.series import base
from workbench.ui.pages.series.bars import BarPlot
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.pages.series.closed_form import ClosedFormView
from workbench.ui.pages.series.convergence import DecayPlot, ExtensionPlot, KernelPlot, ResponsePlot
from workbench.ui.pages.series.exports import SeriesExports
from workbench.ui.pages.series.harmonics import HarmonicsPlot, IntegralPlot
from workbench.ui.pages.series.phasors import PhasorPlot
from workbench.ui.pages.series.spectrum import HarmonicSpectrumPlot
from workbench.ui.pages.series.table import CoefficientTable
from workbench.ui.pages.series.transform import PacketPlot, PacketSpectrumPlot, PulsesPlot, TransformPlot
from workbench.ui.pages.series.waveform import ErrorPlot, JumpPlot, WaveformPlot
from workbench.ui.pages.series.winding import CentrePlot, WindingPlot
from workbench.ui.plots import Axis, Panel
from workbench.ui.plots.pen import pen_chooser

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
    def __init__(self, link: Link, model: PageModel[Any, Any], exports: SeriesExports) -> None:
        self._link, self._time = link, Axis("Time t")
        harmonic, extended = Axis("Harmonic n", whole=True), Axis("Time t")
        self.waveform, self.spectrum = WaveformPlot(link, self._time), HarmonicSpectrumPlot(link)
        self.bars, self.phases = BarPlot(link, harmonic), BarPlot(link, harmonic, phases=True)
        self.phasors = PhasorPlot(link)
        self.table = CoefficientTable(link)
        self.formula = TypesetFormula("Series formula", "The partial sum. a₀ is the mean")
        self.closed_form = ClosedFormView(link, model, exports.copy)
        extensions = [ExtensionPlot(link, index, extended) for index in range(3)]
        self.plots: dict[SeriesPanel, list[SeriesPlot]] = {
            "waveform": [self.waveform],
            "spectrum": [self.spectrum],
            "coefficients": [self.bars, self.phases],
            "harmonics": [HarmonicsPlot(link)],
            "error": [ErrorPlot(link, self._time)],
            "phasors": [self.phasors],
            "integral": [IntegralPlot(link)],
            "jump": [JumpPlot(link)],
            "extensions": [*extensions],
            "decay": [DecayPlot(link)],
            "kernel": [KernelPlot(link)],
            "frequency-response": [ResponsePlot(link)],
            "winding": [WindingPlot(link)],
            "centre-of-mass": [CentrePlot(link)],
            "pulses": [PulsesPlot(link)],
            "transform": [TransformPlot(link)],
            "packet": [PacketPlot(link)],
            "packet-spectrum": [PacketSpectrumPlot(link)],
        }
        self.pen = pen_chooser(lambda mode: link.view(pen=mode))
        tip = "Cosine and sine parts, amplitude and phase, or complex coefficients"
        self.form = Choice("Form", tip, FORM_TITLES, lambda form: link.view(form=form), id="form")
        self.basis = Segmented(
            "Basis function",
            {"cosine": "cos", "sine": "sin"},
            lambda basis: link.view(basis=basis),
            id="basis-function",
        )
        self.turn = Switch(
            "Turn", "Let the phasors turn, or drag on the plot to set the time", self._set_turning, id="turn"
        )
        turns = params_of(SeriesView)["winding"]
        self.winding = NumberControl(turns, lambda winding: link.view(winding=winding), id="winding")
        contents: dict[SeriesPanel, tuple[QWidget, ...]] = {name: (plots[0],) for name, plots in self.plots.items()}
        contents |= {
            "waveform": (self.waveform, self.pen),
            "coefficients": (_Pair(self.bars, self.phases), self.form),
            "phasors": (self.phasors, self.turn),
            "winding": (contents["winding"][0], self.winding),
            "integral": (contents["integral"][0], self.basis, IconButton("close", "Close", lambda: link.select(None))),
            "extensions": (boxed(row(*extensions)),),
            "formula": (
                self.formula,
                Button("Copy LaTeX", "Copy the whole sum as LaTeX", exports.copy_latex, id="copy-latex"),
            ),
            "closed-form": (self.closed_form, *self.closed_form.tools),
            "table": (
                self.table,
                Button("Copy CSV", "Copy the coefficients in every form", exports.copy_csv, id="copy-csv"),
            ),
        }
        self.panels = {name: Panel(name, base.panel_title(name), *widgets) for name, widgets in contents.items()}
        self._rows: list[QSplitter] = [side_by_side(*(self.panels[name] for name in names)) for _, names in ROWS]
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
        self.winding.show_value(view.winding)
        if view.panels != self._shown:
            self._shown = view.panels
            for name, panel in self.panels.items():
                panel.setVisible(name in view.panels)
            for splitter, (_, names) in zip(self._rows, ROWS, strict=True):
                splitter.setVisible(any(name in view.panels for name in names))
                splitter.setSizes([10_000] * splitter.count())
            self.widget.setSizes([1000 * share for share, _ in ROWS])

    def show_derived(self, derived: DerivedSeries) -> None:
        """Hidden plots are emptied, or they would come back with an old curve on new axes."""
        view = derived.scene.view
        self._time.label, self.waveform.y_axis.label = axis_labels(derived.scene.source)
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
        if "table" in view.panels:
            self.table.show_derived(derived)
            self.panels["table"].note.setText("a₀ is the mean")
        if "formula" in view.panels:
            self.formula.show_latex(latex(derived, _TYPESET_TERMS, 4))
        if "closed-form" in view.panels:
            self.closed_form.show_derived(derived)
            self.panels["closed-form"].note.setText("" if derived.scene.plain else "of the target, before any change")
        self._derived = derived
        self._show_formula_note()

    def _show_formula_note(self) -> None:
        """A closed form has no single term to light, so the term is written out above it."""
        if (derived := self._derived) and "formula" in derived.scene.view.panels:
            n, form = self._link.lit, derived.scene.view.form
            note = derived.symmetry if n is None else term_text(curves.series_holding(derived, n), n, form)
            self.panels["formula"].note.setText(note)

    def _set_turning(self, on: bool) -> None:
        self._link.view(turning=on, moment=self.phasors.moment)
