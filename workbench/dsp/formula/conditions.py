"""The grammar of cases, from the loosest binding to the tightest: cases; c ? a : b; or; and; not; a < t <= b."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal

from workbench.dsp.formula.calls import Calls
from workbench.dsp.formula.spellings import CLOSERS, ENDLESS
from workbench.dsp.formula.terms import Term, applied, chosen, number, symbol
from workbench.dsp.formula.tokens import Token
from workbench.dsp.formula.vocabulary import COMPARISONS, FUNCTIONS, VARIABLE

_SEPARATORS = (",", ";")
_RISING, _FALLING = ("<", "<="), (">", ">=")
_SIZE = (VARIABLE, FUNCTIONS["abs"])
_EXAMPLE = "as in 1 if t < T/2 else -1"
# What is being read: the first value, the value of a later case, a condition, or the upper end of a range in a list.
Part = Literal["first", "value", "condition", "end"]


class Grammar(Calls):
    _part: Part = "first"
    _listed = _compared = False

    def cases(self, *, listed: bool) -> Term:
        outer = self._listed, self._compared
        self._listed, self._compared = listed, False
        term = self._cases()
        self._listed, self._compared = outer
        return term

    def _cases(self) -> Term:
        start, braced = self.next, self.at > 0 and self.last.text == "{"
        cases: list[tuple[Term, Term]] = []
        may_end = True  # with a value that has no condition
        while True:
            leads = self.next.text in ("if", "for") and not self.holds_list(self.at + 1)
            self.at += leads
            with self._reading("condition" if leads else "value" if cases or braced else "first"):
                first = self._ternary()
            if leads or (self._listed and first.is_condition and self.next.text in (":", "->")):
                self.take(":", "then", "->", ",")
                with self._reading("condition"):
                    cases.append((self._ternary(), first))
                may_end = True
            elif self._take_after_separator("otherwise"):
                return self._ended(start, cases, first)
            elif condition := self._its_condition(first, needed=bool(cases) and not may_end):
                cases.append((first, condition))
                may_end = False
            elif may_end:
                return self._ended(start, cases, first) if cases else first
            else:
                raise self.next.mistake("this case needs a condition, or the word “otherwise”.")
            if self._take_after_separator("else", "otherwise"):
                self.take(":", ",")
                may_end = True
            elif self._at_end():
                return self._ended(start, cases, None)

    def _ended(self, start: Token, cases: list[tuple[Term, Term]], default: Term | None) -> Term:
        if self._listed and self._only_separators_left():
            self._skip_separators()
        if default is None and len(cases) == 1 and not cases[0][1].spans:
            word = next(
                (token for token in self.tokens[: self.at] if token.text == "if" and token.start > start.start), None
            )
            if word:
                raise word.mistake(f"this “if” needs an “else”, {_EXAMPLE}.")
            self.doubt("Where the condition does not hold, the value is 0.")
        return chosen(start, cases, default) if cases else default or number(0)

    def _at_end(self) -> bool:
        if not self._listed:
            return self.next.text not in ("if", "for")
        if self._only_separators_left():
            return True
        self._skip_separators()
        return False

    def _after_separators(self) -> int:
        count = 0
        while self.ahead(count).text in _SEPARATORS:
            count += 1
        return count

    def _skip_separators(self) -> None:
        self.at += self._after_separators()

    def _only_separators_left(self) -> bool:
        return self.ahead(self._after_separators()).text in ("", "|" * self.inside_bars, *CLOSERS)

    def _take_after_separator(self, *words: str) -> bool:
        count = self._after_separators()
        if self.ahead(count).text not in words or self.ahead(count).kind != "sign":
            return False
        self.at += count + 1
        return True

    def _its_condition(self, value: Term, *, needed: bool) -> Term | None:
        """What follows a value: `if c`, `, c`, `on [a, b]`, or just `a < t < b`."""
        if not self._listed:
            introduced = bool(self.take("if", "for"))
        else:
            introduced = self._take_after_separator("if", "for")
            if not introduced and self._only_separators_left():
                self._skip_separators()
                return None
        separator = self.next
        if not introduced:
            if not self._listed or separator.text in (")", "]", "=", "else", "?", ":", "not"):
                return None
            self._skip_separators()
        start = self.at
        with self._reading("condition"):
            condition = self.condition()
        if not (introduced or condition.is_condition):
            self.at = start - (separator.text in _SEPARATORS)
            raise (
                self.next.mistake("this case needs a condition, or the word “otherwise”.")
                if needed
                else self.unexpected()
            )
        return condition

    def condition(self) -> Term:
        """Also an interval by itself: `on [a, b]`, `from a to b`, or `{t, a, b}`."""
        if self.take("on", "in") or self.next.text == "from" or self.holds_list(self.at):
            return self._member(symbol(VARIABLE))
        with self._reading("condition"):
            return self._either()

    def _member(self, term: Term) -> Term:
        opener = self.next
        if not self.take("(", "[", "]", "{", "from"):
            raise opener.mistake("an interval such as [0, 2pi] is missing.")
        if self.next.text == VARIABLE and self.ahead(1).text in (",", "in"):
            self.at += 2
        with self.deeper(), self._reading("condition"):
            low = self.sum()
            if not self.take(",", ";", "to", ".."):
                raise self.next.mistake("the interval needs two ends, as in [0, 2pi].")
            high = self.sum()
        if opener.text != "from":
            self.close(opener, ")", "]", "}")
        return self._chain([low, term, high], [opener._replace(text="<=")] * 2)

    @contextmanager
    def _reading(self, part: Part) -> Iterator[None]:
        outer, self._part = self._part, part
        yield
        self._part = outer

    def value_ends(self, term: Term) -> bool:
        token = self.next
        if token.text == "|" and not self.inside_bars:
            return self._bar_means_or(term)
        if not (self._listed and self.spaced):
            return False
        signed = token.text in ("+", "-") and self.ahead(1).start == token.stop
        if self._part == "end":
            return token.kind in ("number", "function") or token.text in (VARIABLE, "(", "over") or signed
        if self._part == "condition" or self._compared:
            return False
        if token.text == VARIABLE:
            return self._part == "value" and self.ahead(1).text in COMPARISONS
        begins = token.kind == "number" or signed or (token.kind == "symbol" and (term.varies or self._part == "value"))
        return begins and self._range_follows()

    def _range_follows(self) -> bool:
        count = 1
        while self.ahead(count).start == self.ahead(count - 1).stop and self.ahead(count).text not in (*_RISING, ""):
            count += 1
        before = [self.ahead(index).text for index in range(count)]
        sign, middle, other = (self.ahead(count + index).text for index in range(3))
        return (
            not {VARIABLE, *_SEPARATORS} & set(before) and sign in _RISING and middle == VARIABLE and other in _RISING
        )

    def _bar_means_or(self, term: Term) -> bool:
        """As in `(t < 0) | (t > 1)` and `t < 0 || t > 1`."""
        following = self.ahead(1)
        doubled = following.text == "|" and following.start == self.next.stop
        if term.is_condition:
            closing = next(
                (each for each in self.tokens[self.at + 1 + doubled :] if each.text in (*COMPARISONS, "|")), None
            )
            return (closing is not None and closing.text != "|") or (doubled and self.spaced)
        return self._compared and (doubled or (self.spaced and following.start > self.next.stop))

    def _ternary(self) -> Term:
        test = self._either()
        if not (token := self.take("?")):
            return test
        with self.deeper(), self._reading("condition"):
            value = self._ternary()
            if not self.take(":"):
                raise token.mistake("this “?” needs a “:”, as in t < 0 ? 0 : t.")
            return applied("if", token, value, test, self._ternary())

    def _either(self) -> Term:
        term = self._both()
        while token := self.take("or") or (None if self.inside_bars else self.take("|")):
            if token.text == "|" and not self.spaced:
                self.take("|")
            term = applied("or", token, term, self._both())
        return term

    def _both(self) -> Term:
        term = self._comparison()
        while not self._and_parts_cases() and (token := self.take("and")):
            term = applied("and", token, term, self._comparison())
        return term

    def _and_parts_cases(self) -> bool:
        """As in `0 for t < 0 and t for t > 0`. It then counts as a semicolon."""
        if self.next.text != "and" or not self._listed or self._part != "condition":
            return False
        ends = (",", "for", "if", "on", "otherwise", "")
        telling = (*ends, *COMPARISONS, "=", "in", "odd", "even", "else")
        if next((token.text for token in self.tokens[self.at :] if token.text in telling), "") not in ends:
            return False
        self.tokens[self.at] = self.next._replace(text=";")
        return True

    def _comparison(self) -> Term:
        if token := self.take("not"):
            with self.deeper():
                return applied("not", token, self._comparison())
        if token := self.take("odd", "even"):
            self.at += self.next.text == VARIABLE
            return _parity(token, symbol(VARIABLE))
        terms = [self.sum()]
        signs: list[Token] = []
        if self.take("in") or self.next.text == "from":
            return self._member(terms[0])
        if self.take("is") or self.next.text in ("odd", "even"):
            if not (token := self.take("odd", "even")):
                raise self.unexpected()
            return _parity(token, terms[0])
        while token := self.take(*COMPARISONS, *["="] * (self.depth > 0 or self._part == "condition")):
            ends = self._listed and self._part == "condition" and len(signs) == 1 and terms[1].steps == (VARIABLE,)
            terms.append(self._compared_with(self.sum, "end" if ends and not self._has_else() else self._part))
            signs.append(token._replace(text="==") if token.text == "=" else token)
        if self.take("..") and [sign.text for sign in signs] == ["=="]:
            return self._chain([terms[1], terms[0], self.sum()], [signs[0]._replace(text="<=")] * 2)
        return self._chain(terms, signs)

    def _has_else(self) -> bool:
        return any(token.text in ("else", "?") for token in self.tokens)

    def _compared_with(self, read: Callable[[], Term], part: Part) -> Term:
        outer, self._compared = self._compared, True
        with self._reading(part):
            term = read()
        self._compared = outer
        return term

    def _chain(self, terms: list[Term], signs: list[Token]) -> Term:
        chain = terms[0]
        for index, sign in enumerate(signs):
            test = applied(sign.text, sign, terms[index], terms[index + 1])
            chain = applied("and", sign, chain, test) if index else test
        return replace(chain, spans=_spans(terms, signs)) if signs else chain


def _parity(token: Token, term: Term) -> Term:
    return applied("==", token, applied("mod", token, term, number(2)), number(token.text == "odd"))


def _spans(terms: list[Term], signs: list[Token]) -> tuple[tuple[Term, Term], ...]:
    """The interval of a < t < b, b > t > a or |t| < b."""
    if all(sign.text in _FALLING for sign in signs):
        terms = terms[::-1]
    elif not all(sign.text in _RISING for sign in signs):
        return ()
    *_, middle, high = terms
    if len(terms) > 3 or high.varies or any(abs(term.value or 0) >= ENDLESS for term in terms):
        return ()
    if middle.steps == _SIZE:
        return ((applied("negative", signs[0], high), high),)
    return ((terms[0], high),) if len(terms) == 3 and middle.steps == (VARIABLE,) and not terms[0].varies else ()
