"""From the times that a log's rows show to the time that has passed, across midnight and a change of the
clocks."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from checker.design.logs.times import DATE_ORDERS, DAY, HOUR, Stamp
from checker.language import tr

# A reading this shortly before the stop still shows where the hold began.
JUST_BEFORE = 900.0
# No log pauses so long. Day and month in the wrong order make such a step at midnight.
_MONTH = 25 * DAY


class Doubt(NamedTuple):
    """A doubt about a log: the key that would settle it, what is in doubt, and what to write."""

    key: str
    reason: str
    fix: str


class Manner(NamedTuple):
    """How the stamps are read."""

    order: int = 0
    is_in_minutes: bool = False
    # Of a clock that never changes, from UTC.
    offset: float | None = None

    def seconds(self, stamp: Stamp) -> float:
        return stamp.seconds / 60 if self.is_in_minutes and stamp.is_short else stamp.at(self.order)


def is_newest_first(shown: Sequence[float], has_date: bool) -> bool:
    steps = [later - earlier for earlier, later in pairwise(shown[:2000])]
    if not has_date and max(shown) <= DAY:
        steps = [step + DAY if step < -DAY / 2 else step for step in steps]
    return sum(step < 0 for step in steps) > sum(step > 0 for step in steps)


def _change_of_clocks(moment: float, month: int) -> float | None:
    """Return midnight before the EU's change in March or October, in s from the start of the calendar. Return
    None unless the moment lies on that Sunday."""
    day = date.fromordinal(int(moment // DAY))
    return day.toordinal() * DAY if (day.month, day.weekday()) == (month, 6) and day.day > 24 else None


def _change(before: float, after: float, interval: float) -> float:
    """Return what a change of the clocks adds to a step, in s. Only an hourly log shows it as the same time
    twice."""
    step = after - before
    if -HOUR <= step <= 0 and (step or interval > HOUR / 2) and (midnight := _change_of_clocks(after, 10)):
        return HOUR if 2 * HOUR <= after - midnight <= before - midnight <= 3 * HOUR else 0.0
    if step > HOUR and (midnight := _change_of_clocks(after, 3) or _change_of_clocks(before, 3)):
        return -HOUR if before < midnight + 2 * HOUR and after >= midnight + 3 * HOUR else 0.0
    return 0.0


class Clock:
    """The times of a log's rows, in lists from the oldest row on. `elapsed` counts from that row, in s."""

    def __init__(self, stamps: Sequence[Stamp], manner: Manner) -> None:
        self.manner, self.shown = manner, list(map(manner.seconds, stamps))
        self.has_date = stamps[0].days is not None
        if is_reversed := is_newest_first(self.shown, self.has_date):
            stamps = stamps[::-1]
            self.shown.reverse()
        self.is_reversed, self.first = is_reversed, stamps[0]
        self.elapsed = [0.0]
        # The rows whose time does not follow that of the one before.
        self.disorder: list[int] = []
        turn = HOUR if manner.is_in_minutes else DAY
        interval = next((after - before for before, after in pairwise(self.shown) if after > before), HOUR)
        for (earlier, later), (before, after) in zip(pairwise(stamps), pairwise(self.shown), strict=True):
            step = after - before
            if earlier.offset is not None and later.offset is not None:
                step += earlier.offset - later.offset
            elif not later.days:
                step += turn if step < -turn / 2 and before <= turn else 0.0
            elif earlier.days and manner.offset is None and not 0 < step <= HOUR:
                step += _change(before, after, interval)
            if step < 0 or (later.days is None) != (earlier.days is None):
                self.disorder.append(len(self.elapsed))
            self.elapsed.append(self.elapsed[-1] + step)

    def elapsed_at(self, stamp: Stamp) -> float:
        """Return a time of the design as seconds since the first row. Raises `ValueError` with the cause."""
        first, length = self.shown[0], self.elapsed[-1]
        if stamp.days and not self.has_date:
            raise ValueError(tr("the log has no dates. Give the time alone, as the log writes it."))
        if not stamp.days and (self.has_date or length > self.shown[-1] - first + 1e-3):
            if self.has_date and length >= DAY:
                raise ValueError(tr("the log runs for more than a day. Give the date too."))
            # The first such time of day, unless that is just before the log starts.
            return (self.manner.seconds(stamp) - first + JUST_BEFORE) % DAY - JUST_BEFORE
        orders = [order for order, day in enumerate(stamp.days or ()) if day]
        readings = [stamp.at(order) for order in orders] or [self.manner.seconds(stamp)]
        seconds = min(readings, key=lambda own: abs(own - first))
        own = self.manner.offset if self.first.offset is None else self.first.offset
        if stamp.offset is not None and own is not None:
            return seconds - stamp.offset - first + own
        near = next((index for index, shown in enumerate(self.shown) if shown >= seconds), -1)
        return self.elapsed[near] + seconds - self.shown[near]

    def fits(self, stop: Stamp | None) -> bool:
        """Whether the rows follow each other closely, and the pump stopped about then."""
        if self.disorder or any(later - earlier > _MONTH for earlier, later in pairwise(self.elapsed)):
            return False
        try:
            return stop is None or -DAY <= self.elapsed_at(stop) <= self.elapsed[-1]
        except ValueError:
            return True


def _orders(stamps: Sequence[Stamp], stated: str | None) -> list[int]:
    """Return the indexes in `DATE_ORDERS` of the orders in which every date exists, but of two that give the
    same days only one."""
    dates = list({stamp.days for stamp in stamps if stamp.days})
    wanted = [DATE_ORDERS.index(stated)] if stated else range(len(DATE_ORDERS))
    found: dict[object, int] = {}
    for order in wanted:
        if all(days := tuple(one[order] for one in dates)):
            found.setdefault(days, order)
    return list(found.values())


def read_clock(
    stamps: Sequence[Stamp], manner: Manner, order: str | None, stop: Stamp | None
) -> tuple[Clock, Doubt | None]:
    """Return the clock of a log, and the doubt about the order of its dates or None. Raises `ValueError` if
    no order of day and month fits all rows."""
    if not (clocks := [Clock(stamps, manner._replace(order=own)) for own in _orders(stamps, order)]):
        raise ValueError(tr("the dates of the log do not all exist in one order of day, month and year."))
    if len(clocks) > 1:
        clocks.sort(key=lambda clock: (len(clock.disorder), clock.elapsed[-1]))
        fitting = [clock for clock in clocks if clock.fits(stop)]
        if any(clock.elapsed != fitting[0].elapsed for clock in fitting[1:]):
            return fitting[0], Doubt(
                "date_order",
                tr("the dates of the log can be read in two orders, which give it different lengths"),
                tr("add `date_order` to the log: `day_first`, `month_first` or `year_first`"),
            )
        clocks = fitting or clocks
    return clocks[0], None


def doubt_of_hours(stamps: Sequence[Stamp], clock: Clock) -> Doubt | None:
    """Return the doubt whether the times are hours or minutes, or None if there is none. A stopwatch starts
    at 0:00 and passes 24:00, whichever it shows."""
    if clock.shown[0] == 0 and max(clock.shown) > DAY and all(stamp.is_short for stamp in stamps):
        return Doubt(
            "time_format",
            tr("the times of the log run from 0:00 past 24:00, and may be hours or minutes"),
            tr("add `time_format` to the log: `hh:mm` or `mm:ss`"),
        )
    return None
