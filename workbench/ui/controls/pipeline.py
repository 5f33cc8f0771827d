"""The pipeline's card: stages can be added, removed, reordered, bypassed and reset."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMenu, QScrollArea, QWidget

from workbench.dsp.params import Extent
from workbench.dsp.stage import SampleStage, Stage
from workbench.dsp.stages.regions import Region
from workbench.model.pipeline import Stages, place_for, with_new_stage, with_parameter, with_stage
from workbench.model.plotting.ruler import SOUND_RULER, Ruler
from workbench.ui.controls.buttons import DropDownButton, MenuButton, Switch, add_item
from workbench.ui.controls.dragging import drag_of
from workbench.ui.controls.labels import ElidedLabel, Label
from workbench.ui.controls.layout import Card, column, row, rule
from workbench.ui.controls.param_form import ParamForm

_LAYOUT_MILLISECONDS = 50


class StageRow(QWidget):
    def __init__(self, kind: type[Stage], index: int, pipeline: "PipelineCard") -> None:
        super().__init__()
        self.kind = kind
        self._shown: object = None
        self.switch = Switch(
            kind.title, kind.summary(), partial(pipeline.switch, index), bold=True, id=f"{kind.key}.enabled"
        )
        self.remark = ElidedLabel("", "muted")
        self.menu = MenuButton("more", f"Move, reset or remove {kind.title}", partial(pipeline.fill_stage_menu, index))
        self.form = ParamForm(kind, partial(pipeline.adjust, index), ruler=pipeline.ruler)
        self.ruler = pipeline.ruler
        text = "Acts on the original too." if issubclass(kind, SampleStage) and kind.reshapes else kind.hint
        hint = [Label(text, "muted", wrap=True)] if text else []
        self.setLayout(column(rule(), row(self.switch, self.remark, self.menu, spacing=1), self.form, *hint, spacing=1))

    def show_stage(self, stage: Stage, extent: Extent) -> None:
        if self._shown == (stage, extent) and drag_of(self).active:
            return
        self._shown = stage, extent
        self.switch.setChecked(stage.enabled)
        self.remark.setText("" if self.ruler != SOUND_RULER and "Hz" in stage.remark() else stage.remark())
        self.form.show_values(stage, extent, idle=not stage.enabled)


class PipelineCard(Card):
    """`kinds()` are offered under Add. `changed` gets the new stages, and the page answers with `show_stages`.

    The groups named in `submenus` are folded away at the end of the menu.
    """

    def __init__(
        self,
        kinds: Callable[[], Sequence[type[Stage]]],
        changed: Callable[[Stages], object],
        submenus: Sequence[str] = (),
    ) -> None:
        self.add_button = DropDownButton("Add", "Add a stage to the pipeline", self.fill_add_menu)
        self._empty = Label("No stages yet.", "muted", wrap=True)
        super().__init__("Pipeline", self._empty, tools=(self.add_button,))
        self.rows: list[StageRow] = []
        self._kinds, self._changed, self._submenus = kinds, changed, submenus
        self._stages: Stages = ()
        self._extent = Extent()
        self.ruler = SOUND_RULER

    def show_stages(self, stages: Stages, extent: Extent, ruler: Ruler = SOUND_RULER) -> None:
        self._stages, self._extent = stages, extent
        same, reusable = 0, len(self.rows) if ruler == self.ruler else 0
        self.ruler = ruler
        while same < min(len(stages), reusable) and self.rows[same].kind is type(stages[same]):
            same += 1
        for outdated in self.rows[same:]:
            outdated.hide()
            outdated.deleteLater()
        self.rows[same:] = [StageRow(type(stages[index]), index, self) for index in range(same, len(stages))]
        for new in self.rows[same:]:
            self.body.addWidget(new)
        for stage_row, stage in zip(self.rows, stages, strict=True):
            stage_row.show_stage(stage, extent)
        self._empty.setVisible(not stages)

    def add(self, kind: type[Stage]) -> None:
        at = place_for(self._stages, kind)
        self._changed(with_new_stage(self._stages, kind.suggested(self._extent)))
        QTimer.singleShot(_LAYOUT_MILLISECONDS, self, partial(self._scroll_to, at))

    def adjust(self, index: int, name: str, value: Any) -> None:
        self._changed(with_parameter(self._stages, index, name, value))

    def switch(self, index: int, on: bool) -> None:
        self._changed(with_stage(self._stages, index, replace(self._stages[index], enabled=on)))

    def fill_add_menu(self, menu: QMenu) -> None:
        unfolded = dict.fromkeys(kind.group for kind in self._kinds() if kind.group not in self._submenus)
        for group in *unfolded, *self._submenus:
            if group not in self._submenus[1:]:
                menu.addSeparator()
            holder = menu.addMenu(group) if group in self._submenus else menu
            holder.setToolTipsVisible(True)
            for kind in self._kinds():
                if kind.group == group:
                    add_item(holder, kind.title, partial(self.add, kind), tip=kind.summary())

    def fill_stage_menu(self, index: int, menu: QMenu) -> None:
        stages = self._stages
        stage, others = stages[index], (*stages[:index], *stages[index + 1 :])
        for text, to in ("Move up", index - 1), ("Move down", index + 1):
            add_item(
                menu, text, partial(self._changed, (*others[:to], stage, *others[to:])), enabled=0 <= to < len(stages)
            )
        fresh = replace(stage.suggested(self._extent), enabled=stage.enabled)
        if isinstance(stage, Region):
            turned = (*others[:index], stage.turned(), *others[index:])
            add_item(menu, "Remove it instead" if stage.keeps else "Keep it instead", partial(self._changed, turned))
        add_item(menu, "Reset", partial(self._changed, with_stage(stages, index, fresh)))
        add_item(menu, "Remove", partial(self._changed, others))

    def _scroll_to(self, index: int) -> None:
        holder = self.parentWidget()
        while holder and not isinstance(holder, QScrollArea):
            holder = holder.parentWidget()
        if isinstance(holder, QScrollArea) and index < len(self.rows):
            holder.ensureWidgetVisible(self.rows[index], 0, 0)
