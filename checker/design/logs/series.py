"""The rows of a log as times and pressures. What cannot be read for certain is an input error at its row."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from checker.design.logs.columns import Columns, pressure_unit, seconds_per_unit
from checker.design.logs.times import DAY, Moment, correction, not_a_time, read_moment
from checker.design.sheets import fault
from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.units import QuantityError, Unit, split_quantity

MOST_FAULTS = 10
_ALARM = re.compile(r"(?i)(?<!no )\b(error|err|fault|chyba|porucha|over ?range|under ?range)\b")
_DECIMAL_COMMA = re.compile(r"0,\d|\d+,(?!\d{3}\b)\d")
# Absolute; a little over the air's.
_HIGHEST_PRESSURE = 120e3


class Line(NamedTuple):
    number: int
    moment: Moment
    # Since the first line.
    elapsed: float
    cells: Sequence[object]


def _cell(cells: Sequence[object], column: int) -> object:
    return cells[column] if column < len(cells) else ""


def _moment(cells: Sequence[object], columns: Columns, units: list[float | None]) -> Moment | None:
    first = read_moment(_cell(cells, columns.times[0]), units[0])
    if len(columns.times) == 1 or first is None:
        return first
    second = read_moment(_cell(cells, columns.times[1]), units[1])
    day, clock = (second, first) if second and second.has_date and not first.has_date else (first, second)
    # A second column beside a full timestamp, such as the time elapsed, adds nothing.
    if not day.has_date or units[1] or re.search(r"\d:\d", str(_cell(cells, columns.times[day is second]))):
        return day
    if clock is None:
        return None
    of_day = clock.seconds % DAY
    return Moment(day.seconds + of_day, True, clock.offset, day.swapped and day.swapped + of_day)


def _in_one_order(found: list[tuple[int, Moment, Sequence[object]]]) -> list[Moment]:
    """Where day and month could change places, the order in which the log is shorter."""
    moments = [moment for _, moment, _ in found]
    if not any(moment.swapped for moment in moments):
        return moments
    other = [moment._replace(seconds=moment.swapped or moment.seconds) for moment in moments]
    spans = [
        max(one.seconds for one in order) - min(one.seconds for one in order) for order in (moments, other)
    ]
    return other if spans[1] < spans[0] else moments


def timed_lines(columns: Columns, path: str) -> list[Line]:
    table, units = columns.table, [seconds_per_unit(columns.headers[column]) for column in columns.times]
    found: list[tuple[int, Moment, Sequence[object]]] = []
    faults: list[Problem] = []
    # Words without a time are a footer if no reading follows them.
    pending: list[Problem] = []
    header = [str(cell).strip() for cell in table.head[columns.header_row - 1][1]]
    for number, cells in chain(table.head[columns.first :], table.rest):
        if moment := _moment(cells, columns, units):
            found.append((number, moment, cells))
            faults, pending = faults + pending if pending else faults, []
            continue
        texts = [str(cell).strip() for cell in cells]
        if not any(texts) or texts == header or texts[0].startswith("#"):
            continue
        typed = " ".join(str(_cell(cells, column)) for column in columns.times).strip()
        is_words = not typed[:1].isdigit() and texts[0][:1].isalpha()
        (pending if is_words else faults).append(
            fault(path, number, tr("Row {number}: {typed}", number=number, typed=not_a_time(typed)))
        )
        if len(faults) >= MOST_FAULTS:
            break
    lines: list[Line] = []
    for (number, _, cells), moment in zip(found, _in_one_order(found), strict=True):
        elapsed = 0.0
        if lines:
            last = lines[-1]
            elapsed = last.elapsed + moment.seconds - last.moment.seconds + correction(last.moment, moment)
            if elapsed < last.elapsed or moment.has_date != last.moment.has_date:
                message = tr(
                    "Row {number}: its time does not follow that of row {number2}. Put the oldest first.",
                    number=number,
                    number2=last.number,
                )
                faults.append(fault(path, number, message))
        lines.append(Line(number, moment, elapsed, cells))
    if faults:
        raise InputError(faults[:MOST_FAULTS])
    return lines


def _pressure(cell: object, usual: Unit | None, comma: bool, has_commas: bool) -> float:
    """Raises `ValueError` with the cause."""
    text = str(cell).strip()
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        number, symbol = float(cell), ""
    elif not text:
        raise ValueError(tr("the pressure is empty."))
    elif has_commas and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text):
        raise ValueError(
            tr("{text} is ambiguous among decimal commas: the point could part thousands.", text=quoted(text))
        )
    else:
        number, symbol = split_quantity(text, decimal_comma=comma)
    own = pressure_unit(symbol) if symbol else usual
    if own is None:
        raise QuantityError(
            tr(
                "{text} has no known unit of pressure. Give `unit` with the log in the design.",
                text=quoted(text),
            )
        )
    if not 0 < number * own.factor <= _HIGHEST_PRESSURE:
        raise ValueError(
            tr(
                "{text} is no absolute pressure between a vacuum and the air's.",
                text=quoted(f"{number:g} {own.symbol}"),
            )
        )
    return number * own.factor


def resolution(lines: list[Line], columns: Columns, values: list[float]) -> float:
    """The last digit that any of the pressures is written with."""
    steps = []
    for line, value in zip(lines, values, strict=True):
        text = str(_cell(line.cells, columns.pressures[0])).replace(",", ".").replace(" ", "")
        written = re.match(r"\+?\d*\.?\d+([eE][-+]?\d+)?", text)
        if written and (digits := int("".join(map(str, Decimal(written[0]).as_tuple().digits)))):
            steps.append(value / digits)
    return min(steps, default=0.0)


def _unit_in_row(cells: Sequence[object], usual: Unit | None) -> Unit | None:
    """Raises `ValueError` for a row that the logger marks as faulty, or whose unit is another."""
    for text in (cell.strip() for cell in cells if isinstance(cell, str) and cell.strip()[:1].isalpha()):
        if _ALARM.search(text):
            raise ValueError(tr("the logger reports {text}.", text=quoted(text)))
        if text.isalpha() and (own := pressure_unit(text)):
            if usual and usual.factor != own.factor:
                raise ValueError(
                    tr("its unit is {symbol}, not {symbol2}.", symbol=own.symbol, symbol2=usual.symbol)
                )
            return own
    return usual


def pressures(lines: list[Line], columns: Columns, usual: Unit | None, path: str) -> list[float]:
    column, delimiter, width = columns.pressures[0], columns.table.delimiter, len(columns.headers)
    has_commas = any("," in str(_cell(line.cells, column)) for line in lines)
    # Among commas that part cells, one value such as 0,95 shows what the others mean.
    comma = delimiter != "," or any(_DECIMAL_COMMA.match(str(_cell(line.cells, column))) for line in lines)
    found, faults = [], list[Problem]()
    for line in lines:
        try:
            if delimiter and any(str(cell).strip() for cell in line.cells[width:]):
                raise ValueError(
                    tr("it has more cells than the header. Does a decimal comma split a number?")
                )
            found.append(
                _pressure(_cell(line.cells, column), _unit_in_row(line.cells, usual), comma, has_commas)
            )
        except ValueError as error:
            faults.append(
                fault(path, line.number, tr("Row {number}: {error}", number=line.number, error=error))
            )
            if len(faults) >= MOST_FAULTS:
                break
    if faults:
        raise InputError(faults)
    return found
