"""The grammar of sums, from the loosest binding to the tightest: + −; * / % and writing side by side; a sign; ^."""

import math
from abc import ABC, abstractmethod
from fractions import Fraction

from workbench.dsp.formula.cursor import Cursor
from workbench.dsp.formula.doubts import brackets
from workbench.dsp.formula.spellings import CLOSERS, OPENERS
from workbench.dsp.formula.terms import Term, applied, number, symbol
from workbench.dsp.formula.tokens import Token
from workbench.dsp.formula.vocabulary import EULER, PI, VARIABLE
from workbench.dsp.formula.words import TAU

_LARGEST_FACTORIAL = 170


class Arithmetic(Cursor, ABC):
    inside_bars = False

    @abstractmethod
    def cases(self, *, listed: bool) -> Term:
        """A whole formula. If `listed`, commas may separate its cases."""

    @abstractmethod
    def call(self) -> Term: ...

    @abstractmethod
    def value_ends(self, term: Term) -> bool:
        """Whether what follows `term` belongs to a condition or to the next case, with no sign to say so."""

    def sum(self) -> Term:
        term = self._product()
        while self.next.text in ("+", "-") and not self.value_ends(term):
            self.at += 1
            term = applied(self.last.text, self.last, term, self._product())
        return term

    def _product(self) -> Term:
        term, divisor = self.signed(), None
        while True:
            if token := self.take("*", "/", "%", "mod", "//"):
                divisor = self.next if token.text == "/" else None
                name = {"%": "mod", "//": "/"}.get(token.text, token.text)
                term = applied(name, token, term, self.signed())
                term = applied("floor", token, term) if token.text == "//" else term
            elif self.factor_follows(term):
                if divisor and not self.spaced:
                    edits = brackets(divisor.start, self.end_of_run(self.at))
                    self.doubt("a/bc is read as (a/b)·c. Write a/(bc) to divide by both.", *edits)
                term, divisor = applied("*", self.next, term, self.power()), None
            else:
                return term

    def factor_follows(self, term: Term) -> bool:
        token, before = self.next, self.last
        if self.value_ends(term):
            return False
        if token.kind == "number":
            if before.kind == "number" or (before.kind == "symbol" and not self.spaced and "/" not in token.text):
                raise token.mistake(f"a sign such as * or ^ is missing before {token.text[:24]}.")
            return True
        if token.text == "|":
            return not self.inside_bars
        return token.text in (*OPENERS, "over") or (token.kind in ("symbol", "function") and token.text != "mod")

    def signed(self) -> Term:
        token = self.take("-", "+")
        if token is None:
            return self.power()
        with self.deeper():
            term = self.signed()
        return applied("negative", token, term) if token.text == "-" else term

    def power(self) -> Term:
        first, base = self.next, self._in_degrees(self.atom())
        if not (token := self.take("^")):
            return base
        start = self.next.start
        with self.deeper():
            exponent = self.signed()
        bare = self.last.text not in (*CLOSERS, "|") and self.next.kind == "symbol"
        if bare and base.value is not None and not exponent.varies and (not self.spaced or first.text == EULER):
            edits = brackets(start, self.end_of_run(self.at))
            self.doubt("a^bc is read as (a^b)·c. Write a^(bc) to raise to both.", *edits)
        return applied("^", token, base, exponent)

    def _in_degrees(self, term: Term) -> Term:
        for spelling in ["°"], ["^", "°"], ["^", "{", "°", "}"]:
            if [self.ahead(index).text for index in range(len(spelling))] == spelling:
                self.at += len(spelling)
                return applied("/", self.last, applied("*", self.last, term, symbol(PI)), number(180))
        return term

    def atom(self) -> Term:
        token = self.next
        if token.text in (*OPENERS, "|"):
            return self._enclosed()
        if token.kind == "function" or (token.text in ("if", "and", "or") and self.holds_list(self.at + 1)):
            with self.deeper():
                return self.call()
        if self.take("over"):
            with self.deeper():
                return applied("/", token, self.latex_argument(), self.latex_argument())
        if token.kind not in ("number", "symbol"):
            raise token.mistake(f"a number, {self.variable} or a bracket is missing.")
        self.at += 1
        if token.kind == "number":
            return self._number(token)
        if token.text == TAU:
            return applied("*", token, number(2), symbol(PI))
        return self.bound.get(token.text) or symbol(token.text)

    def latex_argument(self) -> Term:
        """A group in braces, or one character, as in \\frac12."""
        token = self.next
        if token.kind == "number" and token.text.isdigit() and len(token.text) > 1:
            self.tokens[self.at] = token._replace(text=token.text[1:], start=token.start + 1)
            return number(int(token.text[0]))
        if token.kind == "number" and token.text.isdigit():
            self.at += 1
            self.tokens[self.at - 1] = token._replace(kind="sign")  # so that a number may follow it
            return number(int(token.text))
        return self.atom()

    def _number(self, token: Token) -> Term:
        if "/" in token.text:
            top, below = Fraction(token.text).as_integer_ratio()
            return applied("/", token, number(top), number(below))
        if not math.isfinite(float(token.text)):
            raise token.mistake("this number is too large.")
        if token.text.isdigit() and self.next.text == "not" and not self.spaced and self.text[token.stop] == "!":
            self.at += 1
            if float(token.text) > _LARGEST_FACTORIAL:
                raise token.mistake("this number is too large.")
            return number(float(math.factorial(int(float(token.text)))))
        if self.next.kind == "number" and "/" in self.next.text and token.text.isdigit() and not self.spaced:
            return applied("+", token, number(float(token.text)), self.atom())
        return number(float(token.text))

    def _enclosed(self) -> Term:
        first, opener, outer = self.at, self.next, self.inside_bars
        with self.deeper():
            self.at += 1
            self.inside_bars = opener.text == "|"
            term = self.cases(listed=not self.inside_bars)
        self.inside_bars = outer
        # A book's brace before cases is never closed.
        if not (opener.text == "{" and self.next.kind == "end" and getattr(term.steps[-1], "name", "") == "if"):
            self.close(opener, OPENERS.get(opener.text, "|"))
        if name := {"|": "abs", "\\left|": "abs", "⌊": "floor", "⌈": "ceil"}.get(opener.text):
            return applied(name, opener, term)
        return term if opener.text == "(" else self._in_other_brackets(term, first)

    def _in_other_brackets(self, term: Term, first: int) -> Term:
        """Books also write [t] for the greatest integer in t, and {t} for what is left over."""
        opener, closer = self.tokens[first], self.last
        raised = first > 0 and self.tokens[first - 1].text == "^"
        nested = any(token.text in ("(", "<", "<=", ">", ">=") for token in self.tokens[first : self.at])
        if raised or nested or "\\" in self.text or not term.varies:
            return term

        def other(name: str) -> tuple[tuple[int, int, str], ...]:
            return (opener.start, opener.stop, f" {name}(" if name else "("), (closer.start, closer.stop, ")")

        if opener.text == "{":
            self.doubt("{a} is read as (a). Write frac(a) for the fractional part.", *other("frac"))
        elif term.steps == (VARIABLE,):
            self.doubt("[t] is read as floor(t), the greatest integer. Write (t) for plain brackets.", *other(""))
            return applied("floor", opener, term)
        else:
            self.doubt("[a] is read as (a). Write floor(a) for the greatest integer.", *other("floor"))
        return term
