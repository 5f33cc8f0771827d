"""The Fit page's panels, and how they are laid out."""

import weakref
from collections.abc import Callable
from dataclasses import replace

from workbench.dsp.fit.settings import Method
from workbench.dsp.series.sources import DrawnSource
from workbench.dsp.units import format_number
from workbench.model.fit.deriver import sweep_of
from workbench.model.fit.scene import FitScene
from workbench.model.fit.session import FitSession
from workbench.ui.controls import gesture
from workbench.ui.controls.buttons import Switch
from workbench.ui.controls.choices import Segmented
from workbench.ui.controls.layout import side_by_side, stacked
from workbench.ui.pages.fit.coefficient_plot import CoefficientPlot
from workbench.ui.pages.fit.error_table import ErrorTable
from workbench.ui.pages.fit.sample_plots import DataPlot, ErrorPlot
from workbench.ui.pages.fit.study_plots import NORM_NAMES, ConditionPlot, SnrPlot, TermsPlot
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.panel import Panel
from workbench.ui.plots.pen import PenMode, pen_chooser

_NORM_TIPS = {"l2": "The root of the sum of squared errors", "max": "The largest error"}


class FitPanels:
    def __init__(
        self,
        session: FitSession,
        scene: Callable[[], FitScene],
        edit: Callable[..., object],
        choose_terms: Callable[[float], object],
    ) -> None:
        self._session, self._scene, self._edit = session, scene, edit
        self._x = Axis("x")
        self.data = DataPlot(self._x, lambda: scene().source, lambda source: edit(source=source))
        self.error = ErrorPlot("Error", self._x)
        self.left_end = ErrorPlot("Left end", Axis("x"), "left")
        self.right_end = ErrorPlot("Right end", Axis("x"), "right")
        self._along_x = self.data, self.error, self.left_end, self.right_end
        self.coefficients, self.table = CoefficientPlot(), ErrorTable(self.toggle_method)
        self.terms, self.snr, self.condition = (
            TermsPlot(choose_terms),
            SnrPlot(self._choose_snr),
            ConditionPlot(choose_terms),
        )

        self.parts = Switch("Parts", "Show the polynomial and the series apart", lambda on: edit(parts=on))
        self.norm = Segmented("Norm", NORM_NAMES, lambda norm: edit(norm=norm), _NORM_TIPS)
        self.pen = pen_chooser(self._choose_pen)
        self.pen.show_value(self.data.pen.mode)
        self.data_panel = Panel("Data and fit", self.data, self.pen, self.parts)
        self.table_panel = Panel("Errors", self.table)
        self.error_panel = Panel("Error", self.error)
        self.terms_panel = Panel("Error against q", self.terms, self.norm)
        self.snr_panel, self.condition_panel = (
            Panel("Error against SNR", self.snr),
            Panel("Gram matrix", self.condition),
        )
        top = side_by_side(self.data_panel, self.table_panel)
        middle = side_by_side(Panel("Left end", self.left_end), self.error_panel, Panel("Right end", self.right_end))
        bottom = side_by_side(
            Panel("Coefficients", self.coefficients), self.terms_panel, self.snr_panel, self.condition_panel
        )
        self.widget = stacked(top, middle, bottom)
        for splitter, shares in (
            (top, (66, 34)),
            (middle, (26, 48, 26)),
            (bottom, (40, 50, 40, 40)),
            (self.widget, (37, 28, 35)),
        ):
            splitter.setSizes([1000 * share for share in shares])
        frame = weakref.WeakMethod(self._frame)  # the event outlives every page
        gesture.ended.connect(lambda: (frame() or (lambda: None))())
        session.fits_changed.connect(self._show_fits)
        session.curves_changed.connect(self._show_curves)

    def toggle_method(self, method: Method) -> None:
        """Hiding the method in front brings another forward."""
        scene = self._scene()
        others = tuple(each for each in scene.shown_methods if each != method)
        if method not in scene.shown_methods:
            self._edit(compared=(*scene.compared, method))
        elif others:
            front = others[0] if method == scene.settings.method else scene.settings.method
            compared = tuple(each for each in scene.compared if each != method)
            self._edit(compared=compared, settings=replace(scene.settings, method=front))

    def show_scene(self, scene: FitScene) -> None:
        self.data.drawable = isinstance(scene.source, DrawnSource) and not scene.recording
        self.pen.setVisible(self.data.drawable)
        self.parts.setChecked(scene.parts)
        self.norm.show_value(scene.norm)
        self.snr_panel.setVisible(scene.study == "snr")
        self.condition_panel.setVisible(scene.study == "condition")
        self._show_curves()

    def _show_fits(self) -> None:
        fitted = self._session.fitted
        if fitted:
            self.table_panel.note.setText("against the clean signal" if fitted.scene.has_clean else "against the data")
            self.error_panel.note.setText("clean signal − fit" if fitted.scene.has_clean else "data − fit")
        self.data_panel.note.setText("the parts are huge, and cancel" if fitted and fitted.parts_cancel else "")
        for plot in self._along_x:
            plot.x_axis.label = "Time (s)" if fitted and fitted.scene.recording else "x"
            plot.show_fitted(fitted, str(self._session.problem))
        self._frame()
        self.coefficients.show_fitted(fitted)
        self.table.show_fitted(fitted)
        self._show_curves()

    def _frame(self) -> None:
        """Axes hold still during a drag, and catch up at its end."""
        fitted = self._session.fitted
        if fitted and gesture.current(self.widget) is None:
            self._x.set_home(*fitted.scene.span)
            for plot in *self._along_x, self.coefficients:
                plot.frame(fitted)

    def _show_curves(self) -> None:
        scene, session = self._scene(), self._session
        self.terms.show_sweep(session.sweep, scene)
        self.snr.show_curves(session.snr_curves, scene)
        self.condition.show_conditions(session.conditions)
        terms = session.terms
        for plot in self.terms, self.condition:
            plot.show_chosen(terms if session.fitted else None, f"q = {terms}")
        self.snr.show_chosen(
            scene.noise.snr_db if scene.noise.enabled else None, f"{format_number(scene.noise.snr_db)} dB"
        )
        current = session.problem or (session.sweep and sweep_of(session.sweep.scene) == sweep_of(scene))
        waiting = "working…" if session.sweeping else "cancelled"
        self.terms_panel.note.setText(waiting if not current else "" if scene.has_clean else "against the data")

    def _choose_snr(self, snr_db: float) -> None:
        self._edit(noise=replace(self._scene().noise, enabled=True, snr_db=round(snr_db)))

    def _choose_pen(self, mode: PenMode) -> None:
        self.data.pen.mode = mode
