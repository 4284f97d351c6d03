"""The sheets of a workbook as rows of cells."""

import io
import zipfile
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from checker.importing.cells import Cell
from checker.importing.other_workbooks import Sheet, ods_sheets, xls_sheets
from checker.importing.source import Source
from checker.problems import choices_hint, quoted
from checker.reading import limits
from checker.reading.xlsx import awaits_calculation, mark_spoilt_cells, sheet_files

_MOST_UNPACKED = 8 * limits.MAX_FILE_BYTES


def _cell(value: object) -> Cell:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _read_sheet(
    workbook: CalamineWorkbook, name: str, xml: bytes, is_uncalculated: bool, source: Source
) -> Sheet:
    sheet = workbook.get_sheet_by_name(name, load_merged_cells=True)
    last_row, last_column = sheet.end or (0, 0)
    if (last_row + 1) * (last_column + 1) > limits.MAX_VALUES:
        raise source.refusal(
            f"The sheet {quoted(name)} is too large: the limit is {limits.MAX_VALUES:,} cells."
        )
    rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
    root = ElementTree.fromstring(xml)
    mark_spoilt_cells(rows, root, is_uncalculated)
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
        files, workbook = sheet_files(archive), CalamineWorkbook.from_filelike(io.BytesIO(data))
        is_uncalculated = awaits_calculation(archive)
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
