"""A formula written out as it was read: as text with every bracket, and as LaTeX."""

from typing import NamedTuple

from workbench.dsp.formula.program import Formula
from workbench.dsp.formula.spellings import ENDLESS, GREEK
from workbench.dsp.formula.vocabulary import COMPARISONS, EULER, FUNCTIONS, IMAGINARY, PERIOD, PI, VARIABLE, Operation

_CASES, _LOGIC, _COMPARISON, _SUM, _SIGNED, _PRODUCT, _FRACTION, _POWER, _CALL, _ATOM = range(10)
_GREEK_NAMES = {letter: name for name, letter in GREEK.items() if name.islower() or letter in "ΓΔΘΛΞΣΦΨΩ"}
_LATEX_COMPARISONS = {"<=": r"\le ", ">=": r"\ge ", "==": "=", "!=": r"\ne "}
_LATEX_AROUND = {
    "abs": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
    "sqrt": (r"\sqrt{", "}"),
    "cbrt": (r"\sqrt[3]{", "}"),
}
_LATEX_NAMES = {
    **{name: f"\\{name}" for name in "sin cos tan cot sec csc sinh cosh tanh exp min max".split()},
    **{f"a{name}": f"\\arc{name}" for name in ("sin", "cos", "tan")},
    **{"log": r"\ln", "log2": r"\log_{2}", "log10": r"\log_{10}", "step": "u", "sign": r"\operatorname{sgn}"},
}


class _Written(NamedTuple):
    """`rank` is how tightly it binds. `parts` are a comparison's two ends, or the rows of cases."""

    text: str
    rank: int = _ATOM
    parts: tuple[str, ...] = ()


def as_text(formula: Formula, variable: str | None = None) -> str:
    """It has only one reading, and `parse` reads it back."""
    variable = variable or ("x" if "_" in formula.variable else formula.variable)
    names = {VARIABLE: variable, PERIOD: "T", PI: "pi", EULER: "e", IMAGINARY: "i"}

    def leaf(step: float | str) -> _Written:
        if not isinstance(step, str):
            return _Written(_digits(step))
        letter, _, subscript = names.get(step, step).partition("_")
        return _Written(f"{letter}_{{{subscript}}}" if len(subscript) > 1 else names.get(step, step))

    left_side = f"f({variable}) = " if formula.letters and variable not in "tx" else ""
    return left_side + formula.fold(leaf, _in_text).text


def as_latex(formula: Formula) -> str:
    names = {VARIABLE: formula.variable, PERIOD: "T", PI: "π", EULER: "e", IMAGINARY: "i"}

    def leaf(step: float | str) -> _Written:
        if isinstance(step, str):
            return _Written(latex_letter(names.get(step, step)))
        figures, _, exponent = _digits(step).partition("e")
        if step == ENDLESS:
            return _Written(r"\infty ")
        return _Written(rf"{figures}\cdot 10^{{{int(exponent)}}}", _PRODUCT) if exponent else _Written(figures)

    return formula.fold(leaf, _in_latex).text


def latex_letter(name: str) -> str:
    letter, _, subscript = name.partition("_")
    letter = r"\pi " if letter == "π" else f"\\{_GREEK_NAMES[letter]} " if letter in _GREEK_NAMES else letter
    return f"{letter.strip()}_{{{subscript}}}" if subscript else letter


def _digits(value: float) -> str:
    return repr(value).removesuffix(".0")


def _in_text(operation: Operation, arguments: list[_Written]) -> _Written:
    name = operation.name
    if name in FUNCTIONS:
        return _Written(f"{name}({', '.join(argument.text for argument in arguments)})")
    first, *rest = (each.text if each.rank == _ATOM else f"({each.text})" for each in arguments)
    if name == "if":
        otherwise = arguments[2].text if arguments[2].rank == _CASES else rest[1]
        return _Written(f"{first} if {rest[0]} else {otherwise}", _CASES)
    if not rest:
        return _Written(f"-{first}" if name == "negative" else f"not {first}", _SIGNED)
    if name in ("+", "-"):
        return _Written(f"{arguments[0].text if arguments[0].rank == _SUM else first} {name} {rest[0]}", _SUM)
    return _Written(f"{first}{name}{rest[0]}" if name in ("*", "/", "^") else f"{first} {name} {rest[0]}", _PRODUCT)


def _in_latex(operation: Operation, arguments: list[_Written]) -> _Written:
    name, first, last = operation.name, arguments[0], arguments[-1]
    if name in _LATEX_AROUND:
        return _Written(_number(first).join(_LATEX_AROUND[name]), _CALL)
    if name in FUNCTIONS:
        word, inner = _LATEX_NAMES.get(name, rf"\operatorname{{{name}}}"), ",".join(map(_number, arguments))
        return _Written(word + _bracketed(inner), _CALL, (word, _bracketed(inner)))
    if name in COMPARISONS:
        ends = _at_least(first, _SUM), _at_least(last, _SUM)
        return _Written(_LATEX_COMPARISONS.get(name, name).join(ends), _COMPARISON, ends)
    if name in ("and", "or", "not"):
        return _logic(name, first, last)
    if name == "if":
        rows = last.parts if last.rank == _CASES else (rf"{_number(last)}&\text{{otherwise}}",)
        rows = (f"{_number(first)}&{arguments[1].text}", *rows)
        return _Written(r"\begin{cases}" + r"\\ ".join(rows) + r"\end{cases}", _CASES, rows)
    return _arithmetic(name, first, last)


def _arithmetic(name: str, first: _Written, last: _Written) -> _Written:
    if name == "negative":
        return _Written(f"-{_at_least(first, _PRODUCT)}", _SIGNED)
    if name == "/":
        return _Written(rf"\frac{{{_number(first)}}}{{{_number(last)}}}", _FRACTION)
    if name == "^":
        if first.rank == _CALL and first.parts and last.text.isdigit():
            return _Written(f"{first.parts[0]}^{{{last.text}}}{first.parts[1]}", _POWER)
        return _Written(f"{_at_least(first, _CALL)}^{{{_number(last)}}}", _POWER)
    if name == "*":
        left, right = _at_least(first, _SIGNED), _at_least(last, _PRODUCT)
        dotted = right[0].isdigit() or right.startswith(r"\frac") or (left[-1] in "uUH" and right.endswith(")"))
        gap = r"\cdot " if dotted else r"\," if last.rank == _CALL or last.parts else " "
        return _Written(left + gap + right, _SIGNED if first.rank == _SIGNED else _PRODUCT)
    return _Written(f"{_at_least(first, _SUM)}{name}{_at_least(last, _PRODUCT)}", _SUM)


def _logic(name: str, first: _Written, last: _Written) -> _Written:
    if name == "and" and first.rank == last.rank == _COMPARISON and first.parts[1] == last.parts[0]:
        return _Written(
            first.text + last.text.removeprefix(last.parts[0]), _COMPARISON, (first.parts[0], last.parts[1])
        )
    left, right = (each.text if each.rank >= _COMPARISON else _bracketed(each.text) for each in (first, last))
    return _Written(rf"\text{{not}}\;{left}" if name == "not" else rf"{left}\;\text{{{name}}}\;{right}", _LOGIC)


def _number(written: _Written) -> str:
    """A condition that stands for 1 or 0 is set in square brackets."""
    return rf"\left[{written.text}\right]" if written.rank in (_LOGIC, _COMPARISON) else written.text


def _at_least(written: _Written, rank: int) -> str:
    keeps = written.rank >= rank or written.rank in (_LOGIC, _COMPARISON)
    return _number(written) if keeps else _bracketed(written.text)


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)" if "\\frac" in text or "\\begin" in text else f"({text})"
