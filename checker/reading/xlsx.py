"""What calamine does not show of an XLSX workbook: cells with an error, and formulas without a result."""

import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree


def sheet_files(archive: zipfile.ZipFile) -> dict[str, str]:
    """The member of the archive that holds each sheet."""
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


def awaits_calculation(archive: zipfile.ZipFile) -> bool:
    return b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")


def mark_spoilt_cells(rows: list[list[Any]], sheet: ElementTree.Element, is_uncalculated: bool) -> None:
    """Write the text of its error into each cell that has an error, or a formula without a result."""
    for row, column, text in _spoilt_cells(sheet, is_uncalculated):
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
