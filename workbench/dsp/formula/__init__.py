"""Formulas as people type them. They are parsed against a whitelist into steps on arrays, and never executed.

The way of a text: `commas`, `tokens`, `words`, `roles`, and then the grammar in `conditions`, `calls` and `arithmetic`.
"""

from workbench.dsp.formula.cursor import MOST_DEPTH
from workbench.dsp.formula.parser import MOST_CHARACTERS, parse, parse_constant, read, read_constant
from workbench.dsp.formula.program import Formula, MissingValueError
from workbench.dsp.formula.tokens import FormulaError

__all__ = [
    "MOST_CHARACTERS",
    "MOST_DEPTH",
    "Formula",
    "FormulaError",
    "MissingValueError",
    "parse",
    "parse_constant",
    "read",
    "read_constant",
]
