"""Complex numbers as they are written on a blackboard."""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.units import format_number

_LOWERED, _RAISED = (str.maketrans("-0123456789", signs) for signs in ("₋₀₁₂₃₄₅₆₇₈₉", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
_FIRST_QUADRANT = {
    Fraction(0): ("1", "", ""),
    Fraction(1, 12): ("√3", "i", "/2"),
    Fraction(1, 8): ("1", "i", "/√2"),
    Fraction(1, 6): ("1", "√3i", "/2"),
    Fraction(1, 4): ("", "i", ""),
}


def subscript(number: int) -> str:
    return str(number).translate(_LOWERED)


def superscript(number: int) -> str:
    return str(number).translate(_RAISED)


def without_dust(values: Array) -> Array:
    """Parts that are only rounding error, next to the largest value, become zero."""
    parts = np.array(values, complex).view(float)
    parts[np.abs(parts) < 1e-13 * np.abs(parts).max()] = 0
    return parts.view(complex)


@lru_cache(maxsize=4096)
def format_complex(value: complex, digits: int = 4) -> str:
    """`−2+2i`, `−i` or `10`."""
    real, imaginary = format_number(value.real, digits), format_number(abs(value.imag), digits)
    if imaginary == "0":
        return real
    sign = "−" if value.imag < 0 else "" if real == "0" else "+"
    return f"{real * (real != '0')}{sign}{imaginary * (imaginary != '1')}i"


def exact_root(power: int, size: int) -> str | None:
    """e^(−2πi·power/size) with square roots, if its angle is a multiple of 30° or 45° (Exercise 2.7)."""
    turn = Fraction(-power, size) % 1
    below, turn = turn > Fraction(1, 2), min(turn, 1 - turn)
    left, turn = turn > Fraction(1, 4), min(turn, Fraction(1, 2) - turn)
    if turn not in _FIRST_QUADRANT:
        return None
    real, imaginary, divisor = _FIRST_QUADRANT[turn]
    if not divisor:
        return ("−" if left or below else "") + real + imaginary
    return f"({'−' * left}{real}{'−' if below else '+'}{imaginary}){divisor}"
