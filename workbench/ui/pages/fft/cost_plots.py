"""What each algorithm costs as N grows, on log-log axes: operations, and time."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF

from workbench.dsp.arrays import Array
from workbench.dsp.units import format_seconds
from workbench.model.fft.counts import COUNTED_SIZES, Counts, book_formulas
from workbench.model.fft.race import RACE_SIZES
from workbench.model.fft.scene import RUNNERS, FftScene, RaceLap
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ticks import size_ticks, time_ticks
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot

Curve = tuple[Array, Array]


class _CostPlot(Plot):
    """One curve for each runner, named at its end."""

    def __init__(self, name: str, sizes: Sequence[int], y: Axis) -> None:
        super().__init__(name, Axis("Length N", log=True, ticker=partial(size_ticks, sizes)), y)
        self._sizes = sizes
        self.curves: dict[str, Curve] = {}
        # The right third is left for the names.
        self.x_axis.set_home(sizes[0] / 1.2, sizes[-1] * (sizes[-1] / sizes[0]) ** 0.5)

    def format_cost(self, cost: float) -> str:
        raise NotImplementedError

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        size = min(self._sizes, key=lambda size: abs(np.log(size / x)))
        costs = {name: ys[xs == size][0] for name, (xs, ys) in self.curves.items() if size in xs}
        lines = [
            f"{name.capitalize()}  {self.format_cost(costs[name])}" for name in sorted(costs, key=costs.__getitem__)
        ]
        return Readout("\n".join([f"N = {size}", *reversed(lines)]), size) if costs else None

    def draw_curves(self, canvas: Canvas, wider: str = "") -> list[tuple[str, float, float, Colour]]:
        """Returns the labels that they need."""
        labels: list[tuple[str, float, float, Colour]] = []
        for name, (x, y) in self.curves.items():
            colour, weight = canvas.look.series[RUNNERS.index(name)], 1.8 if name == wider else 1.0
            canvas.result.curve(x, y, colour, weight)
            canvas.result.dots(x, y, colour, 3 * weight)
            labels.append((name.capitalize(), x[-1], y[-1], colour))
        return labels


class OperationsPlot(_CostPlot):
    def __init__(self) -> None:
        super().__init__("operations", COUNTED_SIZES, Axis("Real operations", 4, 2e7, log=True))
        self._skip_trivial = self._relative = False

    def show_counts(self, counts: Counts, scene: FftScene) -> None:
        self._skip_trivial, self._relative = scene.skip_trivial, scene.per_n_log_n
        sizes = np.array(COUNTED_SIZES)
        self.curves = {name: (sizes, np.array(found) / self._unit(sizes)) for name, found in counts.items()}
        self.y_axis.label = "Real operations / N log₂N" if self._relative else "Real multiplications and additions"
        self.y_axis.set_home(*((0, 8.5) if self._relative else (4, 2e7)), log=not self._relative)
        self.redraw()

    def format_cost(self, cost: float) -> str:
        return f"{cost:.3f}" if self._relative else f"{cost:,.0f}"

    def legend(self) -> list[tuple[str, Colour]]:
        return [("Dashed: the book's formulas", theme.current().original)]

    def draw(self, canvas: Canvas) -> None:
        sizes = np.geomspace(COUNTED_SIZES[0], COUNTED_SIZES[-1], 40)
        labels = self.draw_curves(canvas, wider="recursive")  # or the iterative, with the same counts, would hide it
        for name, formula in book_formulas(skip_trivial=self._skip_trivial).items():
            costs = formula(sizes) / self._unit(sizes)
            canvas.result.path(sizes, costs, canvas.look.muted, 0.6, dashed=True)
            labels.append((name, sizes[-1], costs[-1] * 0.999, canvas.look.muted))
        _draw_labels(canvas.result, labels)

    def _unit(self, sizes: Array) -> Array | float:
        return sizes * np.log2(sizes) if self._relative else 1.0


class RacePlot(_CostPlot):
    def __init__(self) -> None:
        super().__init__("race", RACE_SIZES, Axis("Time for one transform", 5e-7, 50, log=True, ticker=time_ticks))

    def show_laps(self, laps: Sequence[RaceLap]) -> None:
        found = {name: sorted((lap.size, lap.seconds) for lap in laps if lap.runner == name) for name in RUNNERS}
        self.curves = {name: (np.array(each)[:, 0], np.array(each)[:, 1]) for name, each in found.items() if each}
        times = [lap.seconds for lap in laps]
        self.y_axis.set_home(min([1e-6, *times]) / 2, max([10.0, *times]) * 3)
        self.redraw()

    def format_cost(self, cost: float) -> str:
        return format_seconds(cost)

    def draw(self, canvas: Canvas) -> None:
        if not self.curves:
            canvas.message("Start the race to time every algorithm, and the library's FFT, on this computer.")
        labels = self.draw_curves(canvas)
        for runner, name, growth in (
            ("direct", "Slope of N²", np.square),
            ("recursive", "Slope of N log N", lambda n: n * np.log2(n)),
        ):
            if runner in self.curves:
                sizes, times = self.curves[runner]
                guide = growth(sizes) * times[-1] / growth(sizes[-1])
                canvas.result.path(sizes, guide, canvas.look.muted, 0.5, dashed=True)
                labels.append((name, sizes[-1], times[-1] * 0.999, canvas.look.muted))
        _draw_labels(canvas.result, labels)


def _draw_labels(canvas: Canvas, labels: list[tuple[str, float, float, Colour]]) -> None:
    """Beside the ends of the curves, pushed apart, each with a thread to its own."""
    look = canvas.look
    height, floor = look.metrics(small=True).height() + look.px(3), canvas.area.top()
    for place, (text, x, y, colour) in enumerate(sorted(labels, key=lambda label: -label[2])):
        end = QPointF(canvas.px(float(x)), canvas.py(float(y)))
        if canvas.area.contains(end):
            lowest = canvas.area.bottom() - (len(labels) - place - 0.5) * height
            at = QPointF(end.x() + look.px(18), max(min(end.y(), lowest), floor + height / 2))
            floor = at.y() + height / 2
            canvas.painter.setPen(canvas.ink(theme.faded(colour, 0.5)))
            canvas.painter.drawLine(end, at)
            canvas.tag(text, at, colour, theme.faded(look.panel, 0.85), (0.0, 0.5))
