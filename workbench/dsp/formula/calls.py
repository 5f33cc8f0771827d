"""The grammar of functions: `sin(t)`, `Sin[t]`, `sin^2 t`, `sin 2pi t`, `max(a, b, c)` and lists of cases."""

from abc import ABC
from functools import cache, partial, reduce
from typing import Any

from workbench.dsp.formula.arithmetic import Arithmetic
from workbench.dsp.formula.doubts import brackets
from workbench.dsp.formula.roles import with_roles
from workbench.dsp.formula.spellings import CASE_LISTS, DEFINED, OPENERS, REPEATED, ROOTS
from workbench.dsp.formula.terms import Term, applied, chosen, number, symbol
from workbench.dsp.formula.tokens import Token, tokenize
from workbench.dsp.formula.vocabulary import EULER, FUNCTIONS, PERIOD, PI, is_letter
from workbench.dsp.formula.words import TIME, letter_name

_TAKE_ANGLES = ("sin", "cos", "tan")


class Calls(Arithmetic, ABC):
    def call(self) -> Term:
        name = self.next
        self.at += 1
        if name.text in (*ROOTS, "\\sqrt"):
            return self._root(name)
        base = self._base() if name.text == "log" else None
        name, exponent = self._exponent(name)
        bracket = self.next.text
        if bracket in ("(", "[", "{"):
            arguments = self._arguments(lists=name.text in CASE_LISTS)
        elif 1 in _counts(name.text):
            arguments = [self._bare_argument(name)]
        else:
            raise name.mistake(f"write {name.text}(a, b).")
        if name.text == "log" and bracket == "[":
            arguments.reverse()  # Mathematica gives the base first
        term = self._applied(self._dialect(name, bracket, len(arguments)), arguments + ([base] if base else []))
        return applied("^", name, term, exponent) if exponent else term

    def _root(self, name: Token) -> Term:
        if name.text == "\\sqrt":
            degree = self._arguments(lists=False)[0] if self.next.text == "[" else None
            term = self.latex_argument()
            return self._applied(name._replace(text="root"), [term, degree]) if degree else applied("sqrt", name, term)
        bracketed = self.next.text in ("(", "[", "{")
        arguments = self._arguments(lists=False) if bracketed else [self.signed()]
        return self._applied(name._replace(text=ROOTS[name.text]), arguments)

    def _base(self) -> Term | None:
        if self.next.kind != "subscript":
            return None
        self.at += 1
        text = self.last.text
        return (
            number(float(text))
            if text.isascii() and text.isdigit()
            else symbol(EULER if text == "e" else letter_name(text))
        )

    def _exponent(self, name: Token) -> tuple[Token, Term | None]:
        """Of sin^2(t). A power of −1 means the inverse."""
        if not (raised := self.take("^")):
            return name, None
        minus = self.take("-")
        exponent = applied("negative", minus, self.atom()) if minus else self.atom()
        if exponent.value != -1:
            return name, exponent
        if f"a{name.text}" not in FUNCTIONS:
            raise raised.mistake("write asin, acos or atan for an inverse, or 1/… for a reciprocal.")
        message = f"{name.text}⁻¹ is read as arc{name.text}. Write 1/{name.text}(a) for the reciprocal."
        if self.next.text == "(":
            stop = self.end_of_run(self.at)
            self.doubt(message, (name.start, self.last.stop, f"(1/{name.text}"), (stop, stop, ")"))
        else:
            self.doubt(message, (name.start, self.last.stop, f"1/{name.text} "))
        return name._replace(text=f"a{name.text}"), None

    def _dialect(self, name: Token, bracket: str, count: int) -> Token:
        """Names that mean different things in different programs."""
        typed = self.text[name.start : name.stop]
        if typed == "Sinc" and bracket == "[":
            return name._replace(text="Sa")
        if name.text == "sinc" and "." not in typed:
            message = "sinc(t) is read as sin(πt)/(πt). Write Sa(t) or sin(t)/t for the other kind."
            self.doubt(message, (name.start, name.stop, " Sa"[not name.start :]))
        if typed == "square" and count == 1:
            self.doubt("square(a) is read as a square wave. Write a^2 for a power.", (name.start, name.stop, "squared"))
        if typed == "LOG" and count == 1 and self.text.lstrip().startswith("="):
            self.doubt(
                "LOG is read as in a spreadsheet, to base 10. Write LN for base e.", (name.start, name.stop, "LN")
            )
            return name._replace(text="log10")
        return name

    def _arguments(self, *, lists: bool) -> list[Any]:
        """With `lists`, an argument may be a list in its turn."""
        opener, outer = self.next, self.inside_bars
        with self.deeper():
            self.at += 1
            self.inside_bars = False
            arguments = [self._argument(lists)]
            while self.take(",", ";"):
                arguments.append(self._argument(lists))
        self.inside_bars = outer
        self.close(opener, OPENERS[opener.text])
        return arguments

    def _argument(self, lists: bool) -> Any:
        if lists and (self.next.text in ("[", "{") or self.holds_list(self.at)):
            return self._arguments(lists=True)
        if self.next.text == "lambda":
            self.at += 3
        return self.cases(listed=False)

    def _applied(self, name: Token, arguments: list[Any]) -> Term:
        text, count = name.text, len(arguments)
        if text in CASE_LISTS:
            return _from_lists(name, arguments)
        if text in REPEATED and count > 1:
            return reduce(partial(applied, text, name), arguments)
        if text in FUNCTIONS and count == FUNCTIONS[text].arity:
            return applied(text, name, *arguments)
        if count not in DEFINED.get(text, ()):
            counts = " or ".join(map(str, sorted(_counts(text))))
            raise name.mistake(f"this function needs {counts} value{'s with a comma between them' * (counts != '1')}.")
        tokens = [token._replace(start=name.start, stop=name.stop) for token in _definition(text, count)]
        return type(self)(self.text, tokens, self.variable, dict(zip("abc", arguments, strict=False))).cases(
            listed=False
        )

    def _bare_argument(self, name: Token) -> Term:
        """Without brackets, an argument is a multiple of the variable: `sin 2pi t (1 + t)` has two factors."""
        start, function = self.next.start, name.text
        term = self.signed()
        while True:
            starred = self.next.text == "*"
            factor = self.ahead(starred)
            if factor.kind == "function" or not (starred or self.factor_follows(term)):
                break
            exponential = factor.text == EULER and self.ahead(starred + 1).text == "^"
            if term.varies:
                letter = factor.kind == "symbol" and is_letter(factor.text) and not self.spaced
                joins = not starred and (letter or factor.text in (PI, PERIOD))
                set_apart = factor.text in (*OPENERS, "|", "over") and factor.start > self.last.stop
                doubtful = not (joins or exponential or set_apart)
            else:
                joins = not exponential and (not starred or function in _TAKE_ANGLES)
                doubtful = starred or exponential
            if doubtful:
                apart, together = f"({function} a)·b", f"{function}(a·b)"
                taken, other = (together, apart) if joins else (apart, together)
                edits = brackets(start, self.last.stop if joins else self.end_of_run(self.at + starred))
                self.doubt(
                    f"{function} a{'*' if starred else ' '}b is read as {taken}. Write {other} for the other.", *edits
                )
            if not joins:
                break
            self.at += starred
            term = applied("*", name, term, self.signed() if starred else self.power())
        if self.next.text == "/":
            message = f"{function} a/b is read as ({function} a)/b. Write {function}(a/b) to divide first."
            self.doubt(message, *brackets(start, self.end_of_run(self.at + 1)))
        return term


def _counts(name: str) -> set[int]:
    return {*DEFINED.get(name, ()), *([FUNCTIONS[name].arity] if name in FUNCTIONS else [2] * (name not in DEFINED))}


@cache
def _definition(name: str, count: int) -> list[Token]:
    text = DEFINED[name][count]
    return with_roles(text, tokenize(text), TIME, {"a", "b", "c"}).tokens


def _from_lists(name: Token, arguments: list[Any]) -> Term:
    """The cases as Mathematica, SymPy, NumPy, MATLAB or a spreadsheet lists them."""

    def flat(items: Any, count: int | None = None) -> bool:
        return type(items) is list and all(isinstance(item, Term) for item in items) and count in (None, len(items))

    if name.text == "piecewise" and len(arguments) == 3 and flat(arguments[:1]) and flat(arguments[1]):
        name, arguments = name._replace(text="select"), arguments[1:]
    first, rest = arguments[0], arguments[1:]
    if name.text == "select" and flat(first) and rest and flat(rest[0]) and flat(rest[1:]):
        values = rest[0] + rest[1:]
        cases, rest = list(zip(values, first, strict=False)), values[len(first) :]
    elif flat(arguments):
        cases, rest = list(zip(arguments[1::2], arguments[::2], strict=False)), arguments[len(arguments) // 2 * 2 :]
    elif all(flat(pair, 2) for pair in arguments):
        cases, rest = [tuple(pair) for pair in arguments], []
    else:
        paired = type(first) is list and all(flat(pair, 2) for pair in first)
        cases = [tuple(pair) for pair in first] if paired and flat(rest) else []
    if not cases or len(rest) > 1 or not all(test.is_condition or test.value is not None for _, test in cases):
        raise name.mistake("give a value and a condition for each case, as in Piecewise[{{0, x < 0}, {x, x > 0}}].")
    return chosen(name, cases, *rest)
