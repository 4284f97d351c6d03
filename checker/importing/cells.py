"""From the cells under their headers to values as a design spells them."""

import re
from collections.abc import Sequence

from checker.design.quantities import Quantity, Whole
from checker.design.scalars import Choice, Scalar, YesNo
from checker.importing.columns import KEYS, Column, recognise, shape_of, translated
from checker.importing.lookalikes import refuse_lookalikes
from checker.importing.source import Row, Source, option
from checker.problems import choices_hint, quoted
from checker.reporting.wording import some_of
from checker.units import find_unit, split_quantity

# A workbook and GeoJSON know their numbers; all else is text.
Cell = str | float
Rows = list[tuple[int, Sequence[Cell]]]
_OF_TABLES = tuple(key for key in KEYS if key not in ("voltage", "diameter"))
# As in `2x DN 80/160`: the pair, the size, and its casing.
_SIZE = re.compile(r"(?i)(?:2 ?[x×] ?)?((?:DN)? ?\d+)(?: ?/ ?(\d+))?")
_BLANKS = ("", "-", "–", "—")
_UNDECIDED = re.compile(r"[+\-−]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")


def as_text(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else " ".join(cell.split())


def where_filter(table: Rows, headers: Sequence[str], source: Source) -> Rows:
    for name, wanted in source.settings.where.items():
        index = next((n for n, header in enumerate(headers) if header.casefold() == name.casefold()), None)
        if index is None:
            raise source.refusal(
                f"--where: there is no column {quoted(name)}.{choices_hint(name, filter(None, headers))}"
            )
        values = [_name(as_text(cells[index])) if index < len(cells) else "" for _, cells in table]
        kept = [
            row
            for row, value in zip(table, values, strict=True)
            if value.casefold() == _name(wanted).casefold()
        ]
        if not kept:
            options = some_of((option("--where", f"{name}={value}") for value in values), 12)
            raise source.refusal(f"Nothing has {quoted(f'{name}={wanted}')}. Choose from: {options}")
        source.notes.append(f"{len(table) - len(kept)} with another {name} than {wanted} are left out.")
        table = kept
    return table


def _name(text: str) -> str:
    """Return a name without the `.0` that a program which writes numbers adds, as in `2.0` for `2`."""
    return text.removesuffix(".0") if re.fullmatch(r"\d+\.0", text) else text


def _own_column(header: str, fields: Sequence[str], mapped: dict[str, str]) -> Column | None:
    """Return the column of a pack's field that the header names, or None. The header of `x-steel-grade` may
    also be `x_steel_grade` or `Steel grade`."""
    forms = ((name, form) for name in fields if name not in mapped for form in (name, name[2:]))
    found = (recognise(header, {name: form.replace("-", sign)}) for name, form in forms for sign in "-_ ")
    return next((column for column in found if column and column.key in fields), None)


def _shape(key: str, source: Source) -> Scalar | None:
    own = (field.shape for field in source.settings.vocabulary.fields if field.name == key)
    return next(own, None) or shape_of(key)


def find_columns(
    headers: Sequence[str], source: Source, keys: Sequence[str] = _OF_TABLES
) -> dict[int, Column]:
    """Return the columns to read, by index, and note the headers that are not used. Of two for one key, the
    key's own name wins."""
    settings = source.settings
    own = [field.name for field in settings.vocabulary.fields]
    keys = (*keys, *own)
    for key in (*settings.columns, *settings.units):
        if key.startswith("x-") and key not in own:
            raise source.refusal(
                f"No pack declares the field {quoted(key)}. Name its rule file with --rules or --config."
            )
        if key not in (*KEYS, *own, "coordinates"):
            raise source.refusal(f"There is no key {quoted(key)} to import.{choices_hint(key, KEYS)}")
    found: dict[str, int] = {}
    columns = {}
    for index, header in sorted(enumerate(headers), key=lambda pair: pair[1].lower() not in KEYS):
        if (
            header in settings.ignored
            or not (
                column := recognise(header, settings.columns) or _own_column(header, own, settings.columns)
            )
            or column.key not in keys
        ):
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
        if header and key not in found and key in keys and not source.is_secondary:
            raise source.refusal(
                f"There is no column {quoted(header)}.{choices_hint(header, filter(None, headers))}"
            )
    if read := [
        f"{headers[n]} → {own.key}{own.unit and ' in '}{own.unit}" for n, own in sorted(columns.items())
    ]:
        source.notes.append(f"Columns read: {'; '.join(read)}.")
    if unused := [header for index, header in enumerate(headers) if header and index not in columns]:
        refuse_lookalikes(
            (name for name in unused if name not in (*settings.ignored, *settings.where)), keys, source
        )
        source.notes.append(f"Not used: {', '.join(unused)}. --column KEY=HEADER maps one.")
    for index, column in columns.items():
        if isinstance(_shape(column.key, source), Quantity) and not find_unit(column.unit):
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
    """Return the decimal sign of the numbers that allow one reading only, which then settles the others.
    Return None if they show none or disagree."""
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
    table: Rows,
    columns: dict[int, Column],
    source: Source,
    *,
    trust_points: bool = True,
) -> list[Row]:
    """Return the rows with their values by key. Only supply pipes are kept, as a pipeline stands for its
    return too."""
    shapes = {index: _shape(column.key, source) for index, column in columns.items()}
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
        values: dict[str, str] = {}
        for index, column in columns.items():
            if index >= len(cells) or (text := as_text(cells[index])) in _BLANKS:
                continue
            shape = shapes[index]
            if column.key in ("dn", "diameter", "voltage") and text == "0":
                continue
            try:
                if column.key == "dn" and (size := _SIZE.fullmatch(text)) and isinstance(shape, Quantity):
                    values |= {"casing_diameter": f"{size[2]} mm"} if size[2] else {}
                    text = str(shape.read(size[1].strip()))
                elif column.key in ("from", "to", "id"):
                    text = _name(text)
                elif isinstance(shape, Quantity):
                    text = _quantity(cells[index], column, shape, decimal, bool(chosen))
                elif isinstance(shape, Choice) and column.key != "type":
                    text = shape.read(text if text in shape.choices else translated(text))
                elif column.key.startswith(("is_", "in_")) or isinstance(shape, YesNo):
                    text = "true" if text == "1" or (text != "0" and YesNo().read(text)) else "false"
            except ValueError as error:
                way_out = f" If the column means something else, give --column {column.key}="
                source.fault(number, f"`{column.key}`: {error}{way_out * isinstance(shape, Choice)}")
            values[column.key] = text
        if values.pop("is_aerial", "") == "true":
            values["placement"] = "above_ground"
        if not source.is_secondary and (own := [key for key in values if key.startswith("x-")]):
            source.own_values[number] = {key: values.pop(key) for key in own}
        rows.append(Row(number, values))
    source.stop_on_faults()
    for row in (row for row in rows if row.values.get("in_service") == "false"):
        source.change("Out of service, so left out", f"{source.row_word.lower()} {row.number}")
    rows = [row for row in rows if row.values.pop("in_service", "") != "false"]
    supplies = [row for row in rows if row.values.pop("is_supply", "") != "false"]
    if len(supplies) < len(rows):
        source.notes.append(
            f"{len(rows) - len(supplies)} return pipe(s) are left out: a pipeline stands for both."
        )
    return supplies
