"""Where the pipe lies in a named zone. All is in metres."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from checker.design.zone import Zone
from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.network.elements import Segment
from checker.network.graph import Network
from checker.network.lines import Line

# Two distances from the start of a segment.
Span = tuple[float, float]


def _cross(first: complex, second: complex) -> float:
    return (first.conjugate() * second).imag


class Polygon:
    def __init__(self, corners: Sequence[Sequence[float]]) -> None:
        points = [complex(*corner) for corner in corners]
        self.edges = list(pairwise([*points, points[0]]))
        self.box = [(min(own), max(own)) for own in zip(*corners, strict=True)]

    def holds(self, point: complex) -> bool:
        crossing = ((a, b) for a, b in self.edges if (a.imag > point.imag) != (b.imag > point.imag))
        return sum((_cross(b - a, point - a) > 0) == (b.imag > a.imag) for a, b in crossing) % 2 == 1

    def shares(self, start: complex, end: complex) -> Iterator[Span]:
        """Yield the parts of the way between two points that lie inside, from 0 to 1."""
        ranges = zip(((start.real, end.real), (start.imag, end.imag)), self.box, strict=True)
        if any(max(own) < low or min(own) > high for own, (low, high) in ranges):
            return
        way, cuts = end - start, {0.0, 1.0}
        for a, b in self.edges:
            if (across := _cross(way, b - a)) and 0 <= _cross(a - start, way) / across <= 1:
                cuts.add(min(max(_cross(a - start, b - a) / across, 0.0), 1.0))
        yield from ((a, b) for a, b in pairwise(sorted(cuts)) if self.holds(start + way * (a + b) / 2))


class Area:
    """The area of a zone, from all entries of one name. Raises a gap for an entry that lies beyond its
    pipeline."""

    def __init__(self, entries: Sequence[Zone], network: Network) -> None:
        self.network = network
        self._stations: dict[Line, list[Span]] = {}
        self._polygons: dict[Line, list[Polygon]] = {}
        self._placed: set[Line] = set()
        for zone in (one for one in entries if one.pipeline):
            line = network.lines[zone.pipeline or ""]
            first, last = line.segments[0].start.station, line.segments[-1].end.station
            start, end = first if zone.from_ is None else zone.from_, last if zone.to is None else zone.to
            if zone.polygon:
                self._polygons.setdefault(network.root_of(line), []).append(Polygon(zone.polygon))
            elif start >= last or end <= first:
                reason = tr("the zone {name} lies beyond the ends of {id}", name=zone.name, id=line.id)
                raise OutOfRange(reason, tr("correct its `from` and `to`"))
            else:
                self._stations.setdefault(line, []).append((start, end))
        if self._polygons and not any(one.absent for one in entries) and not self._may_hold_pipe():
            raise OutOfRange(
                tr("no pipe lies in the polygon of the zone {name}", name=entries[0].name),
                tr(
                    "correct its corners, which are metres east and north, or write `absent: true` in its"
                    " place"
                ),
            )

    def _may_hold_pipe(self) -> bool:
        try:
            return any(self.spans(line, one) for line in self.network.lines.values() for one in line.segments)
        except Gap:
            return True

    def _require_place(self, line: Line) -> None:
        way = self.network.way_to(line)
        if not ((origin := way[-1].conditions.data.origin) and origin.bearing is not None):
            raise way[-1].conditions.missing("origin.bearing")
        for own in way:
            own.conditions.require_bends()
            if own.is_guessed:
                reason = tr("where {id} lies in plan, as a `turn` or a `side` is not stated", id=own.id)
                raise OutOfRange(reason, tr("state them all, or give the zone by chainages"))
        self._placed.add(line)

    def spans(self, line: Line, segment: Segment) -> list[Span]:
        """Return the parts of a segment that lie in the zone, in m from its start."""
        first, last = segment.start.station, segment.end.station
        shares = [
            (max((start - first) / (last - first), 0.0), min((end - first) / (last - first), 1.0))
            if last > first
            else (0.0, 1.0)
            for start, end in self._stations.get(line, ())
            if (start < last - 1e-9 and end > first + 1e-9) or start <= first == last <= end
        ]
        for polygon in self._polygons.get(self.network.root_of(line), ()):
            if line not in self._placed:
                self._require_place(line)
            shares += polygon.shares(segment.start.point, segment.end.point)
        return [(start * segment.length, end * segment.length) for start, end in shares]
