"""The card on which a function of one interval is chosen and edited."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtWidgets import QMenu, QWidget

from workbench.dsp.formula import parse_constant
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.series.drawing import tabulated, traced
from workbench.dsp.series.sources import (
    CoefficientSource,
    DrawnSource,
    FormulaSource,
    PeriodSource,
    PiecewiseSource,
    PresetSource,
    RecordedSource,
    TableSource,
)
from workbench.model.series.writing import about_source
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    FormulaField,
    Label,
    MenuButton,
    ParamForm,
    Remark,
    TextField,
    add_item,
    boxed,
    column,
    form,
    row,
)
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.shared.pieces_editor import PiecesEditor
from workbench.ui.pages.shared.table_opener import TableOpener
from workbench.ui.pages.shared.wave_buttons import WaveButtons
from workbench.ui.system.faults import reporting

Kind = type[PeriodSource]
_TITLES: dict[Kind, str] = {
    PresetSource: "Preset",
    FormulaSource: "Formula",
    PiecewiseSource: "Piecewise",
    DrawnSource: "Drawing",
    TableSource: "Table",
    RecordedSource: "Recording",
    CoefficientSource: "Coefficients",
}
_NEED_A_MAKER = (RecordedSource, CoefficientSource)
_INTERVALS = ((0.0, 1.0), (-np.pi, np.pi), (0.0, 2 * np.pi), (0.0, np.pi), (-1.0, 1.0))
_FORMULA_TIP = "A function of t, such as t^2, |t|, e^-t, sin(2pi t) or 1 if t < T/2 else -1. T is the period"


class PeriodCard(Card):
    """`changed` gets the user's new source, and the page answers with `show_source`.

    Recordings and coefficients are offered if `makers` has a call for them, which the page answers likewise.
    Unless `periodic`, a table's last row is the interval's end. Without `interval`, the interval cannot be edited.
    """

    def __init__(
        self,
        page: Page[Any, Any],
        changed: Callable[[PeriodSource], object],
        makers: Mapping[Kind, Callable[[], object]] | None = None,
        *,
        periodic: bool = True,
        interval: bool = True,
    ) -> None:
        self._changed, self._makers = changed, dict(makers or {})
        self._source: PeriodSource = PresetSource()
        self._last: dict[Kind, PeriodSource] = {}
        kinds = {kind: title for kind, title in _TITLES.items() if kind in self._makers or kind not in _NEED_A_MAKER}
        self.kind = Choice("Kind of source", "How the function is given", kinds, self._choose_kind, id="kind-of-source")
        super().__init__("Source", tools=(self.kind,))
        self.tables = TableOpener(page, changed, periodic=periodic)
        self.waves = WaveButtons(self._choose_wave)
        self.pulse = ParamForm(PresetSource, lambda name, value: changed(self._source.adjusted(name, value)), ["width"])
        self.formula = FormulaField("Formula", _FORMULA_TIP, self._enter_formula, id="formula")
        self.pieces = PiecesEditor(changed)
        self.about = Remark()
        self.start = TextField(
            "Interval start", "Where the interval starts, such as 0 or -pi", self._enter_start, id="interval-start"
        )
        self.stop = TextField(
            "Interval end", "Where the interval ends, such as 1 or 2pi", self._enter_stop, id="interval-end"
        )
        usual = MenuButton("more", "Usual intervals", self._fill_intervals)
        clear = Button("Clear", "Start from a flat line", lambda: changed(self._fresh(DrawnSource())), id="clear")
        open_table = Button("Open…", "Open a table of values", self.tables.ask, id="open")
        paste = Button("Paste", "Use the table on the clipboard", self.tables.paste, id="paste")
        again = Button(
            "Take again",
            "Cut a period at the Sound page's cursor",
            partial(self._choose_kind, RecordedSource),
            id="take-again",
        )
        self._editors: dict[Kind, QWidget] = {
            FormulaSource: self.formula,
            PiecewiseSource: self.pieces,
            DrawnSource: boxed(row(clear, None)),
            TableSource: boxed(row(open_table, paste, None)),
            RecordedSource: boxed(row(again, None)),
        }
        ends = boxed(form(("Interval", boxed(row(self.start, Label("to", "muted"), self.stop, usual, spacing=1)))))
        self.body.addLayout(column(self.waves, self.pulse, *self._editors.values(), self.about, ends))
        ends.setVisible(interval)

    def open(self, path: Path) -> None:
        self.tables.open(path)

    def show_source(self, source: PeriodSource) -> None:
        if type(source) is not type(self._source):
            self.formula.restore()
        other = source != self._source
        self._source = self._last[type(source)] = source
        self.kind.show_value(type(source))
        wave = source.wave if isinstance(source, PresetSource) else ""
        self.waves.show_value(wave)
        self.pulse.setVisible(wave == "pulse")
        for kind, editor in self._editors.items():
            editor.setVisible(kind is type(source))
        if isinstance(source, PresetSource):
            self.pulse.show_values(source)
        elif isinstance(source, FormulaSource):
            self.formula.show_text(source.formula)
        elif isinstance(source, PiecewiseSource):
            self.pieces.show_source(source)
        if other and self.formula.text() == getattr(source, "formula", None):
            self.formula.show_problem(None)
        self.about.show_text(about_source(source))
        self.start.show_text(format_constant(source.start))
        self.stop.show_text(format_constant(source.stop))

    def show_problem(self, error: Exception) -> bool:
        """A fault found in working the source out. False if there is no field to show it at."""
        if isinstance(self._source, FormulaSource):
            self.formula.show_problem(error)
        return isinstance(self._source, FormulaSource)

    def _fresh(self, source: PeriodSource) -> PeriodSource:
        return source.on(self._source.start, self._source.stop)

    def _choose_kind(self, kind: Kind) -> None:
        self.kind.show_value(type(self._source))
        with reporting():
            if kind in self._makers:
                self._makers[kind]()
            elif kind is DrawnSource:
                self._changed(traced(self._source))
            elif kind is TableSource:
                self._changed(self._last.get(kind) or tabulated(self._source, closed=not self.tables.periodic))
            else:
                self._changed(self._on_this_interval(self._last.get(kind) or kind()))

    def _on_this_interval(self, source: PeriodSource) -> PeriodSource:
        """A table's interval came with the table, and goes with it."""
        return source if isinstance(self._source, TableSource) else self._fresh(source)

    def _choose_wave(self, wave: str) -> None:
        preset = self._last.get(PresetSource, PresetSource()).adjusted("wave", wave)
        self._changed(self._on_this_interval(preset))

    def _enter_formula(self, text: str) -> None:
        self._changed(self._fresh(FormulaSource(text)))

    def _enter_start(self, text: str) -> None:
        start, source = parse_constant(text), self._source
        self._changed(source.on(start, source.stop if start < source.stop else start + source.period))

    def _enter_stop(self, text: str) -> None:
        self._changed(replace(self._source, stop=parse_constant(text)))

    def _fill_intervals(self, menu: QMenu) -> None:
        def choose(start: float, stop: float) -> None:
            with reporting():
                self._changed(self._source.on(start, stop))

        for ends in _INTERVALS:
            text = f"[{', '.join(map(format_constant, ends))}]"
            add_item(menu, text, partial(choose, *ends), checked=ends == (self._source.start, self._source.stop))
