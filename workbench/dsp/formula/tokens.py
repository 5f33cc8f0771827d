"""Cutting a formula into numbers, names and signs."""

import re
from typing import Literal, NamedTuple

from workbench.dsp.formula.vocabulary import CONSTANTS, FUNCTIONS, KEYWORDS, VARIABLES
from workbench.errors import WorkbenchError

_PIECE = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<word>log10|log2(?=\s*\()|[A-Za-z_]+|[π√])"
    r"|(?P<sign>\*\*|[<>=!]=|[-−–+*·⋅×/÷%^<>≤≥≠=,|(){}\[\]])"
)
_SAME_SIGN = {"**": "^", "−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NAMES = sorted([*VARIABLES, *CONSTANTS, *FUNCTIONS, *KEYWORDS], key=len, reverse=True)


class FormulaError(WorkbenchError):
    """The mistake is in the `length` characters from `position`, which counts from 0."""

    def __init__(self, message: str, position: int = 0, length: int = 1) -> None:
        super().__init__(message)
        self.position, self.length = position, length


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    start: int
    stop: int

    def mistake(self, message: str) -> FormulaError:
        place = "At the end" if self.kind == "end" else f"At character {self.start + 1}"
        return FormulaError(f"{place}: {message}", self.start, max(self.stop - self.start, 1))


def tokenize(text: str, start: int = 0) -> list[Token]:
    tokens: list[Token] = []
    while start < len(text):
        if text[start].isspace():
            start += 1
            continue
        match = _PIECE.match(text, start)
        if not match:
            shown = text[start] if text[start].isprintable() else ascii(text[start])
            raise Token("sign", shown, start, start + 1).mistake(f"“{shown}” has no meaning in a formula.")
        piece, stop = match.group(), match.end()
        if match.lastgroup == "number":
            tokens.append(Token("number", piece.replace("−", "-"), start, stop))
        elif match.lastgroup == "raised":
            tokens += [Token("sign", "^", start, stop), Token("number", piece.translate(_LOWERED), start, stop)]
        elif match.lastgroup == "word":
            tokens += _names_in(Token("name", piece, start, stop))
        else:
            tokens.append(Token("sign", _SAME_SIGN.get(piece, piece), start, stop))
        start = stop
    return [*tokens, Token("end", "", len(text), len(text))]


def _names_in(word: Token) -> list[Token]:
    """Names may run together, as in `2pit`. Capitals are forgiven where they cannot mean the period T."""
    text = word.text.lower() if len(word.text) > 1 and word.text.lower() in _NAMES else word.text
    names, at = [], 0
    while at < len(text):
        name = next((name for name in _NAMES if text.startswith(name, at)), None)
        if name is None:
            shown = word.text if len(word.text) <= 24 else f"{word.text[:24]}…"
            raise word.mistake(f"“{shown}” is not known. Use t, T, pi, e and functions such as sin, exp or abs.")
        names.append(Token("name", name, word.start + at, word.start + at + len(name)))
        at += len(name)
    return names
