"""Formulas as students type them. They are parsed against a whitelist into steps on arrays, and never executed."""

from workbench.dsp.formula.parser import MOST_CHARACTERS, MOST_DEPTH, parse, parse_constant
from workbench.dsp.formula.program import Formula
from workbench.dsp.formula.tokens import FormulaError

__all__ = ["MOST_CHARACTERS", "MOST_DEPTH", "Formula", "FormulaError", "parse", "parse_constant"]
