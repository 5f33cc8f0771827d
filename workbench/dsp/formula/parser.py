"""From text to a `Formula`."""

import re
from collections.abc import Mapping
from functools import lru_cache

from workbench.dsp.formula.commas import comma_readings
from workbench.dsp.formula.doubts import Doubt, doubt
from workbench.dsp.formula.intervals import read_with_interval
from workbench.dsp.formula.phrases import in_plain_phrases
from workbench.dsp.formula.program import Formula
from workbench.dsp.formula.roles import Named, with_roles
from workbench.dsp.formula.tokens import FormulaError, tokenize
from workbench.dsp.formula.vocabulary import FUNCTIONS, PERIOD, VARIABLE, is_letter
from workbench.dsp.formula.words import TIME, Alphabet

MOST_CHARACTERS = 2000
MOST_LETTERS = 8


def parse(text: str, values: Mapping[str, float] | None = None, alphabet: Alphabet = TIME) -> Formula:
    """Read a function, or raise `FormulaError`. `values` has a number for each of its letters."""
    return read(text, frozenset(values or ()), alphabet).with_values(values or {})


@lru_cache(maxsize=256)
def read(text: str, given: frozenset[str] = frozenset(), alphabet: Alphabet = TIME) -> Formula:
    """As `parse`, but its letters have no values yet. Names that are `given` are letters, whatever else they mean."""
    if len(text) > MOST_CHARACTERS:
        message = f"The formula has {len(text):,} characters; the limit is {MOST_CHARACTERS:,}."
        raise FormulaError(message, MOST_CHARACTERS, len(text) - MOST_CHARACTERS)
    if not text.strip():
        raise FormulaError("The formula is empty. Try t^2 or sin(2pi t).")
    mistakes = []
    for pointed, doubts in comma_readings(text):
        try:
            formula = _read(text, with_roles(pointed, in_plain_phrases(tokenize(pointed)), alphabet, given), doubts)
        except FormulaError as mistake:
            mistakes.append(mistake)
            continue
        # In `0 < t < T/2`, T cannot be the period: it is a letter like L.
        if any(PERIOD in end.steps for end in formula.interval or ()):
            return read(text, given | {"T"}, alphabet)
        return formula
    raise max(mistakes, key=lambda mistake: mistake.position)


def parse_constant(text: str, values: Mapping[str, float] | None = None) -> float:
    """A number such as `0.5`, `0,5`, `-pi` or `2pi*(1/12)`, or `2L` if L has a value."""
    if re.fullmatch(r"\s*[-+−]?[1-9]\d{0,2},\d{3}\s*", text):
        raise FormulaError(
            f"“{text.strip()}” has two readings. Write it with a point, or without the comma.", 0, len(text)
        )
    return read_constant(text, frozenset(values or ())).with_values(values or {}).constant()


def read_constant(text: str, given: frozenset[str] = frozenset()) -> Formula:
    """Every letter in it stands for a number."""
    formula = read(text, given)
    if VARIABLE in formula.steps and formula.variable not in TIME.symbols and formula.variable not in given:
        return read_constant(text, given | {formula.variable})
    if VARIABLE in formula.steps or PERIOD in formula.steps or formula.interval:
        raise FormulaError("A number is needed here, such as 1, 0.5 or 2pi, with no t or T in it.", 0, len(text))
    return formula


def _read(text: str, named: Named, doubts: list[Doubt]) -> Formula:
    term, interval, more = read_with_interval(text, named)
    doubts = [*doubts, *named.doubts, *more]
    letters = [token for token in named.tokens if token.kind == "symbol" and is_letter(token.text)]
    if len({token.text for token in letters}) > MOST_LETTERS:
        raise letters[-1].mistake(f"a formula can have {MOST_LETTERS} letters at most.")
    if PERIOD in term.steps and not term.varies and any(step in FUNCTIONS.values() for step in term.steps):
        edits = [(token.start, token.stop, "t") for token in named.tokens if token.text == PERIOD]
        doubts.append(doubt(text, "T is the period, so this is a constant. Write t or x for the variable.", *edits))
    ends = interval and (Formula(text, interval[0].steps), Formula(text, interval[1].steps))
    return Formula(text, term.steps, tuple(dict.fromkeys(doubts)), named.variable, ends, tuple(letters))
