"""The interval that a formula names: after it, as in `x^2, -pi < x < pi`, or by its cases."""

import math
from contextlib import suppress
from typing import NamedTuple

from workbench.dsp.formula.conditions import Grammar
from workbench.dsp.formula.doubts import Doubt, doubt
from workbench.dsp.formula.program import Formula
from workbench.dsp.formula.roles import Named
from workbench.dsp.formula.terms import Term, applied, number
from workbench.dsp.formula.tokens import FormulaError, Token, with_depths
from workbench.dsp.formula.vocabulary import COMPARISONS, VARIABLE

_BEFORE_AN_INTERVAL = (",", ";", "for", "on", "in", "from")


class Reading(NamedTuple):
    term: Term
    interval: tuple[Term, Term] | None
    doubts: list[Doubt]


def read_with_interval(text: str, named: Named) -> Reading:
    tokens = _with_usual_brackets(named.tokens)
    at = next((index for index, token in enumerate(tokens) if token.text == "period"), len(tokens))
    body = tokens[:at]
    while body and body[-1].text in ((",", ";", "for", "and") if tokens[at:] else (",", ";")):
        body = body[:-1]
    reading = _read(text, body, named)
    return _with_period(reading, text, tokens[at:], named.variable, body[-1].stop) if tokens[at:] else reading


def _with_period(reading: Reading, text: str, clause: list[Token], variable: str, body_stop: int) -> Reading:
    """A period that is named must be the interval's length. Without an interval, it gives one about 0."""
    word, *tokens = clause
    tokens = tokens[max((at + 1 for at, token in enumerate(tokens[:2]) if token.text in ("=", "is")), default=0) :]
    period, doubts = _whole(text, tokens, variable)
    if period.varies or not _size(period) > 0:
        raise word.mistake("the period must be a number above 0, as in period 2pi.")
    if reading.interval is None:
        half, typed = applied("/", word, period, number(2)), text[tokens[0].start : tokens[-1].stop]
        message = "The period is taken to lie evenly about 0. Give an interval for another start."
        doubts.append(doubt(text, message, (body_stop, len(text), f", 0 < {variable} < {typed}")))
        return Reading(reading.term, (applied("negative", word, half), half), reading.doubts + doubts)
    if not math.isclose(_size(reading.interval[1]) - _size(reading.interval[0]), _size(period), rel_tol=1e-9):
        raise word.mistake("the period is not the interval's length. For half a period, leave it out and extend f.")
    return reading


def _read(text: str, tokens: list[Token], named: Named) -> Reading:
    outside = [index for index, depth in with_depths(tokens) if index and not depth]
    for split in [index for index in outside if tokens[index].text in _BEFORE_AN_INTERVAL][:-4:-1]:
        if found := _split_at(split, text, tokens, named.variable):
            return found._replace(interval=_checked(found.interval, tokens[split]))
    term, doubts = _whole(text, tokens, named.variable)
    if term.spans and not term.is_condition:
        return Reading(term, _checked(_covering(term.spans), tokens[0]), doubts)
    return _restricted(text, tokens, named.variable, [0, *outside]) or Reading(term, None, doubts)


def _split_at(split: int, text: str, tokens: list[Token], variable: str) -> Reading | None:
    before = [token.text for token in tokens[max(split - 2, 0) : split]]
    if tokens[split].text == "in" and before[1:] == [VARIABLE] and before[0] in (*_BEFORE_AN_INTERVAL, "if"):
        return None  # the variable belongs to the interval, as in `1, x in [0, 1]`
    with suppress(FormulaError):
        if interval := _interval(text, tokens[split:], variable):
            term, doubts = _whole(text, tokens[:split], variable)
            return Reading(term, interval, doubts)
    return None


def _whole(text: str, tokens: list[Token], variable: str) -> tuple[Term, list[Doubt]]:
    grammar = Grammar(text, tokens, variable)
    term = grammar.cases(listed=True)
    if grammar.next.kind != "end":
        raise grammar.unexpected()
    return term, grammar.doubts


def _interval(text: str, tokens: list[Token], variable: str) -> tuple[Term, Term] | None:
    grammar = Grammar(text, tokens, variable)
    grammar.take(",", ";")
    grammar.take("for")
    spans = grammar.condition().spans
    return spans[0] if spans and grammar.next.kind == "end" else None


def _restricted(text: str, tokens: list[Token], variable: str, outside: list[int]) -> Reading | None:
    """`x^2 {0 < x < 1}` as in Desmos, or `x^2 (0 < x < 1)` as in books. Outside the interval, it is a factor of 0."""
    if len(outside) < 3 or tokens[-1].text not in (")", "}"):
        return None
    split = outside[-2]
    before, opener = tokens[split - 1 : split + 1]
    if any(token.text in COMPARISONS for token in tokens[:split]) or (opener.text, opener.start) == ("(", before.stop):
        return None
    with suppress(FormulaError):
        if interval := _interval(text, tokens[split + 1 : -1], variable):
            _whole(text, tokens[:split], variable)
            term, doubts = _whole(text, tokens, variable)
            if opener.text == "(":
                message = "The last bracket is read as the interval. Put * before it for a factor of 1 or 0."
                doubts.append(doubt(text, message, (before.stop, opener.start, " * ")))
            return Reading(term, _checked(interval, opener), doubts)
    return None


def _covering(spans: tuple[tuple[Term, Term], ...]) -> tuple[Term, Term]:
    lows, highs = zip(*spans, strict=True)
    return min(lows, key=_size), max(reversed(highs), key=_size)


def _size(term: Term) -> float:
    """Letters count as 1."""
    formula = Formula("", term.steps)
    return formula.with_values(dict.fromkeys(formula.letters, 1.0)).constant()


def _checked(interval: tuple[Term, Term] | None, token: Token) -> tuple[Term, Term]:
    assert interval
    low, high = interval
    if low.value is not None and high.value is not None and low.value >= high.value:
        raise token.mistake("the interval must end after it starts, as in -pi < x < pi.")
    return interval


def _with_usual_brackets(tokens: list[Token]) -> list[Token]:
    """]a, b[ is the French way to write (a, b)."""
    changed = list(tokens)
    for index, token in enumerate(tokens[1:], 1):
        following = tokens[index + 1].text if index + 1 < len(tokens) else ","
        if token.text == "]" and tokens[index - 1].text in ("on", "in"):
            changed[index] = token._replace(text="(")
        elif token.text == "[" and following in (",", ";") and any(each.text in ("on", "in") for each in tokens):
            changed[index] = token._replace(text=")")
    return changed
