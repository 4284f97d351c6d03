"""The cells of one column of a log as absolute pressures."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

from checker.design.logs.headers import names_pressure, pressure_unit, words_of
from checker.design.logs.rows import Rows
from checker.language import tr
from checker.problems import quoted
from checker.units import QuantityError, Unit, split_quantity

_ALARM = re.compile(r"(?i)(?<!no )\b(error|err|fault|chyba|porucha|over ?range|under ?range)\b")
_DECIMAL_COMMA = re.compile(r"0,\d|\d+,(?!\d{3}\b)\d")
_PLAIN = re.compile(r"\d{1,9}(\.\d{1,12})?", re.A)
# Absolute; a little over the air's.
HIGHEST_PRESSURE = 120e3


class Reading(NamedTuple):
    """One cell as an absolute pressure, in Pa. The pressure is NaN if there is a fault."""

    pressure: float
    # The worth of its last digit.
    step: float = math.inf
    fault: str = ""


def _step(text: str) -> float:
    written = re.match(r"\+?\d*\.?\d+([eE][-+]?\d{1,2})?", text.replace(",", ".").replace(" ", ""))
    with suppress(InvalidOperation):
        if written and isinstance(exponent := Decimal(written[0]).as_tuple().exponent, int):
            return 10.0**exponent
    return math.inf


def _reading(cell: object, usual: Unit | None, comma: bool, has_commas: bool) -> Reading:
    """Return the pressure in a cell, in Pa. Raises `ValueError` with the cause."""
    text = str(cell).strip()
    if not text:
        raise ValueError(tr("the pressure is empty."))
    if has_commas and isinstance(cell, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text):
        raise ValueError(
            tr("{text} is ambiguous among decimal commas: the point could part thousands.", text=quoted(text))
        )
    plain = text.replace(",", ".") if comma else text
    number, symbol = (
        (float(plain), "") if _PLAIN.fullmatch(plain) else split_quantity(text, decimal_comma=comma)
    )
    own = pressure_unit(symbol) if symbol else usual
    if own is None:
        raise QuantityError(
            tr(
                "{text} has no known unit of pressure. Give `unit` with the log in the design.",
                text=quoted(text),
            )
        )
    step = _step(text) * own.factor
    if number * own.factor > HIGHEST_PRESSURE or number <= 0:
        fault = tr(
            "{text} is no absolute pressure between a vacuum and the air's.",
            text=quoted(f"{number:g} {own.symbol}"),
        )
        # After the hold, a line may be filled to any pressure.
        return Reading(number * own.factor if number > 0 else math.nan, step, fault)
    return Reading(number * own.factor, step)


def _is_unit(cell: object) -> bool:
    text = str(cell).strip()
    return bool(len(words_of(text).split()) <= 2 and text[:1].isalpha() and pressure_unit(text))


class Remarks:
    """What the cells beside the pressures say of each row: an alarm, or a unit."""

    def __init__(self, rows: Rows, gauges: Sequence[int]) -> None:
        self.alarms: dict[int, str] = {}
        # By the column that holds units.
        self.units: dict[int, list[object]] = {}
        for column, cells in rows.cells.items():
            words = [cell for cell in set(cells) if isinstance(cell, str) and cell.strip()[:1].isalpha()]
            if column not in gauges and (alarming := set(filter(_ALARM.search, words))):
                self.alarms |= {
                    index: str(cell).strip() for index, cell in enumerate(cells) if cell in alarming
                }
            if column not in gauges and any(map(_is_unit, words)):
                self.units[column] = cells

    def units_for(self, column: int) -> list[object] | None:
        """Return the cells of the nearest column of units, rather to the right, or None if there is no such
        column."""
        nearest = min(self.units, key=lambda own: abs(own - column - 0.25), default=None)
        return None if nearest is None else self.units[nearest]


def holds_pressures(cells: Sequence[object]) -> bool:
    """Return whether a column's values carry a unit of pressure themselves."""
    return any(str(cell).strip()[:1].isdigit() and names_pressure(str(cell)) for cell in cells[:20])


def readings_of(rows: Rows, column: int, usual: Unit | None, remarks: Remarks) -> Iterator[Reading]:
    cells, delimiter = rows.cells[column], rows.columns.table.delimiter
    commas = [cell for cell in set(cells) if isinstance(cell, str) and "," in cell]
    # Among commas that part cells, one value such as 0,95 shows what the others mean.
    comma = delimiter != "," or any(_DECIMAL_COMMA.match(cell.strip()) for cell in commas)
    known: dict[tuple[object, object], Reading] = {}

    def read(cell: object, beside: object) -> Reading:
        own = pressure_unit(str(beside)) if _is_unit(beside) else None
        try:
            if own and usual and own.factor != usual.factor:
                raise ValueError(
                    tr("its unit is {symbol}, not {symbol2}.", symbol=own.symbol, symbol2=usual.symbol)
                )
            return _reading(cell, own or usual, comma, bool(commas))
        except ValueError as error:
            return Reading(math.nan, fault=error.args[0])

    for index, key in enumerate(zip(cells, remarks.units_for(column) or [""] * len(cells), strict=True)):
        if index in remarks.alarms:
            yield Reading(
                math.nan, fault=tr("the logger reports {text}.", text=quoted(remarks.alarms[index]))
            )
        elif key in known:
            yield known[key]
        else:
            yield known.setdefault(key, read(*key))
