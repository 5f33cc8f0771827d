"""Periods that are given by formulas."""

from abc import abstractmethod
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Self

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.formula import Formula, FormulaError, parse, parse_constant, read
from workbench.dsp.formula.breaks import distinct, find_breaks
from workbench.dsp.formula.vocabulary import VARIABLE
from workbench.dsp.series.sources import PeriodSource
from workbench.errors import WorkbenchError

MOST_PIECES = 12
_VARIABLES_OF_PIECES = ("t", "x", "θ")


@dataclass(frozen=True)
class TypedSource(PeriodSource):
    """Formulas, each of which holds up to a time. `ends` has the interval as it was typed, if it has `letters`."""

    letters: tuple[tuple[str, float], ...] = field(default=(), kw_only=True)
    ends: tuple[str, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.ends) not in (0, 2):
            raise WorkbenchError("An interval has two ends.")

    @property
    def values(self) -> dict[str, float]:
        return dict(self.letters)

    def on(self, start: float, stop: float) -> Self:
        return replace(self, start=float(start), stop=float(stop), ends=())

    def with_letter(self, name: str, value: float) -> Self:
        values = self.values | {name: value}
        start, stop = [parse_constant(end, values) for end in self.ends] or (self.start, self.stop)
        return replace(self, letters=tuple(values.items()), start=start, stop=stop)

    @abstractmethod
    def parts(self) -> tuple[list[Formula], Array]:
        """The formulas, and the times at which one gives way to the next."""

    def at(self, t: Array) -> Array:
        values = np.zeros(np.shape(t))
        for formula, inside in self._shares(t, 1):
            values[inside] = formula(np.asarray(t)[inside], self.period)
        return values

    def loosely_at(self, t: Array) -> Array:
        values = np.zeros(np.shape(t))
        for formula, inside in self._shares(t, 1):
            values[inside] = formula.filled(t[inside], self.period)
        return values

    def beside(self, t: Array, direction: int) -> Array:
        values = np.zeros(np.shape(t))
        for formula, inside in self._shares(t, direction):
            values[inside] = formula.beside(t[inside], self.period, direction)
        return values

    def breaks(self) -> Array:
        return _typed_breaks(self)

    def _shares(self, t: Array, direction: int) -> list[tuple[Formula, Array]]:
        formulas, joins = self.parts()
        which = np.searchsorted(joins, t, "right" if direction > 0 else "left")
        return [(formula, which == index) for index, formula in enumerate(formulas)]


@lru_cache(maxsize=8)
def _typed_breaks(source: TypedSource) -> Array:
    formulas, joins = source.parts()
    edges = np.clip(np.r_[source.start, joins, source.stop], source.start, source.stop)
    spans = zip(formulas, edges, edges[1:], strict=False)
    found = [find_breaks(formula, low, high, source.period) for formula, low, high in spans if high > low]
    return distinct(np.concatenate([joins, *found]), source.start, source.stop)


@dataclass(frozen=True)
class FormulaSource(TypedSource):
    tag = "formula"

    formula: str = "t^2"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.parts()

    @property
    def title(self) -> str:
        return self.formula if len(self.formula) <= 60 else f"{self.formula[:60]}…"

    def parts(self) -> tuple[list[Formula], Array]:
        return [parse(self.formula, self.values)], np.zeros(0)


def _letters_of_piece(text: str) -> tuple[str, ...]:
    """The k of a piece that is just `k` is a height, and not a variable."""
    formula = read(text)
    return formula.letters if formula.variable in _VARIABLES_OF_PIECES else (formula.variable, *formula.letters)


@dataclass(frozen=True)
class FormulaPiece:
    """`formula` holds up to the time `until`, such as `T/2` or `pi`. The last piece runs to the interval's end."""

    tag = "piece"

    formula: str = "0"
    until: str = "T"

    def __post_init__(self) -> None:
        if VARIABLE in read(self.until, frozenset(self.letters)).steps:
            raise FormulaError("A piece ends at a fixed time, such as 0.3 or T/2.", 0, len(self.until))

    @property
    def letters(self) -> tuple[str, ...]:
        return _letters_of_piece(self.formula) + _letters_of_piece(self.until)


@dataclass(frozen=True)
class PiecewiseSource(TypedSource):
    tag = "piecewise"

    pieces: tuple[FormulaPiece, ...] = (FormulaPiece("2t/T", "T/2"), FormulaPiece("0"))

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 1 <= len(self.pieces) <= MOST_PIECES:
            raise WorkbenchError(f"There can be from 1 to {MOST_PIECES} pieces.")
        if (np.diff(self.parts()[1]) < 0).any():
            raise WorkbenchError("Each piece must end after the one before it.")

    @property
    def title(self) -> str:
        return "Piecewise formula"

    def parts(self) -> tuple[list[Formula], Array]:
        joins = [parse(piece.until, self.values)(np.zeros(1), self.period)[0] for piece in self.pieces[:-1]]
        return [parse(piece.formula, self.values) for piece in self.pieces], np.array(joins)
