"""Rows from CSV or a workbook, below whatever title stands above the header."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator, Sequence

from checker.importing.cells import Cell, as_text, find_columns, read_cells
from checker.importing.columns import recognise, unit_of
from checker.importing.source import Row, Source
from checker.problems import choices_hint, quoted
from checker.reading import limits
from checker.reading.decoding import tidy
from checker.reading.files import decode_file
from checker.units import find_unit

Table = list[tuple[int, Sequence[Cell]]]
_HEADER_SEARCH = 50
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_TOTAL = re.compile(r"(total|sum|celkem|celkom|spolu|součet|súčet)\b.*", re.I)


def _csv_tables(data: bytes, source: Source) -> Iterator[tuple[str, Table]]:
    """One reading for each delimiter."""
    text, assumed = decode_file(data, source.path)
    if assumed:
        source.notes.append(f"The file is not UTF-8; the encoding {assumed} was assumed.")
    for delimiter in ";,\t|":
        reader, line = csv.reader(io.StringIO(tidy(text)), delimiter=delimiter, skipinitialspace=True), 1
        table: Table = []
        try:
            for cells in reader:
                table.append((line, cells))
                line = reader.line_num + 1
        except csv.Error as error:
            raise source.refusal(f"Row {line} is not valid CSV: {error}.", line) from None
        yield "", table


def _cell(value: object) -> Cell:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _sheets(data: bytes, source: Source) -> Iterator[tuple[str, Table]]:
    from python_calamine import CalamineError, CalamineWorkbook

    wanted = source.settings.sheet
    try:
        if zipfile.is_zipfile(io.BytesIO(data)):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > 8 * limits.MAX_FILE_BYTES:
                    raise source.refusal("The workbook is too large once it is unpacked.")
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if wanted and wanted not in workbook.sheet_names:
            raise source.refusal(
                f"There is no sheet {quoted(wanted)}.{choices_hint(wanted, workbook.sheet_names)}"
            )
        for name in [wanted] if wanted else workbook.sheet_names:
            rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            yield name, [(number, list(map(_cell, row))) for number, row in enumerate(rows, start=1)]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise source.refusal(f"The workbook cannot be read: {error}.") from None


def _header(table: Table, source: Source) -> tuple[int, int]:
    """How many keys the best row names, and its index; no keys if none has a length."""
    best = (0, 0)
    for index, (_, cells) in enumerate(table[:_HEADER_SEARCH]):
        keys = {column.key for cell in cells if (column := recognise(as_text(cell), source.settings.columns))}
        if "length" in keys and len(keys) > best[0]:
            best = (len(keys), index)
    return best


def _is_unit_row(cells: Sequence[Cell]) -> bool:
    symbols = [unit_of(as_text(cell)) for cell in cells]
    return any(symbols) and all(map(find_unit, symbols))


def read_rows(data: bytes, source: Source) -> list[Row]:
    tables = list((_sheets if data.startswith(_WORKBOOK_MARKS) else _csv_tables)(data, source))
    fitting = [(name, table, *found) for name, table in tables if (found := _header(table, source))[0]]
    if not fitting:
        raise source.refusal(
            "No header with a column for the length was found. Name it with --column length=HEADER."
        )
    if len(fitting) > 1 and fitting[0][0]:
        names = ", ".join(name for name, *_ in fitting)
        raise source.refusal(f"Several sheets hold a route: {names}. Choose one with --sheet.")
    _, table, _, start = max(fitting, key=lambda entry: entry[2])
    headers = list(map(as_text, table[start][1]))
    body = [(number, cells) for number, cells in table[start + 1 :] if any(map(as_text, cells))]
    if body and _is_unit_row(body[0][1]):
        units = [unit_of(as_text(cell)) for cell in body.pop(0)[1]] + [""] * len(headers)
        headers = [
            f"{header} [{symbol}]" if symbol else header
            for header, symbol in zip(headers, units, strict=False)
        ]
    columns = find_columns(headers, source)
    rows = read_cells(_data_rows(body, headers, source), columns, source)
    if skipped := [str(row.number) for row in rows if not row.values]:
        source.notes.append(f"Passed over, as nothing in them is used: row {', '.join(skipped[:20])}.")
    if not any(row.values for row in rows):
        raise source.refusal("There are no rows below the header.", table[start][0])
    return [row for row in rows if row.values]


def _data_rows(body: Table, headers: list[str], source: Source) -> Table:
    kept: Table = []
    for number, cells in body:
        texts = list(map(as_text, cells))
        if _TOTAL.fullmatch(next(filter(None, texts))) or texts == headers or texts[0].startswith("#"):
            source.notes.append(f"Row {number} was passed over as a total, a comment or a repeated header.")
        elif any(texts[len(headers) :]):
            source.fault(number, "it has more cells than the header. Does a decimal comma split a number?")
        else:
            kept.append((number, cells))
    return kept
