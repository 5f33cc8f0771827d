"""Vectors as students type them: `1, 2+3i, -1/2`, or a formula such as `exp(2pi i 5k/N)`.

They are read by the formula parser, with k in the place of its t, and i in the place of its T.
"""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.algorithms import as_vector
from workbench.dsp.formula import Formula, FormulaError, parse
from workbench.dsp.formula.vocabulary import CONSTANTS, FUNCTIONS, KEYWORDS, Operation

_STAND_INS = {"k": "t", "n": "t", "i": "T", "j": "T"}
_NAMES = sorted([*_STAND_INS, "N", *CONSTANTS, *FUNCTIONS, *KEYWORDS], key=len, reverse=True)
_DIGITS = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?"
_NAME = f"(?>{'|'.join(_NAMES)})"
# Names may run together, as in 2piik.
_NUMBER_OR_WORD = re.compile(rf"{_DIGITS}|(?P<names>{_NAME}++(?![A-Za-z_]))|(?P<unknown>[A-Za-z_]+)")
_PLAIN_NUMBER = re.compile(rf"[-+−]?(?>{_DIGITS})(?:[ij]|[-+−](?>{_DIGITS})[ij])?")
_DECIMAL_COMMA = re.compile(r"(?<![0-9])[0-9]++,[0-9]+")
_LONG_RUN = re.compile(r"[0-9],[0-9]++,[0-9]")
_OTHER_SEPARATOR = re.compile(r"[;\n\t]|, |[0-9ij] ++[-+−]?[0-9]")
_ENTRY_END = re.compile(r"[(\[{]|[)\]}]|[,;\n]")


@lru_cache(maxsize=16)
def is_formula(text: str) -> bool:
    """Whether the text speaks of the index, and so needs a length."""
    words = (match["names"] or "" for match in _NUMBER_OR_WORD.finditer(text))
    return any(name in ("k", "n") for word in words for name in re.findall(_NAME, word))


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
    return _parsed(text, "T").warnings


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
        _parsed(word, "T")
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
    _parsed(text, "T")  # a stand-in as long as N, so that a mistake is marked in the right place
    formula = _parsed(text, f"({size})")
    try:
        values = _complex_values(formula, k) if "T" in formula.steps else formula.filled(k)
    except TypeError:
        raise FormulaError("Only real numbers can be rounded or divided with a remainder.", 0, len(text)) from None
    if not np.isfinite(values).all():
        where = f" at k = {np.flatnonzero(~np.isfinite(values))[0]}" if is_formula(text) else ""
        raise FormulaError(f"There is no finite value{where}.", 0, len(text))
    return values


def _parsed(text: str, for_size: str) -> Formula:
    def renamed(match: re.Match[str]) -> str:
        if unknown := match["unknown"]:
            message = f"“{unknown[:24]}” is not known. Use numbers, i, pi, k, N and functions such as cos or exp."
            raise FormulaError(message, match.start(), len(unknown))
        names = re.findall(_NAME, match["names"]) if match["names"] else [match.group()]
        return "".join(for_size if name == "N" else _STAND_INS.get(name, name) for name in names)

    try:
        return parse(_NUMBER_OR_WORD.sub(renamed, text))
    except FormulaError as error:
        message = str(error).replace("number, t or", "number, k or").replace("t < T/2", "k < N/2")
        raise FormulaError(message, error.position, error.length) from None


def _complex_values(formula: Formula, k: Array) -> Array:
    stack: list[Any] = []
    with np.errstate(all="ignore"):
        for step in formula.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [step.apply(*stack[-step.arity :])]
            else:
                stack.append(k if step == "t" else 1j if step == "T" else step)
    return np.broadcast_to(stack[0], k.shape)
