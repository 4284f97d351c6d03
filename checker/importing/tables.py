"""Rows from CSV or a workbook, below whatever title stands above the header."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.importing.cells import Cell, as_text, find_columns, read_cells, where_filter
from checker.importing.columns import PIPE_KEYS, recognise, unit_of
from checker.importing.lookalikes import refuse_hidden_network
from checker.importing.source import Row, Source, option
from checker.importing.totals import Sums, is_in_footer, is_total
from checker.reading.decoding import tidy
from checker.reading.files import WORKBOOK_MARKS, decode_file
from checker.units import find_unit

NumberedRows = list[tuple[int, Sequence[Cell]]]
_HEADER_SEARCH = 50
_COMMENT = re.compile(r"#(?![A-Z/0-]{3,}[!?]?$|\d)")
# What a cell that is merged over several rows says about each of them.
_SHARED_KEYS = (*PIPE_KEYS, "pipeline", "cover", "placement", "axle_load", "pavement", "roughness", "from")


class Table(NamedTuple):
    """A sheet, or a CSV file as one delimiter reads it."""

    rows: NumberedRows
    sheet: str = ""
    delimiter: str = ""
    merges: Sequence[tuple[int, int, int]] = ()
    hidden_rows: frozenset[int] = frozenset()
    # The row at which it stops being CSV, and why.
    fault: tuple[int, str] | None = None


class Grid(NamedTuple):
    """The headers, and the rows of data under them."""

    headers: list[str]
    rows: NumberedRows
    delimiter: str


def _csv_tables(data: bytes, source: Source) -> Iterator[Table]:
    text, assumed = decode_file(data, source.path)
    if assumed:
        source.notes.append(f"The file is not UTF-8; the encoding {assumed} was assumed.")
    for delimiter in ";,\t|":
        reader = csv.reader(io.StringIO(tidy(text)), delimiter=delimiter, skipinitialspace=True, strict=True)
        rows: NumberedRows = []
        line, fault = 1, None
        try:
            for cells in reader:
                if any(cell.partition("\n")[2].count(delimiter) >= max(len(cells) - 1, 1) for cell in cells):
                    raise csv.Error("a quoted cell takes in the rows after it")
                rows.append((line, cells))
                line = reader.line_num + 1
        except csv.Error as error:
            fault = line, f"Row {line} is not valid CSV: {error}. Is a quote left open?"
        yield Table(rows, delimiter=delimiter, fault=fault)


def _tables(data: bytes, source: Source) -> list[Table]:
    if not data.startswith(WORKBOOK_MARKS):
        return list(_csv_tables(data, source))
    from checker.importing.workbooks import sheets

    return [
        Table(
            list(enumerate(sheet.rows, start=1)),
            sheet.name,
            merges=sheet.merges,
            hidden_rows=sheet.hidden_rows,
        )
        for sheet in sheets(data, source)
    ]


def _header(table: Table, source: Source) -> tuple[int, int]:
    """How many keys the best row names, and its index; no keys if none has a length."""
    best = (0, 0)
    for index, (_, cells) in enumerate(table.rows[:_HEADER_SEARCH]):
        keys = {column.key for cell in cells if (column := recognise(as_text(cell), source.settings.columns))}
        if not keys.isdisjoint(("length", "wkt", "x1")) and len(keys) > best[0]:
            best = (len(keys), index)
    return best


def _choose(tables: list[Table], source: Source) -> tuple[Table, int]:
    fitting = [(table, *found) for table in tables if (found := _header(table, source))[0]]
    if not fitting:
        if faults := [table.fault for table in tables if table.fault and table.fault[0] < _HEADER_SEARCH]:
            raise source.refusal(faults[0][1], faults[0][0])
        hidden = "".join(f" {what}: {', '.join(names)}." for what, names in source.changes.items())
        raise source.refusal(
            f"No header with a column for the length was found. Name it with --column length=HEADER.{hidden}"
        )
    if len(fitting) > 1 and fitting[0][0].sheet:
        names = ", ".join(option("--sheet", table.sheet) for table, _, _ in fitting)
        raise source.refusal(f"Several sheets hold a route. Choose one: {names}")
    table, _, start = max(fitting, key=lambda entry: entry[1])
    if table.fault:
        raise source.refusal(table.fault[1], table.fault[0])
    return table, start


def _has_unit(header: str, symbol: str) -> bool:
    return bool((column := recognise(header, {})) and column.unit == symbol)


def _headers(cells: Sequence[Cell], body: NumberedRows) -> list[str]:
    """Return the headers with the row of units joined in, which is taken off `body`. A filled column without
    a header gets a name."""
    headers = list(map(as_text, cells))
    units = [unit_of(as_text(cell)) for cell in body[0][1]] if body else []
    if any(units) and all(map(find_unit, units)):
        del body[0]
        pairs = zip(headers, units + [""] * len(headers), strict=False)
        headers = [
            f"{header} [{symbol}]" if header and symbol and not _has_unit(header, symbol) else header
            for header, symbol in pairs
        ]
    filled = {index for _, row in body for index, cell in enumerate(row) if as_text(cell)}
    return [header or f"column {index + 1}" * (index in filled) for index, header in enumerate(headers)]


def _data_rows(body: NumberedRows, headers: list[str], source: Source) -> NumberedRows:
    columns = (recognise(header, source.settings.columns) for header in headers)
    keys = [column.key if column else "" for column in columns]
    rows = [(number, list(map(as_text, cells))) for number, cells in body]
    sums = Sums(keys, (texts for _, texts in rows))
    last = len(rows)
    while last and is_in_footer(rows[last - 1][1], sums):
        last -= 1
    for number, texts in rows[last:]:
        source.change("Passed over as a footer", f"row {number}, {next(filter(None, texts))[:40]}")
    kept: NumberedRows = []
    for (number, texts), row in zip(rows[:last], body, strict=False):
        if is_total(texts, sums) or texts == headers or _COMMENT.match(texts[0]):
            source.notes.append(f"Row {number} was passed over as a total, a comment or a repeated header.")
        elif any(texts[len(headers) :]):
            source.fault(number, "it has more cells than the header. Does a decimal comma split a number?")
        else:
            kept.append(row)
    return kept


def _ends_in_a_bare_sum(rows: list[Row]) -> bool:
    if len(rows) < 3 or list(rows[-1].values) != ["length"] or len(rows[-2].values) < 2:
        return False
    # A straight must follow a bend.
    if "angle" in rows[-2].values:
        return False
    return math.isclose(
        sum(row.amount("length") for row in rows[:-1]), rows[-1].amount("length"), rel_tol=1e-3
    )


def read_grid(data: bytes, source: Source) -> Grid:
    table, start = _choose(_tables(data, source), source)
    body = [(number, cells) for number, cells in table.rows[start + 1 :] if any(map(as_text, cells))]
    for number in (number for number, _ in body if number - 1 in table.hidden_rows):
        source.change("Hidden rows are left out", str(number))
    body = [row for row in body if row[0] - 1 not in table.hidden_rows]
    headers = _headers(table.rows[start][1], body)
    for column, top, bottom in table.merges:
        own = recognise(headers[column], source.settings.columns) if column < len(headers) else None
        if top > start and own and own.key in _SHARED_KEYS:
            for _, cells in table.rows[top + 1 : bottom + 1]:
                assert isinstance(cells, list)
                cells += [""] * (column + 1 - len(cells))
                cells[column] = table.rows[top][1][column]
    return Grid(headers, _data_rows(body, headers, source), table.delimiter)


def read_rows(grid: Grid, source: Source) -> list[Row]:
    headers, body = grid.headers, where_filter(grid.rows, grid.headers, source)
    columns = find_columns(headers, source)
    if not {"from", "to"} <= source.keys:
        free = [
            n
            for n, name in enumerate(headers)
            if name not in source.settings.ignored
            and (n not in columns or columns[n].key in ("from", "to", "id"))
        ]
        texts = {
            headers[n]: [as_text(cells[n]) if n < len(cells) else "" for _, cells in body]
            for n in free[:_HEADER_SEARCH]
        }
        refuse_hidden_network(texts, source)
    # Semicolons mark a locale in which a point may part thousands.
    rows = read_cells(body, columns, source, trust_points=grid.delimiter != ";")
    if skipped := [str(row.number) for row in rows if not row.values]:
        source.notes.append(f"Passed over, as nothing in them is used: row {', '.join(skipped[:20])}.")
    rows = [row for row in rows if row.values]
    if _ends_in_a_bare_sum(rows):
        source.notes.append(f"Row {rows.pop().number} was passed over as the sum of the lengths above it.")
    if not rows:
        raise source.refusal("There are no rows to import below the header.")
    return rows
