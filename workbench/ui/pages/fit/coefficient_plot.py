"""The sizes of the series' coefficients on log axes, where a decay like j⁻³ is a straight line."""

import numpy as np

from workbench.model.fit.derived import Fitted
from workbench.model.fit.readouts import coefficient_readout
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ranges import log_range
from workbench.ui.pages.fit.look import Legend, colour_of, fitting_legend
from workbench.ui.plots import Axis, Canvas, Plot

# The decay with no polynomial, and with the polyharmonic method of order 1 and 2.
_SLOPES = {"sine": (1, 3, 5), "cosine": (2, 4, 6), "fourier": (1, 2, 3)}
_MOST_DOTS = 400


class CoefficientPlot(Plot):
    def __init__(self) -> None:
        super().__init__(
            "coefficients", Axis("Harmonic j", 1, 1000, log=True, whole=True), Axis("Size", 1e-6, 1, log=True)
        )
        self.fitted: Fitted | None = None

    def show_fitted(self, fitted: Fitted | None) -> None:
        self.fitted = fitted
        self.redraw()

    def frame(self, fitted: Fitted) -> None:
        scale = fitted.data.peak or 1.0
        sizes = [shown.magnitudes for shown in fitted.shown.values() if shown.fit.terms]
        most = max([scale / 10, *(float(each.max()) for each in sizes)])
        least = min([scale / 1000, *(float(each[-4:].max()) for each in sizes)])
        low, high = log_range(least / 4, most * 1.3)
        self.x_axis.set_home(0.9, 1.1 * max(fitted.scene.settings_of("plain").most_terms(fitted.scene.size), 2))
        self.y_axis.set_home(low, high, limits=(low / 1e9, high * 1e3))

    def legend(self) -> Legend:
        shown = reversed(list(self.fitted.shown.items())) if self.fitted else []
        return fitting_legend([(each.fit.settings.title, colour_of(method)) for method, each in shown], self)

    def draw(self, canvas: Canvas) -> None:
        if not self.fitted:
            return
        if not self.fitted.front.terms:
            return canvas.message("With no terms, the fit is the polynomial alone.")
        top = self.y_axis.home[1]
        powers = np.array(_SLOPES[self.fitted.scene.settings.basis], float)
        ends = np.minimum(self.x_axis.high, (top / self.y_axis.low) ** (1 / powers))
        canvas.segments(1.0, top, ends, top * ends**-powers, canvas.look.original, 0.4)
        for method, shown in self.fitted.shown.items():
            # Symmetry often makes every other coefficient zero, so a line through them would hide the decay.
            weight = 2.25 if len(shown.harmonics) < _MOST_DOTS else 1.5
            canvas.result.dots(shown.harmonics, shown.magnitudes, colour_of(method), weight)
        for power, end in zip(powers, ends, strict=True):
            canvas.label(f"j⁻{'⁰¹²³⁴⁵⁶'[int(power)]}", end, top * end**-power, canvas.look.muted, (0.5, 0.5))

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return coefficient_readout(self.fitted, x, y)
