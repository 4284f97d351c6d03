"""The schedules as a workbook: the verdict on its first sheet, and then one sheet for each schedule."""

import io
import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from checker.engine.results import Report
from checker.language import said, tr
from checker.reporting.csv import file_rows, heading_rows
from checker.reporting.schedule_cells import Row
from checker.reporting.schedules import schedules
from checker.reporting.view import View
from checker.reporting.wording import printable

# In characters. The first two are Excel's limits.
_LONGEST_NAME, _LONGEST_TEXT, _WIDEST_COLUMN = 31, 32_767, 60
# So that the same report gives the same bytes.
_CREATED = datetime(2000, 1, 1)


def _add_sheet(book: Any, title: str, rows: Iterable[Row], styles: tuple[Any, Any]) -> Any:
    """Add a sheet with these rows to the workbook, and return it. `styles` are those of the first row and of
    the others."""
    sheet, widths = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", title)[:_LONGEST_NAME]), dict[int, int]()
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            # Each cell is written by its type, so no text becomes a formula or a link.
            if isinstance(cell, str):
                sheet.write_string(
                    number, column, text := printable(said(cell))[:_LONGEST_TEXT], styles[number > 0]
                )
                widths[column] = max(widths.get(column, 8), len(text))
            elif cell is not None:
                sheet.write_number(number, column, cell, styles[1])
    for column, width in widths.items():
        sheet.set_column(column, column, min(width, _WIDEST_COLUMN) + 2)
    sheet.set_paper(9)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def content(report: Report, view: View) -> bytes:
    from xlsxwriter import Workbook

    book = Workbook(data := io.BytesIO(), {"in_memory": True})
    book.set_properties({"created": _CREATED})
    plain = {"text_wrap": True, "valign": "top"}
    styles = book.add_format(plain | {"bold": True, "bottom": 1}), book.add_format(plain)
    rows = [*heading_rows(report, view)]
    for number, file in enumerate(report.files, start=1):
        rows += [*file_rows(file), *[(tr("Number on its sheets"), number)] * (len(report.files) > 1)]
    _add_sheet(book, said(tr("Design check")), rows, styles)
    for number, file in enumerate(report.files, start=1):
        for schedule in schedules(file):
            title = f"{number} " * (len(report.files) > 1) + said(schedule.title)
            _add_sheet(book, title, (schedule.headings, *schedule.rows), styles).freeze_panes(1, 0)
    book.close()
    return data.getvalue()
