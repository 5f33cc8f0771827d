"""Looking words up. Names may run together, as in `2npit`, and what is left over is letters."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from workbench.dsp.formula.spellings import ENDLESS, FUNCTION_NAMES, GREEK, KEYWORDS, NUMBER_WORDS, NUMPY_NAMES
from workbench.dsp.formula.tokens import Kind, Token
from workbench.dsp.formula.vocabulary import EULER, FUNCTIONS, PERIOD, PI, VARIABLE, is_letter

TAU = "@tau"
_CONSTANTS = {"pi": PI, "π": PI, "tau": TAU}
_JOINING_WORDS = ("if", "else", "and", "or", "not")
_JOINING = sorted(
    [
        *(name for name, meaning in FUNCTION_NAMES.items() if name in FUNCTIONS or name == f"arc{meaning[1:]}"),
        *("ln", "sgn", "heaviside", "cosec", "pi", "tau", *_JOINING_WORDS),
        *(name for name in GREEK if name.islower() and len(name) > 3),
    ],
    key=len,
    reverse=True,
)


@dataclass(frozen=True, eq=False)
class Alphabet:
    """What single letters mean in one kind of formula. With `open`, others are allowed, and one may be the variable."""

    symbols: dict[str, str]
    advice: str
    open: bool = True

    @property
    def variable(self) -> str:
        return next(name for name, symbol in self.symbols.items() if symbol == VARIABLE)


TIME = Alphabet(
    {"t": VARIABLE, "x": VARIABLE, "X": VARIABLE, "T": PERIOD, "e": EULER, "E": EULER},
    "Use t, T, pi, e, single letters and functions such as sin, exp or abs.",
)


def letter_name(text: str) -> str:
    """One name for each way to spell a letter: ω_0 for `omega0`, `\\omega_{0}` and `ω₀`."""
    plain = text.strip().lstrip("\\").translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉ϕϑµ", "0123456789φθμ", "{}"))
    match = re.fullmatch(r"([^\W\d_]+)(?:_(\w+)|(\d+))?", plain)
    if not match:
        return plain
    return "_".join(filter(None, [GREEK.get(match[1], match[1]), match[2] or match[3]]))


def names_in(word: Token, alphabet: Alphabet, given: Collection[str], called: bool = False) -> list[Token]:
    """Single letters stay words. A word is `called` if a bracket follows it."""
    package, _, text = word.text.rpartition(".")
    if package and package != "signal" and not package.endswith(".signal") and text in NUMPY_NAMES:
        return [word._replace(kind="function", text=NUMPY_NAMES[text])]
    if _begins_with_amplitude(text, given):
        rest = word._replace(text=text[1:], start=word.start + 1)
        return [Token("word", text[0], word.start, word.start + 1), *names_in(rest, alphabet, given, called)]
    if whole := _looked_up(text, given):
        if whole[0] == "number" and float(whole[1]) == ENDLESS and not alphabet.open:
            raise unknown(word, alphabet)
        return [Token(*whole, word.start, word.stop)]
    names = list(_split(text, word.stop - len(text), given))
    if not _plausible(names, alphabet, called):
        raise unknown(word, alphabet)
    return names


def unknown(word: Token, alphabet: Alphabet) -> Exception:
    shown = word.text if len(word.text) <= 24 else f"{word.text[:24]}…"
    if shown.lower() in ("dirac", "diracdelta", "δ", "impulse"):
        return word.mistake("an impulse has no values. Use a narrow pulse, such as 100 rect(100t).")
    near = len(word.text) > 2 and _near(word.text.rpartition(".")[2])
    return word.mistake(f"“{shown}” is not known. {f'Did you mean {near}?' if near else alphabet.advice}")


def _near(text: str) -> str | None:
    swapped = [name for name in FUNCTIONS if sorted(name) == sorted(text.lower())]
    return next(iter(swapped or get_close_matches(text.lower()[:24], [*FUNCTIONS, "arcsin", "arctan"], 1, 0.66)), None)


def _begins_with_amplitude(text: str, given: Collection[str]) -> bool:
    """As in `Asin(x)`, where A is a letter."""
    return text[1:4] in ("sin", "cos", "tan") and (text[0] in given or (text[0] == "A" and len(text) > 4))


def _looked_up(text: str, given: Collection[str]) -> tuple[Kind, str] | None:
    small = text.lower()
    if text == "Sa":
        return "function", text
    if small in _CONSTANTS and text != "Π" and GREEK.get(text) not in given:
        return "symbol", _CONSTANTS[small]
    if (text in GREEK and text != "lambda") or (len(text) == 1 and text not in NUMBER_WORDS):
        return "word", GREEK.get(text, text)
    tables: tuple[tuple[Kind, dict[str, str]], ...]
    tables = ("sign", KEYWORDS), ("function", FUNCTION_NAMES), ("number", NUMBER_WORDS), ("word", GREEK)
    return next(((kind, table[small]) for kind, table in tables if small in table), None)


def _split(text: str, start: int, given: Collection[str]) -> Iterator[Token]:
    at = 0
    while at < len(text):
        length = next((len(name) for name in _JOINING if text[at : at + len(name)].lower() == name), 1)
        length = 1 if _begins_with_amplitude(text[at : at + 4] + " " * bool(at), given) else length
        kind, meaning = _looked_up(text[at : at + length], given) or ("word", text[at])
        yield Token(kind, meaning, start + at, start + at + length)
        at += length


def _plausible(names: list[Token], alphabet: Alphabet, called: bool) -> bool:
    """`kx` and `Asinwt` are products. `foo`, `time` and `sinn(` are more likely mistakes."""
    symbols = [alphabet.symbols.get(name.text, name.text) if name.kind == "word" else "@" for name in names]
    pattern = "".join(
        "L" if is_letter(symbol) else "s" if name.kind == "word" else "-"
        for name, symbol in zip(names, symbols, strict=True)
    )
    if "L" not in pattern:
        return True
    if any(name.text == "_" or name.kind == "sign" for name in names):
        return False
    if len(names) == 2 and "-" not in pattern:
        return True
    ends_in_function = names[-1].kind == "function"
    misspelt = called and not ends_in_function and ("LL" in pattern or any(name.kind == "function" for name in names))
    return not (misspelt or "LLL" in pattern or "sL" in pattern)
