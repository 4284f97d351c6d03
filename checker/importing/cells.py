"""From the cells under their headers to values as a design spells them."""

import re
from collections.abc import Sequence

from checker.design.quantities import Quantity, Whole
from checker.design.scalars import Choice, YesNo
from checker.importing.columns import KEYS, Column, recognise, shape_of, translated
from checker.importing.source import Row, Source
from checker.problems import choices_hint, quoted
from checker.units import find_unit, split_quantity

# A workbook and GeoJSON know their numbers; all else is text.
Cell = str | float
_BLANKS = ("", "-", "–", "—")
_UNDECIDED = re.compile(r"[+\-−]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")


def as_text(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else " ".join(cell.split())


def find_columns(headers: Sequence[str], source: Source, keys: Sequence[str] = KEYS) -> dict[int, Column]:
    """Notes the headers that are not used. Of two for one key, the key's own name wins."""
    settings = source.settings
    for key in (*settings.columns, *settings.units):
        if key not in KEYS:
            raise source.refusal(f"There is no key {quoted(key)} to import.{choices_hint(key, KEYS)}")
    found: dict[str, int] = {}
    columns = {}
    for index, header in sorted(enumerate(headers), key=lambda pair: pair[1].lower() not in KEYS):
        if not (column := recognise(header, settings.columns)) or column.key not in keys:
            continue
        if column.key not in found:
            found[column.key] = index
            columns[index] = column._replace(unit=settings.units.get(column.key, column.unit))
        elif column.key not in ("id", "pipeline", "type"):
            both = f"{quoted(headers[found[column.key]])} and {quoted(header)}"
            raise source.refusal(
                f"Both {both} could be `{column.key}`. Choose with --column {column.key}=HEADER."
            )
    for key, header in settings.columns.items():
        if header and key not in found:
            raise source.refusal(
                f"There is no column {quoted(header)}.{choices_hint(header, filter(None, headers))}"
            )
    if unused := [header for index, header in enumerate(headers) if header and index not in columns]:
        source.notes.append(f"Not used: {', '.join(unused)}. --column KEY=HEADER maps one.")
    for index, column in columns.items():
        if isinstance(shape_of(column.key), Quantity) and not find_unit(column.unit):
            cure = f"Give it with --unit {column.key}=UNIT."
            raise source.refusal(f"The unit of the column {quoted(headers[index])} is not known. {cure}")
    implied = [(headers[index], column) for index, column in columns.items() if column.is_implied]
    if units := [
        f"{header} in {column.unit}" for header, column in implied if column.key not in settings.units
    ]:
        source.notes.append(
            f"Units that the header does not give: {', '.join(units)}. --unit KEY=UNIT changes one."
        )
    source.keys = set(found)
    return columns


def _decimal_sign(texts: list[str]) -> str | None:
    """What the numbers that allow one reading only say about the others."""
    sure = [text for text in texts if not _UNDECIDED.match(text)]
    signs = {found[1] for text in sure if (found := re.match(r"[+\-−]?[\d '.,]*([.,])\d", text))}
    return signs.pop() if len(signs) == 1 else None


def _quantity(cell: Cell, column: Column, shape: Quantity, decimal: str | None, is_certain: bool) -> str:
    text = as_text(cell)
    if isinstance(shape, Whole):
        return str(shape.read(text))
    if isinstance(cell, str) and (undecided := _UNDECIDED.match(text)):
        sign = "," if "," in undecided[0] else "."
        if decimal is not None and sign != decimal and is_certain:
            text = text.replace(sign, "", 1)
        elif sign != decimal:
            raise ValueError(f"{quoted(text)} is ambiguous: is {sign!r} a decimal sign? Say with --decimal.")
    number, symbol = split_quantity(text, decimal_comma=True)
    symbol = symbol or column.unit
    if not symbol and not shape.bare:
        raise ValueError(
            f"it has no unit. Put one in the header, or give --unit {column.key}={shape.unit.symbol}."
        )
    typed = f"{number:.12g} {symbol}".strip()
    if column.key == "angle" and number < 0:
        raise ValueError("an angle is the change of direction, without a sign; `turn` gives the side.")
    value = shape.read(typed) if number or column.key != "length" else 0.0
    return f"{value / shape.unit.factor:.10g} {shape.unit.symbol}".replace(" °", "°")


def read_cells(
    table: list[tuple[int, Sequence[Cell]]],
    columns: dict[int, Column],
    source: Source,
    *,
    trust_points: bool = True,
) -> list[Row]:
    """Of supply pipes only: a pipeline stands for its return too."""
    shapes = {index: shape_of(column.key) for index, column in columns.items()}
    numeric = [index for index, shape in shapes.items() if isinstance(shape, Quantity)]
    texts = [
        cell.strip()
        for _, row in table
        for i, cell in enumerate(row)
        if i in numeric and isinstance(cell, str)
    ]
    chosen = {"comma": ",", "point": "."}.get(source.settings.decimal or "")
    decimal, rows = chosen or _decimal_sign(texts) or ("." if trust_points else None), []
    for number, cells in table:
        values = {}
        for index, column in columns.items():
            if index >= len(cells) or (text := as_text(cells[index])) in _BLANKS:
                continue
            shape = shapes[index]
            try:
                if isinstance(shape, Quantity):
                    text = _quantity(cells[index], column, shape, decimal, bool(chosen))
                elif isinstance(shape, Choice) and column.key != "type":
                    text = shape.read(translated(text))
                elif column.key.startswith("is_"):
                    text = "true" if text == "1" or (text != "0" and YesNo().read(text)) else "false"
            except ValueError as error:
                way_out = f" If the column means something else, give --column {column.key}="
                source.fault(number, f"`{column.key}`: {error}{way_out * isinstance(shape, Choice)}")
            values[column.key] = text
        if values.pop("is_aerial", "") == "true":
            values["placement"] = "above_ground"
        rows.append(Row(number, values))
    source.stop_on_faults()
    supplies = [row for row in rows if row.values.pop("is_supply", "") != "false"]
    if len(supplies) < len(rows):
        source.notes.append(
            f"{len(rows) - len(supplies)} return pipe(s) are left out: a pipeline stands for both."
        )
    return supplies
