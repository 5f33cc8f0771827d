"""The card on which a function of one interval is chosen and edited."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from workbench.dsp.formula import Formula, read
from workbench.dsp.formula.constants import format_constant
from workbench.dsp.series.drawing import tabulated, traced
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.letters import letters_in
from workbench.dsp.series.measured import as_data, folding, record_of, values_of
from workbench.dsp.series.sources import DrawnSource, PeriodSource, PresetSource, RecordedSource, TableSource
from workbench.dsp.series.typed import FormulaSource, PiecewiseSource, TypedSource
from workbench.model.handover import Handover, UseRecord, UseTable
from workbench.model.series.source_kinds import (
    NEED_A_MAKER,
    TITLES,
    USUAL_INTERVALS,
    IntervalKeeper,
    Kind,
    kind_of,
    with_end,
)
from workbench.model.series.writing import about_source
from workbench.ui.controls import (
    Button,
    Card,
    Choice,
    Command,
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
from workbench.ui.pages.shared.letter_sliders import LetterSliders
from workbench.ui.pages.shared.pieces_editor import PiecesEditor
from workbench.ui.pages.shared.table_opener import TableOpener
from workbench.ui.pages.shared.wave_buttons import WaveButtons
from workbench.ui.system.faults import reporting

_FORMULA_TIP = "Type or paste a function, such as t^2, 1 if t < T/2 else -1, or A(1 - |x|/L) on (-L, L)"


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
        kinds = {kind: title for kind, title in TITLES.items() if kind in self._makers or kind not in NEED_A_MAKER}
        self.kind = Choice("Kind of source", "How the function is given", kinds, self._choose_kind, id="kind-of-source")
        super().__init__("Source", tools=(self.kind,))
        self._page, self._periodic = page, periodic
        self._read_files: list[tuple[int, Path]] = []
        self.tables = TableOpener(page, stays=True)
        self.waves = WaveButtons(self._choose_wave)
        self.pulse = ParamForm(PresetSource, lambda name, value: changed(self._source.adjusted(name, value)), ["width"])
        self.formula = FormulaField(
            "Formula", _FORMULA_TIP, self._enter_formula, check=self._read, sets_interval=True, id="formula"
        )
        self.letters = LetterSliders(self._set_letter)
        self._intervals = IntervalKeeper()
        self.pieces = PiecesEditor(changed)
        self.about = Remark()
        self.start = TextField(
            "Interval start",
            "Where the interval starts, such as 0 or -pi",
            partial(self._enter_end, True),
            id="interval-start",
        )
        self.stop = TextField(
            "Interval end",
            "Where the interval ends, such as 1, 2pi or L",
            partial(self._enter_end, False),
            id="interval-end",
        )
        usual = MenuButton("more", "Usual intervals", self._fill_intervals)
        clear = Button("Clear", "Start from a flat line", lambda: changed(self._fresh(DrawnSource())), id="clear")
        open_table = Button("Open…", "Open a table of values", self.tables.ask, id="open")
        paste = Button("Paste", "Use the table on the clipboard", self.tables.paste, id="paste")
        find = Button("Find period", "Fold the table's cycles", partial(self._send, "series"), id="find-period")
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
            TableSource: boxed(row(open_table, paste, *[find] * periodic, None)),
            RecordedSource: boxed(row(again, None)),
        }
        ends = boxed(form(("Interval", boxed(row(self.start, Label("to", "muted"), self.stop, usual, spacing=1)))))
        self.body.addLayout(column(self.waves, self.pulse, *self._editors.values(), self.about, ends, self.letters))
        ends.setVisible(interval)

    def open(self, path: Path) -> None:
        self.tables.open(path)

    def receive(self, handover: Handover) -> None:
        """A table that has been read, or a record from another page."""
        if isinstance(handover, UseTable):
            table, name = handover.table, handover.name
            work = partial(table.as_period, None, name) if self._periodic else partial(table.as_data, name)
            self._page.run_task("open", f"Opening {name}", work, partial(self._opened, handover.path))
        elif isinstance(handover, UseRecord):
            job = partial(folding if self._periodic else as_data, handover.record)
            self._page.run_task("open", "Finding the period", job, lambda source: self._opened(None, (source, [])))

    def file_of(self, source: PeriodSource) -> Path | None:
        mark = hash(values_of(source))
        return next((path for each, path in reversed(self._read_files) if each == mark), None)

    def commands(self) -> list[Command]:
        def measured() -> bool:
            return isinstance(self._source, TableSource | FoldedSource)

        pages = {"sound": "Sound", "fit": "Fit"} if self._periodic else {"sound": "Sound", "series": "Series"}
        return [
            Command(
                "Edit", f"Send the table to the {title} page", partial(self._send, page_id), group=7, enabled=measured
            )
            for page_id, title in pages.items()
        ]

    def _send(self, page_id: str) -> None:
        send = self._page.services.send
        self._page.model.run(
            "hand over", partial(record_of, self._source), lambda record: send(page_id, UseRecord(record))
        )

    def _opened(self, path: Path | None, read: tuple[PeriodSource, list[str]]) -> None:
        self._page.reset_views()
        if path:
            self._read_files.append((hash(values_of(read[0])), path.absolute()))
        self._changed(read[0])
        self._page.services.note_opened(path, " ".join(read[1]))

    def show_source(self, source: PeriodSource) -> None:
        if type(source) is not type(self._source):
            self.formula.restore()
        other = source != self._source
        self._source = self._last[kind_of(source)] = source
        self.kind.show_value(kind_of(source))
        wave = source.wave if isinstance(source, PresetSource) else ""
        self.waves.show_value(wave)
        self.pulse.setVisible(wave == "pulse")
        for kind, editor in self._editors.items():
            editor.setVisible(kind is kind_of(source))
        if isinstance(source, PresetSource):
            self.pulse.show_values(source)
        elif isinstance(source, FormulaSource):
            self.formula.show_text(source.formula)
        elif isinstance(source, PiecewiseSource):
            self.pieces.show_source(source)
        if other and self.formula.text() == getattr(source, "formula", None):
            self.formula.show_problem(None)
        self.about.show_text(about_source(source))
        typed = source if isinstance(source, TypedSource) else None
        start, stop = (typed and typed.ends) or map(format_constant, (source.start, source.stop))
        self.start.show_text(start)
        self.stop.show_text(stop)
        self.letters.show_letters(typed)

    def show_problem(self, error: Exception) -> bool:
        """A fault found in working the source out. False if there is no field to show it at."""
        if isinstance(self._source, FormulaSource):
            self.formula.show_problem(error)
        return isinstance(self._source, FormulaSource)

    def _fresh(self, source: PeriodSource) -> PeriodSource:
        same = (source.start, source.stop) == (self._source.start, self._source.stop)
        return source if same else source.on(self._source.start, self._source.stop)

    def _choose_kind(self, kind: Kind) -> None:
        self.kind.show_value(kind_of(self._source))
        with reporting():
            if kind in self._makers:
                self._makers[kind]()
            elif kind is DrawnSource:
                self._changed(traced(self._source))
            elif kind is TableSource:
                self._changed(self._last.get(kind) or tabulated(self._source, closed=not self._periodic))
            else:
                self._changed(self._on_this_interval(self._last.get(kind) or kind()))

    def _on_this_interval(self, source: PeriodSource) -> PeriodSource:
        """A table's interval came with the table, and goes with it."""
        return source if kind_of(self._source) is TableSource else self._fresh(source)

    def _choose_wave(self, wave: str) -> None:
        preset = self._last.get(PresetSource, PresetSource()).adjusted("wave", wave)
        self._changed(self._on_this_interval(preset))

    def _read(self, text: str) -> Formula:
        return read(text, frozenset(letters_in(getattr(self._source, "ends", ()))))

    def _enter_formula(self, text: str) -> None:
        self._changed(self._intervals.with_formula(text, self._source))

    def _enter_end(self, is_start: bool, text: str) -> None:
        self._changed(with_end(self._source, text, is_start=is_start))

    def _set_letter(self, name: str, value: float) -> None:
        if isinstance(self._source, TypedSource):
            self._changed(self._source.with_letter(name, value))

    def _fill_intervals(self, menu: QMenu) -> None:
        def choose(start: float, stop: float) -> None:
            with reporting():
                self._changed(self._source.on(start, stop))

        for ends in USUAL_INTERVALS:
            text = f"[{', '.join(map(format_constant, ends))}]"
            add_item(menu, text, partial(choose, *ends), checked=ends == (self._source.start, self._source.stop))
