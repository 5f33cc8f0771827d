"""From the bytes of a text table to its rows of cells."""

import codecs
import csv
import re
from collections import Counter
from itertools import islice, pairwise

from workbench.errors import WorkbenchError
from workbench.files.tables.cells import PLAIN_CHARACTERS, is_gap, looks_numeric
from workbench.files.tables.labelled import without_labels
from workbench.files.tables.rows import Lines, Sheet, check_size

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECIMAL_COMMA = re.compile(r"[+-]?(\d+|\d{1,3}(\.\d{3})+)(,\d+)?([eE][+-]?\d+)?")
_ONLY_A_DECIMAL = re.compile(r"-0,\d+|[+-]?\d+,0\d+")
_SAMPLED_LINES = 2000


def decode(data: bytes) -> str:
    """Digits are the same in every Windows code page, so a wrong guess at one can only garble a header."""
    encoding = next((name for mark, name in _MARKED_ENCODINGS if data.startswith(mark)), "")
    even, odd = (data[start:400:2].count(0) for start in (0, 1))
    if not encoding and max(even, odd) > len(data[:400]) // 4 > 0:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", errors="replace")
    text = text.rstrip("\0\x1a")
    if re.search("[\0-\x08]", text[:10_000]):
        raise WorkbenchError("it is not text. Save the table as CSV or as .xlsx.")
    return text


def split(text: str) -> Sheet:
    sheet = Sheet()
    lines = without_labels(_content_lines(text, sheet.comments))
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0][1], re.IGNORECASE)):
        lines, separator = lines[1:], declared[1]
    else:
        separator = _separator(lines, sheet)
    sheet.separator = separator
    sheet.mark = "," if separator == ";" else sheet.mark
    for number, line in lines:
        cells = _cells(line, separator, number)
        # A lone pair of quotes is how a missing value is saved in a single column.
        if any(cells) or line.strip() == '""':
            sheet.add(number, cells)
    return sheet


def _content_lines(text: str, comments: list[str]) -> Lines:
    text = re.sub("\r+\n|[\r\x85\u2028\u2029]", "\n", text) if "\r" in text or not text.isascii() else text
    if not text.isascii():
        text = text.translate(PLAIN_CHARACTERS)
    check_size(text.count("\n") // 3)
    if '"' in text:
        text = re.sub(
            r'"[^"]{0,300}"', lambda quoted: quoted[0].replace("\n", " ") if _wrapped(quoted) else quoted[0], text
        )
    lines: Lines = []
    for number, line in enumerate(text.split("\n"), 1):
        start = line.lstrip(' \t"')
        if start.startswith(("#", "%", "//")) and not (start[1:2] == '"' or is_gap(re.split('[,;\t "]', start)[0])):
            comments += [start.lstrip("#%/ ")] * (len(lines) < 100 and len(comments) < 200)
            continue
        if line.strip():
            lines.append((number, re.split(r"\s(?:#|//)\s", line)[0] if "#" in line or "//" in line else line))
    return lines


def _wrapped(quoted: re.Match[str]) -> bool:
    """A header cell with a line break in it, as opposed to two stray quotes with rows between them."""
    return not any(map(looks_numeric, quoted[0].strip('"').split("\n")))


def _separator(lines: Lines, sheet: Sheet) -> str:
    """Judged by the rows that hold numbers, since a title may hold anything. A space stands for any run of them."""
    some = [*islice(lines, _SAMPLED_LINES), *lines[_SAMPLED_LINES:][-_SAMPLED_LINES:]]
    numeric = [(n, line.strip(" ")) for n, line in some if any(map(looks_numeric, re.split("[\t;|, ]+", line[:200])))]
    bare = [re.sub('"[^"]*"', "0", line) for _, line in numeric]
    for separator in ";|\t":
        if 2 * sum(separator in line.rstrip("\t") for line in bare) > len(bare):
            return separator
    if not any("," in line for line in bare):
        return " "
    data = [(number, line) for number, line in numeric if looks_numeric(re.split("[, ]", line)[0])]
    decimal = sum(all(map(_DECIMAL_COMMA.fullmatch, line.split())) for _, line in data)
    if not data or 10 * decimal < 9 * len(data) or not any("," in line for _, line in data):
        return "," if 2 * sum("," in line for line in bare) >= len(bare) else " "
    above = [line for number, line in lines[:_SAMPLED_LINES] if number < data[0][0]]
    if _commas_are_decimal(data, above[-1] if above else "", sheet):
        sheet.mark = ","
        return " "
    return ","


def _commas_are_decimal(data: Lines, header: str, sheet: Sheet) -> bool:
    """Rows such as `1,5` may be one number or two."""
    if any(" " in line or _ONLY_A_DECIMAL.fullmatch(line) for _, line in data):
        return True
    number, example = next(row for row in data if "," in row[1])
    with_comma = Counter("," in line for _, line in data)
    if len(_cells(header, ",", number - 1)) == 2 and with_comma[True] > with_comma[False]:
        return False
    firsts = [float(line.partition(",")[0]) if line.count(".") < 2 else 0.0 for _, line in data]
    if len(set(firsts)) < len(firsts) or (with_comma[False] and any("." in line for _, line in data)):
        return True  # times cannot repeat
    steps = Counter(round(second - first, 9) for first, second in pairwise(firsts))
    # A long table is judged by its start and its end, which leaves one long step between them.
    if len(data) > 2 and min(steps) > 0 and len(steps) <= 1 + (len(data) > _SAMPLED_LINES) and not with_comma[False]:
        sheet.warnings.append(
            f"“{example}” in row {number} was read as a time and a value. If it is one number, end the rows with “;”."
        )
        return False
    if re.fullmatch(r"[^\s,]+", header):
        return True
    raise WorkbenchError(
        f"row {number}, “{example}”, may be one number with a decimal comma, or a time and a value. "
        "Put a header such as “value” or “t,value” above the rows."
    )


def _cells(line: str, separator: str, number: int) -> list[str]:
    if separator == " ":
        line = (
            re.sub(r"(?<! ) *([*/^]) *", r"\1", line.replace("\t", " ").strip()) if re.search("[*/^]", line) else line
        )
        line = line.replace("\t", " ").strip()
    if '"' not in line:
        cells = [cell for cell in line.split(" ") if cell] if separator == " " else line.split(separator)
    else:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except (csv.Error, ValueError) as error:
            raise WorkbenchError(f"row {number} has a quote that is never closed.") from error
    cells = [cell.strip().removesuffix(",") for cell in cells]
    return [cell[1:-1] if cell[:1] == cell[1:][-1:] == "'" else cell for cell in cells] if "'" in line else cells
