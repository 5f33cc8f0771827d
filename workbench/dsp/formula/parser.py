"""The grammar, from the loosest binding to the tightest.

a if c else b;  or;  and;  not;  a < t <= b;  + −;  * / % and writing side by side;  a sign;  ^
"""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

import numpy as np

from workbench.dsp.formula.program import Formula, Step
from workbench.dsp.formula.tokens import FormulaError, Token, tokenize
from workbench.dsp.formula.vocabulary import (
    COMPARISONS,
    CONSTANTS,
    FUNCTIONS,
    KEYWORDS,
    OPERATORS,
    VARIABLES,
    Operation,
)

MOST_CHARACTERS = 2000
MOST_DEPTH = 40
# A chain of comparisons repeats its middle, so nested chains could double the work at every level.
_MOST_STEPS = 2 * MOST_CHARACTERS
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_SCALES = ("pi", "π", "T")
_TAKE_ANGLES = ("sin", "cos", "tan")
_LEFT_SIDE = re.compile(r"\s*(?:y|[fgxy]\s*\(\s*[tx]\s*\))\s*=(?!=)")

Steps = list[Step]


@lru_cache(maxsize=128)
def parse(text: str) -> Formula:
    """Read a function of t, or raise `FormulaError`. It may begin with `f(t) =` or `y =`."""
    if len(text) > MOST_CHARACTERS:
        message = f"The formula has {len(text):,} characters; the limit is {MOST_CHARACTERS:,}."
        raise FormulaError(message, MOST_CHARACTERS, len(text) - MOST_CHARACTERS)
    if not text.strip():
        raise FormulaError("The formula is empty. Try t^2 or sin(2pi t).")
    parser = _Parser(text)
    return Formula(text, tuple(parser.whole()), tuple(parser.warnings))


def parse_constant(text: str) -> float:
    """A number such as `0.5`, `0,5`, `-pi` or `2pi*(1/12)`."""
    decimal_comma = re.fullmatch(r"\s*[-+−]?(?![1-9]\d{0,2},\d{3}\s*$)\d+,\d+\s*", text)
    steps = parse(text.replace(",", ".") if decimal_comma else text).steps
    if len(steps) > 1 or not isinstance(steps[0], float):
        raise FormulaError("A number is needed here, such as 1, 0.5 or 2pi, with no t or T in it.", 0, len(text))
    return steps[0]


class _Parser:
    def __init__(self, text: str) -> None:
        left_side = _LEFT_SIDE.match(text)
        self.warnings: list[str] = []
        self._text, self._tokens = text, tokenize(text, left_side.end() if left_side else 0)
        self._at = self._depth = 0
        self._inside_bars = False

    def whole(self) -> Steps:
        steps = self._conditional()
        if self._next.kind != "end":
            raise self._unexpected()
        if "T" in steps and "t" not in steps and any(step in FUNCTIONS.values() for step in steps):
            self._warn("T is the period, so this is a constant. Write t or x for the variable.")
        return steps

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self, *texts: str) -> Token | None:
        token = self._next
        if token.text not in texts:
            return None
        self._at += 1
        return token

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MOST_DEPTH:
            raise self._next.mistake(f"the formula is nested more than {MOST_DEPTH} deep.")
        yield
        self._depth -= 1

    def _conditional(self) -> Steps:
        branches = []
        value = self._either()
        while token := self._take("if"):
            condition = self._either()
            self._take(",")
            if not self._take("else"):
                raise token.mistake("this “if” needs an “else”, as in 1 if t < T/2 else -1.")
            branches.append((token, value, condition))
            value = self._either()
        for token, chosen, condition in reversed(branches):
            value = self._applied(OPERATORS["if"], token, chosen, condition, value)
        return value

    def _either(self) -> Steps:
        return self._series_of(self._both, "or")

    def _both(self) -> Steps:
        return self._series_of(self._comparison, "and")

    def _series_of(self, operand: Callable[[], Steps], *signs: str) -> Steps:
        steps = operand()
        while token := self._take(*signs):
            steps = self._applied(OPERATORS[token.text], token, steps, operand())
        return steps

    def _comparison(self) -> Steps:
        if token := self._take("not"):
            with self._deeper():
                return self._applied(OPERATORS["not"], token, self._comparison())
        left, chain = self._series_of(self._product, "+", "-"), None
        while token := self._take(*COMPARISONS):
            right = self._series_of(self._product, "+", "-")
            test = self._applied(COMPARISONS[token.text], token, left, right)
            left, chain = right, self._applied(OPERATORS["and"], token, chain, test) if chain else test
        return chain or left

    def _product(self) -> Steps:
        steps, divided = self._signed(), False
        while True:
            if token := self._take("*", "/", "%", "mod"):
                operation = OPERATORS["%" if token.text == "mod" else token.text]
                steps, divided = self._applied(operation, token, steps, self._signed()), token.text == "/"
            elif self._factor_follows():
                token = self._next
                if token.kind == "number" and self._tokens[self._at + 1].text in COMPARISONS:
                    self._warn(f"The {token.text} is read as a factor. Write cases as in t if 0 < t < 1 else 0.")
                if divided and token.start == self._tokens[self._at - 1].stop:
                    self._warn("a/bc is read as (a/b)·c. Write a/(bc) to divide by both.")
                steps, divided = self._applied(OPERATORS["*"], token, steps, self._power()), False
            else:
                return steps

    def _warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def _factor_follows(self) -> bool:
        token = self._next
        if token.kind == "number":
            before = self._tokens[self._at - 1]
            if before.kind == "number" or (before.kind == "name" and before.stop == token.start):
                raise token.mistake(f"a sign such as * or ^ is missing before {token.text[:24]}.")
            return True
        if token.text == "|":
            return not self._inside_bars
        return token.text in _CLOSERS or (token.kind == "name" and token.text not in (*KEYWORDS, "mod"))

    def _signed(self) -> Steps:
        token = self._take("-", "+")
        if token is None:
            return self._power()
        with self._deeper():
            steps = self._signed()
        return self._applied(OPERATORS["negative"], token, steps) if token.text == "-" else steps

    def _power(self) -> Steps:
        first, base = self._next, self._atom()
        if not (token := self._take("^")):
            return base
        with self._deeper():
            exponent = self._signed()
        constant = all(isinstance(step, float) for step in (*base, *exponent))
        bare = self._tokens[self._at - 1].text not in _CLOSERS.values()
        name_follows = self._next.text in (*VARIABLES, *CONSTANTS)
        touching = self._next.start == self._tokens[self._at - 1].stop
        if constant and bare and name_follows and (touching or first.text == "e"):
            self._warn("a^bc is read as (a^b)·c. Write a^(bc) to raise to both.")
        return self._applied(OPERATORS["^"], token, base, exponent)

    def _atom(self) -> Steps:
        token = self._next
        if token.text in _CLOSERS:
            return self._enclosed()
        if token.kind not in ("number", "name") or token.text in KEYWORDS:
            raise token.mistake("a number, t or a bracket is missing.")
        self._at += 1
        if token.text in FUNCTIONS:
            with self._deeper():
                return self._call(token)
        if token.text in VARIABLES:
            return [VARIABLES[token.text]]
        number = CONSTANTS[token.text] if token.kind == "name" else float(token.text)
        if not math.isfinite(number):
            raise token.mistake("this number is too large.")
        return [number]

    def _enclosed(self) -> Steps:
        """Books also write [t] for the greatest integer in t, and {t} for what is left over."""
        first = self._at
        opener, raised = self._next, first > 0 and self._tokens[first - 1].text == "^"
        [steps] = self._bracketed(1)
        if opener.text == "|":
            return self._applied(FUNCTIONS["abs"], opener, steps)
        nested = any(token.text == "(" for token in self._tokens[first : self._at])
        if opener.text == "(" or raised or nested or "t" not in steps:
            return steps
        if opener.text == "{":
            self._warn("{a} is read as (a). Write a - floor(a) for the fractional part.")
        elif steps == ["t"]:
            self._warn("[t] is read as floor(t), the greatest integer. Write (t) for plain brackets.")
            return self._applied(FUNCTIONS["floor"], opener, steps)
        else:
            self._warn("[a] is read as (a). Write floor(a) for the greatest integer.")
        return steps

    def _bracketed(self, count: int) -> list[Steps]:
        opener, outer = self._next, self._inside_bars
        with self._deeper():
            self._at += 1
            self._inside_bars = opener.text == "|"
            parts = [self._conditional()]
            while len(parts) < count:
                if not self._take(","):
                    raise self._next.mistake(f"this function needs {count} values with a comma between them.")
                parts.append(self._conditional())
        self._inside_bars = outer
        if not self._take(_CLOSERS[opener.text]):
            raise (
                opener.mistake(f"this “{opener.text}” is never closed.")
                if self._next.kind == "end"
                else self._unexpected()
            )
        return parts

    def _call(self, name: Token) -> Steps:
        """`sin(t)`, `sin^2(t)`, or `sin 2pi t`."""
        function = FUNCTIONS[name.text]
        if name.text == "sinc":
            self._warn("sinc(t) is read as sin(πt)/(πt). Write sin(t)/t for the other kind.")
        raised = self._take("^")
        exponent = self._atom() if raised and self._next.text != "-" else []
        if raised and exponent in ([], [-1.0]):
            raise raised.mistake("write asin, acos or atan for an inverse, or 1/… for a reciprocal.")
        if self._next.text in ("(", "[", "{"):
            arguments = self._bracketed(function.arity)
        elif function.arity > 1:
            raise name.mistake(f"write {name.text}(a, b).")
        else:
            arguments = [self._signed() if name.text == "√" else self._bare_argument(name)]
        steps = self._applied(function, name, *arguments)
        return self._applied(OPERATORS["^"], raised, steps, exponent) if raised else steps

    def _bare_argument(self, name: Token) -> Steps:
        """Without brackets, an argument is a multiple of the variable: `sin 2pi t (1 + t)` has two factors."""
        steps, function = self._signed(), name.text
        while True:
            starred = self._next.text == "*"
            factor = self._tokens[self._at + starred]
            if factor.text in FUNCTIONS or not (starred or self._factor_follows()):
                break
            exponential = factor.text == "e" and self._tokens[self._at + starred + 1].text == "^"
            if "t" in steps:
                joins = not starred and factor.text in _SCALES
                set_apart = factor.text in _CLOSERS and factor.start > self._tokens[self._at - 1].stop
                doubtful = not (joins or exponential or set_apart)
            else:
                joins = not exponential and (not starred or function in _TAKE_ANGLES)
                doubtful = starred or exponential
            if doubtful:
                apart, together = f"({function} a)·b", f"{function}(a·b)"
                taken, other = (together, apart) if joins else (apart, together)
                self._warn(f"{function} a{'*' if starred else ' '}b is read as {taken}. Write {other} for the other.")
            if not joins:
                break
            self._at += starred
            steps = self._applied(OPERATORS["*"], name, steps, self._signed() if starred else self._power())
        if self._next.text == "/":
            self._warn(f"{function} a/b is read as ({function} a)/b. Write {function}(a/b) to divide first.")
        return steps

    def _applied(self, operation: Operation, token: Token, *arguments: Steps) -> Steps:
        """Constants are worked out at once, so that a fault in one is marked where it is."""
        steps = [step for argument in arguments for step in argument]
        if len(steps) > _MOST_STEPS:
            raise token.mistake("the formula takes too many steps to work out.")
        if len(steps) > len(arguments) or not all(isinstance(step, float) for step in steps):
            return [*steps, operation]
        with np.errstate(all="ignore"):
            number = float(operation.apply(*np.array(steps)))
        if not math.isfinite(number):
            fault = "has no real value" if math.isnan(number) else "is infinite or too large"
            raise token.mistake(f"the result of “{token.text}” {fault}.")
        return [number]

    def _unexpected(self) -> FormulaError:
        token = self._next
        hints = {",": " Write decimals with a point.", "=": " Give only the right-hand side, or compare with ==."}
        return token.mistake(
            f"“{self._text[token.start : token.stop]}” does not belong here.{hints.get(token.text, '')}"
        )
