"""From a cell's text to its number."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

from workbench.dsp.formula import parse_constant
from workbench.errors import WorkbenchError
from workbench.files.tables.headings import split_unit
from workbench.files.tables.rows import DecimalMark

PLAIN_CHARACTERS = str.maketrans("−–—‐‑－＋．，；“”", '------+.,;""', "\ufeff\u200b\u200e\u200f")
_MOST_FORMULAS = 20_000
_START_OF_A_NUMBER = re.compile(r"""["'=]*[-+(]* ?([.,]?\d|pi\b|π|sqrt|√)""")
# A formula would take these for factors, and "12 E" or "30°" are not products.
_NO_FORMULA = re.compile(r"\d\s+\d|\d[eE][+-]?$|[°º˚]|deg|E(?![-+\d])|inf")
_GAP = re.compile(r"|[-+]?(nan|inf|infinity|∞)|n/?a|null|none|[-?.]+|#[\w/]+[!?]|#n/?[av]", re.IGNORECASE)
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+") for mark in ".,"}
_DECIMAL = {
    mark: re.compile(rf"[+-]?(\d*|\d{{1,3}}([{other}]\d{{3}})+)[{mark}]\d+([eE][+-]?\d+)?")
    for mark, other in (".,", ",.")
}
_DATE_OR_CLOCK = re.compile(r"\d+([-/.])\d+\1\d+.*|\d+:\d\d.*|\d{4}-\d\d")


def looks_numeric(text: str) -> bool:
    return bool(_START_OF_A_NUMBER.match(text))


def is_date_or_clock(text: str) -> bool:
    return bool(_DATE_OR_CLOCK.fullmatch(text)) and not _GROUPED["."].fullmatch(text)


def is_fraction_of_a_period(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d./() ]*\*?T(\s*/\s*\d+)?", text))


def is_gap(text: str) -> bool:
    """Empty, or what programs write for a missing value."""
    return bool(_GAP.fullmatch(text))


class CellReader:
    """Reads the cells of one table. They settle among themselves whether `1,234` and `1.234` are about one."""

    def __init__(self, cells: Iterable[str], implied: DecimalMark) -> None:
        self.warnings: list[str] = []
        self._formulas = 0
        marks: set[str] = set()
        for cell in cells:
            for mark in ".,":
                if (
                    mark in cell
                    and mark not in marks
                    and _DECIMAL[mark].fullmatch(cell)
                    and not _GROUPED[mark].fullmatch(cell)
                ):
                    marks.add(mark)
        self._marks = marks or {".", implied}

    @property
    def marks(self) -> set[str]:
        """The decimal marks that the table uses."""
        return self._marks

    def is_number(self, text: str) -> bool:
        try:
            self.number(text)
        except WorkbenchError as error:
            return isinstance(error, _Doubtful)
        return True

    def number(self, text: str) -> float:
        """Without any unit. The error's message continues a sentence that begins with the cell's place."""
        plain = text.lstrip("'=").strip('"')
        if not plain.isascii() or " " in plain or "'" in plain:
            plain = re.sub(r"[\s'’]", "", plain) if _SPACED_THOUSANDS.fullmatch(plain) else plain
        if "," in plain or ("." in plain and ("." not in self._marks or plain.count(".") > 1)):
            plain = self._with_a_point(plain)
        try:
            value = float(plain.replace("_", "?").replace("D", "e"))
        except ValueError:
            value = self._worked_out(plain, text)
        if not math.isfinite(value):
            raise WorkbenchError(f"holds “{text}”, which is not a finite number.")
        return value

    def _with_a_point(self, text: str) -> str:
        for mark, other in ".,", ",.":
            if _GROUPED[mark].fullmatch(text) and (mark not in self._marks or text.count(mark) > 1):
                whole = text.replace(mark, "")
                if text.count(mark) == 1 and self._marks != {other}:
                    raise _Doubtful(f"holds “{text}”, which may be {whole} or {text.replace(',', '.')}. Write it so.")
                if not self.warnings:
                    self.warnings.append(f"“{text}” was read as {whole}.")
                return whole
        for mark, other in ".,", ",.":
            if _DECIMAL[mark].fullmatch(text):
                return text.replace(other, "").replace(mark, ".")
        return text.replace(",", ".") if self._marks == {","} and "." not in text else text

    def _worked_out(self, plain: str, text: str) -> float:
        if is_gap(plain):
            raise WorkbenchError(f"has a gap{f' (“{text}”)' if text else ''}. Fill it in, or delete the row.")
        if _DATE_OR_CLOCK.fullmatch(plain):
            raise WorkbenchError(f"holds “{text}”, a date or a clock time among numbers.")
        if (parts := split_unit(plain))[1]:
            return self.number(parts[0])
        if re.fullmatch(r"\([\d.]+\)", plain):
            raise _Doubtful(f"holds “{text}”, which accountants read as negative. Write its sign instead.")
        if percent := re.fullmatch(r"([+-]?\d+)(?:[.,](\d+))?\s?%", plain):
            return float(f"{percent[1]}.{percent[2] or 0}e-2")
        if looks_numeric(plain) and len(plain) < 200 and not _NO_FORMULA.search(plain):
            self._formulas += 1
            if self._formulas > 3 * _MOST_FORMULAS:
                raise _Doubtful(
                    f"is one of too many formulas. Write numbers: about {_MOST_FORMULAS:,} can be worked out."
                )
            with suppress(WorkbenchError):
                return parse_constant(plain)
        raise WorkbenchError(f"holds “{text[:40]}”, which is not a number.")


class _Doubtful(WorkbenchError):
    """Surely a number, but not surely which."""
