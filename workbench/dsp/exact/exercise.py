"""What is asked of the algebra, as plain text and numbers."""

from dataclasses import dataclass

from workbench.dsp.formula.constants import exactly
from workbench.dsp.formula.notation import as_text
from workbench.dsp.series.presets import WAVES
from workbench.dsp.series.sources import PeriodSource, PresetSource
from workbench.dsp.series.target import SeriesExtension
from workbench.dsp.series.typed import FormulaSource, PiecewiseSource, TypedSource

MOST_SECONDS = 8.0


@dataclass(frozen=True)
class Exercise:
    formula: str
    letters: tuple[tuple[str, float], ...]
    start: str
    stop: str
    extension: SeriesExtension


def exercise_of(source: PeriodSource, extension: SeriesExtension) -> Exercise | None:
    """None for a source that is no formula."""
    letters, ends = (source.letters, source.ends) if isinstance(source, TypedSource) else ((), ())
    start, stop = ends or (exactly(source.start), exactly(source.stop))
    formula = _formula(source)
    return Exercise(formula, letters, start, stop, extension) if formula else None


def _formula(source: PeriodSource) -> str:
    match source:
        case FormulaSource():
            return source.formula
        case PresetSource():
            return WAVES[source.wave].formula.replace("<S>", "frac(t/T)").replace("<W>", repr(source.width))
        case PiecewiseSource():
            *first, last = (as_text(formula, "t") for formula in source.parts()[0])
            cases = (
                f"({text}) if t < ({piece.until}) else " for text, piece in zip(first, source.pieces, strict=False)
            )
            return f"{''.join(cases)}({last})"
    return ""
