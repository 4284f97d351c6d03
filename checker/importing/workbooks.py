"""The sheets of an XLSX workbook as rows of cells."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from checker.importing.cells import Cell
from checker.importing.source import Source
from checker.problems import choices_hint, quoted
from checker.reading import limits

_MOST_UNPACKED = 8 * limits.MAX_FILE_BYTES


class Sheet(NamedTuple):
    name: str
    rows: list[list[Cell]]
    # For cells merged down a column: the column, and the first and last row, all from 0.
    merges: list[tuple[int, int, int]]


def _cell(value: object) -> Cell:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _sheet_files(archive: zipfile.ZipFile) -> dict[str, str]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {item.get("Id"): item.get("Target", "").lstrip("/").removeprefix("xl/") for item in relations}
    return {
        sheet.get("name", ""): f"xl/{targets[value]}"
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _spoilt_cells(xml: bytes) -> Iterator[tuple[int, int, str]]:
    """Row, column and text of errors and of formulas without a result, which calamine reads as blanks."""
    for cell in ElementTree.fromstring(xml).iterfind(".//{*}c"):
        value, place = cell.findtext("{*}v"), re.fullmatch(r"([A-Z]{1,3})(\d{1,7})", cell.get("r", ""))
        is_stale = not value and cell.find("{*}f") is not None and cell.get("t") != "str"
        if place and (cell.get("t") == "e" or is_stale):
            column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(place[1])))
            yield int(place[2]) - 1, column - 1, value or "#NOT-CALCULATED!"


def _read_sheet(workbook: CalamineWorkbook, name: str, xml: bytes, source: Source) -> Sheet:
    sheet = workbook.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    if (last_row + 1) * (last_column + 1) > limits.MAX_VALUES:
        raise source.refusal(
            f"The sheet {quoted(name)} is too large: the limit is {limits.MAX_VALUES:,} cells."
        )
    rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    for row, column, text in _spoilt_cells(xml):
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    ranges = sheet.merged_cell_ranges or ()
    return Sheet(
        name, rows, [(left, top, bottom) for (top, left), (bottom, right) in ranges if left == right]
    )


def sheets(data: bytes, source: Source) -> list[Sheet]:
    wanted = source.settings.sheet
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                raise source.refusal("The workbook is too large once it is unpacked.")
            files, workbook = _sheet_files(archive), CalamineWorkbook.from_filelike(io.BytesIO(data))
            if wanted and wanted not in files:
                raise source.refusal(f"There is no sheet {quoted(wanted)}.{choices_hint(wanted, files)}")
            names = [wanted] if wanted else list(files)
            return [_read_sheet(workbook, name, archive.read(files[name]), source) for name in names]
    except (CalamineError, zipfile.BadZipFile, KeyError, ElementTree.ParseError):
        raise source.refusal(
            "The workbook cannot be read. Save it as XLSX, without a password, or as CSV."
        ) from None
