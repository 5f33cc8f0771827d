"""Turns of phrase from books and TeX, as the tokens of their plainer equals. Words are not looked up yet."""

from workbench.dsp.formula.spellings import KEYWORDS
from workbench.dsp.formula.tokens import Token, inside, with_depths
from workbench.dsp.formula.vocabulary import COMPARISONS

_SEPARATORS = (",", ";")
_EMPTY_CALLS = [(name, "(", ")") for name in ("pi", "true", "false")]


def in_plain_phrases(tokens: list[Token]) -> list[Token]:
    for rephrase in _without_empty_calls, _with_prefix_fractions, _with_named_period, _with_one_left_side:
        tokens = rephrase(tokens)
    return _with_introduced_conditions(tokens)


def _texts(tokens: list[Token]) -> tuple[str, ...]:
    return tuple(token.text.lower() for token in tokens)


def _sign(text: str, beside: Token) -> Token:
    return beside._replace(kind="sign", text=text)


def _without_empty_calls(tokens: list[Token]) -> list[Token]:
    """A spreadsheet's PI()."""
    empty = {index for index in range(1, len(tokens) - 1) if _texts(tokens[index - 1 : index + 2]) in _EMPTY_CALLS}
    return [token for index, token in enumerate(tokens) if not {index, index - 1} & empty]


def _with_prefix_fractions(tokens: list[Token]) -> list[Token]:
    """TeX's {a \\over b} is \\frac{a}{b}."""
    parts = [[token] for token in tokens]
    for index, token in enumerate(tokens if "\\over" in _texts(tokens) else []):
        bars = [at for at in inside(tokens, index)[0] if tokens[at].text == "\\over"] if token.text == "{" else []
        if len(bars) == 1:
            parts[index] = [_sign("over", token), token]
            parts[bars[0]] = [_sign(brace, tokens[bars[0]]) for brace in "}{"]
    return [token for part in parts for token in part]


def _with_named_period(tokens: list[Token]) -> list[Token]:
    """A closing `f(x + p) = f(x)`, or `f(x) = f(x + p)`, is `period p`."""
    texts, name = _texts(tokens), _left_side(tokens)[:4]
    shifted = [at for at in range(5, len(tokens)) if name and texts[at : at + 4] == (*name[:3], "+")]
    if len(shifted) != 1:
        return tokens
    start, closer = shifted[0], inside(tokens, shifted[0] + 1)[1]
    period = [_sign("period", tokens[start]), *tokens[start + 4 : closer]]
    if texts[closer + 1 :] == ("=", *name):
        return tokens[:start] + period
    if texts[start - 5 : start] == (*name, "=") and start > 5 and closer == len(tokens) - 1:
        return tokens[: start - 5] + period
    return tokens


def _with_one_left_side(tokens: list[Token]) -> list[Token]:
    """`f(x) = 0 for x < 0 and f(x) = 1 for x > 0`."""
    left, texts = _left_side(tokens), _texts(tokens)
    repeats = [at for at in range(len(left), len(tokens)) if left and texts[at : at + len(left)] == left]
    for at in reversed(repeats):
        before = at - (texts[at - 1] == "and")
        tokens = [*tokens[:before], _sign(";", tokens[at]), *tokens[at + len(left) :]]
    return tokens


def _left_side(tokens: list[Token]) -> tuple[str, ...]:
    texts = _texts(tokens[:5])
    return texts if texts[1:2] + texts[3:] == ("(", ")", "=") and tokens[0].kind == "word" else ()


def _with_introduced_conditions(tokens: list[Token]) -> list[Token]:
    """`0 (x < 0), x (x > 0)`, if every case is written so. One such bracket alone is a factor or the interval."""
    cases: list[list[int]] = [[]]
    for index, depth in with_depths(tokens):
        if tokens[index].text.lower() == "period":
            break
        if not depth and tokens[index].text in _SEPARATORS:
            cases.append([])
        elif not depth:
            cases[-1].append(index)
    cases = [case for case in cases if case]
    if len(cases) < 2 or not all(_ends_in_a_condition(tokens, case) for case in cases):
        return tokens
    for case in reversed(cases):
        tokens = [*tokens[: case[-2]], _sign("for", tokens[case[-2]]), *tokens[case[-2] :]]
    return tokens


def _ends_in_a_condition(tokens: list[Token], outermost: list[int]) -> bool:
    if len(outermost) < 3 or any(tokens[index].text in COMPARISONS for index in outermost):
        return False
    before, opener = (tokens[index] for index in outermost[-3:-1])
    compares = any(tokens[index].text in COMPARISONS for index in inside(tokens, outermost[-2])[0])
    is_value = before.kind != "sign" or before.text in (")", "]", "}", "|")
    return opener.text == "(" and compares and is_value and before.text.lower() not in KEYWORDS
