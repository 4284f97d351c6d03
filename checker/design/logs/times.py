"""Times as loggers write them, and their order across midnight and a change of the clocks."""

import re
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from checker.language import tr
from checker.problems import quoted
from checker.units import QuantityError, parse_quantity, unit

HOUR, DAY = 3600.0, 86_400.0
_CLOCK = r"(\d{1,4}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?"
_DATE = r"(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})"
_STAMP = re.compile(rf"(?:{_DATE}(?:[ t]+|, *|$))?(?:{_CLOCK})?")


class Moment(NamedTuple):
    """Seconds as the clock shows them: from the start of the calendar, or else of a day or of the log."""

    seconds: float
    has_date: bool = False
    # Of the clock from UTC, if that is stated.
    offset: float | None = None
    # Where day and month could change places: the seconds if the month comes first.
    swapped: float | None = None


def _of_day(day: date) -> float:
    return day.toordinal() * DAY


def _dates(first: str, sign: str, middle: str, last: str) -> list[date]:
    """With slashes, either order that the calendar allows."""
    year = int(last) + 2000 * (len(last) <= 2)
    orders = [(int(first), int(middle), int(last))] if len(first) == 4 else [(year, int(middle), int(first))]
    if len(first) < 4 and sign != ".":
        orders.append((year, int(first), int(middle)))
    found = []
    for order in orders:
        try:
            found.append(date(*order))
        except ValueError:
            continue
    return found


def _of_text(text: str) -> Moment | None:
    if not text or not (match := _STAMP.fullmatch(text.lower())):
        return None
    first, sign, middle, last, hours, minutes, seconds, half, zone = match.groups()
    clock = 0.0
    if hours:
        hour, second = int(hours), float((seconds or "0").replace(",", "."))
        if int(minutes) > 59 or second >= 61 or (first and hour > 24) or (half and hour > 12):
            return None
        clock = ((hour % 12 + 12 * (half == "pm")) if half else hour) * HOUR + int(minutes) * 60 + second
    offset = None
    if zone:
        offset = (
            0.0 if zone[0] in "zu" else float(f"{zone[0]}1") * (int(zone[1:3]) * HOUR + int(zone[-2:]) * 60)
        )
    if not first:
        return Moment(clock, False, offset)
    days = [_of_day(day) + clock for day in _dates(first, sign, middle, last)]
    return Moment(days[0], True, offset, days[1] if len(set(days)) > 1 else None) if days else None


def read_moment(cell: object, seconds_per_unit: float | None = None) -> Moment | None:
    """None if it is no time. A bare number is one only in a column that has a unit."""
    if isinstance(cell, datetime):
        return Moment(
            _of_day(cell.date()) + cell.hour * HOUR + cell.minute * 60 + cell.second + cell.microsecond / 1e6,
            True,
        )
    if isinstance(cell, date):
        return Moment(_of_day(cell), True)
    if isinstance(cell, time):
        return Moment(cell.hour * HOUR + cell.minute * 60 + cell.second + cell.microsecond / 1e6)
    if isinstance(cell, timedelta):
        return Moment(cell.total_seconds())
    text = str(cell).strip()
    if moment := _of_text(text):
        return moment
    try:
        number, typed = parse_quantity(text.replace(",", "."))
    except QuantityError:
        return None
    if typed.dimension == unit("s").dimension:
        return Moment(number)
    return Moment(number * seconds_per_unit) if seconds_per_unit and not typed.symbol else None


def not_a_time(text: object) -> str:
    return tr(
        "{text} is not a time such as 24.10.2026 14:30:00, 2026-10-24T14:30 or 14:30:00.", text=quoted(text)
    )


def _change_of_clocks(moment: float, month: int) -> float | None:
    """Midnight before the EU's change in March or October, if the moment lies on that Sunday."""
    day = date.fromordinal(int(moment // DAY))
    return _of_day(day) if (day.month, day.weekday()) == (month, 6) and day.day > 24 else None


def correction(before: Moment, after: Moment) -> float:
    """What to add to the step between two readings as the clock shows it, to get the time that has passed."""
    if before.offset is not None and after.offset is not None:
        return before.offset - after.offset
    step = after.seconds - before.seconds
    if not after.has_date:
        return DAY if step < -DAY / 2 and before.seconds <= DAY else 0.0
    if -HOUR <= step <= 0 and (midnight := _change_of_clocks(after.seconds, 10)):
        return HOUR if 2 * HOUR <= after.seconds - midnight <= before.seconds - midnight <= 3 * HOUR else 0.0
    if step > HOUR and (
        midnight := _change_of_clocks(after.seconds, 3) or _change_of_clocks(before.seconds, 3)
    ):
        return -HOUR if before.seconds < midnight + 2 * HOUR and after.seconds >= midnight + 3 * HOUR else 0.0
    return 0.0
