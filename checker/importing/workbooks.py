"""The sheets of a workbook as rows of cells."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from checker.importing.cells import Cell
from checker.importing.other_workbooks import Sheet, ods_sheets, xls_sheets
from checker.importing.source import Source
from checker.problems import choices_hint, quoted
from checker.reading import limits

_MOST_UNPACKED = 8 * limits.MAX_FILE_BYTES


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


def _spoilt_cells(root: ElementTree.Element, is_uncalculated: bool) -> Iterator[tuple[int, int, str]]:
    """Row, column and text of errors and of formulas without a result, which calamine reads as blanks."""
    for cell in root.iterfind(".//{*}c"):
        value, place = cell.findtext("{*}v"), re.fullmatch(r"([A-Z]{1,3})(\d{1,7})", cell.get("r", ""))
        # A program that cannot calculate writes 0, and asks for the workbook to be calculated on opening.
        is_blank = not value and cell.get("t") != "str"
        is_stale = cell.find("{*}f") is not None and (is_blank or (is_uncalculated and value == "0"))
        if place and (cell.get("t") == "e" or is_stale):
            column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(place[1])))
            yield int(place[2]) - 1, column - 1, "#NOT-CALCULATED!" if is_stale else value or "#ERROR!"


def _read_sheet(
    workbook: CalamineWorkbook, name: str, xml: bytes, is_uncalculated: bool, source: Source
) -> Sheet:
    sheet = workbook.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    if (last_row + 1) * (last_column + 1) > limits.MAX_VALUES:
        raise source.refusal(
            f"The sheet {quoted(name)} is too large: the limit is {limits.MAX_VALUES:,} cells."
        )
    rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    root = ElementTree.fromstring(xml)
    for row, column, text in _spoilt_cells(root, is_uncalculated):
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    ranges = sheet.merged_cell_ranges or ()
    merges = [(left, top, bottom) for (top, left), (bottom, right) in ranges if left == right]
    hidden = (
        int(row.get("r", 0)) - 1 for row in root.iterfind(".//{*}row") if row.get("hidden") in ("1", "true")
    )
    is_hidden = any(
        own.name == name and own.visible != SheetVisibleEnum.Visible for own in workbook.sheets_metadata
    )
    return Sheet(name, rows, merges, frozenset(hidden), is_hidden)


def _all_sheets(data: bytes, source: Source) -> list[Sheet]:
    if not data.startswith(b"PK"):
        return list(xls_sheets(data, source))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
            raise source.refusal("The workbook is too large once it is unpacked.")
        if "content.xml" in archive.namelist():
            return list(ods_sheets(archive, source))
        files, workbook = _sheet_files(archive), CalamineWorkbook.from_filelike(io.BytesIO(data))
        is_uncalculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        names = [source.settings.sheet] if source.settings.sheet in files else files
        return [
            _read_sheet(workbook, name, archive.read(files[name]), is_uncalculated, source)
            for name in names
            if name
        ]


def sheets(data: bytes, source: Source) -> list[Sheet]:
    try:
        found = {sheet.name: sheet for sheet in _all_sheets(data, source)}
    except (CalamineError, zipfile.BadZipFile, KeyError, ValueError, ElementTree.ParseError):
        raise source.refusal(
            "The workbook cannot be read. Save it as XLSX, without a password, or as CSV."
        ) from None
    if wanted := source.settings.sheet:
        if wanted not in found:
            raise source.refusal(f"There is no sheet {quoted(wanted)}.{choices_hint(wanted, found)}")
        return [found[wanted]]
    for sheet in (sheet for sheet in found.values() if sheet.is_hidden):
        source.change("Hidden sheets are left out, unless --sheet names one", sheet.name)
    return [sheet for sheet in found.values() if not sheet.is_hidden]
