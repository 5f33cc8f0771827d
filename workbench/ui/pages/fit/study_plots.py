"""Error against the number of terms and against the noise, and the Gram matrix's condition number."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from PySide6.QtCore import QPointF

from workbench.dsp.arrays import Array
from workbench.dsp.fit.curves import ErrorCurve
from workbench.dsp.fit.one_step import SINGULAR, SVD_CUT
from workbench.dsp.fit.settings import Method
from workbench.dsp.units import format_number
from workbench.model.fit.derived import TermsSweep, format_error
from workbench.model.fit.readouts import condition_readout
from workbench.model.fit.scene import FitScene
from workbench.model.plotting.handles import Handle, Readout
from workbench.model.plotting.ranges import log_range
from workbench.ui.look import theme
from workbench.ui.pages.fit.look import Legend, colour_of, fitting_legend
from workbench.ui.plots import Axis, Canvas, Plot

NORM_NAMES = {"l2": "ℓ²", "max": "ℓ∞"}


class ChoosingPlot(Plot):
    """A click or a drag anywhere chooses the value under the pointer. So does the handle that shows it."""

    def __init__(self, name: str, x: Axis, y: Axis, choose: Callable[[float], object]) -> None:
        super().__init__(name, x, y)
        self._choose = choose
        self._chosen: tuple[float, str] | None = None

    def show_chosen(self, value: float | None, label: str = "") -> None:
        chosen = None if value is None else (value, label)
        if chosen != self._chosen:
            self._chosen = chosen
            self.update()

    def handles(self) -> Sequence[Handle]:
        return [Handle("x", *self._chosen, self._choose)] if self._chosen else []

    def pressed(self, x: float, y: float) -> bool:
        self._choose(x)
        return True

    def dragged(self, x: float, y: float) -> None:
        self._choose(x)


class ErrorCurvesPlot(ChoosingPlot):
    """A curve for every method. Those that are not shown elsewhere are thin."""

    def __init__(self, name: str, x: Axis, choose: Callable[[float], object], place: str) -> None:
        super().__init__(name, x, Axis("ℓ² error", 0.1, 10, log=True), choose)
        self.curves: Mapping[Method, ErrorCurve] = {}
        self._scene, self._place = FitScene(), place

    def show_curves(self, curves: Mapping[Method, ErrorCurve], scene: FitScene) -> None:
        before = self.backdrop_subject()
        self.curves, self._scene = curves, scene
        if self.backdrop_subject() == before:
            return
        self.y_axis.label = f"{NORM_NAMES[scene.norm]} error"
        if shown := [self.errors(method) for method in scene.shown_methods if method in curves]:
            # At the far end a fit passes through every point, and its error would squash the rest.
            least = min(self.errors(method)[curve.x <= 0.9 * curve.x[-1]].min() for method, curve in curves.items())
            most = max(errors.max() for errors in shown)
            low, high = log_range(least * (least / most) ** 0.2 if least else 0, most)
            self.y_axis.set_home(low, high, limits=(low / 1e12, high * 1e6))
        self.redraw()

    def errors(self, method: Method) -> Array:
        curve = self.curves[method]
        return curve.largest if self._scene.norm == "max" else curve.l2

    def legend(self) -> Legend:
        methods = dict.fromkeys([*self._scene.shown_methods[::-1], *self.curves])
        return fitting_legend([(self._scene.settings_of(each).title, colour_of(each)) for each in methods], self)

    def backdrop_subject(self) -> object:
        return list(self.curves.values()), self._scene.shown_methods, self._scene.norm

    def draw_backdrop(self, canvas: Canvas) -> None:
        shown = [method for method in self._scene.shown_methods if method in self.curves]
        for method in [*(method for method in self.curves if method not in shown), *shown]:
            weight = 1.25 if method == self._scene.settings.method else 0.9 if method in shown else 0.45
            canvas.result.curve(self.curves[method].x, self.errors(method), colour_of(method), weight)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        points = []
        for method, curve in self.curves.items():
            index = np.abs(curve.x - x).argmin()
            points.append((method, float(curve.x[index]), float(self.errors(method)[index])))
        if not points:
            return None
        method, at, error = min(points, key=lambda each: abs(self.y_axis.fraction(each[2]) - self.y_axis.fraction(y)))
        place = self._place.format(format_number(at))
        return Readout(f"{self._scene.settings_of(method).title}   {place}   {format_error(error)}", at, error)


def terms_axis() -> Axis:
    return Axis("Terms q", 1, 1000, log=True, whole=True)


class TermsPlot(ErrorCurvesPlot):
    def __init__(self, choose: Callable[[float], object]) -> None:
        super().__init__("error-against-q", terms_axis(), choose, "q = {}")
        self.sweep: TermsSweep | None = None

    def show_sweep(self, sweep: TermsSweep | None, scene: FitScene) -> None:
        if sweep is not self.sweep:
            self.sweep = sweep
            self.redraw()
        if sweep:
            self.x_axis.set_home(1, max(max(curve.x[-1] for curve in sweep.curves.values()), 2))
        self.show_curves(sweep.curves if sweep else {}, scene)

    def draw(self, canvas: Canvas) -> None:
        if not self.sweep:
            return
        method, look = self.sweep.scene.settings.method, canvas.look
        curve, best = self.curves[method], self.sweep.best(self._scene.norm == "max")
        marks = [(self.sweep.automatic, "auto", colour_of(method))]
        marks += [] if best is None else [(best, "best", look.difference)]
        # The two are often close, so the larger is labelled on its right, and the other keeps to the left of that.
        free_until, places = None, {}
        for terms, name, colour in sorted(marks, reverse=True):
            error = np.clip(self.errors(method)[np.searchsorted(curve.x, terms)], self.y_axis.low, self.y_axis.high)
            places[name] = np.array([max(terms, 1)]), np.array([error]), colour
            at = QPointF(min(canvas.px(max(terms, 1)), free_until or math.inf), canvas.py(error))
            anchor = (-0.1 if free_until is None else 1.1), -0.25
            free_until = canvas.result.tag(f"{name} {terms}", at, colour, theme.faded(look.panel, 0.85), anchor).left()
        for name, weight in ("best", 6.5), ("auto", 3.5):
            if name in places:
                x, y, colour = places[name]
                canvas.result.dots(x, y, look.panel, weight + 1)
                canvas.result.dots(x, y, colour, weight)


class SnrPlot(ErrorCurvesPlot):
    def __init__(self, choose: Callable[[float], object]) -> None:
        super().__init__("error-against-snr", Axis("SNR (dB)", 0, 50), choose, "{} dB")


class ConditionPlot(ChoosingPlot):
    def __init__(self, choose: Callable[[float], object]) -> None:
        super().__init__("gram-matrix", terms_axis(), Axis("Condition number", 1, 10 * SINGULAR, log=True), choose)
        self.terms, self.conditions = np.zeros(0), np.zeros(0)
        self._curve: tuple[Array, Array] | None = None

    def show_conditions(self, curve: tuple[Array, Array] | None) -> None:
        if curve is not self._curve:
            self._curve = curve
            self.terms, self.conditions = curve or np.zeros((2, 0))
            self.x_axis.set_home(1, float(self.terms.max(initial=2)))
            self.redraw()

    def legend(self) -> Legend:
        return fitting_legend([("One-step", colour_of("one-step")), ("SVD cut", theme.current().muted)], self)

    def draw(self, canvas: Canvas) -> None:
        # The largest singular value is near 2, so the cut begins to bite at this ratio.
        canvas.horizontal(2 / SVD_CUT, canvas.look.muted, dashed=True)
        canvas.result.curve(self.terms, self.conditions, colour_of("one-step"), 1.25)
        if len(self.terms) and self.conditions[-1] >= SINGULAR * 0.99:
            canvas.result.label("singular", self.x_axis.high, SINGULAR, colour_of("one-step"), (1.0, -0.2))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return condition_readout(self.terms, self.conditions, x)
