"""Whether a comma between two digits is a decimal mark."""

import re

from workbench.dsp.formula.doubts import Doubt, doubt
from workbench.dsp.formula.spellings import CASE_LISTS, DEFINED, FUNCTION_NAMES, OPENERS, PACKAGES, REPEATED
from workbench.dsp.formula.tokens import Token, inside, tokenize
from workbench.dsp.formula.vocabulary import FUNCTIONS

_CODE = re.compile(rf"\b(?:{'|'.join(PACKAGES)})\.")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def comma_readings(text: str) -> list[tuple[str, list[Doubt]]]:
    """The text with points for its decimal commas, the likeliest way first. The first that makes sense is meant."""
    text = re.sub(r"(?<=\d)\{,\}(\d+)", r".\1  ", text)
    places = [match.start() for match in re.finditer(r"(?<=[0-9]),(?=[0-9]+(?![0-9.]))", text)]
    if not places or _CODE.search(text):
        return [(text, [])]
    tokens = tokenize(text)
    roles = _roles(text, tokens)
    likely = [place for place in places if roles.get(place) in ("decimal", "doubtful")]
    possible = [place for place in places if roles.get(place) != "separator"]
    choices = dict.fromkeys(map(tuple, (likely, possible, [], places)))
    return [(_pointed(text, chosen), _doubts(text, chosen, roles)) for chosen in choices]


def _roles(text: str, tokens: list[Token]) -> dict[int, str]:
    """What the bracket around each comma makes of it, where that says anything."""
    roles: dict[int, str] = {}
    for index, token in enumerate(tokens):
        if token.text not in OPENERS:
            continue
        within = [tokens[each] for each in inside(tokens, index)[0]]
        commas = [each.start for each in within if each.text == ","]
        signs, counts = {each.text for each in within}, _counts(tokens[index - 1]) if index else set()
        if counts == {1} or (counts and ";" in signs):
            role = "decimal"
        elif len(commas) > 1 and len(commas) + 1 in counts and 1 in counts:
            role = "separator"
        elif 1 in counts or (counts and any(text[place + 1 : place + 2] == " " for place in commas)):
            role = "doubtful"
        else:
            role = "separator" if counts or (":" in signs and ";" not in signs) else ""
        roles |= dict.fromkeys(commas, role)
    return roles


def _counts(token: Token) -> set[int]:
    """How many values the function takes, if this is one."""
    word = token.text.lower()
    name = FUNCTION_NAMES.get(word, word if word in ("if", "and", "or") else "")
    own = {FUNCTIONS[name].arity} if name in FUNCTIONS else {2} if name in (*REPEATED, *CASE_LISTS) else set()
    return own | set(DEFINED.get(name, ()))


def _pointed(text: str, places: tuple[int, ...]) -> str:
    return "".join("." if index in places else character for index, character in enumerate(text))


def _doubts(text: str, places: tuple[int, ...], roles: dict[int, str]) -> list[Doubt]:
    found = []
    for place in places:
        before, after = re.split(r"\D", text[:place])[-1], re.split(r"\D", text[place + 1 :])[0]
        message = f"{before},{after} is read as {before}.{after}."
        if roles.get(place) == "doubtful":
            found.append(doubt(text, f"{message} Put a space after a comma that separates.", (place, place + 1, ", ")))
        elif _THOUSANDS.fullmatch(f"{before},{after}"):
            found.append(doubt(text, f"{message} Write thousands without a comma.", (place, place + 1, "")))
    return found
