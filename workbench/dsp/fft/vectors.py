"""Vectors as students type them: `1, 2+3i, -1/2`, or a formula such as `exp(2pi i 5k/N)`."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.algorithms import as_vector
from workbench.dsp.formula import Formula, FormulaError, parse
from workbench.dsp.formula.tokens import Token
from workbench.dsp.formula.vocabulary import EULER, IMAGINARY, VARIABLE
from workbench.dsp.formula.words import Alphabet, names_in

INDEX = Alphabet(
    {"k": VARIABLE, "n": VARIABLE, "K": VARIABLE, "N": "N", "e": EULER, "E": EULER} | dict.fromkeys("ijI", IMAGINARY),
    "Use numbers, i, pi, k, N and functions such as cos or exp.",
    open=False,
)
_DIGITS = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?"
_PLAIN_NUMBER = re.compile(rf"[-+−]?(?>{_DIGITS})(?:[ij]|[-+−](?>{_DIGITS})[ij])?")
_DECIMAL_COMMA = re.compile(r"(?<![0-9])[0-9]++,[0-9]+")
_LONG_RUN = re.compile(r"[0-9],[0-9]++,[0-9]")
_OTHER_SEPARATOR = re.compile(r"[;\n\t]|, |[0-9ij] ++[-+−]?[0-9]")
_ENTRY_END = re.compile(r"[(\[{]|[)\]}]|[,;\n]")


@lru_cache(maxsize=16)
def is_formula(text: str) -> bool:
    """Whether the text speaks of the index, and so needs a length."""
    return any(_has_index(word) for word in set(re.findall(r"[A-Za-z]+", text)))


def _has_index(word: str) -> bool:
    with suppress(FormulaError):
        names = names_in(Token("word", word, 0, len(word)), INDEX, ())
        return any(INDEX.symbols.get(name.text) == VARIABLE for name in names)
    return False


@lru_cache(maxsize=16)
def parse_values(text: str) -> Array:
    """A list, with commas or semicolons between its entries. Spaces will do where each word is a number by itself."""
    if is_formula(text):
        raise FormulaError("A list cannot hold k or n. Give numbers, or one formula and a length.", 0, len(text))
    text = _with_decimal_points(text)
    spans = _entries(text)
    if not spans:
        raise FormulaError("The vector is empty. Try 1, 2, 3, 4.")
    values = []
    for place, (start, stop) in enumerate(spans, 1):
        entry = text[start:stop].strip()
        try:
            plain = _PLAIN_NUMBER.fullmatch(entry)
            number = entry.replace("i", "j").replace("−", "-")
            values.append(complex(number) if plain else _evaluate(entry, np.zeros(1), len(spans))[0])
        except FormulaError as error:
            cause = re.sub(r"^At [^:]*: ", "", str(error)) if entry else "a number is missing."
            raise FormulaError(f"Value {place}: {cause}", start, max(stop - start, 1)) from None
    return _frozen(values)


@lru_cache(maxsize=16)
def formula_values(text: str, size: int) -> Array:
    """The formula at k = 0…N−1. The index may be called n too, and the imaginary unit j."""
    return _frozen(_evaluate(text, np.arange(size, dtype=float), size))


def formula_warnings(text: str) -> tuple[str, ...]:
    """How anything ambiguous in a valid formula was read."""
    return _parsed(text).warnings


def formula_in(text: str) -> Formula | None:
    """None for a list."""
    return _parsed(text) if is_formula(text) else None


def list_warnings(text: str) -> tuple[str, ...]:
    """How the commas of a valid list were read, where they could mean either."""
    example = _DECIMAL_COMMA.search(text)
    if example is None or _LONG_RUN.search(text) or not _OTHER_SEPARATOR.search(text.strip(" \t\r\n,;")):
        return ()
    if _with_decimal_points(text) != text:
        return (f"“{example[0]}” is read as {example[0].replace(',', '.')}. Put a space after a comma that separates.",)
    return (f"“{example[0]}” is read as two values. With decimal commas, put semicolons between the values.",)


def _with_decimal_points(text: str) -> str:
    """A comma between digits is a decimal mark if no comma is needed to separate: `0,5; 1,5` or `0,5 1,5`."""
    inner = text.strip(" \t\r\n,;")
    separating = "." in inner or "," in _DECIMAL_COMMA.sub("", inner) or re.search(r"[a-z]\(", inner)
    if separating or not _OTHER_SEPARATOR.search(inner):
        return text
    return _DECIMAL_COMMA.sub(lambda number: number[0].replace(",", "."), text)


def _frozen(values: Any) -> Array:
    vector = as_vector(values)
    vector.flags.writeable = False
    return vector


def _entries(text: str) -> list[tuple[int, int]]:
    start, stop = len(text) - len(text.lstrip()), len(text.rstrip(" \t\r\n,;"))
    if start >= stop:
        return []
    bracketed = text[start] in "([{" and text[stop - 1] in ")]}"
    for first, last in [(start + 1, stop - 1)] * bracketed + [(start, stop)]:
        words = list(re.compile(r"\S+").finditer(text, first, last))
        if words and all(_PLAIN_NUMBER.fullmatch(word.group()) for word in words):
            return [word.span() for word in words]
        spans = _between_commas(text, first, last)
        if len(spans) == 1 and len(words) > 1 and all(_is_value(word.group()) for word in words):
            return [word.span() for word in words]
        if spans:
            return spans
    return [(start, stop)]


def _is_value(word: str) -> bool:
    try:
        _parsed(word)
    except FormulaError:
        return False
    return True


def _between_commas(text: str, start: int, stop: int) -> list[tuple[int, int]]:
    """Empty if a bracket closes that was never opened."""
    spans, depth = [], 0
    for match in _ENTRY_END.finditer(text, start, stop):
        depth += (match.group() in "([{") - (match.group() in ")]}")
        if depth < 0:
            return []
        if depth == 0 and match.group() in ",;\n":
            spans.append((start, match.start()))
            start = match.end()
    return [*spans, (start, stop)]


def _evaluate(text: str, k: Array, size: int) -> Array:
    formula = _parsed(text, size)
    try:
        values = np.broadcast_to(formula.evaluated(k), k.shape) if IMAGINARY in formula.steps else formula.filled(k)
    except TypeError:
        raise FormulaError("Only real numbers can be rounded or divided with a remainder.", 0, len(text)) from None
    if not np.isfinite(values).all():
        where = f" at k = {np.flatnonzero(~np.isfinite(values))[0]}" if is_formula(text) else ""
        raise FormulaError(f"There is no finite value{where}.", 0, len(text))
    return values


def _parsed(text: str, size: int = 1) -> Formula:
    try:
        return parse(text, {"N": size}, INDEX)
    except FormulaError as error:
        raise FormulaError(str(error).replace("t < T/2", "k < N/2"), error.position, error.length) from None
