"""What the longitudinal profile of a pipeline shows: stations and levels, in metres."""

from bisect import bisect_left, bisect_right
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap
from checker.language import number, term
from checker.network.elements import Bend, LoopBend, Node, Segment
from checker.network.polylines import Point, Polyline
from checker.network.stations import name_at
from checker.network.straights import Spot, middles_of
from checker.reporting.html.deformed_axis import deformed_axis

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Neighbour, Pipeline, Straight


class PipeStretch(NamedTuple):
    # `buried`, `open`, `cased`, or `unknown` beyond the levels.
    style: str
    axis: list[Point]
    diameter: float


class Mark(NamedTuple):
    """A fitting or a crossing."""

    kind: str
    text: str
    station: float
    # Of its axis; None for a crossing whose height is not known.
    level: float | None
    diameter: float = 0.0


class Grade(NamedTuple):
    start: float
    end: float
    # The rise for each metre in plan.
    slope: float


class Section:
    """The longitudinal section of one pipeline, in m. Without levels, heights count from the start of the
    network, and stations run along the pipe."""

    def __init__(self, pipeline: "Pipeline") -> None:
        line = self.line = pipeline.line
        self.name, self.length, self.has_levels = line.id, line.last.start.station, pipeline.has_levels
        surveyed = (one for one in line.segments if one.lie and one.lie.level is not None)
        self.datum = next((Spot(one, 0.0).axis - one.start.height for one in surveyed), 0.0)
        self.pipes = [self._stretch(segment) for segment in line.segments]
        self.axis = Polyline.through([point for stretch in self.pipes for point in stretch.axis])
        self.grounds = self._grounds()
        self.roads = [(one.start.station, one.end.station) for one in line.segments if one.data.traffic]
        self.grades = self._grades()
        self.movement_factor, self.deformed = deformed_axis(line, pipeline.beam_profiles(), self.datum)
        self.marks: list[Mark] = []
        # Where a finding on each subject is marked, and where the cover of each straight is least.
        self.places: dict[str, float] = {}
        self.shallowest: dict[str, float] = {}
        for node in (element for element in line.elements if isinstance(element, Node)):
            self._add_node(node)
        for straight in pipeline.straights:
            self._add_straight(straight)
        for station in (one.change.station for one in line.deflections):
            self.places[f"{line.id}/slope-at-{name_at(station)}"] = station

    def _stretch(self, segment: Segment) -> PipeStretch:
        lie, style = segment.lie, "buried" if segment.buried else "cased" if segment.is_in_ground else "open"
        axis = [(round(end.station, 6), self.datum + end.height) for end in (segment.start, segment.end)]
        style = "unknown" if segment.lacks_slope else style
        axis = (lie.axis_points if lie else []) or axis
        return PipeStretch(style, axis, segment.pipe.known.casing_diameter or 0.0)

    def _grounds(self) -> list[Polyline]:
        if self.line.profile and (surface := self.line.profile.ground.surface).stations:
            return [surface]
        found = []
        for is_known, group in groupby(map(self._ground_over, self.line.segments), key=bool):
            found += [Polyline.through([point for own in group for point in own])] if is_known else []
        return found

    def _ground_over(self, segment: Segment) -> list[Point]:
        with suppress(Gap):
            radius, ends = segment.pipe.casing_diameter / 2, (segment.start, segment.end)
            covers = segment.covers if segment.is_in_ground else ()
            pairs = zip(ends, covers, strict=False)
            return [(round(end.station, 6), self.datum + end.height + radius + cover) for end, cover in pairs]
        return []

    def _grades(self) -> list[Grade]:
        found: list[Grade] = []
        for one in self.line.segments:
            start, end, run = one.start.station, one.end.station, abs(one.end.point - one.start.point)
            if end > start and run > 1e-3 and not one.lacks_slope:
                slope = (one.end.height - one.start.height) / run
                if found and found[-1].end == start and abs(found[-1].slope - slope) < 5e-5:
                    start = found.pop().start
                found.append(Grade(start, end, slope))
        return found

    def _add_node(self, node: Node) -> None:
        self.places[node.label] = node.start.station
        kind, text = node.data.type, node.id
        if isinstance(node, LoopBend):
            if not node.id.endswith("-1"):
                return
            text = node.id.removesuffix("-1")
        elif isinstance(node, Bend):
            text += number(f" · {round(node.data.angle, 1):g}°")
        self.marks.append(Mark(kind, text, node.start.station, self.datum + node.start.height))

    def _add_straight(self, straight: "Straight") -> None:
        first, last = straight.parts[0], straight.parts[-1]
        self.places[straight.label] = (first.start.station + last.end.station) / 2
        with suppress(Gap):
            if first.is_in_ground:
                self.shallowest[straight.label] = straight.cover_chainage
                self.shallowest[straight.label] = straight.soil_chainage
        for neighbour in straight.neighbours:
            has_place = neighbour.data.at is not None
            station = self.places[neighbour.label] = (
                neighbour.spot.station if has_place else self.places[straight.label]
            )
            if has_place and neighbour.data.layout != "parallel":
                self.marks.append(self._crossing(neighbour, station))

    def _crossing(self, neighbour: "Neighbour", station: float) -> Mark:
        diameter = neighbour.stated("diameter") if neighbour.has("diameter") else 0.0
        kind = neighbour.data.kind
        text = term(kind) if kind and neighbour.id.startswith("crossing-at-") else neighbour.id
        if levels := middles_of(neighbour.data, diameter):
            return Mark("crossing", text, station, levels[0] if self.has_levels else None, diameter)
        with suppress(Gap):
            apart = (
                neighbour.stated("clearance") + (diameter + neighbour.spot.segment.pipe.casing_diameter) / 2
            )
            level = self.axis_at(station) + (apart if neighbour.stated("position") == "above" else -apart)
            return Mark("crossing", text, station, level, diameter)
        return Mark("crossing", text, station, None)

    def axis_at(self, station: float) -> float:
        return self.axis.after(min(max(station, self.axis.stations[0]), self.axis.stations[-1]))

    def figures_at(self, station: float) -> tuple[float | None, float | None, float | None]:
        """Return the levels of the ground and the axis, and the cover, in m; None for what is not known at
        the station."""
        station = min(max(round(station, 6), 0.0), self.axis.stations[-1])
        grounds = [line for line in self.grounds if line.spans(station, station)]
        ground = min((min(line.before(station), line.after(station)) for line in grounds), default=None)
        first = bisect_left(self.pipes, station, key=lambda one: one.axis[-1][0])
        last = bisect_right(self.pipes, station, key=lambda one: one.axis[0][0])
        near = [one for one in self.pipes[first:last] if one.style != "unknown"]
        in_ground = [one for one in near if one.style != "open" and one.diameter]
        # At a riser, the figures are those of the pipe that leads to it.
        lying = [one for one in in_ground or near if one.axis[0][0] < one.axis[-1][0]] or in_ground or near
        if not lying:
            return ground, None, None
        axis = Polyline.through(lying[0].axis).before(station)
        radius = max((one.diameter for one in in_ground), default=0.0) / 2
        return ground, axis, ground - axis - radius if in_ground and ground is not None else None

    def place_of(self, rule: str, subject: str) -> float | None:
        """Return the station, in m, at which a finding is marked, or None if it has none. A leg, an arm or a
        run is marked at the element that it is named after."""
        if rule.startswith(("cover-", "casing-pipe-strength")) and subject in self.shallowest:
            return self.shallowest[subject]
        names = (subject, subject.rpartition(":")[0], subject.rpartition("..")[0])
        return next((self.places[name] for name in names if name in self.places), None)
