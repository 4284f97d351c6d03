"""Which columns of a log hold the time and the pressure."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from checker.design.logs.times import read_moment
from checker.design.sheets import Table
from checker.language import tr
from checker.problems import quoted
from checker.units import Unit, find_unit, unit

_TIME = re.compile(r"\b(date|datum|time|cas|timestamp|datetime|zeit|uhrzeit|doba|elapsed)\b")
_PRESSURE = re.compile(r"\b(tlak|pressure|press|druck|vacuum|vakuum|p\d?|pabs)\b")
_UNITS = {symbol.lower(): symbol for symbol in ("Pa", "hPa", "kPa", "mbar", "bar", "torr", "mmHg")}
_UNITS |= {"mbara": "mbar", "bara": "bar"}
_SECONDS = {"s": 1.0, "sec": 1.0, "min": 60.0, "h": 3600.0, "hod": 3600.0}


class Columns(NamedTuple):
    table: Table
    # Of the first row of readings in the table's head, and the header's own number.
    first: int
    header_row: int
    headers: list[str]
    # One column, or a date and a time of day.
    times: list[int]
    pressures: list[int]


def words_of(header: str) -> str:
    plain = unicodedata.normalize("NFKD", header).encode("ascii", "ignore").decode()
    return " ".join(re.findall(r"[a-z0-9]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", plain).lower()))


def pressure_unit(text: str) -> Unit | None:
    found = {_UNITS[word] for word in words_of(text).split() if word in _UNITS}
    return unit(found.pop()) if len(found) == 1 else None


def is_gauge(header: str) -> bool:
    return bool(
        re.search(r"\b(m?barg|gauge|rel|relative|pretlak|podtlak|(m?bar|k?pa) g)\b", words_of(header))
    )


def misleading(columns: Columns) -> str:
    """Why the headers cannot be taken as they would be read; empty if they can."""
    header = columns.headers[columns.pressures[0]]
    if is_gauge(header):
        return tr("{header} is a gauge pressure; a hold needs the absolute one.", header=quoted(header))
    if re.search(r"\b(rise|delta|dp|diff\w*|narust|rozdil|setpoint)\b", words_of(header)) or "Δ" in header:
        return tr("{header} is not the absolute pressure, which a hold needs.", header=quoted(header))
    if re.search(r"\b(x ?)?(10+|1e\d)\b", words_of(header)):
        return tr("{header} has a multiplier. Export the pressure in a plain unit.", header=quoted(header))
    for time in (columns.headers[column] for column in columns.times):
        if re.search(r"(?<![:\w])mm?:ss?\b", time.lower()):
            return tr("{time} has no hours. Export the time as hh:mm:ss.", time=quoted(time))
    return ""


def unit_of_log(columns: Columns) -> Unit | None:
    """From the header, or else from a row of the preamble that names the unit."""
    rows = (" ".join(map(str, cells)) for _, cells in columns.table.head[: columns.header_row - 1])
    naming = (row for row in rows if re.search(r"\b(units?|jednotk[ay]|einheit)\b", words_of(row)))
    return next(filter(None, map(pressure_unit, [columns.headers[columns.pressures[0]], *naming])), None)


def goes_on_in(table: Table, columns: Columns) -> bool:
    """Whether another sheet starts with readings, as a log that outgrew its sheet does."""
    cells, column = table.head[0][1] if table.head else (), columns.times[0]
    return (
        table.sheet != columns.table.sheet
        and len(cells) > 1
        and column < len(cells)
        and bool(read_moment(cells[column]))
    )


def seconds_per_unit(header: str) -> float | None:
    return next((_SECONDS[word] for word in words_of(header).split()[1:] if word in _SECONDS), None)


def _is_units(cells: Sequence[object]) -> bool:
    texts = [str(cell).strip(" []()") for cell in cells if str(cell).strip()]
    return any(pressure_unit(text) or find_unit(text) for text in texts) and not any(
        text[:1].isdigit() or _PRESSURE.search(words_of(text)) for text in texts
    )


def _named(headers: list[str], wanted: str | None, pattern: re.Pattern[str]) -> list[int]:
    if wanted:
        words = words_of(wanted)
        exact = [index for index, header in enumerate(headers) if words_of(header) == words]
        return exact or [
            index for index, header in enumerate(headers) if f"{words_of(header)} ".startswith(f"{words} ")
        ]
    return [index for index, header in enumerate(headers) if pattern.search(words_of(header))]


def find_columns(table: Table, time_column: str | None, pressure_column: str | None) -> Columns | None:
    """By the first row that names both and has a time under it. Whatever stands above is a preamble."""
    filled = [
        index for index, (_, cells) in enumerate(table.head) if any(str(cell).strip() for cell in cells)
    ]
    for place, index in enumerate(filled[:-1]):
        number, cells = table.head[index]
        headers, below = [str(cell).strip() for cell in cells], filled[place + 1 : place + 7]
        if len(below) > 1 and _is_units(units := table.head[below[0]][1]):
            padded = [*map(str, units), *[""] * len(headers)]
            headers, below = (
                [f"{header} {own}".strip() for header, own in zip(headers, padded, strict=False)],
                below[1:],
            )
        times = _named(headers, time_column, _TIME)
        pressures = _named(headers, pressure_column, _PRESSURE)
        if not pressure_column:
            pressures = sorted(
                {*pressures, *(n for n, header in enumerate(headers) if pressure_unit(header))}
            )
        pressures = [column for column in pressures if column not in times]
        rows = [table.head[row][1] for row in below]
        if (
            times
            and pressures
            and any(
                times[0] < len(row) and read_moment(row[times[0]], seconds_per_unit(headers[times[0]]))
                for row in rows
            )
        ):
            return Columns(table, below[0], number, headers, times[:2], pressures)
    return None
