"""Makes a pipeline's profile from its rows of levels, once it is known where its straights stand."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from checker.design import route
from checker.design.levels import AGREEMENT, FACES, Crossing, LevelRow, Survey
from checker.language import tr
from checker.network.pipes import Pipe
from checker.network.polylines import Point, Polyline, scatter_of, thinned
from checker.network.profile import Ground, Profile
from checker.network.route_expansion import Item
from checker.network.stations import NEAR_BEND, NEAR_END, SCATTER, LevelFault, Rows, Stand

# A row this close to the end of a straight lies at it, which spares a sliver of pipe.
_SAME_PLACE = 0.011
# The same for a bend to the side, which so takes the change of slope.
_AT_BEND = 0.05
# Of hundreds of levels that scatter by 1 cm, some lie over 30 mm off, but none by so many deviations.
_DEVIATIONS = 6


def _taken_by_bends(corners: Sequence[Point], bends: set[float]) -> Iterator[int]:
    """The indexes of the inner corners that lie so near a bend that they mean it."""

    def turns_up(own: int) -> bool:
        first, second = (
            math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(corners[own - 1 : own + 2])
        )
        return second > first

    near: dict[int, list[int]] = {}
    for index, (first, second) in enumerate(pairwise(corners)):
        if second[0] - first[0] <= NEAR_BEND:
            for bend, own in ((index, index + 1), (index + 1, index)):
                if corners[bend][0] in bends and 0 < own < len(corners) - 1:
                    near.setdefault(bend, []).append(own)
    # Two that turn opposite ways are a step, which one bend cannot make.
    return (own for beside in near.values() if len(set(map(turns_up, beside))) == 1 for own in beside)


class _Surveyor:
    def __init__(
        self, items: list[Item], stands: Mapping[int, Stand], rows: Rows, pipes: Sequence[Pipe]
    ) -> None:
        self.rows, self.stands = rows, list(stands.values())
        self.starts = [stand.station for stand in self.stands]
        self.length = round(self.starts[-1] + self.stands[-1].advance, 6)
        self.pipes = [pipes[items[index].entry + 1] for index in stands]
        # Each station at which the route has a bend, and whether one of them turns up or down.
        self.bends: dict[float, bool] = {}
        station, in_ground, placement = 0.0, list[float](), pipes[0].conditions.usual_placement
        for index, item in enumerate(items):
            data = item.data
            if isinstance(data, route.Straight):
                start, station = station, round(station + stands[index].advance, 6)
                if data.casing_pipe or (data.placement or placement) == "buried":
                    in_ground += start, station
            elif data.type == "bend":
                is_vertical = bool(route.pitch_of(data)) and not item.pad_keys
                self.bends[station] = self.bends.get(station, False) or is_vertical
        self.ends = ([0.0, *in_ground[:1]], [self.length, *in_ground[-1:]])

    def require_on_route(self, survey: Survey) -> None:
        rows: list[LevelRow | Crossing] = [survey.rows[0], survey.rows[-1], *survey.crossings]
        for row in rows:
            if not -NEAR_END - 1e-9 <= row.at <= self.length + NEAR_END + 1e-9:
                message = tr(
                    "the chainage {at:.10g} m lies off the route, which is {length:.10g} m long in plan. If "
                    "the route has changed, bring the levels in line.",
                    at=row.at,
                    length=round(self.length, 3),
                )
                raise LevelFault(message, row=row.number)

    def pull_rows(self) -> None:
        rows, stations = self.rows, self.rows.stations
        for station in (*self.starts, self.length):
            index = bisect_left(stations, station - _SAME_PLACE)
            while index < len(stations) and stations[index] <= station + _SAME_PLACE:
                stations[index] = station
                index += 1
        for station, is_vertical in self.bends.items():
            if near := rows.near(station, NEAR_BEND if is_vertical else _AT_BEND):
                nearest = min(near, key=lambda index: abs(stations[index] - station))
                if stations[nearest] not in self.bends:
                    rows.pull(nearest, station)

    def axis_of(self, row: LevelRow, station: float) -> float:
        assert row.pipe is not None
        if row.face == "axis" and not row.others:
            return row.pipe
        # At a reducer the row is taken for the pipe that ends there.
        pipe = self.pipes[max(bisect_left(self.starts, station) - 1, 0)]
        if (casing := pipe.known.casing_diameter) is None:
            if row.face == "axis":
                return row.pipe
            message = tr(
                "the level of the pipe's {face} needs the diameter of its casing. Give the pipe's size and "
                "insulation class, or the level of its axis.",
                face=f"`{row.face}`",
            )
            raise LevelFault(message, row=row.number)
        axis = row.pipe - FACES[row.face] * casing
        beyond = self.pipes[max(bisect_right(self.starts, station + NEAR_END) - 1, 0)].known.casing_diameter
        for face, level in row.others:
            apart = FACES[face] - FACES[row.face]
            if all(
                abs(level - row.pipe - apart * own) > AGREEMENT + 1e-6 for own in (casing, beyond or casing)
            ):
                message = tr(
                    "the levels of the pipe's {face} and {other} do not fit a casing of {casing:g} mm.",
                    face=f"`{row.face}`",
                    other=f"`{face}`",
                    casing=casing * 1000,
                )
                raise LevelFault(message, row=row.number)
        return axis

    def held(self, points: list[Point]) -> tuple[list[Point], list[Point]]:
        """Return the points to put before and after these, so that the nearest level holds at the route's
        ends."""
        if not points:
            return [], []
        (first, first_level), (last, last_level) = points[0], points[-1]
        starts = [(end, first_level) for end in self.ends[0] if 0 < first - end <= NEAR_END + 1e-9]
        ends = [(end, last_level) for end in self.ends[1] if 0 < end - last <= NEAR_END + 1e-9]
        return starts[:1], ends[:1]

    def thin(self, points: list[Point], axis: Polyline, stated: set[float]) -> Polyline:
        """Return the axis without the points that only scatter about it. `stated` holds the stations of the
        rows that state a bend."""
        level_of: dict[float, list[float]] = {}
        for station, level in points:
            first = level_of[station][0] if station in level_of else level
            level_of[station] = [first, level] if abs(level - first) > SCATTER else [first]
        # Where a level only holds, the slope before it goes on, as a kink there would be our own.
        for end, held in ((points[0][0], axis.stations[0]), (points[-1][0], axis.stations[-1])):
            if held != end:
                level_of[held] = [axis.after(held)]
                if len(level_of.get(end, ())) == 1 and end not in stated and end not in self.bends:
                    del level_of[end]
        # A bend takes the change of slope near it, so the line must have a corner there.
        added = {
            station for station in self.bends if station not in level_of and axis.spans(station, station)
        }
        level_of |= {station: [axis.after(station)] for station in added}
        candidates = [(station, level) for station in sorted(level_of) for level in level_of[station]]
        fixed = {
            index
            for index, (station, _) in enumerate(candidates)
            if station in self.bends or station in stated or len(level_of[station]) > 1
        }
        tolerance = min(max(SCATTER, _DEVIATIONS * scatter_of(points)), 2 * SCATTER)
        kept = thinned(candidates, tolerance, fixed)
        corners = [candidates[index] for index in kept]
        at_bends = {kept[own] for own in _taken_by_bends(corners, added)} - fixed
        return Polyline.through([candidates[index] for index in kept if index not in at_bends])


def profile_of(
    survey: Survey, rows: Rows, items: list[Item], stands: Mapping[int, Stand], pipes: Sequence[Pipe]
) -> Profile:
    """Return a pipeline's profile from its rows of levels. `pipes` holds the first pipe, and then that of
    each entry. Raises `LevelFault`."""
    surveyor = _Surveyor(items, stands, rows, pipes)
    surveyor.require_on_route(survey)
    surveyor.pull_rows()
    placed = list(zip(rows.stations, survey.rows, strict=True))
    of_pipe = [(station, surveyor.axis_of(row, station)) for station, row in placed if row.pipe is not None]
    of_ground = [(station, row.ground) for station, row in placed if row.ground is not None]
    lines = []
    for points in (of_pipe, of_ground):
        before, after = surveyor.held(points)
        lines.append(Polyline.through([*before, *points, *after]))
    axis, surface = lines
    bends = {}
    for station, row in placed:
        if row.bend:
            is_head = abs(surveyor.axis_of(row, station) - axis.before(station)) > SCATTER
            bends[station, is_head] = row
    thin = surveyor.thin(of_pipe, axis, {station for station, _ in bends})
    return Profile(survey, Ground(surface, surface.above(axis)), axis, thin, bends)
