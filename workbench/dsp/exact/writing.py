"""Closed forms as text that SymPy reads, and as LaTeX."""

import re
from collections.abc import Callable

import sympy

from workbench.dsp.exact.expressions import Expression, N, X
from workbench.dsp.exact.families import Family
from workbench.dsp.exact.tidy import Product
from workbench.dsp.formula.notation import latex_letter
from workbench.dsp.formula.spellings import GREEK


class Writer:
    """Letters are spelt as in the `typed` text: omega or ω, V0 or V_0."""

    def __init__(self, symbols: list[Expression], variable: str, typed: str) -> None:
        self.variable = latex_letter(variable)
        self._latex_names = {symbol: latex_letter(symbol.name) for symbol in symbols} | {X: self.variable}
        self._text_names = {symbol: sympy.Symbol(_as_typed(symbol.name, typed)) for symbol in symbols}

    def text(self, product: Product) -> str:
        def factor(base: Expression, power: int, alone: bool) -> str:
            text = str(base.xreplace(self._text_names))
            return (f"({text})" if base.is_Add or (power > 1 and base.is_Pow) else text) + f"**{power}" * (power > 1)

        top, below = _fraction(product, factor)
        under = "*".join(below) if len(below) == 1 else f"({'*'.join(below)})"
        return "-" * bool(product.number < 0) + "*".join(top) + f"/{under}" * bool(below)

    def latex(self, product: Product) -> str:
        def factor(base: Expression, power: int, alone: bool) -> str:
            text = self._latex(base**power)
            return rf"\left({text}\right)" if base.is_Add and power == 1 and not alone else text

        top, below = _fraction(product, factor)
        whole = rf"\frac{{{' '.join(top)}}}{{{' '.join(below)}}}" if below else " ".join(top)
        return "-" * bool(product.number < 0) + whole

    def family(self, name: str, family: Family, either_sign: bool = False) -> str:
        rows = []
        for n, value in family.exceptions.items():
            forwards, backwards = self.latex(value), self.latex(_conjugate(value))
            if either_sign and forwards != backwards:
                rows += [(forwards, f"n={n}"), (backwards, f"n=-{n}")]
            else:
                rows.append((forwards, "n=" + r"\pm " * either_sign + str(n)))
        rest = r"\text{otherwise}"
        if family.parity:
            other = r"\text{other }" * any(map(family.covers, family.exceptions))
            rows.append((self.latex(family.shown), rf"{other}\text{{{family.parity} }}n"))
        rows.append(("0" if family.parity else self.latex(family.shown), rest))
        if len(rows) == 1:
            return f"{name}={rows[0][0]}"
        lines = (rf"\displaystyle {value}&{condition}" for value, condition in rows)
        return rf"{name}=\begin{{cases}}" + r"\\ ".join(lines) + r"\end{cases}"

    def angle(self, frequency: Expression, origin: Expression) -> str:
        number, rest = frequency.as_coeff_Mul()
        factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(rest) if factor != 1]
        whole = [(base, int(power)) if power.is_Integer else (base**power, 1) for base, power in factors]
        return self.latex(Product(number, (*whole, (X - origin, 1))))

    def sum_of(self, family: Family, wave: Callable[[Expression], str]) -> list[str]:
        """Its exceptional terms, and then its Σ with the constant factors in front."""
        terms = [self._times(value, wave(sympy.Integer(n))) for n, value in family.exceptions.items() if value.number]
        number, factors = family.shown
        if not number:
            return terms
        outside = Product(number, tuple(factor for factor in factors if not factor[0].has(N)))
        inside = Product(sympy.S.One, tuple(factor for factor in factors if factor[0].has(N)))
        return [*terms, self._times(outside, rf"\sum_{{{_range(family)}}}^{{\infty}}{self._times(inside, wave(N))}")]

    def _times(self, product: Product, rest: str) -> str:
        text = self.latex(product)
        if product.number == 1 and len(product.factors) == 1 and product.expression.is_Add:
            text = rf"\left({text}\right)"
        return {"1": "", "-1": "-"}.get(text, rf"{text}\,") + rest

    def _latex(self, expression: Expression) -> str:
        text = sympy.latex(expression, symbol_names=self._latex_names, ln_notation=True)
        text = re.sub(r"\{\\left\((\\pi|\w) \\right\)\}", r" \1", text.replace(r"\left(-1\right)", "(-1)"))
        return text.replace(r"\pi n", r"n\pi ")


def joined(terms: list[str]) -> str:
    return "".join(term if term.startswith("-") else f"+{term}" for term in terms).removeprefix("+") or "0"


def _fraction(product: Product, factor: Callable[[Expression, int, bool], str]) -> tuple[list[str], list[str]]:
    """The factors above and below the line."""
    sides = []
    for number, side in (abs(product.number.p), 1), (product.number.q, -1):
        factors = sorted(((base, side * power) for base, power in product.factors if side * power > 0), key=_place)
        is_fraction = product.number.q > 1 or any(power < 0 for _, power in product.factors)
        alone = number == 1 and len(factors) == 1 and (is_fraction or product.number > 0)
        sides.append([str(number)] * (number != 1) + [factor(*each, alone) for each in factors])
    return sides[0] or ["1"], sides[1]


def _place(factor: tuple[Expression, int]) -> tuple[int, str]:
    base = factor[0]
    kinds = [base.is_Pow and base.is_number, base == sympy.I, base.is_Symbol and base not in (N, X), base == N]
    kinds += [base == sympy.pi, base.is_Pow, base == X, base.is_Add, True]
    return kinds.index(True), str(base)


def _range(family: Family) -> str:
    usual = [n for n in range(1, len(family.exceptions) * 2 + 8) if family.covers(n) and n not in family.exceptions]
    left_out = [str(n) for n in family.exceptions if family.covers(n) and n > usual[0]]
    step = f",{usual[0] + 2},\\ldots" if family.parity else ""
    return f"n={usual[0]}{step}" + rf",\;n\ne {','.join(left_out)}" * bool(left_out)


def _conjugate(product: Product) -> Product:
    factors = tuple(
        (base.xreplace({sympy.I: -sympy.I}) if base.is_Add else base, power) for base, power in product.factors
    )
    return Product(-product.number if (sympy.I, 1) in factors else product.number, factors)


def _as_typed(name: str, typed: str) -> str:
    """SymPy would take N, S or gamma for its own, so those are written out as symbols."""
    letter, _, subscript = name.partition("_")
    letter = next((word for word, greek in GREEK.items() if greek == letter and word in typed), letter)
    spelt = letter + subscript if letter + subscript in typed else "_".join(filter(None, [letter, subscript]))
    return f"Symbol('{spelt}')" if hasattr(sympy, spelt) or spelt == "lambda" else spelt
