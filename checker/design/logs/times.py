"""Times as loggers write them."""

import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from checker.design.logs.headers import fixed_offset
from checker.language import tr
from checker.problems import quoted
from checker.units import QuantityError, parse_quantity, unit

HOUR, DAY = 3600.0, 86_400.0
DATE_ORDERS = ("day_first", "month_first", "year_first")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_ZONE = r"z|(?:utc|gmt) ?(?:[+-]\d\d?(?::?\d\d)?)?|[+-]\d\d(?::?\d\d)?"
_CLOCK = rf"(\d{{1,4}}):(\d\d(?:[.,]\d+(?!:))?)(?::(\d\d(?:[.,:]\d+)?))? ?([ap]m)? ?({_ZONE})?"
_DATE = r"\d{1,4}(?P<sign>[-./]) ?\d\d?(?P=sign) ?\d{1,4}\.?|\d\d?[- ][a-z]{3}[- ]\d{2,4}|20\d{6}"
_STAMP = re.compile(rf"(?:({_DATE})(?:[ t_]+|, *|$))?(?:{_CLOCK})?")
Days = tuple[int | None, ...]


class Stamp(NamedTuple):
    # As the clock shows them: of the day, or of the log.
    seconds: float
    # The number of its day in each of `DATE_ORDERS`, or None where there is no such day.
    days: Days | None = None
    # Of the clock from UTC, if that is stated.
    offset: float | None = None
    # Whether it is a bare time in two parts, which is read as hours and minutes.
    is_short: bool = False

    def at(self, order: int) -> float:
        """Return the seconds from the start of the calendar, or of the log."""
        return self.seconds + (self.days[order] or 0) * DAY if self.days else self.seconds


def _day(year: str, month: str | int, day: str) -> int | None:
    try:
        return date(int(year) + 2000 * (len(year) <= 2), int(month), int(day)).toordinal()
    except ValueError:
        return None


@lru_cache(maxsize=4096)
def _days(text: str) -> Days:
    """Return the number of a date's day in each of `DATE_ORDERS`, or None where there is no such day. Only
    slashes and dashes leave the order open."""
    if text.isdigit():
        return (_day(text[:4], text[4:6], text[6:]),) * 3
    first, middle, last = re.findall("[0-9a-z]+", text)
    if middle.isalpha():
        return (_day(last, _MONTHS.index(middle) + 1, first) if middle in _MONTHS else None,) * 3
    if len(first) == 4 or "." in text:
        return (_day(first, middle, last) if len(first) == 4 else _day(last, middle, first),) * 3
    return (
        _day(last, middle, first),
        _day(last, first, middle),
        _day(first, middle, last) if len(last) <= 2 else None,
    )


@lru_cache(maxsize=64)
def _offset(zone: str) -> float | None:
    return 0.0 if zone == "z" else fixed_offset(zone if zone[0].isalpha() else f"utc{zone}")


def _of_text(text: str) -> Stamp | None:
    if not text or not (match := _STAMP.fullmatch(text.lower())):
        return None
    day, _, hours, minutes, seconds, half, zone = match.groups()
    clock, days = 0.0, _days(day) if day else None
    if hours:
        hour, minute = int(hours), float(minutes.replace(",", "."))
        second = float(seconds.replace(",", ".").replace(":", ".")) if seconds else 0.0
        if minute >= 60 or second >= 61 or (day and (hour > 24 or len(minutes) > 2)) or (half and hour > 12):
            return None
        clock = ((hour % 12 + 12 * (half == "pm")) if half else hour) * HOUR + minute * 60 + second
    if days and not any(days):
        return None
    return Stamp(clock, days, _offset(zone) if zone else None, not (day or seconds or half or zone))


def _of_clock(cell: datetime | time) -> float:
    return cell.hour * HOUR + cell.minute * 60 + cell.second + cell.microsecond / 1e6


def read_stamp(cell: object, seconds_per_unit: float | None = None) -> Stamp | None:
    """Return the time in a cell, or None if it holds none. A bare number is a time only in a column that has
    a unit."""
    if not isinstance(cell, str):
        if isinstance(cell, date):
            return Stamp(_of_clock(cell) if isinstance(cell, datetime) else 0.0, (cell.toordinal(),) * 3)
        if isinstance(cell, time):
            return Stamp(_of_clock(cell))
        if isinstance(cell, timedelta):
            return Stamp(cell.total_seconds())
    text = str(cell).strip()
    if seconds_per_unit and text.isascii() and text.replace(".", "", 1).isdigit():
        return Stamp(float(text) * seconds_per_unit)
    if stamp := _of_text(text):
        return stamp
    try:
        number, typed = parse_quantity(text.replace(",", "."))
    except QuantityError:
        return None
    if typed.dimension == unit("s").dimension:
        return Stamp(number)
    return Stamp(number * seconds_per_unit) if seconds_per_unit and not typed.symbol else None


def not_a_time(text: object) -> str:
    return tr(
        "{text} is not a time such as 24.10.2026 14:30:00, 2026-10-24T14:30 or 14:30:00.", text=quoted(text)
    )
