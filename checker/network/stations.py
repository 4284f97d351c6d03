"""Where each straight stands in a longitudinal profile. A station is a chainage in plan, in metres."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate, takewhile
from typing import NamedTuple

from checker.design import route
from checker.design.levels import AGREEMENT, LevelRow, Survey
from checker.language import tr
from checker.network.route_expansion import Item
from checker.reading import KeyPath

# Within this of an end of the route, the nearest level holds.
NEAR_END = 0.5
# Surveyed levels scatter by this.
SCATTER = 0.03
# A row this close to a vertical bend or straight is meant to lie at it.
NEAR_BEND = 0.5
# In degrees from the vertical: without any other sign of a riser, and with one.
_VERTICAL, _NEARLY_VERTICAL = 1.0, 15.0


def name_at(station: float) -> str:
    """A chainage as a part of an id."""
    return f"{round(station, 2) + 0:.10g}"


class LevelFault(Exception):
    """The error that the levels do not fit the route. The fault is in a `row` of them, or else at `path` in
    the pipeline."""

    def __init__(self, message: str, *path: str | int, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row
        self.path: KeyPath = path or ("levels",)


class Stand(NamedTuple):
    station: float
    # In plan along the route; zero for a vertical straight, and for the arm of a loop.
    advance: float
    # 1 for a vertical straight that rises, and -1 for one that falls.
    vertical: int
    # Of its start over the profile's axis, as on a vertical loop or beyond the last riser.
    lift: float


class Rows:
    """The rows of a survey, each at a station that may be pulled to the fitting which it means."""

    def __init__(self, survey: Survey) -> None:
        self.rows = survey.rows
        self.stations = [row.at for row in self.rows]
        self.of_pipe = [index for index, row in enumerate(self.rows) if row.pipe is not None]
        if len(self.of_pipe) < 2:
            raise LevelFault(tr("the levels need the pipe's `axis` in two rows or more."))
        self.first, self.last = (self.stations[self.of_pipe[end]] for end in (0, -1))

    def near(self, station: float, reach: float) -> list[int]:
        """The indexes of the rows within reach that give the pipe's level."""
        stations = self.stations
        within = range(bisect_left(stations, station - reach), bisect_right(stations, station + reach))
        return [index for index in within if self.rows[index].pipe is not None]

    def pull(self, index: int, station: float) -> None:
        """Moves a row to the station, with those that lie between or share its place."""
        low, high = sorted((self.stations[index], station))
        for own in range(bisect_left(self.stations, low), bisect_right(self.stations, high)):
            self.stations[own] = station

    def step_at(self, station: float) -> tuple[LevelRow, LevelRow, list[int]] | None:
        """Return the rows at the foot and the head of a vertical step of the pipe at a station, and their
        indexes. Return None if there is no step."""
        near = self.near(station, NEAR_BEND)
        pairs = ((first, last) for first in near[:10] for last in reversed(near[:10]) if first < last)
        for first, last in pairs:
            height = abs((self.rows[last].pipe or 0) - (self.rows[first].pipe or 0))
            if height > SCATTER and self.stations[last] - self.stations[first] <= height / 5:
                return self.rows[first], self.rows[last], [first, last]
        return None

    def slope_before(self, station: float) -> float | None:
        """Return the slope of the pipe just before a station, in degrees, or None beyond the levels."""
        if not self.first + NEAR_BEND < station <= self.last + NEAR_END:
            return None
        end = bisect_left(self.of_pipe, station - NEAR_BEND, key=self.stations.__getitem__)
        first, last = (self.of_pipe[index] for index in (end - 1, end)) if end < len(self.of_pipe) else (0, 0)
        rise = (self.rows[last].pipe or 0) - (self.rows[first].pipe or 0)
        return math.degrees(math.atan2(rise, self.stations[last] - self.stations[first]))


def _height(step: tuple[LevelRow, LevelRow, list[int]] | None) -> float:
    return (step[1].pipe or 0) - (step[0].pipe or 0) if step else 0.0


class _Stationing:
    def __init__(self, items: list[Item], rows: Rows) -> None:
        self.items, self.rows = items, rows
        self.stands: dict[int, Stand] = {}
        self.station = self.lift = 0.0
        # The vertical straights at this station, and their height together.
        self.risers: list[int] = []
        self.climbed = 0.0
        # Of the last straight, if it is vertical.
        self.vertical = 0

    def _lengths_from(self, index: int) -> Iterator[float]:
        """Yield the length of a straight, in m: alone, and with each straight that follows it before the next
        bend."""
        following = (self.items[later].data for later in range(index, min(index + 10, len(self.items))))
        own = takewhile(lambda data: data.type != "bend", following)
        return accumulate(data.length for data in own if isinstance(data, route.Straight))

    def _vertical(self, index: int, straight: route.Straight, pitch: float | None) -> int:
        """Return 1 if a straight rises vertically, -1 if it falls so, and else 0. `pitch` is that of the
        bends since the last straight, in degrees, or None if there are none."""
        rows, station, length = self.rows, self.station, straight.length
        left = _height(rows.step_at(station)) - self.climbed
        has_step, is_inside = abs(left) > SCATTER, rows.first + NEAR_END < station < rows.last - NEAR_END
        if straight.rise is not None:
            is_vertical = abs(straight.rise) >= length * (1 - 1e-6) and (has_step or not is_inside)
            return int(math.copysign(1, straight.rise)) if is_vertical else 0
        if pitch is None:
            if self.vertical:
                return self.vertical if has_step or not is_inside else 0
            climbs = has_step and any(abs(abs(left) - own) <= AGREEMENT for own in self._lengths_from(index))
            return int(math.copysign(1, left)) if climbs else 0
        if not pitch:
            return 0
        slope = (90 * self.vertical or rows.slope_before(station) or 0.0) + pitch
        slack = _NEARLY_VERTICAL if has_step or abs(abs(pitch) - 90) <= _VERTICAL else _VERTICAL
        return int(math.copysign(1, slope)) if abs(abs(slope) - 90) <= slack else 0

    def _settle(self) -> None:
        """Compare the vertical straights at this station with the step in the levels. Raises `LevelFault` if
        they do not fit."""
        rows, station, step = self.rows, self.station, self.rows.step_at(self.station)
        for index in step[2] if step else ():
            rows.pull(index, station)
        height = _height(step)
        beyond, to_start, to_end = self.climbed - height, station - rows.first, rows.last - station
        if abs(beyond) > AGREEMENT:
            if min(to_start, to_end) > NEAR_END or beyond * height < 0:
                message = tr(
                    "it rises by {rise:.2f} m at chainage {at:.2f} m, but the levels step by {height:.2f} m "
                    "there. Give two rows at that chainage, for its foot and its head.",
                    rise=self.climbed,
                    at=station,
                    height=height,
                )
                message += tr(" A route that starts with a riser needs the `rise` of that.") * (not height)
                raise LevelFault(message, "route", self.items[self.risers[0]].entry, "length")
            if to_end <= to_start:
                self.lift += beyond
            else:
                self.stands = {
                    index: stand._replace(lift=stand.lift - beyond) for index, stand in self.stands.items()
                }
        self.risers, self.climbed = [], 0.0

    def _add(self, index: int, straight: route.Straight, pitch: float | None) -> None:
        is_arm = self.items[index].is_arm
        if is_arm:
            self.vertical = int(math.copysign(1, pitch)) if pitch else 0
        elif pitch or self.vertical or self.rows.near(self.station, NEAR_BEND)[1:] or straight.rise:
            self.vertical = self._vertical(index, straight, pitch)
        is_riser = bool(self.vertical) and not is_arm
        if self.risers and not is_riser:
            self._settle()
        advance = 0.0 if self.vertical or is_arm else straight.length
        self.stands[index] = Stand(self.station, advance, self.vertical, self.lift + self.climbed)
        # Rounded, so that sums of lengths meet the chainages as they are typed.
        self.station = round(self.station + advance, 6)
        if is_riser:
            self.risers.append(index)
            self.climbed += self.vertical * straight.length
        else:
            self.lift += self.vertical * straight.length

    def walk(self) -> dict[int, Stand]:
        pitch: float | None = None
        for index, item in enumerate(self.items):
            if isinstance(item.data, route.Straight):
                self._add(index, item.data, pitch)
                pitch = None
            elif item.data.type == "bend":
                pitch = (pitch or 0.0) + route.pitch_of(item.data)
        if self.risers:
            self._settle()
        return self.stands


def stands_of(items: list[Item], rows: Rows) -> dict[int, Stand]:
    """Return where each straight stands in the profile, by its index. Raises `LevelFault`."""
    return _Stationing(items, rows).walk()
