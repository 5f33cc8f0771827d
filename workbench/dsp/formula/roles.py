"""Which letter is the variable, which are functions such as u(t), and which stand for numbers."""

import re
from collections.abc import Collection
from typing import NamedTuple

from workbench.dsp.formula.doubts import Doubt, doubt
from workbench.dsp.formula.spellings import LETTER_FUNCTIONS, USUAL_VARIABLES
from workbench.dsp.formula.tokens import Token, inside, stray
from workbench.dsp.formula.vocabulary import COMPARISONS, EULER, VARIABLE
from workbench.dsp.formula.words import Alphabet, names_in, unknown

# Each token is one character: a word, a subscript or number, or the sign itself.
_LEFT_SIDES = re.compile(
    r"(?:w_?(?:[(\[](?P<called>w)[)\]])?=|=|w:(?=w>))?(?:@\((?P<handle>w)\)|L(?P<lambda>w):|\(?(?P<mapped>w)\)?>)?"
)


class Named(NamedTuple):
    tokens: list[Token]
    variable: str
    doubts: list[Doubt]


def with_roles(text: str, tokens: list[Token], alphabet: Alphabet, given: Collection[str]) -> Named:
    """The tokens after any left side such as `f(x) =`, with every word resolved. What is `given` is a letter."""
    named = _Roles(text, tokens, alphabet, given).named()
    if alphabet.open and any(token.kind == "symbol" and token.text[0] != "@" for token in named.tokens):
        # Among other letters, the E of `E sin(ωt)` and the A of `Asin(ωt)` are letters too.
        amplitudes = {"A"} if re.search(r"A(sin|cos)", text) else set()
        amplitudes |= {"E"} if "E" in text and not re.search(r"E\s*(\^|\*\*)", text) else set()
        if not amplitudes <= set(given):
            return _Roles(text, tokens, alphabet, {*given, *amplitudes}).named()
    return named


class _Roles:
    def __init__(self, text: str, tokens: list[Token], alphabet: Alphabet, given: Collection[str]) -> None:
        self._text, self._alphabet, self._given = text, alphabet, given
        self._doubts: list[Doubt] = []
        self._declared, tokens = _without_left_side(tokens, alphabet)
        self._symbols = {name: symbol for name, symbol in alphabet.symbols.items() if name not in given}
        self._tokens = self._with_subscripts(self._split(tokens))

    def named(self) -> Named:
        variable = self._variable()
        if self._symbols.get(variable) != VARIABLE:
            self._symbols = {name: symbol for name, symbol in self._symbols.items() if symbol != VARIABLE}
            self._symbols[variable] = VARIABLE
        return Named([self._resolved(index) for index in range(len(self._tokens))], variable, self._doubts)

    def _split(self, tokens: list[Token]) -> list[Token]:
        names = []
        for index, token in enumerate(tokens):
            if token.kind == "stray":
                raise stray(token)
            if token.kind != "word":
                names.append(token)
                continue
            following = [each.text for each in tokens[index + 1 : index + 3]]
            found = names_in(token, self._alphabet, self._given, following[:1] in (["("], ["["]))
            if found[0].text == "lambda" and following[1:] != [":"]:
                found = [token._replace(text="λ")]
            if token.text in ("Asin", "Acos") and len(found) == 1:
                message = f"{token.text} is read as arc{token.text[1:]}. Write A {token.text[1:]} for a factor A."
                self._doubts.append(doubt(self._text, message, (token.start + 1, token.start + 1, " ")))
            names += found
        return names

    def _with_subscripts(self, tokens: list[Token]) -> list[Token]:
        """`V_0`, and `V0` too. But `x2` is more likely a square that lost its height."""
        joined: list[Token] = []
        for token in tokens:
            last = joined[-1] if joined else None
            if last and last.kind == "word" and "_" not in last.text and self._alphabet.open:
                digits = token.kind == "number" and token.text.isdigit() and token.start == last.stop
                plain = last.text not in (*self._symbols, *USUAL_VARIABLES) or (token.text == "0" and last.text != "e")
                if token.kind == "subscript" or (digits and plain):
                    joined[-1] = last._replace(text=f"{last.text}_{token.text}", stop=token.stop)
                    continue
            joined.append(token)
        return joined

    def _variable(self) -> str:
        words = [token.text for token in self._tokens if token.kind == "word"]
        usual = [word for word in words if self._symbols.get(word) == VARIABLE]
        if self._declared and self._alphabet.open and (self._declared in words or not usual):
            return self._declared
        if usual or not self._alphabet.open:
            return usual[0].lower() if usual else self._alphabet.variable
        free = [word for word in dict.fromkeys(words) if word not in self._symbols and word not in self._given]
        cells = self._text.lstrip().startswith("=")
        free = [word for word in free if ("_" not in word or cells) and not self._only_called(word)]
        compared = [word for word in free if self._is_compared(word)]
        likely = sorted((word for word in free if word in USUAL_VARIABLES), key=USUAL_VARIABLES.index)
        ranked = [word for word in likely if word in compared] or compared or likely
        ranked = ranked or sorted(free, key=lambda word: (word.islower(), word), reverse=True)
        if not ranked:
            return next(name for name in (self._alphabet.variable, "x", "ξ") if name not in self._given)
        if len(free) > 1 and not compared and len(likely) != 1:
            other = next(word for word in (*ranked, *free) if word != ranked[0])
            message = f"{ranked[0]} is read as the variable. Begin with f({other}) = for another."
            self._doubts.append(doubt(self._text, message, (0, 0, f"f({other}) = ")))
        return ranked[0]

    def _is_compared(self, word: str) -> bool:
        """As the y of `0 < y < L` or `y in [0, L]`."""
        texts = ["", *(token.text for token in self._tokens), ""]
        return any(
            text == word and (after == "in" or (before in COMPARISONS and after in COMPARISONS))
            for before, text, after in zip(texts, texts[1:], texts[2:], strict=False)
        )

    def _only_called(self, word: str) -> bool:
        """As the u of `u(y - 1)`."""
        places = [index for index, token in enumerate(self._tokens) if token.text == word]
        return word in LETTER_FUNCTIONS and all(self._argument(index) - {word} for index in places)

    def _argument(self, index: int) -> set[str]:
        """The words in the bracket that follows a token."""
        tokens = self._tokens
        if index + 1 == len(tokens) or tokens[index + 1].text not in ("(", "["):
            return set()
        return {token.text for token in tokens[index + 2 : inside(tokens, index + 1)[1] + 1] if token.kind == "word"}

    def _resolved(self, index: int) -> Token:
        token = self._tokens[index]
        if token.kind != "word":
            return token
        name, symbol = token.text, self._symbols.get(token.text)
        raised = index + 1 < len(self._tokens) and self._tokens[index + 1].text == "^"
        if name == "E" and symbol == EULER and not raised:
            message = "E is read as 2.718…. Write E_0 for a letter."
            self._doubts.append(doubt(self._text, message, (token.stop, token.stop, "_0")))
        if symbol:
            return token._replace(kind="symbol", text=symbol)
        argument = self._argument(index) if name not in self._given else set()
        if any(self._symbols.get(word) == VARIABLE for word in argument):
            if name in LETTER_FUNCTIONS:
                self._doubt_function(index)
                return token._replace(kind="function", text=LETTER_FUNCTIONS[name])
            if name == "δ":
                raise unknown(token, self._alphabet)
            if name in ("f", "g"):
                raise token.mistake(f"{name}(…) is not known. Give its formula, or write {name}*(…) for a factor.")
        if not self._alphabet.open and name not in self._given:
            raise unknown(token, self._alphabet)
        return token._replace(kind="symbol")

    def _doubt_function(self, index: int) -> None:
        """`H(t - 1)` is a step, but `H(1 - t/L)` may have a height H."""
        token, first = self._tokens[index], self._tokens[index + 2]
        if token.text in "HUθ" and first.kind == "number" and self._tokens[index + 3].text in ("+", "-"):
            message = f"{token.text}(…) is read as the unit step. Write {token.text}*(…) for a factor."
            self._doubts.append(doubt(self._text, message, (token.stop, token.stop, "*")))


def _without_left_side(tokens: list[Token], alphabet: Alphabet) -> tuple[str, list[Token]]:
    """With the variable that it names, if any."""

    def shape(token: Token) -> str:
        if token.kind == "word":
            return "L" if token.text == "lambda" else "w"
        return "_" if token.kind in ("subscript", "number") else {"->": ">", ">": "?"}.get(token.text, token.text[:1])

    shapes = "".join("?" if token.text in ("==", ">=") else shape(token) for token in tokens[:14])
    match = _LEFT_SIDES.match(shapes)
    assert match  # every part of it is optional
    places = [match.start(group) for group in match.groupdict() if match[group]]
    names = names_in(tokens[places[0]], alphabet, ()) if places else []
    declared = names[0].text if len(names) == 1 and names[0].kind == "word" else ""
    return declared, tokens[match.end() :]
