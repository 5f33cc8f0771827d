"""The spectrogram on which regions are drawn, moved and painted."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from workbench.dsp.masks import Point
from workbench.dsp.stages.regions import Box, Painted
from workbench.model.event import Event
from workbench.model.pipeline import Stages, with_stage
from workbench.model.sound import region_editing as editing
from workbench.ui.controls import Button, Choice, IconButton, row
from workbench.ui.look import theme
from workbench.ui.pages.sound.spectrogram import MARK, SpectrogramPlot
from workbench.ui.plots import Canvas

_TOOLS = {"box": "Box", "brush": "Brush", "move": "Pan"}
_NEAR_PX, _BRUSH_PX = 6, 10


class RegionPlot(SpectrogramPlot):
    """A new box is a `draft` until it is kept or removed. `offers` lie over the plot, and `tools` in its title."""

    def __init__(self, set_stages: Callable[[Stages], object], *others: Any) -> None:
        super().__init__(*others)
        self.stages: Stages = ()
        self.draft: Box | None = None
        self.hearing_wanted: Event[[Box | None]] = Event()
        self._set_stages, self._tool = set_stages, "box"
        self._grip: editing.Grip | None = None
        self._stroke: list[Point] = []
        self._painted_on: tuple[Stages, int] | None = None
        self.tools = Choice("Tool", "What a drag on the spectrogram does", _TOOLS, self._choose, id="tool")
        self.hear = Button("Hear", "Play just this box", lambda: self.hearing_wanted.emit(self.draft))
        self.keep = Button("Keep", "Keep only this box", lambda: self._use_draft(keep=True))
        self.remove = Button("Remove", "Remove this box from the sound", lambda: self._use_draft(keep=False))
        forget = IconButton("close", "Forget this box", lambda: self.show_draft(None))
        self.offers = QFrame(self)
        self.offers.setProperty("role", "card")  # or the dark picture would swallow the icon
        self.offers.setLayout(row(self.hear, self.keep, self.remove, forget, spacing=1))
        self.offers.hide()

    def show_draft(self, draft: Box | None) -> None:
        if draft != self.draft:
            self.draft = draft
            self.offers.setVisible(draft is not None)
            self.offers.adjustSize()
            self.offers.move(self.area().topLeft().toPoint())
            self.hearing_wanted.emit(None)
            self.update()

    def draw_over(self, canvas: Canvas) -> None:
        super().draw_over(canvas)
        for stage in (*self.stages, self.draft):
            if isinstance(stage, Box) and stage.enabled:
                low, high = max(stage.low, canvas.y.low), min(stage.high, canvas.y.high)
                x, y = np.array([stage.start, stage.stop])[[0, 1, 1, 0, 0]], np.array([low, high])[[0, 0, 1, 1, 0]]
                canvas.path(x, y, MARK, 0.7, dashed=stage is self.draft)
            elif isinstance(stage, Painted) and stage.enabled:
                for stroke in stage.strokes:
                    x, y = np.transpose(stroke)
                    canvas.path(x, y, theme.faded(MARK, 0.6), 0.5)

    def hovered(self, point: tuple[float, float] | None) -> None:
        grip = self._grip_at(*point) if point else None
        if grip and len(grip.edges) == 1:
            self.setCursor(
                Qt.CursorShape.SizeHorCursor if grip.edges[0] in ("start", "stop") else Qt.CursorShape.SizeVerCursor
            )
        elif point and (grip or self._tool != "move"):
            self.setCursor(Qt.CursorShape.SizeAllCursor if grip else Qt.CursorShape.CrossCursor)

    def pressed(self, x: float, y: float) -> bool:
        self._grip, self._stroke, self._painted_on = self._grip_at(x, y), [(x, y)], None
        if self._tool == "brush":
            seconds, hz = self._around(x, y, _BRUSH_PX)
            self._painted_on = editing.with_a_brush(self.stages, seconds[1] - x, hz)
        return super().pressed(x, y)

    def dragged(self, x: float, y: float) -> None:
        y = min(max(y, self.y_axis.low), self.y_axis.high)
        if self._painted_on:
            if (self.to_pixel(x, y) - self.to_pixel(*self._stroke[-1])).manhattanLength() > _BRUSH_PX / 2:
                self._stroke.append((x, y))
                self._set_stages(editing.with_stroke(*self._painted_on, self._stroke))
        elif grip := self._grip:
            box = editing.dragged_box(grip, (x, y), self.y_axis.log)
            self.show_draft(box) if grip.place is None else self._set_stages(with_stage(self.stages, grip.place, box))
        elif self._tool == "box":
            self.show_draft(editing.box_between(self._stroke[0], (x, y), *self.y_axis.home[::-1]))
        else:
            super().dragged(x, y)

    def released(self, x: float, y: float, moved: bool) -> None:
        if self._painted_on and len(self._stroke) == 1:
            self._set_stages(editing.with_stroke(*self._painted_on, self._stroke))
        elif not self._painted_on:
            if not (moved or self._grip):
                self.show_draft(None)
            super().released(x, y, moved)

    def _choose(self, tool: str) -> None:
        self._tool = tool

    def _use_draft(self, *, keep: bool) -> None:
        if draft := self.draft:
            self.show_draft(None)
            self._set_stages(editing.with_region(self.stages, draft, keep=keep))

    def _grip_at(self, x: float, y: float) -> editing.Grip | None:
        near = self._around(x, y, _NEAR_PX)
        return None if self._tool == "brush" else editing.grip_at(self.stages, self.draft, (x, y), *near)

    def _around(self, x: float, y: float, pixels: int) -> tuple[Point, Point]:
        area = self.area()
        across, up = float(self.x_axis.fraction(x)), float(self.y_axis.fraction(y))
        seconds = [float(self.x_axis.value(across + side * pixels / area.width())) for side in (-1, 1)]
        hz = [float(self.y_axis.value(up + side * pixels / area.height())) for side in (-1, 1)]
        return (seconds[0], seconds[1]), (hz[0], hz[1])
