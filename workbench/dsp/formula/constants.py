"""Writing a number the way it was probably typed."""

import math
from fractions import Fraction

from workbench.dsp.units import format_number


def simple_fraction(value: float) -> Fraction | None:
    """The fraction with small terms that `value` is, if any."""
    if not abs(value) < 1000:
        return None
    fraction = Fraction(value).limit_denominator(48)
    return fraction if math.isclose(fraction, value, rel_tol=1e-11) else None


def format_constant(value: float) -> str:
    """Text that `parse_constant` reads back: `2π`, `−π/2` or `0.25`."""
    multiple = simple_fraction(value / math.pi)
    if not multiple:
        return format_number(value, 10)
    top, below = abs(multiple.numerator), multiple.denominator
    return f"{'−' if value < 0 else ''}{top if top > 1 else ''}π{f'/{below}' if below > 1 else ''}"


def exactly(value: float) -> str:
    """As `format_constant`, with no digit lost."""
    text = format_constant(value)
    return text if "π" in text else repr(float(value)).removesuffix(".0")
