"""ODS and XLS. They are read here, as calamine shows neither their errors nor their hidden rows."""

import io
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from checker.importing.cells import Cell
from checker.importing.source import Source, needing_maps
from checker.reading import limits

_ERROR = "#ERROR!"
# A sheet is padded to its full size with repeats of an empty cell and row.
_PADDING = 1000


class Sheet(NamedTuple):
    name: str
    rows: list[list[Cell]]
    # For cells merged down a column: the column, and the first and last row, all from 0.
    merges: list[tuple[int, int, int]]
    hidden_rows: frozenset[int] = frozenset()
    is_hidden: bool = False


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _ods_cell(element: ElementTree.Element, own: dict[str, str]) -> Cell:
    text = " ".join("".join(line.itertext()) for line in element.iterfind("{*}p"))
    if "error" in element.attrib.values() or ("formula" in own and not text and "value" not in own):
        return text or _ERROR
    return float(own["value"]) if "value" in own else text


def ods_sheets(archive: zipfile.ZipFile, source: Source) -> Iterator[Sheet]:
    root = ElementTree.fromstring(archive.read("content.xml"))
    hiding = {
        _attributes(style).get("name")
        for style in root.iterfind(".//{*}style")
        if any(_attributes(one).get("display") == "false" for one in style.iterfind("{*}table-properties"))
    }
    for table in root.iterfind(".//{*}table"):
        rows: list[list[Cell]] = []
        merges, hidden, size = [], set[int](), 0
        for row in table.iterfind(".//{*}table-row"):
            cells: list[Cell] = []
            for element in row:
                own = _attributes(element)
                if (span := int(own.get("number-rows-spanned", 1))) > 1:
                    merges.append((len(cells), len(rows), len(rows) + span - 1))
                cells += [_ods_cell(element, own)] * min(int(own.get("number-columns-repeated", 1)), _PADDING)
            while cells and cells[-1] == "":
                cells.pop()
            own = _attributes(row)
            repeats = int(own.get("number-rows-repeated", 1))
            repeats = repeats if cells else min(repeats, _PADDING)
            if (size := size + repeats * (len(cells) + 1)) > limits.MAX_VALUES:
                raise source.refusal(f"A sheet is too large: the limit is {limits.MAX_VALUES:,} cells.")
            hidden.update(
                range(len(rows), len(rows) + repeats * (own.get("visibility", "visible") != "visible"))
            )
            rows += [list(cells) for _ in range(repeats)]
        own = _attributes(table)
        yield Sheet(own.get("name", ""), rows, merges, frozenset(hidden), own.get("style-name", "") in hiding)


def xls_sheets(data: bytes, source: Source) -> Iterator[Sheet]:
    with needing_maps(source, "An XLS workbook"):
        import xlrd
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    # The library has no error of its own for most kinds of damage.
    except Exception as error:
        raise ValueError from error
    for sheet in book.sheets():
        rows = [
            [
                _ERROR
                if cell.ctype == xlrd.XL_CELL_ERROR
                else cell.value
                if isinstance(cell.value, float)
                else str(cell.value)
                for cell in row
            ]
            for row in sheet.get_rows()
        ]
        merges = [
            (left, top, bottom - 1) for top, bottom, left, right in sheet.merged_cells if right == left + 1
        ]
        hidden = frozenset(index for index, info in sheet.rowinfo_map.items() if info.hidden)
        yield Sheet(sheet.name, rows, merges, hidden, bool(sheet.visibility))
