"""Cutting a formula into numbers, words and signs. Each keeps its place in the text as it was typed."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from workbench.dsp.formula.spellings import (
    CLOSERS,
    GREEK,
    LATEX_SIGNS,
    LATEX_SPACING,
    LATEX_STYLES,
    OPENERS,
    PACKAGES,
    ROOTS,
    SIGNS,
)
from workbench.errors import WorkbenchError

Kind = Literal["number", "word", "subscript", "function", "symbol", "sign", "stray", "end"]
_PIECE = re.compile(
    r"(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    r"|(?P<subscript>_(?:\{\s*\w+\s*\}|[0-9]+|(?:max|min|rms|\w)(?<!_))|[₀-₉ₐ-ₜ]+)"
    rf"|(?P<word>(?:(?:{'|'.join(PACKAGES)})\.)*"
    r"(?:(?i:log10|log1p|expm1|deg2rad|rad2deg|log2(?=\s*[(\[])|logical_[a-z]+|[a-z]+_like)|_*[A-Za-z]+)|[Α-Ωα-ω∞])"
    r"|(?P<named>\\\[[A-Z][a-z]+\])"
    r"|(?P<table>\\(?:begin|end)\s*\{[a-z*]+\}(?:\{[lcr@{} |]*\}(?=\s*[^,&\s]))?)"
    r"|(?P<command>\\(?:right\s*\.|left\s*\.|left\||right\||\\(?:\[[\d.]+[a-z]+\])?|[A-Za-z]+|.))"
    rf"|(?P<sign>{'|'.join(map(re.escape, sorted(SIGNS, key=len, reverse=True)))})"
)
_STYLED = re.compile(rf"\\(?:{'|'.join(LATEX_STYLES)})\*?\s*\{{([^{{}}]*)\}}")
_CELL = re.compile(r"\$?([A-Z])\$(?=[0-9])")
_AFTER_A_FULL_STOP = re.compile(r"[.\s]*($|\}|\\(\\|end|right|[\])]))")
_UNSEEN = "`\u200b\u2060\u2061\u2062\u2063\ufeff\u00ad⎨⎩⎪"
_REMEDIES = {
    ".": " A decimal point needs a digit beside it.",
    "'": " For a derivative, add the Derivative stage.",
    "∑": " Write the terms out.",
    "±": " Choose + or −.",
}


class FormulaError(WorkbenchError):
    """The mistake is in the `length` characters from `position`, which counts from 0."""

    def __init__(self, message: str, position: int = 0, length: int = 1) -> None:
        super().__init__(message)
        self.position, self.length = position, length


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    stop: int

    def mistake(self, message: str) -> FormulaError:
        place = "At the end" if self.kind == "end" else f"At character {self.start + 1}"
        return FormulaError(f"{place}: {message}", self.start, max(self.stop - self.start, 1))


def tokenize(text: str) -> list[Token]:
    """Without the end. Words are not looked up yet."""
    plain = "".join(map(_plain, text))
    plain = _STYLED.sub(lambda match: f"{match[1]} ".rjust(len(match[0])), plain)
    plain = _CELL.sub(lambda match: match[1].rjust(len(match[0])), plain)
    plain = plain if plain.count("$") % 2 and not plain.lstrip().startswith("=") else plain.replace("$", " ")
    return _as_rows(list(_scanned(plain)))


def stray(token: Token) -> FormulaError:
    shown = token.text if token.text.isprintable() else ascii(token.text)
    return token.mistake(f"“{shown}” has no meaning in a formula.{_REMEDIES.get(token.text, '')}")


def with_depths(tokens: list[Token]) -> Iterator[tuple[int, int]]:
    """Each token's index, and how many brackets stand open around it."""
    depth = 0
    for index, token in enumerate(tokens):
        depth -= token.text in CLOSERS
        yield index, depth
        depth += token.text in OPENERS


def inside(tokens: list[Token], opener: int) -> tuple[list[int], int]:
    """The tokens that stand directly in a bracket, and the one that closes it, or else the last."""
    found: list[int] = []
    for offset, depth in with_depths(tokens[opener:]):
        if offset and not depth:
            return found, opener + offset
        if depth == 1:
            found.append(opener + offset)
    return found, len(tokens) - 1


def _plain(character: str) -> str:
    """Italic, bold and wide letters as ordinary ones."""
    if character in _UNSEEN:
        return " "
    usual = unicodedata.normalize("NFKC", character)
    keeps = character in SIGNS or unicodedata.decomposition(character).startswith(("<su", "<fraction"))
    return character if keeps or len(usual) != 1 else usual


def _raised(character: str) -> bool:
    return (unicodedata.decomposition(character).startswith("<super") and character not in SIGNS) or character == "ᐟ"


def _scanned(text: str, offset: int = 0) -> Iterator[Token]:
    at = 0
    while at < len(text):
        character, start, stop = text[at], at + offset, at + 1
        if character.isspace():
            if character == "\n":
                yield Token("sign", "\n", start, start + 1)
        elif _raised(character):
            while stop < len(text) and _raised(text[stop]):
                stop += 1
            lowered = "".join(unicodedata.normalize("NFKC", each)[0] for each in text[at:stop]).replace("ᐟ", "/")
            yield from (Token("sign", sign, start, start) for sign in "^(")
            yield from _scanned(lowered, start)
            yield Token("sign", ")", stop + offset, stop + offset)
        elif character in ROOTS:
            yield Token("function", character, start, start + 1)
        elif fraction := re.fullmatch(r"(\d+)⁄(\d+)", unicodedata.normalize("NFKC", character)):
            yield Token("number", f"{fraction[1]}/{fraction[2]}", start, start + 1)
        elif match := _PIECE.match(text, at):
            stop = match.end()
            yield from _spelt(str(match.lastgroup), match[0], start, stop + offset)
        elif character != "_" and not (character == "." and _AFTER_A_FULL_STOP.match(text, at)):
            yield Token("stray", character, start, start + 1)
        at = stop


def _spelt(group: str, piece: str, start: int, stop: int) -> Iterator[Token]:
    def token(kind: Kind, text: str) -> Token:
        return Token(kind, text, start, stop)

    name = piece[1:]
    if group == "number":
        yield token("number", piece.replace("−", "-"))
    elif group == "subscript":
        yield token("subscript", unicodedata.normalize("NFKC", piece).strip("_{} "))
    elif group == "word":
        yield token("word", piece)
    elif group == "sign":
        yield token("sign", SIGNS[piece] if piece != "&" else piece)
    elif group == "named":
        yield token("word", GREEK.get(piece[2:-1].lower(), piece[2:-1]))
    elif group == "table":
        yield token("sign", "begin" if name.startswith("begin") else "end")
    elif re.fullmatch(r"right\s*\.", name):
        yield token("sign", "}")
    elif sign := LATEX_SIGNS.get("\\" if name.startswith("\\") else name):
        yield token("sign", sign)
    elif name == "sqrt":
        yield token("function", "\\sqrt")
    elif name not in LATEX_SPACING and not re.fullmatch(r"left\s*\.", name):
        yield token("word", GREEK.get(name.removeprefix("var"), name)) if name.isalpha() else token("stray", piece)


def _as_rows(tokens: list[Token]) -> list[Token]:
    """A LaTeX table becomes cases in braces. A line ends a case if it holds a condition and the next begins anew."""
    kept: list[Token] = []
    tables, compared = 0, False
    for token, following in pairwise([*tokens, Token("end", "", 0, 0)]):
        tables += {"begin": 1, "end": -1}.get(token.text, 0) if token.kind == "sign" else 0
        compared |= token.text in ("<", "<=", ">", ">=", "otherwise")
        if token.text == "\n":
            goes_on = following.text in ("else", "and", "or", "if", "&", "?", ":", "\n", "end", "", *CLOSERS)
            if compared and not goes_on and (kept[-1].kind != "sign" or kept[-1].text in (*CLOSERS, "|")):
                kept.append(token._replace(text=";"))
                compared = False
        elif token.kind == "sign":
            signs = {"begin": "{", "end": "}", "&": "," if tables else "and"}
            kept.append(token._replace(text=signs.get(token.text, token.text)))
        else:
            kept.append(token)
    return kept
