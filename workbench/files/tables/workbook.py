"""The rows of an .xlsx workbook."""

import io
import warnings
import zipfile
from typing import Any

from workbench.errors import WorkbenchError
from workbench.files.tables.cells import PLAIN_CHARACTERS, looks_numeric
from workbench.files.tables.rows import MOST_BYTES, Sheet, check_size


def read_workbook(data: bytes) -> Sheet:
    """The first visible sheet that holds numbers. Formulas count with the values that were saved for them."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > 3 * MOST_BYTES:
                raise WorkbenchError(f"it unpacks to more than {3 * MOST_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no numbers
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            tabs = [tab for tab in book.worksheets if tab.sheet_state == "visible"]
            for tab in tabs:
                sheet = _rows(tab)
                if any(looks_numeric(cell) for _, cells in sheet.rows[-100:] for cell in cells):
                    if len(tabs) > 1:
                        sheet.warnings.append(f"Of the workbook's {len(tabs)} sheets, “{tab.title}” was read.")
                    return sheet
    except (WorkbenchError, MemoryError):
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in the zip, XML or cell code
        raise WorkbenchError("it is damaged, or not an .xlsx workbook. Save the table as .xlsx or CSV.") from error
    raise WorkbenchError("it holds no numbers. If it has only formulas, open and save it in a spreadsheet first.")


def _rows(tab: Any) -> Sheet:
    sheet, visited = Sheet(), 0
    tab.reset_dimensions()  # the stated size is often wrong
    for number, values in enumerate(tab.iter_rows(values_only=True), 1):
        visited += len(values)
        check_size(number // 2, visited // 4)
        cells = [_text(value) for value in values]
        if any(cells) and not next(filter(None, cells)).startswith(("# ", "//")):
            sheet.add(number, cells)
    return sheet


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.17e}"  # in a form that cannot be taken for grouped thousands
    return "" if value is None else str(value).translate(PLAIN_CHARACTERS).strip()
