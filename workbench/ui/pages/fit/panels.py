"""The Fit page's panels, and how they are laid out."""

from collections.abc import Callable
from dataclasses import replace

from workbench.dsp.fit.settings import Method
from workbench.dsp.series.sources import DrawnSource
from workbench.dsp.units import format_number
from workbench.model.fit.derived import Fitted, Studied
from workbench.model.fit.deriver import sweep_of
from workbench.model.fit.scene import FitScene
from workbench.model.page_model import DERIVE, Outcome, PageModel
from workbench.model.plotting.pen import PenMode
from workbench.ui.controls import Segmented, Switch, side_by_side, stacked
from workbench.ui.pages.fit.coefficient_plot import CoefficientPlot
from workbench.ui.pages.fit.error_table import ErrorTable
from workbench.ui.pages.fit.sample_plots import DataPlot, ErrorPlot
from workbench.ui.pages.fit.study_plots import NORM_NAMES, ConditionPlot, SnrPlot, TermsPlot
from workbench.ui.plots import Axis, Panel
from workbench.ui.plots.pen import pen_chooser

_NORM_TIPS = {"l2": "The root of the sum of squared errors", "max": "The largest error"}


class FitPanels:
    def __init__(
        self,
        model: PageModel[FitScene, Studied],
        edit: Callable[..., object],
        choose_terms: Callable[[float], object],
    ) -> None:
        self._model, self._edit = model, edit
        self.fitted: Fitted | None = None
        self._x = Axis("x")
        self.data = DataPlot(self._x, lambda: model.scene.source, lambda source: edit(source=source))
        self.error = ErrorPlot("error", self._x)
        self.left_end = ErrorPlot("left-end", Axis("x"), "left")
        self.right_end = ErrorPlot("right-end", Axis("x"), "right")
        self._along_x = self.data, self.error, self.left_end, self.right_end
        self.coefficients, self.table = CoefficientPlot(), ErrorTable(self.toggle_method)
        self.terms = TermsPlot(choose_terms)
        self.snr = SnrPlot(self._choose_snr)
        self.condition = ConditionPlot(choose_terms)

        self.parts = Switch("Parts", "Show the polynomial and the series apart", lambda on: edit(parts=on), id="parts")
        self.norm = Segmented("Norm", NORM_NAMES, lambda norm: edit(norm=norm), _NORM_TIPS, id="norm")
        self.pen = pen_chooser(self._choose_pen)
        self.pen.show_value(self.data.pen.mode)
        tip = "Show the ends, the coefficients, the table of errors and the error against q"
        self.details = Switch("Details", tip, lambda on: edit(details=on), id="details")
        self.data_panel = Panel("data-and-fit", "Data and fit", self.data, self.pen, self.parts, self.details)
        self.table_panel = Panel("errors", "Errors", self.table)
        self.error_panel = Panel("error", "Error", self.error)
        self.terms_panel = Panel("error-against-q", "Error against q", self.terms, self.norm)
        self.snr_panel, self.condition_panel = (
            Panel("error-against-snr", "Error against SNR", self.snr),
            Panel("gram-matrix", "Gram matrix", self.condition),
        )
        top = side_by_side(self.data_panel, self.table_panel)
        left, right = Panel("left-end", "Left end", self.left_end), Panel("right-end", "Right end", self.right_end)
        coefficients = Panel("coefficients", "Coefficients", self.coefficients)
        self.detail_panels = self.table_panel, left, right, coefficients, self.terms_panel
        middle = side_by_side(left, self.error_panel, right)
        bottom = self._bottom = side_by_side(coefficients, self.terms_panel, self.snr_panel, self.condition_panel)
        self.widget = stacked(top, middle, bottom)
        for splitter, shares in (
            (top, (66, 34)),
            (middle, (26, 48, 26)),
            (bottom, (40, 50, 40, 40)),
            (self.widget, (37, 28, 35)),
        ):
            splitter.setSizes([1000 * share for share in shares])
        model.drag.ended.connect(self._frame)
        model.ready.connect(self._show_curves)

    @property
    def used_terms(self) -> int:
        """The q in use, whether set or chosen."""
        terms = self._model.scene.settings.terms
        return (self.fitted.front.terms if self.fitted else 0) if terms is None else terms

    def toggle_method(self, method: Method) -> None:
        self._model.edit(self._model.scene.toggling(method).within_limits())

    def show_scene(self, scene: FitScene) -> None:
        self.data.drawable = isinstance(scene.source, DrawnSource) and not scene.recording
        self.pen.setVisible(self.data.drawable)
        self.parts.setChecked(scene.parts)
        self.norm.show_value(scene.norm)
        self.details.setChecked(scene.details)
        for panel in self.detail_panels:
            panel.setVisible(scene.details)
        self._bottom.setVisible(scene.details or scene.study != "none")
        self.snr_panel.setVisible(scene.study == "snr")
        self.condition_panel.setVisible(scene.study == "condition")
        self._show_curves()

    def show_outcome(self, outcome: Outcome[FitScene, Studied]) -> None:
        fitted = outcome.value.fitted if outcome.value else None
        if fitted is None or fitted is not self.fitted:
            self.fitted = fitted
            self._show_fits(fitted, str(outcome.problem))
        self._show_curves()

    def _show_fits(self, fitted: Fitted | None, problem: str) -> None:
        if fitted:
            self.table_panel.note.setText("against the clean signal" if fitted.scene.has_clean else "against the data")
            self.error_panel.note.setText("clean signal − fit" if fitted.scene.has_clean else "data − fit")
        self.data_panel.note.setText("the parts are huge, and cancel" if fitted and fitted.parts_cancel else "")
        along, self.data.y_axis.label = fitted.scene.axis_labels if fitted else ("x", "Value")
        for plot in self._along_x:
            plot.x_axis.label = along
            plot.show_fitted(fitted, problem)
        self._frame()
        self.coefficients.show_fitted(fitted)
        self.table.show_fitted(fitted)

    def _frame(self) -> None:
        """Axes hold still during a drag, and catch up at its end."""
        fitted = self.fitted
        if fitted and not self._model.drag.active:
            self._x.set_home(*fitted.scene.span)
            for plot in *self._along_x, self.coefficients:
                plot.frame(fitted)

    def _show_curves(self) -> None:
        scene, outcome = self._model.scene, self._model.outcome
        working = self._model.progress(DERIVE) is not None
        # After a cancel, the curves of an earlier scene must not stay.
        studied = outcome.value if outcome and (working or (outcome.exact and outcome.scene == scene)) else None
        sweep = studied.sweep if studied else None
        self.terms.show_sweep(sweep, scene)
        self.snr.show_curves(studied.snr_curves if studied else {}, scene)
        self.condition.show_conditions(studied.conditions if studied else None)
        for plot in self.terms, self.condition:
            plot.show_chosen(self.used_terms if self.fitted else None, f"q = {self.used_terms}")
        self.snr.show_chosen(
            scene.noise.snr_db if scene.noise.enabled else None, f"{format_number(scene.noise.snr_db)} dB"
        )
        current = (outcome and outcome.problem) or (sweep and sweep_of(sweep.scene) == sweep_of(scene))
        waiting = "working…" if working else "cancelled"
        self.terms_panel.note.setText(waiting if not current else "" if scene.has_clean else "against the data")

    def _choose_snr(self, snr_db: float) -> None:
        self._edit(noise=replace(self._model.scene.noise, enabled=True, snr_db=round(snr_db)))

    def _choose_pen(self, mode: PenMode) -> None:
        self.data.pen.mode = mode
