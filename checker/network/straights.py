"""A straight as the design types it. Levels may cut it into several segments. All is in metres."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from checker.design import route
from checker.language import tr
from checker.network.elements import Segment
from checker.network.lines import Line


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
        """The level of the pipe's axis. Raises `Missing` beyond the levels."""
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
        return sum(part.length for part in self.parts)

    def spot(self, at: float) -> Spot:
        """At a distance from its start, measured as its `length` is."""
        share = at / self.parts[0].data.length
        for part in self.parts:
            start, end = part.lie.shares if part.lie else (0.0, 1.0)
            if start < end and share <= end:
                return Spot(part, part.length * (share - start) / (end - start))
        return Spot(self.parts[-1], self.parts[-1].length)

    def cover_at(self, spot: Spot) -> float:
        """The curve of an elastic bend in a sag lies above the corner, and so has less."""
        return spot.segment.cover_at(spot.distance) - max(self.line.curve_offset(spot.chainage), 0.0)

    def _covers(self) -> Iterator[tuple[float, Segment, float]]:
        line = self.line
        for part in self.parts:
            owner, points = part, part.cover_points
            if foot := line.risers.get(part):
                owner, points = foot, [foot.cover_points[0 if foot.slope > 0 else -1]]
            for distance, cover in points:
                lifted = max(line.curve_offset(owner.chainage + distance), 0.0) if line.curves else 0.0
                yield cover - lifted, owner, distance

    def least_cover(self) -> tuple[float, Spot]:
        """With its place. A riser that leaves the ground needs cover only at its foot."""
        cover, segment, distance = min(self._covers(), key=lambda found: found[0])
        return cover, Spot(segment, distance)

    def gap_to(self, neighbour: route.Neighbour, spot: Spot, diameter: float) -> tuple[float, bool]:
        """From the casing to a crossing that gives its level, and whether that lies above."""
        radius = diameter / 2
        faces = ((neighbour.underside, radius), (neighbour.axis, 0.0), (neighbour.top, -radius))
        middles = [level + up for level, up in faces if level is not None]
        axis, pipe = spot.axis, spot.segment.pipe
        is_above = sum(middles) / len(middles) > axis
        curve = self.line.curve_offset(spot.chainage)
        near = min(middles) if is_above else max(middles)
        height = near - axis - max(curve, 0.0) if is_above else axis + min(curve, 0.0) - near
        casing = max(own.casing_diameter for own in (pipe, pipe.returning) if own)
        casing = max(casing, (spot.segment.data.casing_pipe or route.CasingPipe()).inside_diameter or 0.0)
        across = height * math.cos(math.radians(spot.segment.slope))
        return round(across - radius - casing / 2, 3), is_above


def straights_of(line: Line) -> list[Straight]:
    if not line.profile:
        return [Straight(line, (segment,)) for segment in line.segments]
    return [Straight(line, tuple(parts)) for _, parts in groupby(line.segments, key=lambda part: part.id)]
