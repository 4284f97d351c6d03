"""One pipeline, and the places along it."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property

from checker.design.route import LOOP_PARTS
from checker.network.conditions import Conditions
from checker.network.elements import (
    Node,
    Segment,
    Stub,
    Tee,
    Transition,
    Valve,
)
from checker.network.pipes import Pipe
from checker.network.profile import Kink, free_spans, kinks
from checker.network.space import Pose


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
    # Whether a turn or a side had to be guessed for the coordinates.
    is_guessed: bool

    @property
    def is_branch(self) -> bool:
        return self.feeder is not None

    @property
    def leaves_sideways(self) -> bool:
        """Whether it starts at a tee, not at a transition."""
        return self.feeder is not None and not isinstance(self.feeder, Transition)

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
        """The lowest and the highest, over the start of its tree."""
        heights = [self.first.start.height, *(segment.end.height for segment in self.segments)]
        return min(heights), max(heights)

    @cached_property
    def kinks(self) -> list[Kink]:
        return list(kinks(self.elements, self.segments))

    @cached_property
    def free_spans(self) -> dict[Segment, float]:
        return free_spans(self.elements)

    def near(self, node: Node, distance: float) -> list[Node]:
        """The other nodes that are closer along the route than `distance`."""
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
        """The course between two chainages."""
        inside = self.corners[bisect_right(self._starts, start) : bisect_left(self._starts, end)]
        return [self.position(start).point, *inside, self.position(end).point]

    @cached_property
    def _fittings(self) -> list[float]:
        own = [element.chainage for element in self.elements if isinstance(element, Tee | Valve | Stub)]
        return [-math.inf, *[0.0] * self.is_branch, *own, math.inf]

    @property
    def has_fitting(self) -> bool:
        """Whether it has a tee or a valve; a branch starts at its tee."""
        return len(self._fittings) > 2

    def fitting_distance(self, segment: Segment, start: float, end: float) -> float:
        """From the part of a segment between two chainages to the nearest tee or valve."""
        after = bisect_right(self._fittings, segment.chainage)
        return min(start - self._fittings[after - 1], self._fittings[after] - end)
