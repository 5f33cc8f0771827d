"""The place in the tokens that the grammar has reached."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from workbench.dsp.formula.doubts import Doubt, Edit, doubt
from workbench.dsp.formula.spellings import OPENERS
from workbench.dsp.formula.terms import Term
from workbench.dsp.formula.tokens import FormulaError, Token, inside

MOST_DEPTH = 40
_HINTS = {
    ",": " Write decimals with a point, and cases as in 0, t < 0; t, t > 0.",
    "=": " Give only the right-hand side, or compare with ==.",
    ")": " No bracket is open.",
    "not": " For a factorial, write its value.",
}


class Cursor:
    """`bound` gives the terms that letters stand for, in the definition of a function."""

    def __init__(self, text: str, tokens: list[Token], variable: str, bound: Mapping[str, Term] | None = None) -> None:
        self.text, self.variable, self.bound = text, variable, bound or {}
        self.tokens = [*tokens, *[Token("end", "", len(text), len(text))] * 3]
        self.doubts: list[Doubt] = []
        self.at = self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    @property
    def last(self) -> Token:
        return self.tokens[self.at - 1]

    @property
    def spaced(self) -> bool:
        return self.next.start > self.last.stop

    def ahead(self, count: int) -> Token:
        return self.tokens[min(self.at + count, len(self.tokens) - 1)]

    def take(self, *texts: str) -> Token | None:
        token = self.next
        if token.text not in texts or token.kind == "symbol":
            return None
        self.at += 1
        return token

    def close(self, opener: Token, *closers: str) -> None:
        if not self.take(*closers):
            never = opener.mistake(f"this “{opener.text}” is never closed. Add “{closers[0]}”.")
            raise never if self.next.kind == "end" else self.unexpected()

    def holds_list(self, index: int) -> bool:
        """Whether this token opens a bracket with a comma or a semicolon directly in it."""
        is_opener = self.tokens[index].text in OPENERS
        return is_opener and any(self.tokens[each].text in (",", ";") for each in inside(self.tokens, index)[0])

    def end_of_run(self, index: int) -> int:
        """Where the factors end that are written without a gap from this token on."""
        while True:
            index = inside(self.tokens, index)[1] if self.tokens[index].text in OPENERS else index
            if self.tokens[index].kind == "end":
                return self.tokens[index].stop
            token, following = self.tokens[index : index + 2]
            joins = following.kind in ("number", "symbol", "function") or following.text in (*OPENERS, "^")
            if not joins or following.start > token.stop:
                return token.stop
            index += 1

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MOST_DEPTH:
            raise self.next.mistake(f"the formula is nested more than {MOST_DEPTH} deep.")
        yield
        self.depth -= 1

    def doubt(self, message: str, *edits: Edit) -> None:
        if all(message != each.message for each in self.doubts):
            self.doubts.append(doubt(self.text, message, *edits))

    def unexpected(self) -> FormulaError:
        token = self.next
        if token.kind == "end":
            return token.mistake("the formula stops too soon.")
        typed = self.text[token.start : token.stop][:24] or token.text
        return token.mistake(f"“{typed}” does not belong here.{_HINTS.get(token.text, '')}")
