"""Making a typed source whose letters are found as they come."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from workbench.dsp.formula import parse_constant, read, read_constant
from workbench.dsp.formula.notation import as_text
from workbench.dsp.series.sources import PeriodSource
from workbench.dsp.series.typed import FormulaPiece, FormulaSource, PiecewiseSource, TypedSource

Content = str | tuple[FormulaPiece, ...]
_PERIOD_AS_LETTER = frozenset("T")


def own_interval(text: str, given: Iterable[str] = ()) -> tuple[str, ...]:
    """The ends that a formula names, or none."""
    return tuple(as_text(end) for end in read(text, frozenset(given)).interval or ())


def letters_in(ends: Iterable[str]) -> list[str]:
    return [letter for end in ends for letter in read_constant(end, _PERIOD_AS_LETTER).letters]


def content_of(source: TypedSource) -> Content:
    return source.pieces if isinstance(source, PiecewiseSource) else getattr(source, "formula", "")


def typed_source(content: Content, like: PeriodSource, ends: Sequence[str] = ()) -> TypedSource:
    """A formula or pieces on the interval `ends`, or else on that of `like`, whose letters keep their values.

    A new letter starts at 1, or at 2 if it ends the interval, so that a < x < L is not empty.
    """
    ends = ends or getattr(like, "ends", ())
    names = letters_in(ends)
    if isinstance(content, str):
        names = [*read(content, frozenset(names)).letters, *names]
    else:
        names = [*(letter for piece in content for letter in piece.letters), *names]
    known = dict.fromkeys(letters_in(ends[1:]), 2.0) | dict(getattr(like, "letters", ()))
    values = {name: known.get(name, 1.0) for name in names}
    return with_values(content, values, ends, like.start, like.stop)


def with_values(
    content: Content, values: Mapping[str, float], ends: Sequence[str], start: float = 0.0, stop: float = 1.0
) -> TypedSource:
    """`start` and `stop` serve where there are no `ends`."""
    start, stop = [parse_constant(end, values) for end in ends] or (start, stop)
    lettered = any(read_constant(end, frozenset(values)).letters for end in ends)
    rest: dict[str, Any] = {"letters": tuple(values.items()), "ends": tuple(ends) if lettered else ()}
    if isinstance(content, str):
        return FormulaSource(content, start=start, stop=stop, **rest)
    return PiecewiseSource(content, start=start, stop=stop, **rest)
