"""A straight as the design types it. Levels may cut it into several segments. All is in metres."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

from checker.design import route
from checker.language import tr
from checker.network.elements import Segment
from checker.network.lines import Line
from checker.network.space import Vec3

# No casing reaches further from its axis.
_WIDEST = 1.0


class Spot(NamedTuple):
    """A place on a segment."""

    segment: Segment
    distance: float

    @property
    def chainage(self) -> float:
        return self.segment.chainage + self.distance

    @property
    def station(self) -> float:
        start, end = self.segment.start.station, self.segment.end.station
        return start + (end - start) * self.distance / self.segment.length

    @property
    def axis(self) -> float:
        """The level of the pipe's axis, in m. Raises `Missing` beyond the levels."""
        segment = self.segment
        if segment.lie is None:
            gap = segment.conditions.missing(
                "levels", tr("give the pipeline its `levels`, or type the clearance")
            )
            raise gap
        if (level := segment.lie.axis_at(self.distance / segment.length)) is None:
            raise segment.beyond_levels()
        return level


class Straight(NamedTuple):
    line: Line
    parts: Sequence[Segment]

    @property
    def length(self) -> float:
        return sum([part.length for part in self.parts])

    def spot(self, at: float) -> Spot:
        """Return the spot at a distance from the straight's start, in m and measured as its `length` is."""
        share = at / self.parts[0].data.length
        for part in self.parts:
            start, end = part.lie.shares if part.lie else (0.0, 1.0)
            if start < end and share <= end:
                return Spot(part, part.length * (share - start) / (end - start))
        return Spot(self.parts[-1], self.parts[-1].length)

    def cover_at(self, spot: Spot) -> float:
        """Return the cover at a spot, in m. The curve of an elastic bend in a sag lies above the corner, and
        so has less."""
        return spot.segment.cover_at(spot.distance) - max(self.line.curve_offset(spot.chainage), 0.0)

    def least_cover(self) -> tuple[float, Spot]:
        """Return the least cover, in m, with its spot. A riser that leaves the ground needs cover only at its
        foot."""
        line, least, segment, at = self.line, math.inf, self.parts[0], 0.0
        for part in self.parts:
            owner, points = part, part.cover_points
            if foot := line.risers.get(part):
                owner, points = foot, [foot.cover_points[0 if foot.slope > 0 else -1]]
            for distance, cover in points:
                lifted = max(line.curve_offset(owner.chainage + distance), 0.0) if line.curves else 0.0
                if cover - lifted < least:
                    least, segment, at = cover - lifted, owner, distance
        return least, Spot(segment, at)

    def cover_jump(self) -> float:
        """Return the most by which a typed cover differs from that of the levels where the two meet, in m."""
        segments, jumps = self.line.segments, [0.0]
        first = bisect_left(segments, self.parts[0].index, key=lambda one: one.index)
        for before, after in pairwise(segments[max(first - 1, 0) : first + len(self.parts) + 1]):
            typed = [one for one in (before, after) if one.is_in_ground and not (one.lie and one.lie.depths)]
            if before.is_in_ground and after.is_in_ground and len(typed) == 1 and typed[0] in self.parts:
                jumps.append(abs(before.covers[1] - after.covers[0]))
        return max(jumps)

    def _beside(self, spot: Spot, reach: float) -> Iterator[Segment]:
        """The segments of the line whose stations come within reach of a spot."""
        segments = self.line.segments
        first = bisect_left(segments, spot.station - reach, key=lambda one: one.end.station)
        for index in range(first, len(segments)):
            if segments[index].start.station > spot.station + reach:
                break
            yield segments[index]

    def _gap(self, segment: Segment, middle: Vec3) -> float:
        """Return the distance from the outside of a segment, or of its casing pipe, to a point of the
        profile, in m; infinity beyond the levels."""
        pipe, lie = segment.pipe, segment.lie
        if not (lie and (axis := lie.axis_points)):
            return math.inf
        corners = (Vec3(station, 0.0, level) for station, level in axis)
        nearest = min(
            (middle.nearest_between(*ends) for ends in pairwise(corners)), key=partial(math.dist, middle)
        )
        share = min(max((middle.x - lie.station) / lie.advance, 0.0), 1.0) if lie.advance else 0.0
        curve = self.line.curve_offset(segment.chainage + share * segment.length)
        nearer = (
            abs(curve) * math.cos(math.radians(segment.slope)) if curve * (middle.z - nearest.z) > 0 else 0.0
        )
        sleeve = segment.data.casing_pipe
        casings = [own.casing_diameter for own in (pipe, pipe.returning) if own]
        return (
            math.dist(middle, nearest)
            - nearer
            - max(*casings, (sleeve and sleeve.inside_diameter) or 0.0) / 2
        )

    def gap_to(self, neighbour: route.Neighbour, spot: Spot, diameter: float) -> float:
        """Return the clearance from the casing to a crossing that gives its level, in m. A steep leg beside
        it may be nearest."""
        middles = [Vec3(spot.station, 0.0, level) for level in middles_of(neighbour, diameter)]
        near = list(self._beside(spot, abs(middles[0].z - spot.axis) + _WIDEST))
        return round(min(self._gap(one, middle) for one in near for middle in middles) - diameter / 2, 3)


def middles_of(neighbour: route.Neighbour, diameter: float) -> list[float]:
    """Return the level of a crossing's axis, in m, as it follows from each level that the crossing gives."""
    faces = ((neighbour.underside, diameter / 2), (neighbour.axis, 0.0), (neighbour.top, -diameter / 2))
    return [level + up for level, up in faces if level is not None]


def straights_of(line: Line) -> list[Straight]:
    if not line.profile:
        return [Straight(line, (segment,)) for segment in line.segments]
    return [Straight(line, tuple(parts)) for _, parts in groupby(line.segments, key=lambda part: part.id)]
