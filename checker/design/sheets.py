"""The rows of a CSV file or a workbook, each with its number."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from checker.language import tr
from checker.problems import InputError, Place, Problem
from checker.reading import limits
from checker.reading.decoding import tidy
from checker.reading.files import LFS_MESSAGE, LFS_POINTER, WORKBOOK_MARKS, decode_file, refuse_oversize

Row = tuple[int, Sequence[object]]
HEAD = 200
_MOST_LINES = 6
_MOST_UNPACKED = 8 * limits.MAX_FILE_BYTES


class Table(NamedTuple):
    """A sheet, or a CSV file as one delimiter reads it. `rest` goes on after the `head`."""

    head: list[Row]
    rest: Iterator[Row]
    sheet: str = ""
    delimiter: str = ""


def fault(path: str, row: int, message: str) -> Problem:
    return Problem(message, path, Place(row, 1, row, 2))


def row_fault(path: str, row: int, cause: str) -> Problem:
    """Return the input error whose message names its row, as a workbook has no lines to show."""
    return fault(path, row, tr("Row {number}: {cause}", number=row, cause=cause))


def _lines(lines: list[str], delimiter: str) -> Iterator[tuple[int, str]]:
    """Yield each line of a CSV file with its number. A quoted cell may go on over a few lines, but a stray
    quote swallows no row."""
    lines, index = lines[:], 0
    opens = re.compile(f'(?:^|{re.escape(delimiter)})"[^"]*$')
    while index < len(lines):
        line = lines[index]
        if '"' in line and line.count('"') % 2 and opens.search(line):
            inside, closes, _ = "\n".join(lines[index + 1 : index + _MOST_LINES]).partition('"')
            if closes and inside.count(delimiter) < 2:
                last = index + inside.count("\n") + 1
                lines[last], index = " ".join(lines[index : last + 1]), last
                continue
        yield index + 1, line
        index += 1


def _csv_rows(lines: list[str], delimiter: str, path: str) -> Iterator[Row]:
    for number, line in _lines(lines, delimiter):
        try:
            yield (
                number,
                next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
                if '"' in line
                else line.split(delimiter),
            )
        except csv.Error as error:
            raise InputError(
                [
                    fault(
                        path,
                        number,
                        tr("Row {number} is not valid CSV: {error}.", number=number, error=error),
                    )
                ]
            ) from None


def _mark_errors(cells: list[list[Any]], data: bytes, sheet: str) -> None:
    from xml.etree import ElementTree

    from checker.reading import xlsx

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        xml = archive.read(xlsx.sheet_files(archive)[sheet])
        # Parsing is slow, and only a formula or an error can spoil a cell.
        if re.search(rb"""<(\w+:)?f[ />]|t=["']e["']""", xml):
            xlsx.mark_spoilt_cells(cells, ElementTree.fromstring(xml), xlsx.awaits_calculation(archive))


def _sheets(data: bytes, path: str, marks_errors: bool) -> Iterator[Table]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                    raise InputError([Problem(tr("The workbook is too large once it is unpacked."), path)])
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name, load_merged_cells=False)
            last_row, last_column = sheet.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > limits.MAX_VALUES:
                raise InputError(
                    [
                        Problem(
                            tr("A sheet has over {max_values:,} cells.", max_values=limits.MAX_VALUES), path
                        )
                    ]
                )
            cells = sheet.to_python(skip_empty_area=False)
            if marks_errors:
                _mark_errors(cells, data, name)
            rows: Iterator[Row] = enumerate(cells, start=1)
            yield Table(list(islice(rows, HEAD)), rows, sheet=name)
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError, SyntaxError):
        message = tr("The workbook cannot be read. Save it as XLSX, without a password, or as CSV.")
        raise InputError([Problem(message, path)]) from None


def tables(
    data: bytes, path: str, *, marks_errors: bool = False, most_bytes: int | None = None
) -> Iterator[Table]:
    """Yield each sheet of a workbook, or a CSV file as each delimiter reads it. With `marks_errors`, a cell
    of an XLSX workbook that has an error holds its text and is not empty."""
    refuse_oversize(len(data), path, most_bytes)
    if data.startswith(LFS_POINTER):
        raise InputError([Problem(LFS_MESSAGE, path)])
    if data.startswith(WORKBOOK_MARKS):
        yield from _sheets(data, path, marks_errors)
        return
    lines = tidy(decode_file(data, path, most_bytes)[0]).split("\n")
    for delimiter in ";\t,|":
        rows = _csv_rows(lines, delimiter, path)
        yield Table(list(islice(rows, HEAD)), rows, delimiter=delimiter)
