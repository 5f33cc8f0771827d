"""The kinds of period that are offered, and their usual intervals."""

from dataclasses import replace

import numpy as np

from workbench.dsp.formula import parse_constant
from workbench.dsp.formula.constants import exactly, format_constant
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.letters import content_of, letters_in, own_interval, typed_source
from workbench.dsp.series.measured import record_of
from workbench.dsp.series.sources import (
    CoefficientSource,
    DrawnSource,
    PeriodSource,
    PresetSource,
    RecordedSource,
    TableSource,
)
from workbench.dsp.series.typed import FormulaPiece, FormulaSource, PiecewiseSource, TypedSource
from workbench.model.plotting.ranges import rounded_up

Kind = type[PeriodSource]
TITLES: dict[Kind, str] = {
    PresetSource: "Preset",
    FormulaSource: "Formula",
    PiecewiseSource: "Piecewise",
    DrawnSource: "Drawing",
    TableSource: "Table",
    RecordedSource: "Recording",
    CoefficientSource: "Coefficients",
}
NEED_A_MAKER = (RecordedSource, CoefficientSource)
USUAL_INTERVALS = ((0.0, 1.0), (-np.pi, np.pi), (0.0, 2 * np.pi), (0.0, np.pi), (-1.0, 1.0))


def kind_of(source: PeriodSource) -> Kind:
    return TableSource if isinstance(source, FoldedSource) else type(source)


def with_another_piece(source: PiecewiseSource) -> PiecewiseSource:
    """The last piece is split in two."""
    last_start = max([source.start, *source.parts()[1]])
    until = format_constant((last_start + max(source.stop, last_start + 1e-6 * source.period)) / 2)
    return replace(source, pieces=(*source.pieces[:-1], replace(source.pieces[-1], until=until), FormulaPiece()))


def letter_label(name: str) -> str:
    letter, _, subscript = name.partition("_")
    return letter + subscript.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def letter_span(source: TypedSource, name: str) -> tuple[float, float]:
    """What its slider covers. A length stays above zero."""
    value = source.values[name]
    size = 5.0 if 0.1 <= abs(value) <= 5 or not value else rounded_up(2 * abs(value), (1, 2, 5, 10))
    return (size / 50, size) if value > 0 and name in letters_in(source.ends[1:]) else (-size, size)


class IntervalKeeper:
    """A formula's own interval is taken when it is new in the text, so one that is typed in the fields stays.

    Half-typed cases such as `0 if -1 < x < 0` name one too. It is given back if the finished formula has none.
    """

    def __init__(self) -> None:
        self._before: PeriodSource | None = None

    def with_formula(self, text: str, source: PeriodSource) -> TypedSource:
        old = getattr(source, "formula", None)
        own, earlier = own_interval(text), own_interval(old) if old else ()
        if not earlier:
            self._before = source
        if not own and earlier and self._before and text.startswith(old or ""):
            return typed_source(text, self._before)
        return typed_source(text, source, own if own != earlier else ())


def with_end(source: PeriodSource, text: str, *, is_start: bool) -> PeriodSource:
    """A start that is typed beyond the stop takes the stop along."""
    if isinstance(source, TypedSource) and (source.ends or letters_in([text])):
        start, stop = source.ends or (exactly(source.start), exactly(source.stop))
        return typed_source(content_of(source), source, (text, stop) if is_start else (start, text))
    value = parse_constant(text)
    timed = isinstance(source, TableSource) and source.units and source.start < value < source.stop
    if timed and not is_start and (record := record_of(source)):
        return FoldedSource.of(record, value - source.start)  # its times are real, and cannot be squeezed
    if not is_start:
        return source.on(source.start, value)
    return source.on(value, source.stop if value < source.stop else value + source.period)
