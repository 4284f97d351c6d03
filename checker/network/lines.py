"""One pipeline, and the places along it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from checker.design.route import LOOP_PARTS
from checker.network.conditions import Conditions
from checker.network.deflections import Deflection, deflections
from checker.network.elements import (
    Bend,
    Consumer,
    Node,
    Segment,
    Source,
    Stub,
    Tee,
    TieIn,
    Transition,
    Valve,
)
from checker.network.pipes import Pipe
from checker.network.profile import Profile
from checker.network.slopes import SlopeChange, slope_changes
from checker.network.space import Pose
from checker.network.spans import free_spans
from checker.network.stations import SCATTER
from checker.physics.thresholds import RISER_SLOPE

# In metres. No two fittings are this short.
_ONE_PLACE = 0.1


@dataclass(frozen=True, eq=False)
class Line:
    """One pipeline."""

    id: str
    conditions: Conditions
    # Its first pipe, and the one beyond each reducer.
    pipes: tuple[Pipe, ...]
    elements: tuple[Segment | Node, ...]
    segments: tuple[Segment, ...]
    tees: tuple[Tee, ...]
    # The first and last of `elements`, or a `Terminal` where that is no anchor or end.
    first: Node
    last: Node
    # The tee or transition at which it starts.
    feeder: Tee | None
    # Whether its transition leads into pipe that is not in the ground.
    goes_on_open: bool
    # Whether a turn or a side had to be guessed for the coordinates.
    is_guessed: bool

    @property
    def is_branch(self) -> bool:
        return self.feeder is not None

    @property
    def inlet(self) -> Tee | None:
        """The tee, transition or tie-in at which the line starts; None if it starts at none."""
        return self.first if isinstance(self.first, TieIn) else self.feeder

    @property
    def leaves_sideways(self) -> bool:
        """Whether the line starts at a tee, and not in line."""
        inlet = self.inlet
        return inlet is not None and not isinstance(inlet, Transition) and inlet.data.style != "in_line"

    @property
    def length(self) -> float:
        return self.last.chainage

    @cached_property
    def _starts(self) -> list[float]:
        return [segment.chainage for segment in self.segments]

    @cached_property
    def corners(self) -> list[complex]:
        return [self.segments[0].start.point, *(segment.end.point for segment in self.segments)]

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The lowest and the highest height of the axis over the start of the line's tree, in m."""
        heights = [self.first.start.height, *(segment.end.height for segment in self.segments)]
        return min(heights), max(heights)

    @cached_property
    def profile(self) -> Profile | None:
        lie = self.segments[0].lie
        return lie.profile if lie else None

    @property
    def step(self) -> float:
        """The height of the line's start over the axis of its main, in m; zero if it has no main."""
        return self.first.start.height - self.feeder.start.height if self.feeder else 0.0

    @cached_property
    def slope_changes(self) -> list[SlopeChange]:
        return list(slope_changes(self.elements, self.segments))

    def _change_at_transition(self) -> list[SlopeChange]:
        feeder, first = self.feeder, self.segments[0]
        if (
            not (isinstance(feeder, Transition) and (last := feeder.before))
            or last.lacks_slope
            or first.lacks_slope
        ):
            return []
        has_bend = feeder.start.angle_to(last.end) > 1e-6 or any(
            isinstance(node, Bend) for node in self.elements[: first.index]
        )
        angle = first.slope - last.slope
        return [] if has_bend or abs(angle) < 1e-6 else [SlopeChange(last, first, angle, ())]

    @cached_property
    def deflections(self) -> list[Deflection]:
        """The changes of slope that a joint or a curve must take. Site-insulated pipe can be cut to any
        angle, so it has none."""
        changes = self._change_at_transition() + self.slope_changes
        if not changes or self.conditions.data.system == "site_insulated":
            return []
        nodes = (
            node
            for node in self.elements
            if isinstance(node, Node) and not isinstance(node, Consumer | Source)
        )
        fittings = [(0.0, self.first), *((node.chainage, node) for node in nodes), (self.length, self.last)]
        return deflections(changes, fittings)

    @cached_property
    def curves(self) -> list[Deflection]:
        return [deflection for deflection in self.deflections if deflection.is_curve]

    @cached_property
    def tangents(self) -> Mapping[float, float]:
        """The length of pipe that each curve takes on either side, by the curve's chainage, both in m."""
        return {curve.change.chainage: curve.tangent for curve in self.curves}

    def curve_offset(self, chainage: float) -> float:
        """Return the height of a curve at this chainage above the straights that meet in its corner, in m;
        negative on a crest."""
        index = bisect_left(self.curves, chainage, key=lambda curve: curve.change.chainage)
        return sum(curve.offset_at(chainage) for curve in self.curves[max(index - 1, 0) : index + 1])

    @cached_property
    def risers(self) -> Mapping[Segment, Segment]:
        """The steep buried segments that lead up into pipe out of the ground, each with the lowest of its
        row."""
        found: dict[Segment, Segment] = {}
        before = self.feeder.before if isinstance(self.feeder, Transition) else None
        is_open = [bool(before and not before.is_in_ground), *(not one.is_in_ground for one in self.segments)]
        is_open.append(self.goes_on_open)
        steep = RISER_SLOPE.value - 1e-6

        def way(numbered: tuple[int, Segment]) -> int:
            slope = numbered[1].slope
            return (slope >= steep) - (slope <= -steep) if numbered[1].buried else 0

        for sign, group in groupby(enumerate(self.segments, start=1), key=way) if any(is_open) else ():
            upwards = list(group)[:: sign or 1]
            if sign and is_open[upwards[-1][0] + sign]:
                found |= {segment: upwards[0][1] for _, segment in upwards}
        return found

    @cached_property
    def free_spans(self) -> dict[Segment, float]:
        return free_spans(self.elements)

    def leads_away(self, node: Node, way: int) -> bool:
        """Whether the pipe rises (1) or falls (−1) from a node on either side; with levels, by over their
        scatter."""
        found = False
        for step in (-1, 1):
            index, height = node.index + step, 0.0
            while not found and 0 <= index < len(self.elements):
                if isinstance(segment := self.elements[index], Segment):
                    if (gain := segment.rise * step * way) <= 0:
                        break
                    found = (height := height + gain) > (SCATTER if segment.lie else 0.0)
                index += step
        return found

    def near(self, node: Node, distance: float) -> list[Node]:
        """Return the other nodes that are closer along the route than `distance`, in m."""
        found = []
        for step in (-1, 1):
            index = node.index + step
            while 0 <= index < len(self.elements):
                element = self.elements[index]
                if isinstance(element, Node):
                    if abs(element.chainage - node.chainage) >= distance * (1 - 1e-9):
                        break
                    found.append(element)
                index += step
        return found

    @cached_property
    def _bends(self) -> list[Bend]:
        return [element for element in self.elements if isinstance(element, Bend)]

    def angle_at(self, chainage: float) -> float:
        """Return the sum of the bends in one place, in degrees."""
        first, last = (
            bisect_left(self._bends, chainage + way * _ONE_PLACE, key=lambda bend: bend.chainage)
            for way in (-1, 1)
        )
        return sum(bend.data.angle for bend in self._bends[first:last])

    def named(self, name: str) -> list[Segment | Node]:
        """The element with this id, or the parts of the loop with it."""
        names = [name, *(f"{name}-{part}" for part in LOOP_PARTS)]
        found = [element for element in self.elements if element.id in names]
        return [element for element in found if element.id == name] or found

    def position(self, chainage: float) -> Pose:
        segment = self.segments[max(bisect_right(self._starts, chainage) - 1, 0)]
        start, end, share = segment.start, segment.end, (chainage - segment.chainage) / segment.length
        station = start.station + (end.station - start.station) * share
        return Pose(start.place.towards(end.place, share), start.heading, start.slope, chainage, station)

    def points(self, start: float, end: float) -> list[complex]:
        """Return the points in plan of the course between two chainages, in m."""
        inside = self.corners[bisect_right(self._starts, start) : bisect_left(self._starts, end)]
        return [self.position(start).point, *inside, self.position(end).point]

    @cached_property
    def _fittings(self) -> list[float]:
        own = [element.chainage for element in self.elements if isinstance(element, Tee | Valve | Stub)]
        return [-math.inf, *[0.0] * self.is_branch, *own, math.inf]

    @property
    def has_fitting(self) -> bool:
        """Whether the line has a tee, a valve, a vent or a drain; a branch starts at its tee."""
        return len(self._fittings) > 2

    def fitting_distance(self, segment: Segment, start: float, end: float) -> float:
        """Return the distance, in m, from the part of a segment between two chainages to the nearest tee,
        valve, vent or drain; infinity if there is none."""
        after = bisect_right(self._fittings, segment.chainage)
        return min(start - self._fittings[after - 1], self._fittings[after] - end)
