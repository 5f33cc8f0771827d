"""The shortest of several ways to write an expression, as a textbook would."""

from itertools import combinations
from typing import NamedTuple

import sympy

from workbench.dsp.exact.expressions import Expression, N

SIGN = (-1) ** N
_STAND_IN, _UNIT = sympy.Dummy("sign"), sympy.Dummy("i")


class Product(NamedTuple):
    """A fraction times factors, each with a whole power. Kept apart, since SymPy would multiply them out again."""

    number: Expression
    factors: tuple[tuple[Expression, int], ...] = ()

    @property
    def expression(self) -> Expression:
        return sympy.Mul(*(base**power for base, power in self.factors), self.number)

    @property
    def length(self) -> int:
        return len(str(self.number)) + sum(_length(base) + (abs(power) > 1) + 1 for base, power in self.factors)


def tidy(expression: Expression) -> Product:
    expression = expression.xreplace({SIGN: _STAND_IN, (-1) ** (N + 1): -_STAND_IN, sympy.I: _UNIT})
    forms = [expression]
    if expression.has(sympy.exp, sympy.E):
        forms.append(_hyperbolic(expression))
    return min((_positive(_merged(_factored(form))) for form in forms), key=lambda product: product.length)


def _length(expression: Expression) -> int:
    return len(str(expression).replace(" ", "").replace("**", "^").replace("exp", "e").replace("*", ""))


def _hyperbolic(expression: Expression) -> Expression:
    expression = expression.replace(sympy.exp, lambda x: sympy.cosh(x) + sympy.sinh(x))
    return expression.xreplace({sympy.E: sympy.cosh(1) + sympy.sinh(1)})


def _factored(expression: Expression) -> Product:
    whole = sympy.factor(sympy.together(expression))
    number, rest = whole.as_coeff_Mul()
    factors = []
    for factor in sympy.Mul.make_args(rest.xreplace({_STAND_IN: SIGN, _UNIT: sympy.I})):
        base, power = factor.as_base_exp()
        if factor.is_Rational:
            number *= factor
        elif power.is_Integer and base != sympy.E:
            factors.append((base, int(power)))
        else:
            factors.append((factor, 1))
    return Product(number, tuple(factors))


def _merged(product: Product) -> Product:
    """n² − 1 for (n − 1)(n + 1), and 1 − e⁻² for (e − 1)(e + 1)e⁻²."""
    factors = product.factors
    for count in 2, 3:
        for group in combinations(factors, count):
            bases, powers = zip(*group, strict=True)
            sums = sum(base.is_Add for base in bases)
            exponentials = sum(base.as_base_exp()[0] == sympy.E for base in bases)
            if len(set(powers)) == 1 and sums and sums + exponentials == count:
                joined = sympy.powsimp(sympy.expand(sympy.Mul(*bases)))
                if _length(joined) < sum(map(_length, bases)) + 2 * (sums - 1):
                    rest = (factor for factor in factors if factor not in group)
                    return _merged(Product(product.number, (*rest, (joined, powers[0]))))
    return Product(product.number, tuple(map(_under_the_line, factors)))


def _under_the_line(factor: tuple[Expression, int]) -> tuple[Expression, int]:
    base, power = factor
    falls = isinstance(base, sympy.exp) and base.args[0].could_extract_minus_sign()
    return (1 / base, -power) if falls else factor


def _positive(product: Product) -> Product:
    """A minus sign goes into (−1)ⁿ⁺¹, or into a difference such as 1 − (−1)ⁿ."""
    if product.number >= 0:
        return product
    for index, (base, power) in enumerate(product.factors):
        signs = {term.could_extract_minus_sign() for term in sympy.Add.make_args(base)}
        if (power == 1 or (power == -1 and not base.has(N))) and (base == SIGN or len(signs) == 2):
            turned = (-1) ** (N + 1) if base == SIGN else -base
            return Product(-product.number, (*product.factors[:index], (turned, power), *product.factors[index + 1 :]))
    return product
