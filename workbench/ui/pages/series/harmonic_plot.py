"""What the plots with one mark for each harmonic share."""

from dataclasses import replace
from typing import Any

from workbench.dsp.series.series import MOST_TERMS
from workbench.model.pipeline import with_parameter
from workbench.ui.look import theme
from workbench.ui.pages.series.base import SeriesPlot
from workbench.ui.plots import Canvas


class HarmonicPlot(SeriesPlot):
    """Pointing at a harmonic lights it everywhere, and a click selects it."""

    def harmonic_at(self, x: float) -> int:
        return min(abs(round(x)), MOST_TERMS)

    def hovered(self, point: tuple[float, float] | None) -> None:
        self.link.light(None if point is None else self.harmonic_at(point[0]))

    def toggle(self, n: int) -> None:
        self.link.select(None if n == self.link.scene().view.selected else n)

    def adjust_stage(self, index: int, name: str, value: Any) -> None:
        scene = self.link.scene()
        self.link.change(replace(scene, stages=with_parameter(scene.stages, index, name, value)))


def mark_silent(canvas: Canvas, start: float) -> None:
    if start < canvas.x.high:
        canvas.shade(start, canvas.x.high, theme.faded(canvas.look.panel, 0.6))
        canvas.vertical(float(start), canvas.look.muted, dashed=True)
        canvas.label("Silent", start, canvas.y.high, canvas.look.muted, (-0.1, 0.0))
